import { entryOf, defined } from '../../common/collections.js';
import type { Expression, TypeDeclaration, Variable } from '../../read/index.js';
import { moduleOf } from '../dagger1/modules.js';
import { classOfThis, typeOf, variableType } from '../symbols/expression-types.js';
import { upperBound } from '../symbols/hierarchy.js';
import { objectGraphName } from '../symbols/library-types.js';
import { typeNamedBy } from '../symbols/member-lookup.js';
import { resolveType } from '../symbols/type-names.js';
import { is, objectType, type Type } from '../symbols/type.js';
import { holderOf } from '../usage/origins.js';
import { assignedValues, usesOfVariable } from '../usage/references.js';
import { statesWhere } from './conditions.js';
import { graphsBehind } from './escaped-graphs.js';
import { executeForValue } from './execute.js';
import { evaluateField } from './field-values.js';
import {
  instanceOf,
  nullValue,
  passedThrough,
  unknown,
  withVariable,
  type Depth,
  type Outcome,
  type State,
  type Value,
} from './flow-values.js';
import { distinctOutcomes, withinLimit, type Frame } from './flow.js';
import { hiddenAssignments } from './hidden-assignments.js';
import { instanceMadeBy, instancesBelow, returnsReceiver } from './instances.js';
import { withUnseenChanges } from './list-changes.js';
import { evaluateArray, evaluateIndex, evaluateNewCollection } from './lists.js';
import { evaluateCall } from './method-calls.js';
import { capturedValues, goal, valuesAt } from './queries.js';
import { isInstanceOf } from './value-types.js';

export type Evaluator = (frame: Frame, state: State) => Outcome[];

/** Every value that the expression can have on this path. A path on which it throws has none. */
export function evaluate(frame: Frame, expression: Expression, state: State, depth: Depth): Outcome[] {
  const { program } = frame.flow;
  const type = typeOf(program, expression);
  // Dagger 1 finds a module by its exact class, so the type says all but whether it is null.
  const module = type?.dimensions === 0 && type.declaration && moduleOf(program, type.declaration);
  const isPlain = ['name', 'member', 'call'].includes(expression.kind);
  if (module && depth === 'modules' && isPlain) {
    const isKotlinObject = typeNamedBy(program, expression) !== undefined;
    const mayBeNull = !isKotlinObject && holderOf(program, expression)?.source?.expression.kind !== 'new';
    return [{ value: { ...instanceOf(module.declaration), mayBeNull }, state }];
  }
  const isSource = depth === 'modules' && ['new', 'array', 'call'].includes(expression.kind);
  const outcomes = evaluateAsWritten(frame, expression, state, depth).map((outcome) =>
    isSource ? { ...outcome, value: withUnseenChanges(frame, expression, outcome.value) } : outcome,
  );
  program.budget.spend(1 + outcomes.length);
  if (!is(type, objectGraphName) || depth === 'receiver' || depth === 'target') return distinctOutcomes(outcomes);
  const areGraphs = outcomes.every(({ value }) => value.kind === 'graph' || value.kind === 'null');
  return distinctOutcomes(areGraphs ? outcomes : outcomes.flatMap((outcome) => asGraph(frame, outcome)));
}

function asGraph(frame: Frame, { value, state }: Outcome): Outcome[] {
  if (value.kind === 'object')
    return value.exact ? [] : [nullValue, ...graphsBehind(frame.flow, value)].map((each) => ({ value: each, state }));
  return value.kind === 'list' || value.kind === 'class' ? [] : [{ value, state }];
}

export function evaluateAll(frame: Frame, parts: readonly Evaluator[], start: State): Outcome<Value[]>[] {
  let paths: Outcome<Value[]>[] = [{ value: [], state: start }];
  for (const part of parts) {
    // Paths that differ only in the earlier values get the same from this part.
    const known = paths.length > 1 ? new Map<State, Outcome[]>() : undefined;
    const outcomesIn = (state: State): Outcome[] =>
      known ? entryOf(known, state, () => part(frame, state)) : part(frame, state);
    const extend = (path: Outcome<Value[]>): Outcome<Value[]>[] =>
      outcomesIn(path.state).map(({ value, state }) => ({ value: [...path.value, value], state }));
    paths = withinLimit(paths.flatMap(extend), 200_000);
    frame.flow.program.budget.spend(paths.length);
  }
  return paths;
}

export function opaque(
  frame: Frame,
  expression: Expression,
  state: State,
  note = 'this value is not known',
): Outcome[] {
  return [{ value: unknown(typeOf(frame.flow.program, expression), note, expression), state }];
}

function evaluateAsWritten(frame: Frame, expression: Expression, state: State, depth: Depth): Outcome[] {
  const { program } = frame.flow;
  const isDeep = depth === 'graph' || depth === 'modules';
  const inner = (part: Expression, from = state): Outcome[] => evaluate(frame, part, from, depth);
  switch (expression.kind) {
    case 'literal':
      return expression.value === null
        ? [{ value: nullValue, state }]
        : opaque(frame, expression, state, 'this is not a module');
    case 'classLiteral': {
      const type = resolveType(program, expression.type);
      return type.variable
        ? opaque(frame, expression, state, `${type.name} is a type parameter`)
        : [{ value: { kind: 'class', type }, state }];
    }
    case 'this':
      return selvesOf(frame, classOfThis(expression)).map((self) => ({ value: instanceOf(self), state }));
    case 'name':
    case 'member':
      if (expression.kind === 'name' && expression.variable)
        return evaluateVariable(frame, expression, expression.variable, state, depth);
      return isDeep ? evaluateField(frame, expression, state, depth) : opaque(frame, expression, state);
    case 'call':
      if (depth === 'receiver' && expression.target && returnsReceiver(program, expression))
        return inner(expression.target);
      return isDeep ? evaluateCall(frame, expression, state, depth) : opaque(frame, expression, state);
    case 'new': {
      const collection = depth === 'modules' ? evaluateNewCollection(frame, expression, state) : undefined;
      const created = instanceMadeBy(program, expression);
      return (
        collection ??
        (created
          ? [{ value: instanceOf(created), state }]
          : opaque(frame, expression, state, 'this class is not in the tree'))
      );
    }
    case 'array':
      return depth === 'modules' ? evaluateArray(frame, expression, state) : opaque(frame, expression, state);
    case 'index':
      return depth === 'modules' ? evaluateIndex(frame, expression, state) : opaque(frame, expression, state);
    case 'cast': {
      const type = upperBound(program, resolveType(program, expression.type));
      return inner(expression.value).flatMap((outcome) => narrowed(frame, outcome, type));
    }
    case 'conditional':
      return [true, false].flatMap((truth) =>
        statesWhere(frame, expression.condition, truth, state).flatMap((from) =>
          inner(truth ? expression.whenTrue : expression.whenFalse, from),
        ),
      );
    case 'switchValue':
      return executeForValue(frame, expression, state, depth);
    case 'assign': {
      const variable = expression.target.kind === 'name' ? expression.target.variable : undefined;
      const isFollowed = variable && frame.needs.variables.has(variable);
      return inner(expression.value).map(({ value, state: after }) => ({
        value,
        state: isFollowed ? withVariable(after, variable, value) : after,
      }));
    }
    default:
      return opaque(frame, expression, state);
  }
}

/** The classes that `this` can have, where `type` is the method's class or one around it. */
export function selvesOf(frame: Frame, type: TypeDeclaration): TypeDeclaration[] {
  const classes = instancesBelow(frame.flow.program, type);
  if (type !== frame.method.owner || classes.length === 1) return classes;
  frame.needs.followSelf();
  return frame.self ? [frame.self] : [];
}

function narrowed(frame: Frame, outcome: Outcome, type: Type): Outcome[] {
  const { value, state } = outcome;
  if (is(type, objectType.name)) return [outcome];
  if (isInstanceOf(frame.flow.program, value, type) === false) return [];
  if (value.kind !== 'object' || value.exact) return [outcome];
  const isKnown = value.bounds.some(({ name }) => name === type.name);
  return [{ value: isKnown ? value : { ...value, bounds: [...value.bounds, type] }, state }];
}

function evaluateVariable(
  frame: Frame,
  use: Expression<'name'>,
  variable: Variable,
  state: State,
  depth: Depth,
): Outcome[] {
  const isOwn = variable.method === frame.method;
  const isParameter = frame.method.parameters.includes(variable);
  const type = variableType(frame.flow.program, variable);
  const declared = (outcomes: Outcome[]): Outcome[] =>
    type ? outcomes.flatMap((outcome) => narrowed(frame, outcome, upperBound(frame.flow.program, type))) : outcomes;
  if (depth === 'receiver') {
    const isFixed = isOwn && assignedValues(usesOfVariable(variable)).length === 0;
    if (isFixed && variable.source?.role === 'value')
      return declared(evaluate(frame, variable.source.expression, state, depth));
    if (!isFixed || !isParameter || !frame.resultDepth) return opaque(frame, use, state);
  }
  if (!isOwn) return capturedValues(frame.flow, use, variable, depth).map((value) => ({ value, state }));
  if (!frame.needs.follow(variable, depth)) return [];
  const value = state.variables.get(variable);
  const hidden = hiddenAssignments(frame.flow.program, variable)
    .flatMap((assigned) => valuesAt(frame.flow, assigned, depth, [goal(assigned, depth)]))
    .filter(({ self }) => !self || selvesOf(frame, frame.method.owner).includes(self))
    .flatMap(({ values }) => values);
  const isUnassigned = variable.kind === 'local' && !variable.source && hidden.length > 0;
  if (!value && !isUnassigned) return opaque(frame, use, state, `${variable.name} gets its value from a library`);
  const kept = (each: Value): Value => (isParameter ? each : passedThrough(each, `kept in ${variable.name}`, variable));
  return declared(defined([value, ...hidden]).map((each) => ({ value: kept(each), state })));
}
