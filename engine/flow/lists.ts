import { defined, idOf } from '../collections.js';
import { statementsOf, type Expression } from '../facts/code.js';
import { typeOf } from '../symbols/expression-types.js';
import {
  containerCopiers,
  containerFactories,
  elementMethods,
  isCollection,
  viewMethods,
} from '../symbols/library-facts.js';
import { isStaticCall } from '../symbols/library-types.js';
import { calleesOf, spreadsArguments } from '../symbols/members.js';
import { isKotlin } from '../facts/declarations.js';
import type { Program } from '../symbols/program.js';
import { resolveType } from '../symbols/type-names.js';
import { evaluate, evaluateAll, opaque, type Evaluator } from './evaluate.js';
import type { Frame } from './flow.js';
import { changesThroughView, mayCopyPart } from './list-changes.js';
import { adders, filledBy, removers, takesAway } from './list-uses.js';
import { goal, valuesOf } from './queries.js';
import {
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
} from './values.js';

const copiers = new Set(['toArray', 'clone', 'build', 'toList', 'toMutableList', 'toTypedArray', 'collect']);
const joiners = new Set(['concat', 'addAll', 'add']);

export function elementsOf({ value, state }: Outcome): readonly Item[] {
  if (value.kind === 'list') return itemsOf(value, state);
  return value.kind === 'object' ? [surely({ ...value, exact: undefined, bounds: [] })] : [];
}

export function anyElement(outcome: Outcome): Outcome[] {
  return elementsOf(outcome).map(({ value }) => ({ value, state: outcome.state }));
}

/** A new list of the expressions' values. `spreads` tells which of them give their elements instead. */
export function listOf(
  origin: Expression,
  parts: readonly Expression[],
  spreads: (part: Expression) => boolean = () => false,
): Evaluator {
  return (frame, start) =>
    evaluateAll(
      frame,
      parts.map((part) => goal(part, 'modules')),
      start,
    ).flatMap(({ value: values, state }) => {
      const isSpread = parts.map(spreads);
      if (values.some((value, i) => isSpread[i] && value.kind === 'null')) return [];
      const items = values.flatMap((value, i) =>
        isSpread[i] ? elementsOf({ value, state }) : [surely(settled(value, state))],
      );
      const list = newList(origin, items);
      return { value: list, state: state.lists.has(list.id) ? withItems(state, list, list.items) : state };
    });
}

/** The elements of a list that is written out in place, as in `Arrays.asList(a, b)`. */
export function writtenItems(program: Program, list: Expression): readonly Expression[] | undefined {
  if (list.kind === 'array') return list.sizes.length === 0 ? list.items : undefined;
  const isFactory = list.kind === 'call' && containerFactories.has(list.name) && isCollection(typeOf(program, list));
  if (!isFactory || calleesOf(program, list).length > 0) return undefined;
  const isElement = (arg: Expression): boolean => !arg.isSpread && typeOf(program, arg)?.dimensions === 0;
  return list.args.every(isElement) ? list.args : undefined;
}

/** The array that a varargs parameter gets from these arguments. */
export function varargsOf(origin: Expression, args: readonly Expression[]): Evaluator {
  return (frame, state) => {
    const { program } = frame.flow;
    const [first] = args;
    if (!first || spreadsArguments(program, args)) {
      // A library's method may return an array, and then that is the list.
      const mayBeArray = args.length === 1 && first && !isKotlin(first.method) && !typeOf(program, first);
      const outcomes = listOf(origin, args, ({ isSpread }) => isSpread === true)(frame, state);
      return outcomes.map((outcome) => {
        const inner = mayBeArray ? elementsOf(outcome)[0]?.value : undefined;
        return inner?.kind === 'list' ? { ...outcome, value: inner } : outcome;
      });
    }
    return evaluate(frame, first, state, 'modules');
  };
}

function copyOf(origin: Expression, source: Evaluator): Evaluator {
  return (frame, start) =>
    source(frame, start).flatMap((outcome) => {
      if (outcome.value.kind === 'null') return [];
      const list = newList(origin, elementsOf(outcome));
      return { value: list, state: withItems(outcome.state, list, list.items) };
    });
}

export function evaluateArray(frame: Frame, array: Expression<'array'>, state: State): Outcome[] {
  return listOf(array, array.items)(frame, state);
}

export function evaluateNewCollection(frame: Frame, creation: Expression<'new'>, state: State): Outcome[] | undefined {
  const { program } = frame.flow;
  const type = resolveType(program, creation.type);
  if (!isCollection(type)) return undefined;
  const sources = creation.args.filter((arg) => {
    const given = typeOf(program, arg);
    return given ? isCollection(given) : arg.kind === 'call' && arg.name !== 'size';
  });
  const created = listOf(creation, sources, () => true)(frame, state);
  // `new ArrayList<Object>() {{ add(module); }}`
  const steps = (creation.body?.methods ?? []).flatMap(({ kind, body }) =>
    kind === 'initializer' ? statementsOf(body) : [],
  );
  const added = steps.flatMap((step): Item[] => {
    const call = step.kind === 'expression' && step.value.kind === 'call' ? step.value : undefined;
    const values =
      call?.name === 'add' && !call.target && call.args[0] ? valuesOf(frame.flow, call.args[0], 'modules') : undefined;
    return (
      values?.map((value) => ({ value, isOptional: values.length > 1 })) ?? [
        surely(unknown(undefined, 'this fills the list', step)),
      ]
    );
  });
  return created.map((outcome) => ({ ...outcome, value: newList(creation, [...elementsOf(outcome), ...added]) }));
}

function optional(items: readonly Item[]): Item[] {
  return items.map(({ value }) => ({ value, isOptional: true }));
}

function asCopiedBy(call: Expression<'call'>, source: Evaluator): Evaluator {
  const partOf = (outcome: Outcome): Outcome => {
    const items = elementsOf(outcome);
    // Of one element, a copy takes all.
    return items.length > 1
      ? { ...outcome, value: { kind: 'list', id: `part${idOf(call)}`, items: optional(items) } }
      : outcome;
  };
  return mayCopyPart(call) ? (frame, state) => source(frame, state).map(partOf) : source;
}

export function storeInArray(frame: Frame, slot: Expression<'index'>, stored: Expression, start: State): State[] {
  return evaluateAll(frame, [goal(slot.target, 'modules'), goal(stored, 'modules')], start).flatMap(
    ({ value: [array, value], state }) => {
      if (array?.kind !== 'list' || !value) return state;
      // An array that was created with its items has no free place, so the store replaces one.
      const isFull =
        slot.target.kind === 'name' &&
        slot.target.variable?.source?.expression.kind === 'array' &&
        array.items.length > 0;
      return withItems(state, array, [
        ...(isFull ? optional(itemsOf(array, state)) : itemsOf(array, state)),
        surely(value),
      ]);
    },
  );
}

/** What a call adds to the list that it changes, as a list. */
export function addedBy(program: Program, call: Expression<'call'>): Evaluator | undefined {
  const isStatic = isStaticCall(program, call);
  const last = call.args.slice(-1);
  if (call.name === 'arraycopy')
    return asCopiedBy(
      call,
      listOf(call, call.args.slice(0, 1), () => true),
    );
  if (call.name === 'toArray') return listOf(call, defined([call.target]), () => true);
  if (isStatic) return call.name === 'addAll' ? varargsOf(call, call.args.slice(1)) : undefined;
  if (call.name === 'plusAssign') return listOf(call, last, (part) => isCollection(typeOf(program, part)));
  if (call.name === 'addAll' || call.name === 'putAll') return listOf(call, last, () => true);
  // A builder's `add` takes several elements; a list's may take an index first.
  const takesIndex = call.args[0]?.kind === 'literal' || call.name !== 'add' || call.parent?.kind !== 'call';
  return adders.has(call.name) ? listOf(call, takesIndex ? last : call.args) : undefined;
}

/** A call of a library's method that makes, changes or reads a list. Undefined for any other. */
export function evaluateListCall(frame: Frame, call: Expression<'call'>, state: State): Outcome[] | undefined {
  const { program } = frame.flow;
  const { name, args, target } = call;
  const isList = (part: Expression): boolean => isCollection(typeOf(program, part));
  if (name === 'plus' && target && isList(target)) return listOf(call, [target, ...args], isList)(frame, state);
  if (name === 'orEmpty' && target)
    return evaluate(frame, target, state, 'modules').map((o) =>
      o.value.kind === 'null' ? { ...o, value: newList(call, []) } : o,
    );
  if (name === 'listOfNotNull') {
    return varargsOf(call, args)(frame, state).map((o) => ({
      ...o,
      value: newList(
        call,
        elementsOf(o).filter(({ value }) => value.kind !== 'null'),
      ),
    }));
  }
  const filled = name === 'toArray' || isStaticCall(program, call) ? filledBy(call) : undefined;
  if (filled)
    return evaluate(frame, filled, state, 'modules').flatMap((o) =>
      o.value.kind === 'list' ? callOnList(frame, call, o.value, o.state) : o,
    );
  if (!isStaticCall(program, call) && target) {
    const isListMethod = [adders, removers, copiers, elementMethods, viewMethods].some((names) => names.has(name));
    if (!isListMethod && !/^(addAll|putAll|clear)$/.test(name)) return undefined;
    return evaluate(frame, target, state, 'modules').flatMap((receiver) => {
      if (receiver.value.kind === 'list') return callOnList(frame, call, receiver.value, receiver.state);
      if (receiver.value.kind !== 'object') return [];
      return copiers.has(name) ? [receiver] : opaque(frame, call, receiver.state, `${name}() is a library's method`);
    });
  }
  const [first] = args;
  if (name === 'builder' && /Immutable/.test(target && 'name' in target ? target.name : ''))
    return listOf(call, [])(frame, state);
  if (first && (containerCopiers.has(name) || name === 'toArray' || (name.startsWith('new') && isList(first)))) {
    return copyOf(call, asCopiedBy(call, goal(first, 'modules')))(frame, state);
  }
  if (containerFactories.has(name)) return copyOf(call, varargsOf(call, args))(frame, state);
  return joiners.has(name) && args.some(isList)
    ? listOf(
        call,
        args.filter((arg) => arg.kind !== 'classLiteral' || name !== 'concat'),
        isList,
      )(frame, state)
    : undefined;
}

function callOnList(frame: Frame, call: Expression<'call'>, list: ListValue, start: State): Outcome[] {
  const { name } = call;
  const self: Outcome = { value: list, state: start };
  if (copiers.has(name) && !filledBy(call)) return copyOf(call, () => [self])(frame, start);
  if (name === 'clear') return [{ value: nullValue, state: withItems(start, list, []) }];
  const kept = (state: State): readonly Item[] =>
    takesAway(call) && name !== 'put' ? optional(itemsOf(list, state)) : itemsOf(list, state);
  const added = addedBy(frame.flow.program, call);
  if (added) {
    return added(frame, start).map((outcome) => ({
      value: list,
      state: withItems(outcome.state, list, [...kept(outcome.state), ...elementsOf(outcome)]),
    }));
  }
  const changes = changesThroughView(frame.flow.program, call);
  if (changes.length > 0) {
    const additions = changes.filter((change) => adders.has(change.name) || change.name === 'addAll');
    const extra = additions.map((change) =>
      surely(unknown(undefined, `this changes the list through ${name}()`, change)),
    );
    return [{ value: list, state: withItems(start, list, [...optional(itemsOf(list, start)), ...extra]) }];
  }
  if (viewMethods.has(name)) {
    const isPartial = /^(filter|subList|limit|skip|find)/.test(name);
    return [
      isPartial ? { value: { kind: 'list', id: `${idOf(call)}`, items: optional(kept(start)) }, state: start } : self,
    ];
  }
  const state = withItems(start, list, kept(start));
  return [nullValue, ...itemsOf(list, start).map(({ value }) => value)].map((value) => ({ value, state }));
}
