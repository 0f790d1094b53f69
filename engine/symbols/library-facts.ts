import { lastSegment } from '../facts/declarations.js';
import { is, namedType, type Type } from './type.js';

// What the analysis knows of libraries that it cannot read.

/** Android's component classes never extend one another, and their subclasses are named after them. */
export function frameworkRole(name: string): string | undefined {
  const simple = lastSegment(name);
  const anywhere = /(Application|Activity|Fragment)$/.exec(simple);
  const inAndroid = /^androidx?\./.test(name) ? /(Service|Receiver|ContentProvider|View|Layout)$/.exec(simple) : null;
  return (anywhere ?? inAndroid)?.[1]?.replace('Layout', 'View');
}

const application = namedType('android.app.Application');

/** The types of what Android's getters return, whatever they are called on. */
export const frameworkGetters: ReadonlyMap<string, Type> = new Map([
  ['getApplication', application],
  ['getApplicationContext', application],
  ['getActivity', namedType('android.app.Activity')],
  ['requireActivity', namedType('android.app.Activity')],
]);

/** Methods that return their first argument. */
export const passThroughMethods: ReadonlySet<string> = new Set([
  'checkNotNull',
  'requireNonNull',
  'verifyNotNull',
  'requireNotNull',
]);

/** Kotlin's functions that return their receiver or null. */
export const keepOrDropMethods: ReadonlySet<string> = new Set(['takeIf', 'takeUnless']);

/** Methods that return a stand-in for their first argument. */
export const spyMethods: ReadonlySet<string> = new Set(['spy', 'verify']);

/** Methods that return a stand-in for an instance of the class they are given. */
export const mockMethods: ReadonlySet<string> = new Set(['mock', 'createMock', 'createNiceMock', 'any', 'isA']);

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

/** Methods of a container that return one of its elements. */
export const elementMethods =
  words(`get getOrDefault getValue getFirst getLast getAndSet getUnchecked remove removeFirst
  removeLast put putIfAbsent computeIfAbsent set poll pollFirst pollLast peek peekFirst peekLast pop take element next
  first last orElse orElseGet orElseThrow orNull or call apply valueAt join invoke firstOrNull lastOrNull single`);

/** Methods of a container that return another container of its elements. */
export const viewMethods = words(`iterator listIterator descendingIterator values stream parallelStream filter findFirst
  findAny subList sorted distinct limit skip filterNotNull`);

/** Static methods that make a container of their arguments. */
export const containerFactories =
  words(`asList of ofNullable singleton singletonList newArrayList newLinkedList newHashSet
  emptyList emptySet listOf mutableListOf arrayListOf arrayOf emptyArray setOf mutableSetOf listOfNotNull`);

/** Static methods that make a container of the elements of their first argument. */
export const containerCopiers = words(
  'copyOf unmodifiableList unmodifiableCollection unmodifiableSet synchronizedList stream',
);

/** Methods of the JDK, Android and servlets whose null result programs commonly pass on. */
export const oftenNullMethods = words(`getProperty getenv getResource getResourceAsStream orNull poll peek console
  getParentFile getImplementationVersion getExtras getArguments getParcelable getSerializable getActionBar
  getSupportActionBar getExternalCacheDir getExternalFilesDir getDefaultAdapter getDefaultSensor getLastKnownLocation
  getActiveNetworkInfo getAttribute getParameter getInitParameter getHeader getPathInfo getQueryString getRemoteUser
  getUserPrincipal`);

export function isCollection(type: Type | undefined): boolean {
  if (!type || type.declaration) return false;
  return (
    type.dimensions > 0 ||
    /^(java|com\.google\.common|kotlin)\..*(List|Set|Collection|Iterable|Deque|Queue|Vector|Map|List\.Builder)$/.test(
      type.name,
    )
  );
}

export function classArgument(type: Type | undefined): Type | undefined {
  return is(type, 'java.lang.Class') ? type?.args[0] : undefined;
}

/** Libraries that are known not to depend on Dagger, so that whatever they do with a graph they do with an `Object`. */
export function knowsNothingOfDagger(name: string): boolean {
  return /^(java|javax|jakarta|kotlin|android|androidx|junit|org\.(junit|testng|mockito|easymock|assertj|fest|hamcrest|slf4j|powermock|apache\.(commons|log4j|logging))|roboguice|com\.google\.common|timber|rx|io\.reactivex)\./.test(
    name,
  );
}
