// Which graphs a variable can hold, by its declarations alone: wherever a value of the type is handed on, every graph
// goes with it. Unlike the flow, this follows no path, caller or condition, and so cannot lose a graph on the way.
import { closure, entryOf, groupBy, unique } from '../../common/collections.js';
import type { Expression } from '../../read/index.js';
import type { Graph } from '../dagger1/object-graph.js';
import type { GraphCode, Holder } from './graph-code.js';

export interface HeldGraphs {
  /** The graphs that reach a holder other than from `create`, `plus` or another holder. */
  readonly arrivals: ReadonlyMap<Holder, readonly Graph[]>;
  heldBy(expression: Expression): Graph[];
  /** Whether the expression can be a graph that code outside the tree has made. */
  mayBeForeign(expression: Expression): boolean;
}

export function heldGraphs(
  code: GraphCode,
  made: ReadonlyMap<Expression<'call'>, readonly Graph[]>,
  recovered: ReadonlyMap<Expression<'cast'>, readonly Graph[]>,
): HeldGraphs {
  const next = groupBy(code.transfers, ([from]) => from);
  const held = new Map<Holder, Set<Graph>>();
  const after = (starts: readonly Holder[]): Holder[] =>
    closure(starts, (from) => (next.get(from) ?? []).map(([, to]) => to));
  const spread = (start: Holder, graphs: readonly Graph[]): void => {
    for (const holder of after([start])) for (const graph of graphs) entryOf(held, holder, () => new Set()).add(graph);
  };
  const arrivals = new Map<Holder, readonly Graph[]>();
  const arrive = (holder: Holder, graphs: readonly Graph[]): void => {
    arrivals.set(holder, unique([...(arrivals.get(holder) ?? []), ...graphs]));
    spread(holder, graphs);
  };
  for (const [call, graphs] of made) spread(call, graphs);
  const unseen = [...code.givenByOutsiders];
  for (const [cast, graphs] of recovered) {
    for (const holder of code.holdersOf(cast)) arrive(holder, graphs);
    if (graphs.length === 0 && !code.isMocked) unseen.push(...code.holdersOf(cast));
  }
  const isRead = code.expressions.some((each) => code.holdersOf(each).includes('shared'));
  if ((isRead || next.has('shared')) && !held.has('shared') && !code.isMocked) unseen.push('shared');
  // A graph that comes from where none was seen to go can be any.
  for (const holder of unseen) arrive(holder, unique([...made.values()].flat()));
  const foreign = new Set(after(unseen));
  return {
    arrivals,
    heldBy: (expression) => unique(code.holdersOf(expression).flatMap((holder) => [...(held.get(holder) ?? [])])),
    mayBeForeign: (expression) => code.holdersOf(expression).some((holder) => foreign.has(holder)),
  };
}
