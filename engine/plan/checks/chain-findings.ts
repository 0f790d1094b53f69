// The few things that Dagger 1 did along a chain which one component for each set of modules cannot do.
import { closure, memoized, unique, uniqueBy } from '../../common/collections.js';
import { finding, type Finding } from '../../findings/index.js';
import {
  ancestryOf,
  bindingFor,
  describeGraph,
  describeKey,
  entryBinding,
  implicitBinding,
  isChained,
  link,
  linkedAtOrAbove,
  linkEdges,
  linkId,
  neverRuns,
  staticEdges,
  unknownBinding,
  unreadSuperclass,
  wrapperIds,
  type Binding,
  type Graph,
} from '../../infer/index.js';
import { at } from '../../read/index.js';
import type { SitePlans } from '../calls/create-and-plus.js';
import { sitesOf } from '../components/group-components.js';
import type { GraphPlan, Layout, Lookup } from '../model/graph-plans.js';
import { chainWith, linkedIn, requestsIn, standInFor, type Chain } from '../chains/chain.js';
import { answerTo, lookupId } from '../chains/lookups.js';

export function chainFindings(layout: Layout, sites: SitePlans): Finding[] {
  return [...unrewritableCalls(sites), ...pathDependentBindings(layout)];
}

/** The parent becomes an argument of a static method, which a mock cannot follow. */
function unrewritableCalls({ choosers }: SitePlans): Finding[] {
  const chained = choosers.filter(({ isChained }) => isChained).flatMap(({ sites }) => [...sites]);
  return chained.flatMap(({ call, inPrograms }) => {
    const remedy = 'Give the test a real graph, made from modules that provide mocks.';
    return inPrograms.some(({ site }) => site.isOnMock)
      ? finding('cannotRewrite', at(call), 'this plus() extends chains of graphs, and also runs on a mock', { remedy })
      : [];
  });
}

function pathDependentBindings(layout: Layout): Finding[] {
  const graphPlans = layout.graphPlans.filter(({ graph }) => isChained(graph));
  return graphPlans.flatMap((graphPlan) => {
    const chain = chainWith(graphPlan) as Chain;
    const [site] = sitesOf(graphPlan).map(at);
    const lookups = uniqueBy(graphPlan.lookups.values(), lookupId);
    const obstacles = [
      ...lookups.flatMap((lookup) => obstacleTo(chain, lookup) ?? []),
      ...hiddenProviders(chain, graphPlan, graphPlans),
      ...hiddenAbove(graphPlan),
    ];
    const failures = lookups
      .flatMap((lookup) =>
        chain
          .holdersOf(lookup.id)
          .filter(isChained)
          .flatMap((holder) => link(holder, [{ to: answerTo(holder, lookup) }]).failures),
      )
      .filter(({ binding }) => !binding.isCertain);
    return [
      ...unique(obstacles).map((obstacle) =>
        finding('beyondChain', site, `${describeGraph(graphPlan.graph)} can have many parents, and ${obstacle}`),
      ),
      ...maybeBuiltByLibrary(graphPlan),
      ...failures.map((failure) => unknownBinding(failure, site)),
    ];
  });
}

/** On a path where no ancestor provides a library's class, Dagger 1 may have built it, and the lookup would throw. */
function maybeBuiltByLibrary({ graph, lookups, wiring }: GraphPlan): Finding[] {
  const isNeverMade = (start: Graph): boolean =>
    wiring.sites.every(({ call, graphs }) => !graphs.has(start) || neverRuns(wiring.program, call.method));
  return [...lookups.values()].flatMap(({ use, id, key }) => {
    const binding = use === 'inherited' ? implicitBinding(graph, key) : undefined;
    if (binding?.kind !== 'missing' || binding.isCertain) return [];
    if (ancestryOf(graph).alwaysHas(id, (start) => !!linkedAtOrAbove(start, id) || isNeverMade(start))) return [];
    const { declaration } = key.type;
    const { name } = (declaration && unreadSuperclass(wiring.program, declaration)) ?? key.type;
    const request = requestsIn(graph).find(({ to }) => to.key.id === id)?.dependency?.declaration;
    const message = `only some parents of ${describeGraph(graph)} provide ${describeKey(key)}, and under the others Dagger 1 built it if ${name} has @Inject`;
    const remedy = `If it has none, add to dagger-migrate.json:\n${JSON.stringify({ libraryClasses: { [name]: false } })}`;
    return finding('maybeBuiltInChain', request && at(request), message, { remedy });
  });
}

function obstacleTo(chain: Chain, lookup: Lookup): string | undefined {
  const name = describeKey(lookup.key);
  const holders = chain.holdersOf(lookup.id);
  const kinds = holders.map((holder) => linkedIn(standInFor(holder, lookup.id), lookup.id)?.kind);
  if (lookup.use === 'class' && lookup.binding.kind === 'library')
    return `only some of them have the library's ${name}`;
  if (lookup.use === 'class' && lookup.key.type.declaration?.typeParameters.length)
    return `only some of them have the generic class ${name}`;
  if (lookup.use === 'elements' && kinds.some((kind) => kind !== 'set'))
    return `some of them provide ${name} as a whole`;
  const unsure = holders.find((holder) => isChained(holder) && !surelyLinked(holder, undefined).has(lookup.id));
  if (unsure) return `${describeGraph(unsure)} has ${name} only for a class that some of its own parents provide`;
  const rebinds = (holder: Graph): boolean => answerTo(holder, lookup) !== bindingFor(holder, lookup.key);
  return lookup.use === 'request' && holders.some(rebinds)
    ? `one of them binds ${name} again, after ${lookup.dependency.declaration.name} was linked to it`
    : undefined;
}

/** The ids that a graph links unless an ancestor has. What a class needs is not linked where that class is provided. */
const surelyLinked = memoized<Graph, undefined, Set<string>>((graph) => {
  const ancestry = ancestryOf(graph);
  const edgesOf = (binding: Binding): ReturnType<typeof linkEdges> =>
    binding.kind === 'class' && ancestry.providersOf(binding.key.id).length > 0 ? [] : linkEdges(binding);
  const roots = [
    ...[...graph.providers.values()].flat().map(({ key }) => bindingFor(graph, key)),
    ...[...graph.injects.values()].map((type) => entryBinding(graph, type)),
    ...staticEdges(graph).map(({ to }) => to),
  ];
  const bindings = closure(roots, (binding) => edgesOf(binding).map(({ to }) => to));
  const edges = [...bindings.flatMap(edgesOf), ...staticEdges(graph)];
  return new Set([
    ...bindings.flatMap((binding) => [linkId(binding), binding.key.id]),
    ...edges.flatMap(({ dependency }) => (dependency ? wrapperIds(dependency) : [])),
  ]);
});

/** Linking a class's members also binds its constructor, in front of an ancestor's provider. */
function hiddenProviders(chain: Chain, { graph }: GraphPlan, graphPlans: readonly GraphPlan[]): string[] {
  const ancestry = ancestryOf(graph);
  const injected = [
    ...[...graph.injects.values()].map((type) => entryBinding(graph, type)),
    ...requestsIn(graph).flatMap(({ from, to }) => (from?.kind === 'class' && from.key.id === to.key.id ? [] : to)),
  ].filter(({ kind }) => kind === 'members');
  const isAsked = (id: string): boolean =>
    graphPlans.some(
      (other) =>
        chainWith(other) === chain &&
        (other.graph === graph || ancestryOf(other.graph).members.has(graph)) &&
        [...other.used.keys()].some(({ kind, key }) => key.id === id && kind !== 'members' && kind !== 'provider'),
    );
  return injected
    .filter(({ key }) => !graph.providers.has(key.id) && ancestry.providersOf(key.id).length > 0)
    .filter(({ key }) => implicitBinding(graph, key).kind === 'class')
    .filter((members) => !ancestry.starts.every((start) => linkedAtOrAbove(start, linkId(members))))
    .filter(({ key }) => isAsked(key.id))
    .map(({ key }) => `it injects the members of ${describeKey(key)}, which some of them provide`);
}

/** Who gets the provider's object there depends on the order of calls, which is followed only for ordinary graphs. */
function hiddenAbove({ graph, wiring }: GraphPlan): string[] {
  return wiring.hiddenProviders
    .filter((hidden) => ancestryOf(graph).all.includes(hidden.graph))
    .map(({ key }) => `one of them injects the members of ${describeKey(key)}, which its own parent provides`);
}
