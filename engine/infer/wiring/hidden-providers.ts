// Linking a class's members in a child graph also binds its constructor there, in front of an ancestor's provider for
// the class. What the child linked earlier keeps the provider, so the order of calls decides who gets which.
import { closure, entryOf, unique } from '../../common/collections.js';
import { finding, type Finding } from '../../findings/index.js';
import { at, type Code, type Expression } from '../../read/index.js';
import { possibleAncestorsOf } from '../dagger1/ancestry.js';
import { describeKey, type Key } from '../dagger1/binding-keys.js';
import {
  askerOf,
  hiddenProvider,
  link,
  linkEdges,
  linkEverything,
  resolverOf,
  staticEdges,
  type Binding,
  type Edge,
} from '../dagger1/linker.js';
import { isChained, type Asker, type Graph } from '../dagger1/object-graph.js';
import { LinkOrder } from './link-order.js';
import { requestsMatching } from './requests.js';
import type { Use, Wiring } from './wiring.js';

export interface HiddenProvider {
  readonly graph: Graph;
  readonly key: Key;
  /** Whether anything gets the class from its constructor. */
  readonly isBuilt: boolean;
  /** Those that surely ask while the provider is still in force. */
  readonly early: ReadonlySet<Asker>;
  /** Set where the order of calls is not known. */
  readonly doubt: Finding | undefined;
}

type Calls = Pick<Wiring, 'program' | 'code' | 'graphs' | 'sites' | 'uses'>;

export function hiddenProviders(
  wiring: Calls,
  mayGive: (expression: Expression, graph: Graph) => boolean,
): HiddenProvider[] {
  return wiring.graphs.flatMap((graph) =>
    [...(graph.parent && !isChained(graph) ? linkEverything(graph).bindings.values() : [])]
      .filter((binding) => binding.kind === 'members' && hiddenProvider(graph, binding.key))
      .map((members) =>
        whoGetsWhat(wiring, members, new LinkOrder(wiring.program, wiring.code, (each) => mayGive(each, graph))),
      ),
  );
}

function whoGetsWhat(wiring: Calls, members: Binding, order: LinkOrder): HiddenProvider {
  const { graph, key } = members;
  const { askers, linkers } = usesOnGraph(wiring, members);
  const below = askersBelow(wiring, members);
  const receiver = ({ operation }: Use): Expression => operation.target as Expression;
  // A full link starts with the `injects` entries. Any other class is linked in turn with those that ask for it.
  const comesFirst = graph.injects.has(key.type.name);
  const early = new Set<Asker>();
  let isBuilt = below.asksItself;
  let doubt: Finding | undefined;
  for (const asker of unique([...askers.keys(), ...below.askers])) {
    const uses = askers.get(asker) ?? [];
    const isEarly = (use: Use): boolean => !linkers.has(use.operation) && order.isBefore(linkers, receiver(use));
    if (linkers.size === 0 || (!below.askers.has(asker) && uses.every(isEarly))) early.add(asker);
    else if (comesFirst && uses.every((use) => order.isFullyLinked(receiver(use)))) isBuilt = true;
    else doubt ??= doubtAbout(members, uses, linkers);
  }
  return { graph, key, isBuilt, early, doubt };
}

/** The calls on the graph that ask for the class, and those that link its members. */
function usesOnGraph(wiring: Calls, members: Binding): { askers: Map<Asker, Use[]>; linkers: Set<Code> } {
  const { graph } = members;
  const askers = new Map<Asker, Use[]>();
  const linkers = new Set<Code>(wiring.sites.flatMap(({ call, parents }) => (parents.includes(graph) ? call : [])));
  for (const use of wiring.uses.filter(({ targets }) => targets.has(graph))) {
    const roots = rootsOf(use, graph);
    const { bindings } = link(graph, roots);
    // Where the class is built, its members have been linked already.
    const edges = [...roots, ...bindings.filter((to) => !asksFor(members, { to })).flatMap(linkEdges)];
    if (use.operation.name === 'validate' || edges.some(({ to }) => to === members)) linkers.add(use.operation);
    for (const edge of [...roots, ...bindings.flatMap(linkEdges)]) {
      const isResolvedHere = !edge.dependency || resolverOf(graph, edge.dependency) === graph;
      if (isResolvedHere && asksFor(members, edge)) entryOf(askers, askerOf(edge.dependency), () => []).push(use);
    }
  }
  return { askers, linkers };
}

/** What the descendants need: the class itself, or bindings of the graph that ask for it. */
function askersBelow(wiring: Calls, members: Binding): { asksItself: boolean; askers: Set<Asker> } {
  const { graph } = members;
  const isBelow = (other: Graph): boolean => possibleAncestorsOf(other).includes(graph);
  const roots = wiring.uses.flatMap((use) =>
    [...use.targets.keys()].filter(isBelow).flatMap((from) => rootsOf(use, from).map((edge) => ({ from, edge }))),
  );
  const needed = closure(
    roots.map(({ edge }) => edge.to),
    (binding) => linkEdges(binding).map(({ to }) => to),
  );
  const asked = [...roots, ...needed.flatMap((b) => linkEdges(b).map((edge) => ({ from: b.graph, edge })))]
    .filter(({ edge }) => asksFor(members, edge))
    .map(({ from, edge: { dependency } }) => ({ dependency, from: dependency ? resolverOf(from, dependency) : from }));
  return {
    asksItself: asked.some(({ from }) => isBelow(from)),
    askers: new Set(asked.filter(({ from }) => from === graph).map(({ dependency }) => askerOf(dependency))),
  };
}

function asksFor({ graph, key }: Binding, { to }: Edge): boolean {
  return to === hiddenProvider(graph, key) || (to.kind === 'class' && to.graph === graph && to.key.id === key.id);
}

function rootsOf({ operation: { name }, targets }: Use, graph: Graph): Edge[] {
  if (name === 'injectStatics') return staticEdges(graph);
  if (name !== 'inject' && name !== 'get') return [];
  return requestsMatching(graph, name, targets.get(graph) ?? []).map(({ binding }) => ({ to: binding }));
}

function doubtAbout({ key }: Binding, uses: readonly Use[], linkers: ReadonlySet<Code>): Finding {
  const { declaration } = key.type;
  const message = `${describeKey(key)} has a provider in a parent graph, and a child graph injects its members`;
  const trail = [
    ...unique(uses).map(({ operation }) => ({ note: 'this asks the child for it', location: at(operation) })),
    ...[...linkers].map((call) => ({ note: 'after this, the child may build it itself', location: at(call) })),
  ];
  return finding('shadowedProvider', declaration && at(declaration), message, { trail });
}
