import { groupBy, idOf, only, perObject } from '../../common/collections.js';
import type { Code, Declaration, Expression, TypeDeclaration, Variable } from '../../read/index.js';
import type { Graph } from '../dagger1/object-graph.js';
import { declaredType, type Type } from '../symbols/type.js';

/** One thing that an expression can be. A choice is several paths, each with one value. */
export type Value =
  | { readonly kind: 'null' }
  | GraphValue
  /** A test double of a graph. */
  | { readonly kind: 'mock' }
  | { readonly kind: 'class'; readonly type: Type; readonly isGuess?: boolean }
  | ListValue
  | ObjectValue;

/** Any one of these graphs. A field can hold hundreds, and a path for each would multiply with every other choice. */
export interface GraphValue {
  readonly kind: 'graph';
  readonly graphs: readonly Graph[];
}

/** An array or a collection. Two values with one `id` are the same object; its changes are kept in `State.lists`. */
export interface ListValue {
  readonly kind: 'list';
  readonly id: string;
  readonly items: readonly Item[];
  /** What code that the flow does not follow may do to it, at any time. */
  readonly unseen?: { readonly added: readonly Item[]; readonly losesItems: boolean };
}

export interface Item {
  readonly value: Value;
  /** It may or may not be in the list. */
  readonly isOptional: boolean;
  /** Optional items with one group were added together, so the list has all of them or none. */
  readonly group?: string;
}

/** Any other object. Without `exact`, all that is known is that it has each of `bounds`. */
export interface ObjectValue {
  readonly kind: 'object';
  readonly exact: TypeDeclaration | undefined;
  readonly bounds: readonly Type[];
  /** Where it comes from, and then where it has been since. */
  readonly trail: readonly Step[];
  /** Only its class is known, and there may be no instance at all. */
  readonly mayBeNull?: boolean;
  /** It is an argument of a method that nothing in the tree calls. */
  readonly isFromOutside?: boolean;
  /** A module that is offered only because reflection could make it. */
  readonly isGuess?: boolean;
  /** It stands for whatever else reflection could make, which is no module of the tree. */
  readonly isOtherClass?: boolean;
}

export interface Step {
  readonly note: string;
  readonly place: Code | Declaration;
}

/**
 * How far to follow an expression. A `receiver` is not followed at all, a `target` through locals and parameters, a
 * `graph` everywhere but into collections, and `modules` everywhere.
 */
export type Depth = 'receiver' | 'target' | 'graph' | 'modules';

export const depths: readonly Depth[] = ['receiver', 'target', 'graph', 'modules'];

/** One path through a method. */
export interface State {
  readonly variables: ReadonlyMap<Variable, Value>;
  readonly lists: ReadonlyMap<string, readonly Item[]>;
}

export interface Outcome<Result = Value> {
  readonly value: Result;
  readonly state: State;
}

export const nullValue: Value = { kind: 'null' };

export function graphsIn(values: readonly (Value | undefined)[]): Graph[] {
  const graphs = new Set<Graph>();
  for (const value of values) if (value?.kind === 'graph') value.graphs.forEach(graphs.add, graphs);
  return [...graphs];
}

/** The values with all of their graphs as one, in the place of the first. */
export function withGraphsJoined(values: readonly Value[]): readonly Value[] {
  const [first, second] = values.filter((value) => value.kind === 'graph');
  if (!first || !second) return values;
  const graphs = graphsIn(values);
  const joined: Value = graphs.length === first.graphs.length ? first : { kind: 'graph', graphs };
  return values.filter((value) => value.kind !== 'graph' || value === first).map((v) => (v === first ? joined : v));
}

export function instanceOf(type: TypeDeclaration): ObjectValue {
  return { kind: 'object', exact: type, bounds: [declaredType(type)], trail: [] };
}

export function unknown(type: Type | undefined, note: string, place: Step['place']): ObjectValue {
  return { kind: 'object', exact: undefined, bounds: type ? [type] : [], trail: [{ note, place }] };
}

export function newList(origin: Expression, items: readonly Item[]): ListValue {
  return { kind: 'list', id: `${idOf(origin)}`, items: withoutRepeats(items) };
}

export function surely(value: Value): Item {
  return { value, isOptional: false };
}

/** Dagger counts a module once however often it is given, and this keeps the lists that loops build finite. */
export function withoutRepeats(items: readonly Item[]): Item[] {
  const keyOf = (value: Value): string => valueKey(value.kind === 'object' ? { ...value, mayBeNull: false } : value);
  return [...groupBy(items, (item) => keyOf(item.value)).values()].map((same) => {
    const isOptional = same.every((item) => item.isOptional);
    return {
      value: (same[0] as Item).value,
      isOptional,
      group: isOptional ? only(same.map(({ group }) => group)) : undefined,
    };
  });
}

export function itemsOf(list: ListValue, state: State): readonly Item[] {
  const items = state.lists.get(list.id) ?? list.items;
  if (!list.unseen) return items;
  const kept = list.unseen.losesItems ? items.map(({ value }) => ({ value, isOptional: true })) : items;
  return withoutRepeats([...kept, ...list.unseen.added]);
}

/** The value as it is now, to be taken out of the method. */
export function settled(value: Value, state: State): Value {
  return value.kind === 'list' ? { ...value, items: itemsOf(value, state) } : value;
}

export function withVariable(state: State, variable: Variable, value: Value): State {
  return { ...state, variables: new Map(state.variables).set(variable, value) };
}

export function withItems(state: State, list: ListValue, items: readonly Item[]): State {
  return { ...state, lists: new Map(state.lists).set(list.id, withoutRepeats(items)) };
}

function mapValue(value: Value, change: (value: Value) => Value): Value {
  if (value.kind !== 'list') return change(value);
  return { ...value, items: value.items.map((item) => ({ ...item, value: mapValue(item.value, change) })) };
}

const longestTrail = 10;

/** Adds a step to the trail of whatever in the value is not known. */
export function passedThrough(value: Value, note: string, place: Step['place']): Value {
  return mapValue(value, (inner) =>
    inner.kind === 'object' && !inner.exact && inner.trail.length < longestTrail
      ? { ...inner, trail: [...inner.trail, { note, place }] }
      : inner,
  );
}

const graphsKey = perObject((graphs: readonly Graph[]): string => `g${Uint32Array.from(graphs, idOf).sort().join()}`);

export function valueKey(value: Value | undefined, nesting = 0): string {
  if (!value) return '';
  switch (value.kind) {
    case 'graph':
      return graphsKey(value.graphs);
    case 'class':
      return `${value.type.name}.class${value.isGuess ? '~' : ''}`;
    case 'list':
      return nesting > 4 ? 'list' : itemsKey(value.items, nesting) + unseenKey(value, nesting);
    case 'object': {
      const origin = value.trail[0] ? idOf(value.trail[0].place) : '';
      return value.exact
        ? `o${idOf(value.exact)}${value.mayBeNull ? '?' : ''}${value.isGuess ? '~' : ''}`
        : `?${origin}${value.isOtherClass ? '~' : ''}${value.bounds.map(({ name }) => name).join('&')}`;
    }
    default:
      return value.kind;
  }
}

function unseenKey({ unseen }: ListValue, nesting: number): string {
  return unseen ? `${unseen.losesItems ? '-' : '+'}${itemsKey(unseen.added, nesting)}` : '';
}

function itemsKey(items: readonly Item[], nesting: number): string {
  const keys = items.map(
    ({ value, isOptional, group }) => valueKey(value, nesting + 1) + (isOptional ? `?${group ?? ''}` : ''),
  );
  return `[${keys.sort().join()}]`;
}

export function stateKey({ variables, lists }: State): string {
  const named = [...variables].map(
    ([v, value]) => `${idOf(v)}=${value.kind === 'list' ? value.id : ''}${valueKey(value)}`,
  );
  return [...named, ...[...lists].map(([id, items]) => id + itemsKey(items, 0))].sort().join(';');
}

/** Thrown when the paths or combinations to keep apart pass a limit. The call being inferred reports it. */
export class TooMany extends Error {}
