import { closure, memoized, unique } from '../../common/collections.js';
import {
  hasModifier,
  isAbstract,
  isInterface,
  isOverride,
  isStatic,
  lastSegment,
  type Method,
  type TypeDeclaration,
} from '../../read/index.js';
import { generatedBaseOf } from './generated-subclasses.js';
import { frameworkRole } from './library-facts.js';
import { objectGraphName } from './library-types.js';
import { comment, gap, mayContain, sourcesMentioning, unitOf, type Program } from './program.js';
import { declaredSupertypes, directSupertypes, resolveType } from './type-names.js';
import {
  argumentsByParameter,
  boxed,
  declaredType,
  is,
  isFinalLibraryClass,
  isPlatformName,
  isPrimitive,
  objectType,
  substitute,
  unknownType,
  type Type,
} from './type.js';

/** The class itself, its superclasses from the nearest on, then its interfaces; those in the tree only. */
export const lineage = memoized((program: Program, type: TypeDeclaration): TypeDeclaration[] => {
  const all = closure([type], (next) => declaredSupertypes(program, next));
  return unique([type, ...all.filter((next) => !isInterface(next)), ...all]);
});

export function superclassOf(program: Program, type: TypeDeclaration): TypeDeclaration | undefined {
  return declaredSupertypes(program, type).find((supertype) => !isInterface(supertype));
}

export const librarySupertypes = memoized((program: Program, type: TypeDeclaration): Type[] =>
  lineage(program, type).flatMap((next) => directSupertypes(program, next).filter((s) => !s.declaration)),
);

export function extendsClass(program: Program, type: TypeDeclaration, base: TypeDeclaration): boolean {
  return lineage(program, type).includes(base);
}

const directSubtypes = memoized((program: Program, base: TypeDeclaration): TypeDeclaration[] => {
  if (hasModifier(base, 'final') || base.name === '') return [];
  // After `extends` or `implements`, or between `new` and a body.
  const before = String.raw`(?:\b(?:extends|implements)\b(?:${comment}|[^{;/])*?|\bnew${gap}+[\w.]*)`;
  const sources = sourcesMentioning(program, base.name).filter(
    (source) =>
      source.sourceSet.unit.sees.has(unitOf(base)) &&
      (program.index.isParsed(source) || mayContain(program, source, before, base.name)),
  );
  return unique([base.file, ...sources.map((source) => program.index.facts(source))])
    .flatMap((file) => file.types)
    .filter((type) => type.supertypes.some((reference) => lastSegment(reference.name) === base.name))
    .filter((type) => declaredSupertypes(program, type).includes(base));
});

/** The class itself and every class below it. */
export const subtypesOf = memoized((program: Program, base: TypeDeclaration): TypeDeclaration[] =>
  closure([base], (type) => directSubtypes(program, type)),
);

/** The classes an instance can have. An abstract class with nothing below it stands for those outside the tree. */
export const runtimeClasses = memoized((program: Program, base: TypeDeclaration): TypeDeclaration[] =>
  subtypesOf(program, base).filter((type) => !isAbstract(type) || directSubtypes(program, type).length === 0),
);

/** The type as one of its supertypes, with that one's arguments filled in. */
export function asSupertype(program: Program, type: Type, base: TypeDeclaration): Type | undefined {
  if (!type.declaration || type.declaration === base) return type.declaration && type;
  const next = directSupertypes(program, type.declaration).find(
    ({ declaration }) => declaration && extendsClass(program, declaration, base),
  );
  return next && asSupertype(program, substitute(next, argumentsByParameter(type)), base);
}

/** A type variable or wildcard as its upper bound. */
export function upperBound(program: Program, type: Type): Type {
  if (type.name === '?')
    return type.variance === 'extends' && type.args[0] ? upperBound(program, type.args[0]) : objectType;
  if (!type.variable) return type;
  const [bound] = type.variable.parameter.bounds;
  const resolved = bound && bound.name !== type.name ? upperBound(program, resolveType(program, bound)) : objectType;
  return { ...resolved, dimensions: type.dimensions };
}

export type Verdict = 'yes' | 'no' | 'maybe';

/** Whether every value of `source` is a `target`. Libraries are not at hand, so their hierarchy is a `maybe`. */
export function isAssignable(program: Program, source: Type | undefined, target: Type): Verdict {
  if (!source || target === unknownType) return 'maybe';
  if (source.name === 'null') return isPrimitive(target) ? 'no' : 'yes';
  const [from, to] = [boxed(upperBound(program, source)), boxed(upperBound(program, target))];
  if (to.name === objectType.name && from.dimensions >= to.dimensions) return 'yes';
  if (from.dimensions !== to.dimensions) return 'no';
  if (from.name === to.name) return 'yes';
  const base = generatedBaseOf(program, from);
  if (base) return isAssignable(program, declaredType(base), to) === 'yes' ? 'yes' : mayImplement(program, base, to);
  if (isPrimitive(target)) return isFinalLibraryClass(from.name) && !is(from, 'java.lang.String') ? 'maybe' : 'no';
  if (
    [from, to].some(({ name }) => name === objectGraphName) ||
    from.name === objectType.name ||
    isFinalLibraryClass(to.name)
  )
    return 'no';
  if (to.declaration) {
    if (from.declaration) return extendsClass(program, from.declaration, to.declaration) ? 'yes' : 'no';
    // A generated class may extend one of the tree's.
    return from.name.startsWith(to.declaration.file.packageName) ? 'maybe' : 'no';
  }
  const known = from.declaration ? librarySupertypes(program, from.declaration) : [from];
  if (known.some((supertype) => supertype.name === to.name)) return 'yes';
  const role = frameworkRole(to.name);
  const isOtherRole = known.some(({ name }) => role !== undefined && (frameworkRole(name) ?? role) !== role);
  // The platform's own applications, activities and fragments are all named as such.
  const isRoleless =
    /Application|Activity|Fragment/.test(role ?? '') &&
    from.declaration?.kind === 'class' &&
    known.every(({ name }) => isPlatformName(name) && !frameworkRole(name));
  return (known.length === 0 && from.declaration?.kind !== 'enum') || isOtherRole || isRoleless ? 'no' : 'maybe';
}

/** What a generated subclass is beyond its base: it may add interfaces, and no other class. */
function mayImplement(program: Program, base: TypeDeclaration, target: Type): Verdict {
  return target.declaration && isInterface(target.declaration)
    ? 'maybe'
    : isAssignable(program, declaredType(base), target);
}

export function parameterTypes(program: Program, method: Method): Type[] {
  return method.parameters.map(({ type }) => (type ? resolveType(program, type) : objectType));
}

export function canBeOverridden(method: Method): boolean {
  return method.kind === 'method' && !isStatic(method) && !hasModifier(method, 'private');
}

/** Whether `method` has the signature of `base`, so that it overrides it in a class that has both. */
export function matchesSignature(program: Program, method: Method, base: Method): boolean {
  if (method.name !== base.name || method.parameters.length !== base.parameters.length) return false;
  const own = parameterTypes(program, method);
  return parameterTypes(program, base).every((type, i) => {
    const other = own[i] ?? objectType;
    const isClassVariable = type.variable && base.owner.typeParameters.includes(type.variable.parameter);
    return (
      (isClassVariable || upperBound(program, type).name === upperBound(program, other).name) &&
      type.dimensions === other.dimensions
    );
  });
}

/** The code that runs when `method` is called on an instance of `type`. */
export function implementationIn(program: Program, type: TypeDeclaration, method: Method): Method | undefined {
  if (!canBeOverridden(method)) return method;
  return lineage(program, type)
    .flatMap((next) => next.methods)
    .find(
      (next) => next.hasBody && canBeOverridden(next) && (next === method || matchesSignature(program, next, method)),
    );
}

/** The methods whose calls can end up in this one, itself first. */
export const overriddenBy = memoized((program: Program, method: Method): Method[] => {
  if (!canBeOverridden(method)) return [method];
  // A subclass can make an inherited method implement an interface that the method's own class does not have.
  const bases = unique(subtypesOf(program, method.owner).flatMap((type) => lineage(program, type)));
  return unique([method, ...bases.flatMap((type) => type.methods)]).filter(
    (base) =>
      base === method ||
      (canBeOverridden(base) &&
        !extendsClass(program, base.owner, method.owner) &&
        matchesSignature(program, method, base)),
  );
});

export const overridesOf = memoized((program: Program, method: Method): Method[] => {
  if (!canBeOverridden(method)) return [];
  const types = unique(subtypesOf(program, method.owner).flatMap((type) => lineage(program, type)));
  return types
    .filter((type) => !extendsClass(program, method.owner, type))
    .flatMap((type) => type.methods)
    .filter((other) => canBeOverridden(other) && matchesSignature(program, other, method));
});

/** All methods that must keep one signature with this one. */
export function methodsSharingSignature(program: Program, method: Method): Method[] {
  return closure([method], (next) => [...overriddenBy(program, next), ...overridesOf(program, next)]);
}

export function overridesLibraryMethod(program: Program, method: Method): boolean {
  const topmost = overriddenBy(program, method).filter((base) => overriddenBy(program, base).length === 1);
  return topmost.some(isOverride);
}
