import { lastSegment } from '../../read/index.js';
import { namesOf } from './library-table.js';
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
export const passThroughMethods = namesOf(({ kind, result }) => kind === 'static' && result === 'same');

/** Kotlin's functions that return their receiver or null. */
export const keepOrDropMethods: ReadonlySet<string> = new Set(['takeIf', 'takeUnless']);

/** Methods that return a stand-in for their first argument. */
export const spyMethods: ReadonlySet<string> = new Set(['spy', 'verify']);

/** Methods that return a stand-in for an instance of the class they are given. */
export const mockMethods: ReadonlySet<string> = new Set(['mock', 'createMock', 'createNiceMock', 'any', 'isA']);

/** Methods of a container that return one of its elements. */
export const elementMethods = namesOf(({ kind, result }) => kind === 'instance' && result === 'element');

/** Methods of a container that return another container of its elements. */
export const viewMethods = namesOf(
  ({ kind, result }) => kind === 'instance' && ['view', 'part', 'filtered', 'some', 'nonNull'].includes(result),
);

/** Static methods that make a container of their arguments. */
export const containerFactories = namesOf(
  ({ kind, name, roles, result }) =>
    kind === 'static' &&
    (result === 'copy' || result === 'nonNull') &&
    !/Map|builder|concat|add/.test(name) &&
    roles.every((role) => role === 'element' || role === 'varargs' || role === 'either'),
);

/** Static methods that make a container of the elements of their only argument. */
export const containerCopiers = namesOf(
  ({ kind, roles, result }) =>
    kind === 'static' && (result === 'copy' || result === 'view') && roles.join() === 'subject',
);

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
  return /^(java|javax|jakarta|kotlin|android|androidx|junit|org\.(junit|testng|mockito|easymock|assertj|fest|hamcrest|slf4j|powermock|apache\.(commons|log4j|logging))|roboguice|com\.(actionbarsherlock|google\.common)|timber|rx|io\.reactivex)\./.test(
    name,
  );
}
