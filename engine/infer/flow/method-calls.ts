import { defined, entryOf, idOf, uniqueBy } from '../../common/collections.js';
import {
  isStatic,
  returnedValues,
  type Expression,
  type Invocation,
  type Method,
  type TypeDeclaration,
  type Variable,
} from '../../read/index.js';
import { argumentsFor, bindArguments } from '../symbols/arguments.js';
import { implicitReceiver, typeOf } from '../symbols/expression-types.js';
import {
  canBeOverridden,
  implementationIn,
  isAssignable,
  overridesOf,
  runtimeClasses,
  upperBound,
} from '../symbols/hierarchy.js';
import { desugarMethod } from '../symbols/kotlin-sugar.js';
import { calleesOf } from '../symbols/member-lookup.js';
import type { Program } from '../symbols/program.js';
import { declaredType } from '../symbols/type.js';
import { elementReadBy } from '../usage/annotation-values.js';
import { functionMaybeImplementing, functionsImplementing } from '../usage/references.js';
import { evaluate, evaluateAll, opaque, selvesOf, type Evaluator } from './evaluate.js';
import { execute } from './execute.js';
import {
  nullValue,
  passedThrough,
  settled,
  unknown,
  withItems,
  type Depth,
  type Outcome,
  type State,
  type Value,
} from './flow-values.js';
import { Needs, rowKey, type Flow, type Frame, type Row } from './flow.js';
import { resultsOfFunction } from './function-values.js';
import { instanceMadeBy, instancesBelow, instancesOf } from './instances.js';
import { evaluateLibraryCall } from './library-calls.js';
import { varargsOf } from './lists.js';
import { goal, ownList, stateOnEntry, valuesOf } from './queries.js';
import { evaluateElement } from './reflection.js';

export interface Receiver {
  readonly self: TypeDeclaration | undefined;
  /** Undefined where the code is outside the tree. */
  readonly implementation: Method | undefined;
}

/** The result of a call. Without a depth, only what it does to the lists it is given is wanted. */
export function evaluateCall(
  frame: Frame,
  call: Expression<'call'>,
  state: State,
  depth: Depth | undefined,
): Outcome[] {
  const { flow } = frame;
  if (flow.rules.isSite(call)) {
    return evaluateAll(frame, siteGoals(flow, call), state).flatMap(({ value: [parent, modules], state: after }) =>
      flow.rules
        .graphsMadeBy(call, parent, modules && settled(modules, after))
        .map((value) => ({ value, state: after })),
    );
  }
  const element = depth === 'modules' ? elementReadBy(flow.program, call) : undefined;
  if (element) return evaluateElement(frame, call, element, state);
  const callees = calleesOf(flow.program, call);
  if (callees.length === 0) return evaluateLibraryCall(frame, call, state, depth);
  return callees.flatMap((callee) => [
    ...invokeAll(frame, call, receiversOf(frame, call, callee, state, true), state, depth),
    ...functionsImplementing(flow.program, callee)
      .flatMap((implementation) => functionResults(flow, implementation, depth))
      .map((value) => ({ value, state })),
    ...defined([depth && functionMaybeImplementing(flow.program, callee)]).map((place) => ({
      value: unknown(typeOf(flow.program, call), `this may implement ${callee.name}()`, place),
      state,
    })),
  ]);
}

/** The parent and the modules of a call of `create` or `plus`. */
export function siteGoals(flow: Flow, call: Expression<'call'>): Evaluator[] {
  const none: Evaluator = (_, state) => [{ value: nullValue, state }];
  const assumed = flow.rules.unreached.get(call) ?? [];
  const parent: Evaluator = (frame, state) => [
    ...evaluate(frame, call.target as Expression, state, 'graph'),
    ...assumed.map((value) => ({ value, state })),
  ];
  return [
    call.name === 'plus' && call.target ? parent : none,
    flow.rules.isStated(call) ? none : varargsOf(call, call.args),
  ];
}

export function functionResults(flow: Flow, implementation: Expression, depth: Depth | undefined): Value[] {
  if (!depth) return [nullValue];
  if (implementation.kind !== 'lambda') {
    const reference = unknown(undefined, 'this method reference gives it', implementation);
    return (depth === 'modules' ? resultsOfFunction(flow, reference) : undefined) ?? [reference];
  }
  return returnedValues(implementation.body).flatMap((returned) => valuesOf(flow, returned, depth));
}

/** The classes below `base` that a value can have. */
export function classesOf(program: Program, value: Value, base: TypeDeclaration): TypeDeclaration[] {
  if (value.kind !== 'object') return [];
  if (value.exact) return [value.exact];
  const bounds = value.bounds.map((bound) => upperBound(program, bound));
  const start = bounds.findLast(({ declaration }) => declaration)?.declaration ?? base;
  if (bounds.every(({ declaration }) => declaration === start)) return instancesBelow(program, start);
  const classes = runtimeClasses(program, start).filter((type) =>
    bounds.every((bound) => isAssignable(program, declaredType(type), bound) !== 'no'),
  );
  return instancesOf(program, classes);
}

/** What a call runs on. With `lazily`, the class is left open where it cannot change which code runs. */
export function receiversOf(frame: Frame, call: Invocation, callee: Method, state: State, lazily = false): Receiver[] {
  const { flow } = frame;
  const { program } = flow;
  if (call.kind === 'new') return [{ self: instanceMadeBy(program, call), implementation: callee }];
  if (isStatic(callee)) return [{ self: callee.owner, implementation: callee }];
  const isFixed = call.kind === 'delegate' || call.target?.kind === 'super' || !canBeOverridden(callee);
  const needsSelf = [undefined, 'graph', 'modules'].some(
    (depth) => flow.resultNeeds.get(`${idOf(callee)} ${depth}`)?.self,
  );
  if (lazily && callee.hasBody && !needsSelf && (isFixed || overridesOf(program, callee).length === 0)) {
    return [{ self: undefined, implementation: callee }];
  }
  const target = call.kind === 'call' && call.target?.kind !== 'super' && !callee.isExtension ? call.target : undefined;
  const classes = target
    ? evaluate(frame, target, state, 'receiver').flatMap(({ value }) => classesOf(program, value, callee.owner))
    : selvesOf(
        frame,
        implicitReceiver(program, call, callee) ?? (call.kind === 'delegate' ? frame.method.owner : callee.owner),
      );
  return classes.map((self) => ({ self, implementation: isFixed ? callee : implementationIn(program, self, callee) }));
}

export function argumentFor(
  program: Program,
  call: Invocation,
  callee: Method,
  parameter: Variable,
  depth: Depth,
): Evaluator {
  const given = argumentsFor(call, callee, parameter);
  const [argument] = given;
  const { defaultValue } = parameter;
  if (!argument && defaultValue)
    return (frame, state) => valuesOf(frame.flow, defaultValue, depth).map((value) => ({ value, state }));
  if (parameter.isVarargs && depth === 'modules') return varargsOf(call, given);
  if (argument && !parameter.isVarargs) return goal(argument, depth);
  return (_, state) => [{ value: unknown(argument && typeOf(program, argument), 'these are varargs', call), state }];
}

export function invokeAll(
  frame: Frame,
  call: Expression<'call'>,
  receivers: readonly Receiver[],
  state: State,
  depth: Depth | undefined,
): Outcome[] {
  const { flow } = frame;
  return uniqueBy(
    receivers,
    ({ self, implementation }) => `${self && idOf(self)} ${implementation && idOf(implementation)}`,
  ).flatMap(({ self, implementation }) => {
    if (!implementation) {
      if (!depth) return [{ value: nullValue, state }];
      const isImplementedByLambdas =
        self && self.methods.some((method) => functionsImplementing(flow.program, method).length > 0);
      const outcomes = isImplementedByLambdas
        ? []
        : opaque(frame, call, state, `nothing in the tree implements ${call.name}()`);
      return outcomes.map((outcome) => ({ ...outcome, value: { ...outcome.value, isFromOutside: true } as Value }));
    }
    const needs = entryOf(flow.resultNeeds, `${idOf(implementation)} ${depth}`, () => new Needs());
    const outcomes = needs.settle(() =>
      needs.self && !self ? undefined : invoke(frame, call, { self, implementation }, needs, state, depth),
    );
    // The callee has turned out to depend on the class it runs on.
    return outcomes ?? invokeAll(frame, call, receiversOf(frame, call, implementation, state), state, depth);
  });
}

function invoke(
  frame: Frame,
  call: Expression<'call'>,
  receiver: Receiver,
  needs: Needs,
  start: State,
  depth: Depth | undefined,
): Outcome[] {
  const { flow } = frame;
  const method = receiver.implementation as Method;
  bindArguments(call, method)?.forEach(([arg], i) => {
    const parameter = method.parameters[i];
    const isList = arg?.kind === 'name' && arg.variable && start.variables.get(arg.variable)?.kind === 'list';
    if (parameter && isList) needs.follow(parameter, 'modules');
  });
  const parameters = method.parameters.filter((parameter) => needs.variables.has(parameter));
  const goals = parameters.map((p) => argumentFor(flow.program, call, method, p, needs.variables.get(p) ?? 'receiver'));
  return evaluateAll(frame, goals, start).flatMap(({ value: given, state }) => {
    const args = given.map((value, i) => ownList(settled(value, state), parameters[i] as Variable));
    const context: Row = { self: needs.self ? receiver.self : undefined, values: args };
    return resultsOf(flow, method, context, parameters, needs, depth).map(({ values: [result = nullValue], lists }) => {
      let after = state;
      let value = result.kind === 'list' ? { ...result, id: `${idOf(call)}` } : result;
      for (const [i, arg] of args.entries()) {
        const original = given[i];
        if (arg.kind !== 'list' || original?.kind !== 'list') continue;
        after = withItems(after, original, lists?.get(arg.id) ?? arg.items);
        if (result.kind === 'list' && result.id === arg.id) value = { ...result, id: original.id };
      }
      value = passedThrough(value, `returned by ${method.name}()`, call);
      return { value, state: value.kind === 'list' ? withItems(after, value, value.items) : after };
    });
  });
}

function resultsOf(
  flow: Flow,
  method: Method,
  context: Row,
  parameters: readonly Variable[],
  needs: Needs,
  depth: Depth | undefined,
): readonly Row[] {
  return flow.rows(`${idOf(method)} ${depth} ${needs.version} ${rowKey(context)}`, () => {
    const earlyReturns: Outcome[] = [];
    const frame: Frame = { flow, method, self: context.self, needs, resultDepth: depth, earlyReturns };
    desugarMethod(flow.program, method);
    const given = new Set(context.values.flatMap((value) => (value.kind === 'list' ? value.id : [])));
    flow.running.push(method);
    try {
      const { returned, next } = method.body
        ? execute(frame, method.body, [stateOnEntry(parameters, context.values)])
        : { returned: [], next: [] };
      return [...returned, ...earlyReturns, ...next.map((state) => ({ value: nullValue, state }))].map(
        ({ value, state }) => ({
          self: undefined,
          values: [settled(value, state)],
          lists: new Map([...state.lists].filter(([id]) => given.has(id))),
        }),
      );
    } finally {
      flow.running.pop();
    }
  });
}
