// Makes, changes and reads lists. Arrays, maps, streams and holders such as `Optional` all count as lists of their
// elements.
import { idOf } from '../../common/collections.js';
import { isKotlin, walk, type Expression, type TypeDeclaration } from '../../read/index.js';
import { libraryView, typeOf } from '../symbols/expression-types.js';
import { librarySupertypes } from '../symbols/hierarchy.js';
import {
  argumentsIn,
  libraryCall,
  referencedMethod,
  type Argument,
  type LibraryCall,
} from '../symbols/library-methods.js';
import { calleesOf, methodsNamed, spreadsArguments } from '../symbols/member-lookup.js';
import type { Program } from '../symbols/program.js';
import { objectType } from '../symbols/type.js';
import { bodiesRunBy } from '../usage/aliases.js';
import { evaluate, evaluateAll, type Evaluator } from './evaluate.js';
import {
  instanceOf,
  itemsOf,
  newList,
  nullValue,
  settled,
  surely,
  unknown,
  withItems,
  type Item,
  type ListValue,
  type Outcome,
  type State,
  type Value,
} from './flow-values.js';
import type { Frame } from './flow.js';
import { fillsFreeSlot, mayCopyPart } from './free-slots.js';
import { argumentsOf, callbackResults, functionIn, resultsOfFunction, verdictOf } from './function-values.js';
import { keptResult, withUnseenChanges } from './list-changes.js';
import { currentElement } from './loops.js';
import { goal, valuesOf } from './queries.js';

/** For lists that have been taken out of their method, and so have their items in them. */
export const noState: State = { variables: new Map(), lists: new Map() };

export function elementsOf({ value, state }: Outcome): readonly Item[] {
  if (value.kind === 'list') return itemsOf(value, state);
  if (value.kind === 'null') return [];
  const origin = value.kind === 'object' ? value : undefined;
  // The trail of a function starts at it, and an element of it is not that function.
  const trail = origin && !functionIn(origin) ? origin.trail : [];
  return [surely({ ...origin, kind: 'object', exact: undefined, bounds: [], trail, isOtherClass: false })];
}

export function anyElement(outcome: Outcome): Outcome[] {
  return elementsOf(outcome).map(({ value }) => ({ value, state: outcome.state }));
}

export function optional(items: readonly Item[]): Item[] {
  return items.map(({ value }) => ({ value, isOptional: true }));
}

/** A list starts afresh each time that its expression is run. */
export function listOfItems(origin: Expression, items: readonly Item[], state: State): Outcome<ListValue> {
  const list = newList(origin, items);
  return { value: list, state: state.lists.has(list.id) ? withItems(state, list, list.items) : state };
}

/** A shared list as it is read from a field or container at one place. It already allows for every change to it. */
export function readAt(place: Expression, value: Value, state: State, part = ''): Outcome {
  if (value.kind !== 'list') return { value, state };
  const list = { ...value, id: `${idOf(place)}${part}` };
  return { value: list, state: state.lists.has(list.id) ? withItems(state, list, list.items) : state };
}

/** The items that these arguments store, path by path. */
export function storedItems(frame: Frame, args: readonly Argument[], start: State): Outcome<Item[]>[] {
  const stored = args.filter(({ role }) =>
    ['element', 'elements', 'elementsOrNull', 'either', 'supplier'].includes(role),
  );
  const goals = stored.map(({ value, role }): Evaluator => {
    if (role !== 'supplier') return goal(value, 'modules');
    return (_, state) =>
      callbackResults(frame, value, undefined, state).map((result) => ({
        value: keptResult(frame, value, result),
        state,
      }));
  });
  return evaluateAll(frame, goals, start).flatMap(({ value: values, state }) => {
    // Copying from null throws.
    if (values.some((value, i) => stored[i]?.role === 'elements' && value.kind === 'null')) return [];
    const items = values.flatMap((value, i) => {
      const role = stored[i]?.role;
      const isSpread = role === 'elements' || role === 'elementsOrNull' || (role === 'either' && value.kind === 'list');
      return isSpread ? elementsOf({ value, state }) : [surely(settled(value, state))];
    });
    return { value: items, state };
  });
}

function listOf(origin: Expression, args: readonly Argument[]): Evaluator {
  return (frame, start) => storedItems(frame, args, start).map(({ value, state }) => listOfItems(origin, value, state));
}

/** The elements of a list that is written out in place, as in `Arrays.asList(a, b)`. */
export function writtenItems(program: Program, list: Expression): readonly Expression[] | undefined {
  if (list.kind === 'array') return list.sizes.length === 0 ? list.items : undefined;
  const call = list.kind === 'call' ? libraryCall(program, list) : undefined;
  const isFactory = call?.result === 'copy' && !call.subject && call.args.every(({ role }) => role === 'element');
  return isFactory ? argumentsIn(call, 'element') : undefined;
}

/** The array that a varargs parameter gets from these arguments. */
export function varargsOf(origin: Expression<'call' | 'new' | 'delegate'>, args: readonly Expression[]): Evaluator {
  return (frame, state) => {
    const { program } = frame.flow;
    const [first] = args;
    // A library's method may return an array, and then that is the list.
    const mayBeArray = args.length === 1 && first && !isKotlin(first.method) && !typeOf(program, first);
    if (first && !first.isSpread && !spreadsArguments(program, args)) return evaluate(frame, first, state, 'modules');
    const parts = args.map((value): Argument => ({
      value,
      role: value.isSpread ? 'elements' : mayBeArray ? 'either' : 'element',
    }));
    const parameters = (bodiesRunBy(program, origin) ?? []).flatMap((method) =>
      method.parameters.filter(({ isVarargs }) => isVarargs),
    );
    return listOf(origin, parts)(frame, state).map((outcome) => ({
      ...outcome,
      value: parameters.reduce((list, parameter) => withUnseenChanges(frame, parameter, list), outcome.value),
    }));
  };
}

export function evaluateArray(frame: Frame, array: Expression<'array'>, state: State): Outcome[] {
  const [size, innerSize] = array.sizes;
  if (innerSize) return [{ value: unknown(undefined, 'this array has several dimensions', array), state }];
  if (!size)
    return listOf(
      array,
      array.items.map((value) => ({ value, role: 'element' })),
    )(frame, state);
  // The free slots are null, so the array is not known to be empty.
  return [listOfItems(array, size.kind === 'literal' && size.value === 0 ? [] : optional([surely(nullValue)]), state)];
}

export function evaluateIndex(frame: Frame, slot: Expression<'index'>, state: State): Outcome[] {
  return (
    currentElement(frame, slot, state) ??
    evaluate(frame, slot.target, state, 'modules').flatMap((list) => {
      const values = elementsOf(list).map(({ value }) => value);
      // Kotlin reads a map this way too.
      return [...values, ...(isKotlin(slot.method) ? [nullValue] : [])].map((value) => readAt(slot, value, list.state));
    })
  );
}

export function evaluateNewCollection(frame: Frame, creation: Expression<'new'>, start: State): Outcome[] | undefined {
  const call = libraryCall(frame.flow.program, creation);
  if (!call) return undefined;
  const extra = itemsOfSubclass(frame, creation);
  return storedItems(frame, call.args, start).map(({ value, state }) =>
    listOfItems(creation, [...value, ...extra], state),
  );
}

/** What `new ArrayList<Object>() {{ add(module); }}` adds, or the `initialValue()` of a `ThreadLocal`. */
function itemsOfSubclass(frame: Frame, creation: Expression<'new'>): Item[] {
  const { flow } = frame;
  const { body: type } = creation;
  const choice = (values: readonly Value[]): Item[] =>
    values.map((value) => ({ value, isOptional: values.length > 1 }));
  return (type?.methods ?? []).flatMap((method): Item[] => {
    if (type && method.name === 'initialValue')
      return choice(
        (resultsOfFunction(flow, instanceOf(type)) ?? []).map((value) => keptResult(frame, creation, value)),
      );
    if (method.kind === 'method') return [surely(unknown(undefined, `${method.name}() is overridden`, method))];
    const mayEndEarly = walk(method.body).some(({ kind }) => kind === 'return');
    return walk(method.body).flatMap((code): Item[] => {
      const isOnThis =
        code.kind === 'call' &&
        !code.target &&
        calleesOf(flow.program, code).length === 0 &&
        libraryCall(flow.program, code)?.change !== 'reads';
      if (!isOnThis && code.kind !== 'super' && (code.kind !== 'this' || code.qualifier)) return [];
      const argument = code.kind === 'call' && /^add(All)?$/.test(code.name) ? code.args.at(-1) : undefined;
      const values = argument && valuesOf(flow, argument, 'modules');
      if (code.kind !== 'call' || !values || (code.name === 'add' && values.some(({ kind }) => kind === 'list')))
        return [surely(unknown(undefined, 'this fills the list', code))];
      const items =
        code.name === 'add' ? values.map(surely) : values.flatMap((value) => elementsOf({ value, state: noState }));
      return values.length === 1 && code.parent?.parent === method.body && !mayEndEarly ? items : optional(items);
    });
  });
}

/** What a call, a store or a method reference adds to the list that it changes, as a list. */
export function addedBy(change: Expression): Evaluator {
  return (frame, state) => {
    const { program } = frame.flow;
    if (change.kind === 'assign')
      return listOf(change, [{ value: change.value, role: change.operator === '=' ? 'element' : 'either' }])(
        frame,
        state,
      );
    if (change.kind === 'methodReference') {
      const items = argumentsOf(frame, change, 0, 1, state).flatMap((value) =>
        addedThrough(program, change, value, state),
      );
      return [{ value: newList(change, optional(items)), state }];
    }
    // A list that the call returns has the call's id, so this one is not put into the state.
    return storedItems(frame, libraryCall(program, change)?.args ?? [], state).map((outcome) => ({
      value: { ...newList(change, mayCopyPart(change) ? optional(outcome.value) : outcome.value), id: 'added' },
      state: outcome.state,
    }));
  };
}

/** What `list::add` or `list::addAll` adds when it is called with a value. */
export function addedThrough(
  program: Program,
  reference: Expression<'methodReference'>,
  value: Value,
  state: State,
): readonly Item[] {
  const row = referencedMethod(program, reference, 1);
  if (row?.change === 'removes') return [];
  if (row?.roles[0] === 'elements') return elementsOf({ value, state });
  return [
    surely(
      row?.roles[0] === 'element' || row?.roles[0] === 'varargs'
        ? value
        : unknown(undefined, 'this changes the list', reference),
    ),
  ];
}

/** Whether a call, a store or a method reference can take an element out of the list that it changes. */
export function mayDrop(program: Program, change: Expression): boolean {
  if (change.kind === 'methodReference') return referencedMethod(program, change, 1)?.change !== 'adds';
  const kind = change.kind === 'assign' ? 'replaces' : libraryCall(program, change)?.change;
  return kind === 'replaces' ? !fillsFreeSlot(program, change) : kind !== 'adds';
}

/** `remove(module)` takes out only an instance of that class, unless the class has an `equals` of its own. */
function sparedBy(frame: Frame, call: LibraryCall | undefined, state: State): (element: Value) => boolean {
  const { program } = frame.flow;
  const [test] = call?.name === 'removeIf' ? argumentsIn(call, 'callback') : [];
  if (test) return (element) => verdictOf(frame, test, element, state) === false;
  const [argument, another] = call?.name === 'remove' && call.subject ? argumentsIn(call, 'read') : [];
  const isMap = /Map$|table$/.test(libraryView(program, call?.subject)?.name ?? 'Map');
  const removed =
    argument && !another && !isMap ? evaluate(frame, argument, state, 'modules').map(({ value }) => value) : undefined;
  const isPlain = (type: TypeDeclaration): boolean =>
    methodsNamed(program, type, 'equals').length === 0 &&
    librarySupertypes(program, type).every(({ name }) => name === objectType.name);
  return (element) =>
    element.kind === 'object' &&
    !!removed?.every(
      (value) =>
        value.kind === 'null' ||
        (value.kind === 'object' && value.exact && value.exact !== element.exact && isPlain(value.exact)),
    );
}

/** The paths after a call or a store has changed the list. */
export function changed(frame: Frame, change: Expression, list: ListValue, start: State): State[] {
  const { program } = frame.flow;
  const call = libraryCall(program, change);
  return addedBy(change)(frame, start).map((added) => {
    const before = call?.change === 'resets' ? [] : itemsOf(list, added.state);
    // These leave an element that is there already.
    const mayKeep = call !== undefined && /IfAbsent|getOrPut|compareAnd|replace/.test(call.name) && before.length > 0;
    const isAdded = !mayKeep && call?.name !== 'replace' && call?.name !== 'compareAndSet';
    const isSpared = sparedBy(frame, call, added.state);
    const kept = mayDrop(program, change)
      ? before.map((item) => (isSpared(item.value) ? item : { value: item.value, isOptional: true }))
      : before;
    return withItems(added.state, list, [...kept, ...(isAdded ? elementsOf(added) : optional(elementsOf(added)))]);
  });
}

export function storeInArray(frame: Frame, store: Expression<'assign'>, array: Expression, start: State): State[] {
  return evaluate(frame, array, start, 'modules').flatMap(({ value, state }) =>
    value.kind === 'list' ? changed(frame, store, value, state) : state,
  );
}
