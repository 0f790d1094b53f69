// What Dagger 2's validators reject, and Dagger 1 allowed or never looked at. Its processor checks every declaration
// that it sees, whether or not a component uses it.
import {
  callersOf,
  canBeOverridden,
  findAnnotation,
  is,
  isOnProperty,
  isQualifier,
  librarySupertypes,
  lineage,
  matchesSignature,
  names,
  objectType,
  resolveType,
  typesIn,
  type Dependency,
  type Module,
  type Program,
  type Provider,
  type Type,
} from '../../infer/index.js';
import {
  constructorsOf,
  hasModifier,
  isAbstract,
  isInner,
  isInterface,
  isKotlin,
  isPublic,
  isStatic,
  itemsIn,
  lastSegment,
  nesting,
  type Annotation,
  type Declaration,
  type Field,
  type Method,
  type Range,
} from '../../read/index.js';
import type { Repair } from '../result/plan-parts.js';

export interface Rule<Subject> {
  /** Completes a sentence that starts with the declaration's name. */
  readonly problem: string;
  readonly applies: (subject: Subject, program: Program) => boolean;
  /** Without a repair, the run is blocked. */
  readonly repair?: (subject: Subject, program: Program) => Repair | undefined;
  readonly remedy: string;
}

export const jakartaInject = 'jakarta.inject.Inject';

const frameworkTypes = [names.provider, names.lazy, names.membersInjector, 'jakarta.inject.Provider'];

function isFrameworkType(type: Type): boolean {
  return frameworkTypes.some((name) => is(type, name));
}

/** Dagger 2 takes either `@Inject`. */
export function injectAnnotation(program: Program, member: Declaration): Annotation | undefined {
  return findAnnotation(program, member, names.inject) ?? findAnnotation(program, member, jakartaInject);
}

function removal(declaration: Declaration, range: Range | undefined): Repair | undefined {
  return range && { declaration, range, text: '' };
}

const uncheckedExceptions =
  /^java\..*(Error|\.(Runtime|Illegal\w*?(Argument|State)|NullPointer|UnsupportedOperation|\w*IndexOutOfBounds|Arithmetic|ClassCast|NumberFormat|Security|NoSuchElement|ConcurrentModification|MissingResource|UncheckedIO|DateTime(Parse)?)Exception)$|^android\.(content\.res\.Resources\.NotFound|database\.(sqlite\.SQLite|SQL))Exception$/;

function mayThrowChecked(method: Method, program: Program): boolean {
  const inKotlin = (isKotlin(method) ? method.annotations : [])
    .filter(({ type }) => lastSegment(type.name) === 'Throws')
    .flatMap(({ elements }) => elements.flatMap(({ value }) => itemsIn(value)))
    .flatMap((item) => (item.kind === 'classLiteral' ? item.type : []));
  return [...method.thrown, ...inKotlin].some((written) => {
    const type = resolveType(program, written);
    const bases = type.declaration ? librarySupertypes(program, type.declaration) : [type];
    return !bases.some(({ name }) => uncheckedExceptions.test(name));
  });
}

const checkedException = {
  problem: 'declares an exception that is not known to be unchecked',
  remedy: 'Remove the throws clause. Catch a checked exception inside, and throw an unchecked one in its place.',
};

const twoQualifiers = { problem: 'has more than one qualifier', remedy: 'Keep one qualifier.' };

function hasTwoQualifiers(declaration: Declaration, program: Program): boolean {
  // A Kotlin parameter that is also a property can annotate its field and its getter as well.
  const isOwn = ({ site }: Annotation): boolean => !site || site === ('initializer' in declaration ? 'field' : 'param');
  const read = declaration.annotations.filter((each) => isOwn(each) && !isOnProperty(program, declaration, each));
  return read.length > 1 && read.filter((each) => isQualifier(program, each)).length > 1;
}

/** For the fields, constructors and methods that have `@Inject`. */
export const injectRules: readonly Rule<Field | Method>[] = [
  {
    problem: 'is private',
    applies: (member) => hasModifier(member, 'private') && !(member.kind === 'field' && isStatic(member)),
    remedy: 'Remove private, or remove @Inject if nothing injects it.',
  },
  {
    problem: 'is final',
    applies: (member) => member.kind === 'field' && hasModifier(member, 'final'),
    remedy: 'Remove final, or take the value as a parameter of an @Inject constructor.',
  },
  {
    problem: 'is a method, which Dagger 1 does not inject and Dagger 2 does',
    applies: (member, program) => member.kind === 'method' && !!findAnnotation(program, member, names.inject),
    remedy: 'Remove @Inject from the method.',
  },
  {
    problem: 'is in a private class',
    applies: ({ owner }) => nesting(owner).some((level) => hasModifier(level, 'private')),
    remedy: 'Remove private from the class.',
  },
  {
    problem: 'is in an inner class',
    applies: ({ kind, owner }) => kind === 'constructor' && isInner(owner),
    remedy: 'Make the class static, or remove @Inject from its constructor.',
  },
  {
    problem: 'is the constructor of an abstract class',
    applies: ({ kind, owner }) => kind === 'constructor' && isAbstract(owner),
    // Nothing can call it but the constructor of a subclass.
    repair: (member, program) =>
      member.kind !== 'field' && member.isImplied ? undefined : removal(member, injectAnnotation(program, member)),
    remedy: 'Remove @Inject from the constructor.',
  },
  {
    problem: 'is not the only such constructor of its class',
    applies: (member, program) =>
      member.kind === 'constructor' &&
      constructorsOf(member.owner).find((each) => injectAnnotation(program, each)) !== member,
    remedy: 'Keep @Inject on one constructor.',
  },
  { ...checkedException, applies: (member, program) => member.kind !== 'field' && mayThrowChecked(member, program) },
  {
    problem: 'is a protected Kotlin property',
    applies: (member) => member.kind === 'field' && isKotlin(member) && hasModifier(member, 'protected'),
    repair: (member, program) => {
      const types = member.kind === 'field' ? typesIn(resolveType(program, member.type)) : [];
      const exposesType = types.some(({ declaration }) => declaration && hasModifier(declaration, 'protected'));
      const mayBeOverridden = hasModifier(member, 'open') || hasModifier(member, 'override');
      const word = member.modifiers.find((modifier) => modifier.word === 'protected');
      return exposesType || mayBeOverridden ? undefined : removal(member, word);
    },
    remedy: 'Make the property public.',
  },
];

function returnedBy({ method }: Provider, program: Program): Type {
  return method.returnType ? resolveType(program, method.returnType) : objectType;
}

export const providerRules: readonly Rule<Provider>[] = [
  {
    problem: 'is private',
    applies: ({ method }) => hasModifier(method, 'private'),
    remedy: 'Remove private.',
  },
  {
    problem: 'has type parameters',
    applies: ({ method }) => method.typeParameters.length > 0,
    remedy: 'Remove the type parameters, and write out the types.',
  },
  {
    problem: 'is an extension function',
    applies: ({ method }) => method.isExtension === true,
    remedy: 'Take the receiver as a parameter.',
  },
  {
    problem: 'returns nothing',
    applies: (provider, program) => is(returnedBy(provider, program), 'void'),
    remedy: 'Remove @Provides from the method.',
  },
  {
    problem: 'returns a Provider, Lazy or MembersInjector, which only Dagger 2 itself may make',
    applies: (provider, program) => isFrameworkType(returnedBy(provider, program)),
    remedy: 'Provide the value itself, or an interface of your own in place of that type.',
  },
  {
    problem: 'contributes the elements of a raw or wildcard Set',
    applies: ({ contributes, key }) => contributes === 'elements' && (key.type.args[0]?.name ?? '?') === '?',
    remedy: 'Name the type of the elements, as in Set<Plugin>.',
  },
  {
    problem: 'overrides a method of a superclass',
    applies: ({ method }, program) =>
      lineage(program, method.owner)
        .filter((base) => base !== method.owner && !isInterface(base))
        .flatMap(({ methods }) => methods)
        .some((base) => canBeOverridden(base) && matchesSignature(program, method, base)),
    remedy: 'Move @Provides to a new method that calls this one.',
  },
  { ...checkedException, applies: ({ method }, program) => mayThrowChecked(method, program) },
  { ...twoQualifiers, applies: ({ method }, program) => hasTwoQualifiers(method, program) },
];

export const moduleRules: readonly Rule<Module>[] = [
  {
    problem: 'is a module with type parameters',
    applies: ({ declaration }) => declaration.typeParameters.length > 0 && !isAbstract(declaration),
    remedy: 'Remove the type parameters.',
  },
  {
    problem: 'includes itself',
    applies: ({ declaration, includes }) => includes.some(({ type }) => type.declaration === declaration),
    remedy: 'Take it out of its own includes.',
  },
  {
    problem: 'includes a class that is not a module',
    applies: ({ includes }, program) =>
      includes.some(({ type }) => type.declaration && !findAnnotation(program, type.declaration, names.module)),
    remedy: 'Take that class out of includes, or annotate it with @Module.',
  },
];

/** For the fields and parameters that ask for a key. */
export const requestRules: readonly Rule<Dependency>[] = [
  {
    problem: 'asks for a raw Provider, Lazy or MembersInjector',
    applies: ({ key: { type } }) => isFrameworkType(type) && type.args.length === 0,
    remedy: 'Give it a type argument, or remove it if nothing injects it.',
  },
  {
    problem: 'asks for a Provider, Lazy or MembersInjector of a wildcard',
    applies: ({ key }) => key.type.name === '?',
    remedy: 'Name the type in place of the wildcard.',
  },
  {
    problem: 'asks for a MembersInjector with a qualifier',
    applies: ({ key, membersOnly }) => membersOnly && key.qualifier !== undefined,
    remedy: 'Remove the qualifier.',
  },
  {
    problem: 'asks for a MembersInjector of an array, or of a generic class without all its arguments',
    applies: ({ key: { type }, membersOnly }) =>
      membersOnly &&
      (type.dimensions > 0 ||
        type.args.some(({ name }) => name === '?') ||
        type.args.length < (type.declaration?.typeParameters.length ?? 0)),
    remedy: 'Name a class, with its type arguments.',
  },
  {
    problem: 'asks for a map of a raw Provider or Lazy',
    applies: ({ key: { type } }) =>
      is(type, 'java.util.Map') && type.args.slice(1).some((each) => isFrameworkType(each) && each.args.length === 0),
    remedy: 'Give it a type argument.',
  },
  {
    problem: "is a varargs parameter of a class that is not public, on which Dagger 2's processor crashes",
    applies: ({ declaration, key: { type } }) =>
      declaration.kind === 'parameter' &&
      declaration.isVarargs &&
      !isKotlin(declaration) &&
      typesIn(type).some((each) => !nesting(each.declaration).every(isPublic)),
    repair: ({ declaration }, program) => {
      if (declaration.kind === 'field') return undefined;
      const { calls, references } = callersOf(program, declaration.method);
      const start = declaration.file.source.text.lastIndexOf('...', declaration.nameRange.start);
      const isUsed = calls.length > 0 || references.length > 0;
      return isUsed ? undefined : { declaration, range: { start, end: start + '...'.length }, text: '[]' };
    },
    remedy: 'Write it as an array, and pass one where the code calls it.',
  },
  {
    ...twoQualifiers,
    applies: ({ declaration }, program) => hasTwoQualifiers(declaration, program),
  },
];
