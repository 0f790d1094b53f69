// A chained graph is one component under many parents. Whether an ancestor has linked one of its classes first is then
// decided at run time. This finds the bindings for which that makes a difference, and those that must ask.
import { closure, defined, entryOf, groupBy, memoized, perObject, unique } from '../../common/collections.js';
import {
  ancestryOf,
  chainOf,
  isChained,
  isSingleton,
  link,
  linkedAtOrAbove,
  linkEverything,
  linkId,
  needsOf,
  staticEdges,
  wrapperIds,
  type Binding,
  type Dependency,
  type Edge,
  type Graph,
  type Wiring,
} from '../../infer/index.js';
import type { Field, Variable } from '../../read/index.js';

/** Chained graphs that can be above one another, with the ordinary graphs on which they start. */
export class Chain {
  readonly chained: readonly Graph[];
  /** The keys of the classes that are taken from an ancestor if one has them, and built only if none has. */
  readonly sharedClasses = new Set<string>();
  /**
   * Requests that are answered by the first graph to link their class, `Provider` or `Lazy`, with the id of that. They
   * get a key of their own.
   */
  readonly sharedRequests = new Map<Field | Variable, string>();
  /** The keys that can mean one thing in a graph and another in its descendant. */
  private readonly rebindable: ReadonlySet<string>;
  private readonly placeBound = new Map<Graph, Set<Binding>>();
  private readonly holders = new Map<string, Graph[]>();

  constructor(readonly members: readonly Graph[]) {
    this.chained = members.filter(isChained);
    const children = unique(members.flatMap((graph) => (isChained(graph) ? graph : chainOf(graph).slice(0, -1))));
    this.rebindable = new Set(children.flatMap(({ providers, rebuilt }) => [...providers.keys(), ...rebuilt.keys()]));
    for (const graph of this.chained) this.findShared(graph);
  }

  /** The members that have a binding of their own under the id. */
  holdersOf(id: string): Graph[] {
    return entryOf(this.holders, id, () =>
      this.members.filter((graph) => {
        const binding = linkedIn(standInFor(graph, id), id);
        // A `Provider` or `Lazy` is the graph's own, wherever its value comes from.
        return binding && binding.kind !== 'missing' && (binding.kind !== 'inherited' || binding.key.id !== id);
      }),
    );
  }

  holdersAbove(graph: Graph, id: string): Graph[] {
    const { members } = ancestryOf(graph);
    return this.holdersOf(id).filter((holder) => members.has(holder));
  }

  /** Whether an ancestor may have linked the class first, and would then give other objects than the graph itself. */
  isContested(binding: Binding): boolean {
    const isBuiltHere = binding.kind === 'class' || binding.kind === 'members' || binding.kind === 'library';
    return (
      isBuiltHere &&
      this.placeBoundIn(binding.graph).has(binding) &&
      this.holdersAbove(binding.graph, linkId(binding)).length > 0
    );
  }

  /** The bindings whose objects depend on which graph has them: singletons, keys bound again, and what needs those. */
  private placeBoundIn(graph: Graph): Set<Binding> {
    return entryOf(this.placeBound, graph, () => {
      const needers = groupBy(requestsIn(graph), ({ to }) => to);
      const ancestry = ancestryOf(graph);
      const isBound = (binding: Binding): boolean =>
        binding.kind !== 'members' &&
        (this.rebindable.has(binding.key.id) ||
          isSingleton(binding) ||
          (binding.kind !== 'inherited' && ancestry.providersOf(binding.key.id).length > 0));
      const bindings = unique([...linkEverything(graph).bindings.values(), ...needers.keys()]);
      const next = (binding: Binding): Binding[] => defined((needers.get(binding) ?? []).map(({ from }) => from));
      return new Set(closure(bindings.filter(isBound), next));
    });
  }

  /**
   * An entry can be handed to the ancestor as a whole, along with all that it needs. So a contested binding has to ask
   * for itself only where something needs it that the ancestor may lack.
   */
  private findShared(graph: Graph): void {
    const isLeftHere = (from: Binding | undefined, id: string): boolean =>
      this.holdersAbove(graph, id).some(
        (holder) => (from?.kind !== 'class' && from?.kind !== 'members') || !linkedIn(holder, linkId(from)),
      );
    const injectedHere: Binding[] = [];
    for (const { from, to, dependency } of requestsIn(graph)) {
      const wrapper = dependency && this.rebindableWrapper(dependency);
      if (wrapper && isLeftHere(from, wrapper)) this.sharedRequests.set(dependency.declaration, wrapper);
      if (!this.isContested(to) || !isLeftHere(from, linkId(to))) continue;
      if (to.kind === 'members') injectedHere.push(to);
      else this.sharedClasses.add(to.key.id);
    }
    for (const binding of linkEverything(graph).bindings.values()) {
      const isProvidedAbove = ancestryOf(graph).providersOf(binding.key.id).length > 0;
      if (binding.kind !== 'members' && isProvidedAbove && this.isContested(binding))
        this.sharedClasses.add(binding.key.id);
    }
    const bases = (binding: Binding): Binding[] =>
      needsOf(binding).flatMap(({ to }) => (to.kind === 'members' ? to : []));
    for (const members of closure(injectedHere, bases)) {
      for (const { to, dependency } of needsOf(members)) {
        if (!dependency || to.kind === 'members' || !this.placeBoundIn(graph).has(to)) continue;
        this.sharedRequests.set(dependency.declaration, this.rebindableWrapper(dependency) ?? linkId(members));
      }
    }
  }

  private rebindableWrapper(dependency: Dependency): string | undefined {
    return !dependency.membersOnly && this.rebindable.has(dependency.key.id)
      ? wrapperIds(dependency).at(-1)
      : undefined;
  }
}

/** A root that only replaces providers of another has that one's bindings for all other keys. */
export function standInFor(graph: Graph, id: string): Graph {
  const { original } = graph;
  return original && linkEverything(original).bindings.has(id) && !replacedKeys(graph).has(id) ? original : graph;
}

const replacedKeys = perObject(({ modules, original }: Graph): Set<string> => {
  const known = new Set(original?.modules);
  return new Set(
    modules.filter((module) => !known.has(module)).flatMap(({ providers }) => providers.map(({ key }) => key.id)),
  );
});

/** What a member of a chain has under the id of a binding, a `Provider` or a `Lazy`. */
export function linkedIn(graph: Graph, id: string): Binding | undefined {
  const wrapped = (): Binding | undefined =>
    defined((isChained(graph) ? [graph] : chainOf(graph)).map((each) => linkEverything(each).wrappers.get(id)))[0];
  return linkedAtOrAbove(graph, id) ?? (id.includes('/') && !id.startsWith('members/') ? wrapped() : undefined);
}

/** Every request in a graph, with the binding that makes it. A static field has none. */
export function requestsIn(graph: Graph): (Edge & { readonly from: Binding | undefined })[] {
  const linked = [...linkEverything(graph).bindings.values()].map((to) => ({ to }));
  return [
    ...link(graph, linked).bindings.flatMap((from) => needsOf(from).map((edge) => ({ ...edge, from }))),
    ...staticEdges(graph).map((edge) => ({ ...edge, from: undefined })),
  ];
}

const chainsByMember = memoized<Wiring, undefined, Map<Graph, Chain>>(({ graphs }) => {
  let groups: Set<Graph>[] = [];
  for (const [ancestry, below] of groupBy(graphs.filter(isChained), ancestryOf)) {
    const related = [...ancestry.members, ...below];
    const touched = groups.filter((group) => related.some((graph) => group.has(graph)));
    const joined = new Set([...touched.flatMap((group) => [...group]), ...related]);
    groups = [...groups.filter((group) => !touched.includes(group)), joined];
  }
  const chains = groups.map((group) => new Chain(graphs.filter((graph) => group.has(graph))));
  return new Map(chains.flatMap((chain) => chain.members.map((graph) => [graph, chain] as const)));
});

/** The chain that a graph is a link or a start of. */
export function chainWith({ wiring, graph }: { readonly wiring: Wiring; readonly graph: Graph }): Chain | undefined {
  return chainsByMember(wiring, undefined).get(graph);
}
