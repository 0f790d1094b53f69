// What can stand above a chained graph. Each question is answered for all paths at once, and no path is listed.
import { closure, defined, entryOf, idOf, memoized } from '../../common/collections.js';
import type { Program } from '../symbols/program.js';
import type { Provider } from './modules.js';
import { chainOf, isChained, parentsOf, type Graph } from './object-graph.js';

export class Ancestry {
  /** The ordinary graphs on which the chains start. Each speaks for its own ancestors too. */
  readonly starts: readonly Graph[];
  readonly chained: readonly Graph[];
  /** The starts and the chained graphs. */
  readonly members: ReadonlySet<Graph>;
  /** The members, and the ancestors of the starts. */
  readonly all: readonly Graph[];
  private readonly providers = new Map<string, readonly Provider[]>();

  constructor(private readonly parents: readonly Graph[]) {
    // Hundreds of graphs can have the same hundreds of parents, which are then gone through once.
    const met = new Set<string>();
    const members = closure(parents, (graph) => {
      if (!graph.possibleParents || met.has(parentsKey(graph))) return [];
      met.add(parentsKey(graph));
      return graph.possibleParents;
    });
    this.members = new Set(members);
    this.starts = members.filter((graph) => !isChained(graph));
    this.chained = members.filter(isChained);
    this.all = [...new Set([...this.chained, ...this.starts.flatMap(chainOf)])];
  }

  /** The providers of a key, in any graph that can be above. */
  providersOf(id: string): readonly Provider[] {
    // Most ancestries are asked for a few keys, and have hundreds of roots with hundreds of providers each.
    return entryOf(this.providers, id, () => {
      const found = new Set<Provider>();
      for (const { providers } of this.all) providers.get(id)?.forEach(found.add, found);
      return [...found];
    });
  }

  /** Whether every path upwards meets a chained graph that provides the key, or ends in a start that has it. */
  alwaysHas(id: string, hasIt: (start: Graph) => boolean): boolean {
    if (this.starts.every(hasIt)) return true;
    if (this.providersOf(id).length === 0) return false;
    const above = ({ possibleParents, providers }: Graph): Iterable<Graph> =>
      possibleParents && !providers.has(id) ? possibleParents : [];
    return closure(this.parents, above).every((graph) => isChained(graph) || hasIt(graph));
  }
}

const ancestries = memoized<Program, undefined, Map<string, Ancestry>>(() => new Map());

/** Graphs that are made at one call mostly have the same parents, and then share the work. */
const ancestryFor = memoized<Graph, undefined, Ancestry>((graph) =>
  entryOf(ancestries(graph.program, undefined), parentsKey(graph), () => new Ancestry(parentsOf(graph))),
);

/** Equal for equal sets of parents. */
function parentsKey(graph: Graph): string {
  return keysBySize(graph, graph.possibleParents?.size);
}

/** A graph's parents are only ever added to, so their number tells whether the key still holds. */
const keysBySize = memoized<Graph, number | undefined, string>((graph) => parentsOf(graph).map(idOf).sort().join());

export function ancestryOf(graph: Graph): Ancestry {
  return ancestryFor(graph, undefined);
}

/** Every graph that can be above this one. For an ordinary graph these are its ancestors, the nearest first. */
export function possibleAncestorsOf(graph: Graph): readonly Graph[] {
  return isChained(graph) ? ancestryOf(graph).all : chainOf(graph.parent);
}

/** The graphs to which a chained graph among these can pass a call on, along with these themselves. */
export function withChainsAbove(graphs: readonly Graph[]): Graph[] {
  const above = new Set(defined(graphs.map((graph) => (isChained(graph) ? ancestryOf(graph) : undefined))));
  return [...new Set([...graphs, ...[...above].flatMap(({ members }) => [...members])])];
}
