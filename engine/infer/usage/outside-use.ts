// What code that cannot be read may do to the tree's methods and fields: frameworks, generated code, reflection, and
// the users of a library. Finding no use in the tree proves nothing until these are ruled out.
import { memoized } from '../../common/collections.js';
import {
  hasModifier,
  isAbstract,
  isKotlin,
  isPublic,
  isStatic,
  lastSegment,
  type Field,
  type Invocation,
  type Method,
} from '../../read/index.js';
import {
  canBeOverridden,
  extendsClass,
  librarySupertypes,
  overriddenBy,
  overridesLibraryMethod,
  parameterTypes,
  subtypesOf,
} from '../symbols/hierarchy.js';
import { knowsNothingOfDagger } from '../symbols/library-facts.js';
import { sourcesMentioning, unitOf, type Program } from '../symbols/program.js';
import { annotationName } from '../symbols/type-names.js';
import { isPrimitiveName, type Type } from '../symbols/type.js';
import { callersOf, classesRunning } from './references.js';

/** Annotations that only inform a compiler or a checker. Lombok's accessors are read as methods of their class. */
const inertPackages =
  /^(java\.lang|kotlin|lombok|android(x|\.support)?\.annotation|org\.(jetbrains|jspecify|checkerframework)|edu\.umd|hugo|com\.google\.(common\.annotations|errorprone))\./;
const inertNames =
  /^(Nullable|Non[nN]ull|NotNull|CheckReturnValue|GuardedBy|VisibleForTesting|Jvm\w+|Suppress\w*|Throws|Synchronized|Volatile|Transient|Deprecated)$/;

function hasActiveAnnotation(program: Program, member: Field | Method): boolean {
  return member.annotations
    .map((annotation) => annotationName(program, annotation))
    .some((name) => lastSegment(name) === 'Keep' || !(inertPackages.test(name) || inertNames.test(lastSegment(name))));
}

const reflection =
  /(getDeclared|get|set|read|write)(Static)?(Field|Method)|Whitebox|ReflectionHelpers|(Field|Method)Utils/;

function isNamedForReflection(program: Program, { name }: Field | Method): boolean {
  return (
    name !== '' &&
    sourcesMentioning(program, name).some(
      (source) => source.searchBytes.includes(`"${name}"`) && reflection.test(source.text),
    )
  );
}

/** Whether a framework, generated code or reflection may read and write the field. */
export const isFieldUsedUnseen = memoized(
  (program: Program, field: Field): boolean =>
    field.owner.kind === 'record' || hasActiveAnnotation(program, field) || isNamedForReflection(program, field),
);

/** Whether the code shows that the method has callers whose arguments cannot be read. */
export const isCalledUnseen = memoized(
  (program: Program, method: Method): boolean =>
    hasActiveAnnotation(program, method) ||
    overridesLibraryMethod(program, method) ||
    callersOf(program, method).references.length > 0 ||
    (method.kind === 'method' && isNamedForReflection(program, method)),
);

export function isVisibleOutside(member: Field | Method): boolean {
  return isPublic(member) || hasModifier(member, 'protected');
}

/** Java does not ask for `@Override`. */
function mayOverrideUnmarked(program: Program, method: Method): boolean {
  return (
    canBeOverridden(method) &&
    !isKotlin(method) &&
    librarySupertypes(program, method.owner).some((type) => mayDeclare(type, method))
  );
}

/** No method of a library that is free of Dagger has a graph in its signature, but for a type argument. */
function mayDeclare({ name, args }: Type, { returnType, parameters }: Method): boolean {
  const namesGraph = [returnType, ...parameters.map(({ type }) => type)].some((type) =>
    type?.name.endsWith('ObjectGraph'),
  );
  return !namesGraph || args.length > 0 || !knowsNothingOfDagger(name);
}

/**
 * Whether a library's type may declare the method although no `@Override` says so, as where a subclass inherits it and
 * adds an interface. Such a method has to keep its name and signature.
 */
export function mayBeDeclaredByLibrary(program: Program, method: Method): boolean {
  if (!canBeOverridden(method) || !isVisibleOutside(method)) return false;
  const own = librarySupertypes(program, method.owner);
  const isOwn = ({ name }: Type): boolean => own.some((each) => each.name === name);
  const isTopmost = overriddenBy(program, method).length === 1;
  const mayHaveIt = (type: Type): boolean => {
    if (!daggerWords.test(method.name)) return mayDeclare(type, method);
    // An interface that only a subclass adds is as a rule a listener. One with an `inject` says so in its name.
    return !knowsNothingOfDagger(type.name) && ((isTopmost && isOwn(type)) || daggerWords.test(type.name));
  };
  // Kotlin asks for `override` wherever a class's own supertypes have the method.
  return subtypesOf(program, method.owner)
    .flatMap((type) => librarySupertypes(program, type))
    .some((type) => !withoutMethods.test(type.name) && !(isKotlin(method) && isOwn(type)) && mayHaveIt(type));
}

const daggerWords = /inject|graph|dagger|module|component/i;
const withoutMethods = /^java\.(lang\.(Object|Cloneable)|io\.Serializable)$/;

/** Whether nothing in the tree calls the method, and so its arguments are for code outside the tree to give. */
export function isLeftToOutsiders(program: Program, method: Method): boolean {
  const { calls, possibleCalls } = callersOf(program, method);
  if (calls.length + possibleCalls.length > 0 || !isVisibleOutside(method) || method.isImplied) return false;
  // Nothing is compiled against an Android app or against tests.
  const { isApplication, isTest } = unitOf(method);
  return !(isApplication || isTest) || isOpenToFrameworks(program, method);
}

/** A framework can call a public method without being told to in the code, as Android does for a layout's `onClick`. */
function isOpenToFrameworks(program: Program, method: Method): boolean {
  const isPlatforms = ({ name }: Type): boolean =>
    /^(androidx?\.|java\.lang\.String$)/.test(name) || isPrimitiveName(name);
  return parameterTypes(program, method).every(isPlatforms) || mayOverrideUnmarked(program, method);
}

/** Whether the calls in the tree may not be all of them. */
export function mayHaveOtherCallers(program: Program, method: Method): boolean {
  return (
    (unitOf(method).isLibrary && isVisibleOutside(method)) ||
    isCalledUnseen(program, method) ||
    isLeftToOutsiders(program, method)
  );
}

/** Whether the method belongs to an abstract class that nothing in the tree extends. */
export function hasNoInstance(program: Program, method: Method): boolean {
  return !isStatic(method) && !unitOf(method).isLibrary && subtypesOf(program, method.owner).every(isAbstract);
}

/** Whether it is proved that the method never runs: nothing can call it but methods of which the same is true. */
export const neverRuns = memoized((program: Program, method: Method): boolean => {
  const mayStart = (each: Method): boolean =>
    each.kind === 'initializer' ||
    each.name === 'main' ||
    (each.kind === 'constructor' && each.parameters.length === 0) ||
    mayHaveOtherCallers(program, each) ||
    (isVisibleOutside(each) && mayOverrideUnmarked(program, each) && overriddenBy(program, each).length === 1);
  const callers = (each: Method): Method[] => {
    const { calls, possibleCalls } = callersOf(program, each);
    const classes = classesRunning(program, each);
    // A call on `this` leads here only if the method around it runs on a class that has this one.
    const leadsHere = (call: Invocation): boolean =>
      call.kind !== 'call' ||
      isStatic(each) ||
      (call.target !== undefined && call.target.kind !== 'this') ||
      !extendsClass(program, each.owner, call.method.owner) ||
      classesRunning(program, call.method).some((type) => classes.includes(type));
    return classes.length === 0 ? [] : [...calls.filter(leadsHere), ...possibleCalls].map((call) => call.method);
  };
  // The search ends at the first way in, since each further caller can mean more files to parse.
  const found = new Set([method]);
  for (const each of found) {
    if (mayStart(each)) return false;
    for (const caller of callers(each)) found.add(caller);
  }
  return true;
});
