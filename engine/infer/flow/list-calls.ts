// Runs the methods of the library table on lists.
import type { Expression } from '../../read/index.js';
import { argumentsIn, type LibraryCall } from '../symbols/library-methods.js';
import { evaluate, opaque } from './evaluate.js';
import {
  itemsOf,
  newList,
  nullValue,
  surely,
  unknown,
  withItems,
  withVariable,
  type Item,
  type Outcome,
  type State,
  type Value,
} from './flow-values.js';
import { distinctStates, type Frame } from './flow.js';
import { mayCopyPart } from './free-slots.js';
import { callbackResults, callFunction, isNull, originOf, runLambda, verdictOf } from './function-values.js';
import { keptResult, runsInPlace } from './list-changes.js';
import { addedThrough, changed, elementsOf, listOfItems, optional, readAt, storedItems } from './lists.js';
import { currentElement, forEachItem } from './loops.js';

export function evaluateListCall(frame: Frame, call: LibraryCall, start: State): Outcome[] {
  const { place, subject, name, change, result } = call;
  const notKnown = (state: State): Outcome[] => opaque(frame, place, state, `${name}() is a library's method`);
  const [action] = argumentsIn(call, 'each');
  if (change === 'reads' && !action && (result === 'other' || result === 'keys')) return notKnown(start);
  const current = result === 'element' ? currentElement(frame, place, start) : undefined;
  if (current) return current;
  const isExecutor = argumentsIn(call, 'supplier').length > 0 && change === 'reads';
  if (!subject || isExecutor) return result === 'other' ? notKnown(start) : made(frame, call, [], start);
  return evaluate(frame, subject, start, 'modules').flatMap((outcome): Outcome[] => {
    const { value, state } = outcome;
    if (value.kind === 'null') {
      if (name === 'orEmpty') return [listOfItems(place, [], state)];
      // Any other call on null throws.
      return place.spelling === '?.' || place.kind === 'member' ? [outcome] : [];
    }
    if (action) return runEach(frame, action, outcome).flatMap(notKnown);
    if (result === 'element' && value.kind !== 'list')
      return (place.kind === 'call' ? callFunction(frame, place, outcome) : undefined) ?? notKnown(state);
    const states = change !== 'reads' && value.kind === 'list' ? changed(frame, place, value, state) : [state];
    return [...states, ...reassigned(frame, call, outcome)].flatMap((after) => {
      if (result === 'same' || (result === 'view' && value.kind === 'list')) return { value, state: after };
      if (result === 'other') return notKnown(after);
      const items = elementsOf(outcome);
      if (result !== 'element') return made(frame, call, items, after);
      return taken(frame, call, [...items, ...elementsOf({ value, state: after })], after);
    });
  });
}

function taken(frame: Frame, call: LibraryCall, items: readonly Item[], state: State): Outcome[] {
  const [fallback] = argumentsIn(call, 'fallback');
  const [supplier] = argumentsIn(call, 'fallbackSupplier');
  const elements = items.map(({ value }) => readAt(call.place, value, state));
  // A map that has elements may still have none for the key.
  const isPresent =
    call.args.length === 1 && items.some(({ value, isOptional }) => !isOptional && isNull(value) === false);
  if (!fallback && !supplier) return [...elements, { value: nullValue, state }];
  if (isPresent) return elements;
  const others = fallback
    ? evaluate(frame, fallback, state, 'modules')
    : callbackResults(frame, supplier as Expression, undefined, state).map((value) => readAt(call.place, value, state));
  return [...elements, ...others];
}

/** An item that is not known may stand for any number of elements, or for null. */
function isKnown(value: Value): boolean {
  return value.kind !== 'object' || value.exact !== undefined;
}

function withoutNulls(items: readonly Item[]): Item[] {
  return items
    .filter(({ value }) => value.kind !== 'null')
    .map((item) => ({ value: item.value, isOptional: item.isOptional || isNull(item.value) === undefined }));
}

/** The new container that a call makes of the subject's items and its arguments. */
function made(frame: Frame, call: LibraryCall, items: readonly Item[], start: State): Outcome[] {
  const { place, result } = call;
  const [callback] = argumentsIn(call, 'callback');
  const flattened = (all: readonly Item[]): Item[] =>
    all.flatMap(({ value, isOptional }) => {
      const inner = value.kind === 'list' ? itemsOf({ ...value, id: '' }, start) : elementsOf({ value, state: start });
      return isOptional ? optional(inner) : inner;
    });
  const mapped = (): Item[] => items.flatMap((item) => mappedItem(frame, callback as Expression, item, start));
  return storedItems(frame, call.args, start).map(({ value: stored, state }) => {
    const all = [...items, ...stored];
    const itemsFor = (): readonly Item[] => {
      switch (result) {
        case 'copy':
        case 'view':
          return mayCopyPart(place) ? optional(all) : all;
        case 'nonNull':
          return withoutNulls(all);
        case 'filtered':
          return call.name === 'filter'
            ? all.flatMap((item) => filteredItem(frame, callback as Expression, item, state))
            : all;
        case 'entries':
          return all.map((item) => ({ ...item, value: newList(place, [surely(item.value)]) }));
        case 'mapped':
          return mapped();
        case 'mappedNonNull':
          return withoutNulls(mapped());
        case 'flatMapped':
          return flattened(mapped());
        case 'flattened':
          return flattened(all);
        case 'keys':
          return [surely(unknown(undefined, 'these are the keys of a map', place))];
        default:
          return optional(all);
      }
    };
    return listOfItems(place, itemsFor(), state);
  });
}

function mappedItem(frame: Frame, callback: Expression, { value, isOptional }: Item, state: State): Item[] {
  const results = callbackResults(frame, callback, readAt(callback, value, state).value, state);
  const isSure = !isOptional && isSingle(value) && results.length === 1;
  // `Optional.map` turns null into nothing.
  return results.map((result) => ({
    value: keptResult(frame, callback, result),
    isOptional: !isSure || (isKnown(result) && isNull(result) !== false),
  }));
}

/** Whether an item stands for one element, as a lambda or a literal does though it is not a known object. */
export function isSingle(value: Value): boolean {
  const origin = originOf(value)?.kind;
  return isKnown(value) || origin === 'lambda' || origin === 'methodReference' || origin === 'literal';
}

function filteredItem(frame: Frame, test: Expression, item: Item, state: State): Item[] {
  const verdict = verdictOf(frame, test, item.value, state);
  return verdict === undefined ? optional([item]) : verdict ? [item] : [];
}

/** Kotlin's `list += module` changes a mutable list, but gives a variable for a read-only one a new list. */
function reassigned(frame: Frame, call: LibraryCall, { value, state }: Outcome): State[] {
  const variable = call.name === 'plusAssign' && call.subject?.kind === 'name' ? call.subject.variable : undefined;
  if (!variable || variable.kind === 'parameter' || /^Mutable|^(Array|Hash|Linked)/.test(variable.type?.name ?? ''))
    return [];
  const isConstant = /\bval\s+$/.test(
    variable.file.source.text.slice(Math.max(0, variable.nameRange.start - 20), variable.nameRange.start),
  );
  if (isConstant || variable.method !== frame.method) return [];
  return made(frame, { ...call, result: 'copy' }, elementsOf({ value, state }), state).map((sum) =>
    withVariable(
      sum.state,
      variable,
      value.kind === 'list' && sum.value.kind === 'list' ? { ...sum.value, unseen: value.unseen } : sum.value,
    ),
  );
}

/** What `forEach` does to the lists that the frame follows. An action from elsewhere reaches only shared ones. */
function runEach(frame: Frame, action: Expression, source: Outcome): State[] {
  const { program } = frame.flow;
  if (!runsInPlace(program, action)) return [source.state];
  const round = (states: State[], value: Value): State[] =>
    distinctStates(
      states.flatMap((from) => {
        const given = readAt(action, value, from);
        if (action.kind === 'lambda') {
          const ends = runLambda(frame, action, given.value, given.state).map(({ state }) => state);
          return ends.map((end) =>
            action.parameters.reduce(
              (state, each) => (state.variables.has(each) ? withVariable(state, each, nullValue) : state),
              end,
            ),
          );
        }
        if (action.kind !== 'methodReference' || !action.target || !/^add(All)?$/.test(action.name)) return from;
        return evaluate(frame, action.target, given.state, 'modules').map(({ value: list, state }) =>
          list.kind === 'list'
            ? withItems(state, list, [...itemsOf(list, state), ...addedThrough(program, action, given.value, state)])
            : state,
        );
      }),
    );
  return forEachItem(frame, action, elementsOf(source), source.state, round);
}
