// Dagger 2 takes no raw type and no wildcard for a generic class, so the migration has to write arguments that javac
// accepts. Which ones makes no difference, as no request could depend on them in Dagger 1.
import { closure, defined, memoized, uniqueBy } from '../../common/collections.js';
import {
  allModules,
  argumentsByParameter,
  asSupertype,
  declaredSupertypes,
  declaredType,
  directSupertypes,
  filesMentioning,
  is,
  namedType,
  objectType,
  printType,
  resolveType,
  substitute,
  subtypesOf,
  typesIn,
  unitOf,
  unknownType,
  type Program,
  type Type,
} from '../../infer/index.js';
import { nesting, typeReferencesWith, type TypeDeclaration, type TypeParameter, type Unit } from '../../read/index.js';
import type { GraphPlan } from '../model/graph-plans.js';

type Values = ReadonlyMap<TypeParameter, Type>;

const [text, integer, timeUnit] = ['java.lang.String', 'java.lang.Integer', 'java.util.concurrent.TimeUnit'].map(
  (name) => namedType(name),
) as [Type, Type, Type];

/** Classes of the JDK that meet its usual recursive bounds, with their supertypes. */
const jdkClasses = new Map(
  (
    [
      [text, namedType('java.lang.CharSequence')],
      [integer, namedType('java.lang.Number')],
      [timeUnit, namedType('java.lang.Enum', timeUnit)],
    ] as const
  ).map(([type, base]) => [
    type.name,
    [base, namedType('java.lang.Comparable', type), namedType('java.io.Serializable')],
  ]),
);

/** So that a class with many parameters and many candidates cannot hold up the run. */
const mostAttempts = 10_000;

/** The class with arguments within its bounds, if any can be shown to be. */
export const withTypeArguments = memoized((program: Program, declaration: TypeDeclaration): Type | undefined => {
  const args =
    boundsAsArguments(program, declaration) ??
    writtenArguments(program, declaration) ??
    classesWithinBounds(program, declaration);
  return args && { ...declaredType(declaration), args };
});

function boundsOf(program: Program, { bounds }: TypeParameter): Type[] {
  return bounds.map((bound) => resolveType(program, bound)).filter((bound) => !is(bound, objectType.name));
}

function isConcrete(type: Type): boolean {
  return type.name !== '?' && typesIn(type).every((each) => !each.variable && each !== unknownType);
}

/** `<V extends Screen, P extends Presenter<V>>` takes `<Screen, Presenter<Screen>>`. */
function boundsAsArguments(program: Program, { typeParameters }: TypeDeclaration): Type[] | undefined {
  const values = new Map<TypeParameter, Type>();
  // A bound may name a later parameter, so each round settles at least one more.
  for (const parameter of typeParameters.flatMap(() => typeParameters)) {
    const [bound = objectType, second] = boundsOf(program, parameter);
    const value = substitute(bound, values);
    if (!second && isConcrete(value)) values.set(parameter, value);
  }
  return values.size === typeParameters.length ? defined(typeParameters.map((each) => values.get(each))) : undefined;
}

/** Whether each component that has the class can name this type too. */
function isInSight(program: Program, declaration: TypeDeclaration, type: Type, writtenIn: Unit): boolean {
  const listing = allModules(program).filter(({ injects }) =>
    injects.some((entry) => entry.type.declaration === declaration),
  );
  const units = listing.length > 0 ? listing.map((module) => unitOf(module.declaration)) : [unitOf(declaration)];
  const isLocal = typesIn(type).some((each) => nesting(each.declaration).some((level) => level.enclosingMethod));
  return !isLocal && units.every((unit) => unit.sees.has(writtenIn));
}

/** What the project writes itself compiles. */
function writtenArguments(program: Program, declaration: TypeDeclaration): Type[] | undefined {
  for (const file of filesMentioning(program, declaration.name)) {
    const found = typeReferencesWith(file, declaration.name)
      .map((reference) => resolveType(program, reference))
      .find(
        (type) =>
          type.declaration === declaration &&
          type.args.length === declaration.typeParameters.length &&
          type.args.every(isConcrete) &&
          isInSight(program, declaration, type, unitOf({ file })),
      );
    if (found) return [...found.args];
  }
  return undefined;
}

function supertypesOf(program: Program, type: Type): Type[] {
  const { declaration, name } = type;
  if (!declaration) return [type, ...(jdkClasses.get(name) ?? [])];
  const implied =
    declaration.kind === 'enum' ? [namedType('java.lang.Enum', type), namedType('java.lang.Comparable', type)] : [];
  const seen = closure([declaration], (next) => declaredSupertypes(program, next));
  const views = defined(seen.map((base) => asSupertype(program, type, base)));
  const inherited = views.flatMap((view) =>
    directSupertypes(program, view.declaration as TypeDeclaration).map((base) =>
      substitute(base, argumentsByParameter(view)),
    ),
  );
  return [type, ...inherited, ...implied];
}

/** True only where that is certain. */
function isWithin(program: Program, type: Type, bound: Type): boolean {
  const fits = (given: Type | undefined, wanted: Type): boolean => {
    if (!given) return false;
    if (printType(given) === printType(wanted)) return true;
    const [limit] = wanted.args;
    if (wanted.name !== '?' || given.name === '?') return wanted.name === '?' && !limit;
    return !limit || printType(given) === printType(limit);
  };
  return supertypesOf(program, type).some(
    (base) => base.name === bound.name && bound.args.every((wanted, i) => fits(base.args[i], wanted)),
  );
}

/** For several or recursive bounds: a class of the tree or the JDK that meets them all. */
function classesWithinBounds(program: Program, declaration: TypeDeclaration): Type[] | undefined {
  const { typeParameters } = declaration;
  const candidatesFor = (parameter: TypeParameter, values: Values): Type[] => {
    const bounds = boundsOf(program, parameter).map((bound) => substitute(bound, values));
    const below = defined(bounds.map((bound) => bound.declaration))
      .flatMap((base) => subtypesOf(program, base))
      .filter((type) => type.typeParameters.length === 0)
      .filter((type) => isInSight(program, declaration, declaredType(type), unitOf(type)))
      .map(declaredType);
    const all = [...bounds.filter(isConcrete), ...below, text, integer, timeUnit];
    return bounds.length === 0 ? [objectType] : uniqueBy(all, (type) => printType(type));
  };
  const isPossible = (values: Values): boolean =>
    [...values].every(([parameter, value]) =>
      boundsOf(program, parameter)
        .map((bound) => substitute(bound, values))
        .every((bound) => !isConcrete(bound) || isWithin(program, value, bound)),
    );
  let attempts = 0;
  const complete = (values: Values): Values | undefined => {
    const next = typeParameters[values.size];
    if (!next) return values;
    for (const candidate of candidatesFor(next, values)) {
      const more = new Map([...values, [next, candidate]]);
      const found = attempts++ < mostAttempts && isPossible(more) && complete(more);
      if (found) return found;
    }
    return undefined;
  };
  const values = complete(new Map());
  return values && [...values.values()];
}

/** Whether Java 7 would infer other arguments in the code that Dagger 2 generates for a `MembersInjector`. */
export function isBeyondInference({ graph, unit }: GraphPlan, { typeParameters }: TypeDeclaration): boolean {
  const isPlain = (parameter: TypeParameter): boolean => {
    const bounds = boundsOf(graph.program, parameter);
    return bounds.length <= 1 && bounds.every(isConcrete);
  };
  return (unit.javaLevel ?? 7) < 8 && !typeParameters.every(isPlain);
}
