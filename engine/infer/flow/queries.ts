import { idOf, uniqueBy } from '../../common/collections.js';
import { limits } from '../../common/limits.js';
import {
  ancestorsOf,
  contains,
  isStatic,
  walk,
  type Code,
  type Expression,
  type Invocation,
  type Method,
  type TypeDeclaration,
  type Variable,
} from '../../read/index.js';
import { names } from '../dagger1/binding-keys.js';
import { moduleOf } from '../dagger1/modules.js';
import { variableType } from '../symbols/expression-types.js';
import { runtimeClasses } from '../symbols/hierarchy.js';
import { desugarMethod } from '../symbols/kotlin-sugar.js';
import type { Program } from '../symbols/program.js';
import { findAnnotation } from '../symbols/type-names.js';
import { isCalledUnseen, isLeftToOutsiders } from '../usage/outside-use.js';
import { callersOf, classesRunning } from '../usage/references.js';
import { evaluate, evaluateAll, type Evaluator } from './evaluate.js';
import { execute } from './execute.js';
import {
  instanceOf,
  passedThrough,
  settled,
  unknown,
  valueKey,
  type Depth,
  type ObjectValue,
  type State,
  type Value,
} from './flow-values.js';
import { Needs, rowKey, withinLimit, type Flow, type Frame, type Row } from './flow.js';
import { instancesOf } from './instances.js';
import { argumentFor, receiversOf } from './method-calls.js';

/**
 * What the goals can be, together, when the code reaches `at`. Callers and subclasses are told apart as far as the
 * goals depend on them. `topic` names the goals, among the questions asked of one place.
 */
export function valuesAt(flow: Flow, at: Code, topic: string, goals: readonly Evaluator[]): readonly Row[] {
  return flow.rows(`${idOf(at)} ${topic}`, () => {
    const needs = new Needs();
    const { method } = at;
    desugarMethod(flow.program, method);
    return needs.settle(() => {
      const rows: Row[] = [];
      const parameters = method.parameters.filter((parameter) => needs.variables.has(parameter));
      const { version } = needs;
      for (const { self, values } of contextsOf(flow, method, parameters, needs)) {
        const reached = (state: State): void => {
          for (const outcome of evaluateAll(frame, goals, state)) {
            rows.push({ self, values: outcome.value.map((value) => settled(value, outcome.state)) });
          }
        };
        const frame: Frame = { flow, method, self, needs, stop: { at, reached } };
        const state = stateOnEntry(
          parameters,
          values.map((value, i) => ownList(value, parameters[i] as Variable)),
        );
        if (needs.variables.size === 0 || !method.body || !contains(method.body, at)) reached(state);
        else execute(frame, method.body, [state]);
        if (needs.version !== version) break;
      }
      // The table drops repeats itself, so here they matter only for the limit.
      return rows.length > limits.rows ? withinLimit(uniqueBy(rows, rowKey), limits.rows) : rows;
    });
  });
}

export function stateOnEntry(parameters: readonly Variable[], values: readonly Value[]): State {
  return { variables: new Map(parameters.map((p, i) => [p, values[i] as Value])), lists: new Map() };
}

export function ownList(value: Value, holder: Variable): Value {
  return value.kind === 'list' ? { ...value, id: `p${idOf(holder)}` } : value;
}

export function goal(expression: Expression, depth: Depth): Evaluator {
  return (frame, state) => evaluate(frame, expression, state, depth);
}

export function valuesOf(flow: Flow, expression: Expression, depth: Depth): Value[] {
  const rows = valuesAt(flow, expression, depth, [goal(expression, depth)]);
  return uniqueBy(
    rows.flatMap(({ values }) => values),
    (value) => valueKey(value),
  );
}

/** The value of a local of the method around an anonymous or local class, which is final by then. */
export function capturedValues(flow: Flow, use: Expression<'name'>, variable: Variable, depth: Depth): Value[] {
  let type = use.method.owner;
  while (type.enclosingMethod !== variable.method && type.outer) type = type.outer;
  const after = walk(variable.method.body).find((code) => code.start >= type.end && ancestorsOf(code).length > 0);
  const at = type.creation ?? after;
  if (!at) return [unknown(variableType(flow.program, variable), `${variable.name} is captured`, variable)];
  return valuesAt(flow, at, `${idOf(variable)} ${depth}`, [goal(use, depth)]).flatMap(({ values }) => values);
}

/** The ways a method is entered: the class of `this`, and the arguments for these parameters. */
function contextsOf(flow: Flow, method: Method, parameters: readonly Variable[], needs: Needs): Row[] {
  const { program } = flow;
  const selves = (): (TypeDeclaration | undefined)[] =>
    needs.self
      ? isStatic(method)
        ? [method.owner]
        : instancesOf(program, classesRunning(program, method))
      : [undefined];
  if (parameters.length === 0) return selves().map((self) => ({ self, values: [] }));
  const wanted = parameters.map((parameter) => ({ parameter, depth: needs.variables.get(parameter) ?? 'target' }));
  const withSelf = needs.self;
  const topic = `${idOf(method)} ${withSelf} ${wanted.map(({ parameter, depth }) => idOf(parameter) + depth).join()}`;
  const { calls, possibleCalls } = callersOf(program, method);
  const rows = [...calls, ...possibleCalls].flatMap((call) => {
    const goals = wanted.map(({ parameter, depth }) => argumentFor(program, call, method, parameter, depth));
    return valuesAt(flow, call, topic, withSelf ? [receiverGoal(call, method), ...goals] : goals).map(({ values }) => {
      const [receiver] = values;
      const args = values
        .slice(withSelf ? 1 : 0)
        .map((value) => passedThrough(value, `passed to ${method.name}`, call));
      return { self: withSelf && receiver?.kind === 'object' ? receiver.exact : undefined, values: args };
    });
  });
  const isInjected = [names.provides, names.inject].some((name) => findAnnotation(program, method, name));
  const isCalledBlindly = isCalledUnseen(program, method);
  const isOffered = isLeftToOutsiders(program, method);
  if (isCalledBlindly || isOffered) {
    const note = isInjected ? 'is injected' : 'comes from a caller that is not in the tree';
    const values = parameters.map((parameter) => ({
      ...unknown(variableType(program, parameter), `${parameter.name} ${note}`, parameter),
      isFromOutside: !isCalledBlindly,
    }));
    const offered = isOffered
      ? parameters.flatMap((parameter, i) =>
          modulesFitting(program, parameter).map((module) => values.with(i, { ...module, isFromOutside: false })),
        )
      : [];
    rows.push(...selves().flatMap((self) => [values, ...offered].map((each) => ({ self, values: each }))));
  }
  return uniqueBy(rows, rowKey);
}

/** A library that takes modules by an interface of its own ships these for its callers to pass. */
function modulesFitting(program: Program, parameter: Variable): ObjectValue[] {
  const type = variableType(program, parameter);
  const classes = type?.declaration && type.dimensions === 0 ? runtimeClasses(program, type.declaration) : [];
  return classes.filter((each) => moduleOf(program, each)).map(instanceOf);
}

function receiverGoal(call: Invocation, method: Method): Evaluator {
  return (frame, state) =>
    receiversOf(frame, call, method, state)
      .filter((receiver) => receiver.implementation === method)
      .flatMap(({ self }) => (self ? { value: instanceOf(self), state } : []));
}
