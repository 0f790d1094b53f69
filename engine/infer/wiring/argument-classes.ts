// The classes that a call of `inject` or `get` can be given, judged by declared types alone.
import { defined, memoized, only } from '../../common/collections.js';
import { hasModifier, isAbstract, type Expression, type TypeDeclaration } from '../../read/index.js';
import { allModules } from '../dagger1/dagger2-code.js';
import { argumentsFor } from '../symbols/arguments.js';
import { typeOf } from '../symbols/expression-types.js';
import { isAssignable, runtimeClasses, upperBound } from '../symbols/hierarchy.js';
import { classArgument } from '../symbols/library-facts.js';
import type { Program } from '../symbols/program.js';
import { resolveType } from '../symbols/type-names.js';
import { declaredType, objectType, type Type } from '../symbols/type.js';
import { holderOf } from '../usage/origins.js';
import { mayHaveOtherCallers, neverRuns } from '../usage/outside-use.js';
import { assignedValues, callersOf, usesOfVariable } from '../usage/references.js';
import type { Operation } from './graph-code.js';
import type { Verb } from './requests.js';

/** A class that reaches `inject` or `get`, or, if it is not exact, any class that has all of `bounds`. */
export interface Target {
  readonly exact: Type | undefined;
  readonly bounds: readonly Type[];
}

export function verbOf({ name }: { readonly name: string }): Verb | undefined {
  return name === 'inject' || name === 'get' ? name : undefined;
}

function argumentOf(operation: Operation): Expression | undefined {
  return operation.kind === 'call' ? operation.args[0] : undefined;
}

function boundOf(program: Program, verb: string, argument: Expression | undefined): Type {
  const written = argument && typeOf(program, argument);
  return upperBound(program, (verb === 'get' ? classArgument(written) : written) ?? objectType);
}

/** Any class that the type of the argument allows. */
export function declaredTarget(program: Program, operation: Operation): Target {
  return { exact: undefined, bounds: [boundOf(program, operation.name, argumentOf(operation))] };
}

/**
 * The same, narrowed by what is passed to the methods that hand the argument on, where all of their callers are known.
 */
const passedTargets = memoized((program: Program, operation: Operation): Target[] => {
  const seen = new Set<Expression>();
  const targetsOf = (value: Expression, outer: readonly Type[]): Target[] => {
    if (seen.has(value)) return [];
    seen.add(value);
    const literal = operation.name === 'get' && value.kind === 'classLiteral' && resolveType(program, value.type);
    if (literal && !literal.variable) return [{ exact: literal, bounds: [] }];
    const created = operation.name === 'inject' && value.kind === 'new' ? typeOf(program, value) : undefined;
    if (created) return [{ exact: created, bounds: [] }];
    const origins = handedOnFrom(program, value);
    const bounds = [...outer, boundOf(program, operation.name, value)];
    return origins ? origins.flatMap((origin) => targetsOf(origin, outer)) : [{ exact: undefined, bounds }];
  };
  const [argument, declared] = [argumentOf(operation), declaredTarget(program, operation)];
  return argument ? targetsOf(argument, declared.bounds) : [declared];
});

/** Undefined unless the value is only ever that of these other expressions. */
function handedOnFrom(program: Program, value: Expression): readonly Expression[] | undefined {
  if (value.kind === 'conditional') return [value.whenTrue, value.whenFalse];
  const variable = value.kind === 'name' ? value.variable : undefined;
  if (!variable || assignedValues(usesOfVariable(variable)).length > 0) return undefined;
  const { method, source } = variable;
  if (source) return source.role === 'value' && source.expression.kind !== 'call' ? [source.expression] : undefined;
  if (!method.parameters.includes(variable) || variable.isVarargs || variable.defaultValue) return undefined;
  const { calls, possibleCalls } = callersOf(program, method);
  const given = [...calls, ...possibleCalls].map((call) => argumentsFor(call, method, variable)[0]);
  return given.length === 0 || given.includes(undefined) || mayHaveOtherCallers(program, method)
    ? undefined
    : defined(given);
}

/** The class that an argument of `inject` must have at run time, if the code around it leaves only one. */
export function exactClassOf(program: Program, argument: Expression | undefined): Type | undefined {
  const type = argument && typeOf(program, argument);
  const declaration = type?.dimensions === 0 ? type.declaration : undefined;
  // Dagger 2 cannot declare a method for a generic class with any arguments.
  if (!argument || !declaration || isAbstract(declaration) || declaration.typeParameters.length > 0) return undefined;
  const source = holderOf(program, argument)?.source;
  const origin = source?.role === 'value' ? source.expression : argument;
  if (origin.kind === 'new' && typeOf(program, origin)?.declaration === declaration) return type;
  const isAlone = runtimeClasses(program, declaration).length === 1 && !hasUnreadSubclass(program, declaration);
  return isAlone ? type : undefined;
}

/** Whether `injects` lists a class that the tree does not have, and that may extend this one. */
export function hasUnreadSubclass(program: Program, type: TypeDeclaration): boolean {
  return (
    !hasModifier(type, 'final') &&
    unreadableEntries(program, undefined).some((listed) => isAssignable(program, listed, declaredType(type)) !== 'no')
  );
}

/** What `injects` lists and the tree does not have, such as generated subclasses. */
const unreadableEntries = memoized<Program, undefined, Type[]>((program) =>
  allModules(program)
    .flatMap(({ injects }) => injects.map(({ type }) => type))
    .filter(({ declaration }) => !declaration),
);

/** The one class that a call asks for, if its argument is written with that very type. */
export function knownClassOf(program: Program, operation: Operation): Type | undefined {
  const argument = argumentOf(operation);
  if (operation.name === 'get') {
    const literal = argument?.kind === 'classLiteral' ? resolveType(program, argument.type) : undefined;
    return literal?.variable ? undefined : literal;
  }
  // A typed method would give the result of `graph.<Object>inject(page)` another type.
  const [result] = operation.typeArguments ?? [];
  if (result && resolveType(program, result).name !== (argument && typeOf(program, argument))?.name) return undefined;
  const written = argument && typeOf(program, argument);
  const passed = only(passedTargets(program, operation).map(({ exact }) => exact?.declaration));
  return passed && passed === written?.declaration && passed.typeParameters.length === 0
    ? written
    : exactClassOf(program, argument);
}

/** Every class that a call can be given. An `injects` entry that is none of them is proved not to reach it. */
export function targetsOf(program: Program, operation: Operation): Target[] {
  const known = knownClassOf(program, operation);
  if (known) return [{ exact: known, bounds: [] }];
  // A `get` of any class takes a method for each. An `inject` keeps its classes even where it is proved not to run.
  return operation.name === 'get' && neverRuns(program, operation.method) ? [] : passedTargets(program, operation);
}
