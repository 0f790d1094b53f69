// Calls of a `Supplier`, `Function` or the like. A lambda or method reference is an object whose trail starts at it.
import { defined, unique } from '../../common/collections.js';
import {
  constructorsOf,
  isStatic,
  nesting,
  returnedValues,
  statementsOf,
  type Code,
  type Expression,
  type Method,
  type TypeDeclaration,
} from '../../read/index.js';
import { typeOf } from '../symbols/expression-types.js';
import { lineage, overridesOf, runtimeClasses } from '../symbols/hierarchy.js';
import { argumentsIn, classNamedBy, libraryCall, referencedMethod } from '../symbols/library-methods.js';
import { calleesOf, methodsNamed, receiverType } from '../symbols/member-lookup.js';
import type { Program } from '../symbols/program.js';
import { statesWhere } from './conditions.js';
import { evaluate } from './evaluate.js';
import { execute } from './execute.js';
import {
  instanceOf,
  newList,
  nullValue,
  settled,
  surely,
  unknown,
  withVariable,
  type Outcome,
  type State,
  type Value,
} from './flow-values.js';
import type { Flow, Frame } from './flow.js';
import { instancesOf } from './instances.js';
import { reachOf } from './list-uses.js';
import { anyElement, elementsOf, noState } from './lists.js';
import { invokeAll } from './method-calls.js';
import { valuesOf } from './queries.js';

const functionalNames = new Set(['get', 'call', 'apply', 'accept', 'test', 'invoke', 'run', 'initialValue']);

function functionalMethodsOf(program: Program, type: TypeDeclaration): Method[] {
  const names = lineage(program, type).flatMap(({ methods }) => methods.map(({ name }) => name));
  return unique(names.filter((name) => functionalNames.has(name))).flatMap((name) => methodsNamed(program, type, name));
}

/** The methods of the tree that a method reference, or a new instance of a functional interface, can run. */
export function methodsRunBy(program: Program, callback: Expression): Method[] {
  if (callback.kind !== 'methodReference') {
    const type = callback.kind === 'new' ? typeOf(program, callback)?.declaration : undefined;
    return type ? functionalMethodsOf(program, type) : [];
  }
  const { target, name, method } = callback;
  const type = target && receiverType(program, target);
  const owners = target ? defined([type?.dimensions === 0 ? type.declaration : undefined]) : nesting(method.owner);
  if (name === 'new') return owners.flatMap(constructorsOf);
  const named = owners.flatMap((owner) => methodsNamed(program, owner, name));
  return named.flatMap((each) => [each, ...overridesOf(program, each)]).filter(({ hasBody }) => hasBody);
}

/** The code at which a value that is not known was written. */
export function originOf(value: Value): Code | undefined {
  const place = value.kind === 'object' && !value.exact ? value.trail[0]?.place : undefined;
  return place && 'kind' in place ? (place as Code) : undefined;
}

export function functionIn(value: Value): Expression<'lambda' | 'methodReference'> | undefined {
  const place = originOf(value);
  return place?.kind === 'lambda' || place?.kind === 'methodReference' ? place : undefined;
}

/** Runs a lambda of the frame's own method with an element for its last parameter. */
export function runLambda(
  frame: Frame,
  lambda: Expression<'lambda'>,
  given: Value | undefined,
  state: State,
  wantsResult = false,
): Outcome[] {
  const parameter = lambda.parameters.at(-1);
  const isBound = parameter && given && frame.needs.variables.has(parameter);
  const inner = {
    ...frame,
    stop: undefined,
    yieldDepth: undefined,
    earlyReturns: [],
    resultDepth: wantsResult ? ('modules' as const) : undefined,
  };
  const { returned, next, yielded } = execute(inner, lambda.body, [
    isBound ? withVariable(state, parameter, given) : state,
  ]);
  return [...returned, ...yielded, ...inner.earlyReturns, ...next.map((end) => ({ value: nullValue, state: end }))];
}

/** What a callback returns when a library calls it, with an element or with nothing. */
export function callbackResults(frame: Frame, callback: Expression, given: Value | undefined, state: State): Value[] {
  if (callback.kind === 'lambda')
    return runLambda(frame, callback, given, state, true).map((o) => settled(o.value, o.state));
  return evaluate(frame, callback, state, 'modules').flatMap(({ value }) =>
    value.kind === 'null'
      ? []
      : (resultsOfFunction(frame.flow, value, given) ?? unknown(undefined, 'this function is not known', callback)),
  );
}

/** Undefined where it may or may not be. */
export function isNull(value: Value): boolean | undefined {
  const isOpen = value.kind === 'object' && (value.exact ? value.mayBeNull : !functionIn(value));
  return isOpen ? undefined : value.kind === 'null';
}

/** What a predicate says of an element, where that can be told. */
export function verdictOf(frame: Frame, test: Expression, element: Value, state: State): boolean | undefined {
  if (test.kind === 'methodReference') {
    const isNullTest =
      /^(isNull|nonNull)$/.test(test.name) &&
      classNamedBy(frame.flow.program, test.target)?.name === 'java.util.Objects';
    const verdict = isNullTest ? isNull(element) : undefined;
    return verdict === undefined ? undefined : verdict === (test.name === 'isNull');
  }
  const [parameter] = test.kind === 'lambda' ? test.parameters : [];
  const [only, more] = test.kind === 'lambda' ? statementsOf(test.body) : [];
  const condition = only?.kind === 'return' && !more ? only.value : undefined;
  if (!parameter || !condition) return undefined;
  const [canPass, canFail] = [true, false].map(
    (truth) => statesWhere(frame, condition, truth, withVariable(state, parameter, element)).length > 0,
  );
  return canPass === canFail ? undefined : canPass;
}

/** What a call such as `supplier.get()` gives. Undefined if its receiver is not a function of the tree. */
export function callFunction(frame: Frame, call: Expression<'call'>, { value, state }: Outcome): Outcome[] | undefined {
  const { program } = frame.flow;
  const reference = functionIn(value);
  const exact = value.kind === 'object' ? value.exact : undefined;
  const methods = exact ? methodsNamed(program, exact, call.name) : reference ? methodsRunBy(program, reference) : [];
  const fitting = methods.filter(({ kind, parameters }) => kind === 'method' && parameters.length === call.args.length);
  if (fitting.length > 0 && fitting.length === methods.length) {
    const receivers = fitting.flatMap((implementation) => {
      const { owner } = implementation;
      const selves = exact
        ? [exact]
        : isStatic(implementation)
          ? [owner]
          : instancesOf(program, runtimeClasses(program, owner));
      return selves.map((self) => ({ self, implementation }));
    });
    return invokeAll(frame, call, receivers, state, 'modules');
  }
  const [argument] = call.args;
  const given =
    reference?.kind === 'methodReference' && argument ? evaluate(frame, argument, state, 'modules') : undefined;
  const results = (given?.map((o) => settled(o.value, o.state)) ?? [undefined]).map((each) =>
    reference && call.args.length < 2 + Number(reference.kind === 'lambda')
      ? resultsOfFunction(frame.flow, value, each)
      : undefined,
  );
  return results.includes(undefined)
    ? undefined
    : defined(results).flatMap((values) => values.map((result) => ({ value: result, state })));
}

/** All that a function can return, whoever calls it. */
export function resultsOfFunction(flow: Flow, callee: Value, given?: Value): Value[] | undefined {
  const returnedBy = (methods: readonly Method[]): Value[] | undefined =>
    methods.length > 0
      ? methods.flatMap(({ body }) => returnedValues(body)).flatMap((each) => valuesOf(flow, each, 'modules'))
      : undefined;
  if (callee.kind === 'object' && callee.exact) return returnedBy(functionalMethodsOf(flow.program, callee.exact));
  const place = functionIn(callee);
  if (place?.kind === 'lambda') return returnedValues(place.body).flatMap((each) => valuesOf(flow, each, 'modules'));
  if (!place) return undefined;
  const named = classNamedBy(flow.program, place.target);
  if (place.name === 'new' && named?.declaration) return [instanceOf(named.declaration)];
  const methods = methodsRunBy(flow.program, place);
  if (methods.length > 0) return returnedBy(methods);
  const row = named && referencedMethod(flow.program, place, Number(given !== undefined));
  if (!row || row.change !== 'reads') return undefined;
  if (!given) return row.result === 'copy' ? [newList(place, [])] : undefined;
  const [role = 'subject'] =
    row.kind === 'static' ? row.roles : row.kind === 'instance' || given.kind === 'list' ? [] : ['read'];
  if (role === 'element' && row.result === 'copy') return [newList(place, [surely(given)])];
  if (role !== 'subject' && role !== 'elements') return undefined;
  if (row.result === 'same' || row.result === 'view') return [given];
  if (row.result === 'copy') return [newList(place, elementsOf({ value: given, state: noState }))];
  if (row.result !== 'element') return undefined;
  return given.kind === 'list' ? given.items.map((item) => item.value) : resultsOfFunction(flow, given);
}

/** The values that a lambda or method reference can be called with, at one place among its arguments. */
export function argumentsOf(frame: Frame, callback: Expression, place: number, count: number, state: State): Value[] {
  const { program } = frame.flow;
  const { aliases, doubt } = reachOf(program, [{ use: callback, depth: 0 }]);
  const notKnown = [unknown(undefined, 'a library calls this function', callback)];
  if (doubt) return notKnown;
  const valuesFor = (use: Expression, given: Expression): Value[] =>
    use === callback
      ? evaluate(frame, given, state, 'modules').map((o) => settled(o.value, o.state))
      : valuesOf(frame.flow, given, 'modules');
  const found = aliases.flatMap(({ use, depth }): Value[] => {
    const call = depth === 0 && use.parent?.kind === 'call' ? use.parent : undefined;
    const known = call && libraryCall(program, call);
    if (call?.target === use && (known?.args[0]?.role === 'argument' || calleesOf(program, call).length > 0)) {
      const given = call.args[place];
      return given ? valuesFor(use, given) : notKnown;
    }
    if (!known || known.subject === use || argumentsIn(known, 'element', 'either').includes(use)) return [];
    // Only a map's `forEach` passes two arguments, and the element is the second.
    if (!known.subject || place !== count - 1 || (count > 1 && known.name !== 'forEach')) return notKnown;
    if (!argumentsIn(known, 'each', 'callback').includes(use)) return notKnown;
    return valuesFor(use, known.subject).flatMap((value) => anyElement({ value, state }).map((o) => o.value));
  });
  // With no call in sight the body is still looked at, since something that is not seen may call it.
  const isCalled = aliases.some(
    ({ use, depth }) =>
      depth === 0 && use.parent?.kind === 'call' && (use.parent.target === use || libraryCall(program, use.parent)),
  );
  return isCalled ? found : notKnown;
}

/** The paths at the start of a lambda, with values for those of its parameters that are followed as modules. */
export function enterLambda(frame: Frame, lambda: Expression<'lambda'>, start: State): State[] {
  const { parameters } = lambda;
  return parameters.reduce(
    (states, parameter, place) => {
      if (frame.needs.variables.get(parameter) !== 'modules') return states;
      const values = argumentsOf(frame, lambda, place, parameters.length, start).filter(({ kind }) => kind !== 'null');
      // Null keeps the path alive where the lambda has no element to run on.
      return states.flatMap((state) => [nullValue, ...values].map((value) => withVariable(state, parameter, value)));
    },
    [start],
  );
}
