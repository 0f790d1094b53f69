import { defined, unique } from '../../common/collections.js';
import {
  chainOf,
  describeKey,
  isChained,
  linkEverything,
  needsOf,
  unitOf,
  type Graph,
  type Wiring,
} from '../../infer/index.js';
import { lastSegment, type Unit } from '../../read/index.js';
import { commonUnit, upstreamFirst } from '../model/class-paths.js';
import { treeChain, type GraphPlan } from '../model/graph-plans.js';
import { creationMatters } from '../modules/module-instances.js';

/** Decides for each graph what kind of component it becomes, and in which unit, unless `homes` says so. */
export function planGraphs(wiring: Wiring, units: readonly Unit[], homes?: ReadonlyMap<Graph, Unit>): GraphPlan[] {
  const graphPlans = new Map<Graph, GraphPlan>();
  const siteUnits = new Map<Graph, Unit[]>();
  for (const { call, graphs } of wiring.sites) {
    for (const graph of graphs.keys()) siteUnits.set(graph, [...(siteUnits.get(graph) ?? []), unitOf(call.method)]);
  }
  for (const graph of wiring.graphs) {
    const fixedParent = isChained(graph) ? undefined : graph.parent;
    const parent = fixedParent && graphPlans.get(fixedParent);
    const needed = unique([...graph.modules.map(({ declaration }) => unitOf(declaration)), ...defined([parent?.unit])]);
    const unit =
      parent && needed.every((next) => parent.unit.sees.has(next))
        ? parent.unit
        : (homes?.get(graph) ?? hostUnitFor(needed, siteUnits.get(graph) ?? [], units));
    // No code can see all of its modules, so the flow has mixed up values that never meet.
    if (!unit || (fixedParent && !parent)) continue;
    const reason =
      parent && (unit === parent.unit ? conflictWithAncestors(graph, parent) : 'its parent cannot see its modules');
    const graphPlan: GraphPlan = {
      graph,
      wiring,
      parent,
      children: [],
      original: undefined,
      kind: !parent ? 'component' : reason ? 'dependent' : 'subcomponent',
      reason,
      unit,
      entries: new Map(),
      injectsStatics: false,
      asksParent: new Set(),
      imports: new Map(),
      lookups: new Map(),
      exports: new Map(),
      used: new Map(),
      scopes: new Set(),
    };
    parent?.children.push(graphPlan);
    graphPlans.set(graph, graphPlan);
  }
  return [...graphPlans.values()];
}

/**
 * With the code that creates it where that sees the modules, so that what only tests create stays with the tests. If
 * some of that code does not, a module has to build the component, and so it goes with the modules.
 */
function hostUnitFor(needed: readonly Unit[], sites: readonly Unit[], units: readonly Unit[]): Unit | undefined {
  const seesAll = (unit: Unit): boolean => needed.every((next) => unit.sees.has(next));
  const able = unique(sites).filter(seesAll);
  const shared = sites.every(seesAll) ? commonUnit(able) : undefined;
  if (shared && seesAll(shared)) return shared;
  return upstreamFirst(needed).find(seesAll) ?? upstreamFirst(able)[0] ?? upstreamFirst(units).find(seesAll);
}

/** Why a subcomponent would not compile, or would hand out other objects than the child graph did. */
function conflictWithAncestors(graph: Graph, parent: GraphPlan): string | undefined {
  const ancestors = chainOf(parent.graph);
  const repeated = graph.modules.find(
    (module) =>
      (module.providers.length > 0 || graph.givenModules.includes(module) || creationMatters(module)) &&
      ancestors.some(({ modules }) => modules.includes(module)),
  );
  if (repeated) return `it has ${repeated.declaration.name} as its parent does, but needs an instance of its own`;
  const [rebuilt] = graph.rebuilt.keys();
  if (rebuilt) return `it builds ${lastSegment(rebuilt)} itself, although its parent provides it`;
  const inTree = treeChain(parent).map((graphPlan) => graphPlan.graph);
  for (const [id, [provider]] of graph.providers) {
    const earlier = defined(ancestors.map((ancestor) => linkEverything(ancestor).bindings.get(id)));
    const [nearest] = earlier;
    if (!provider || !nearest) continue;
    const [module, key] = [provider.method.owner.name, describeKey(provider.key)];
    if (!provider.contributes || nearest.kind !== 'set') return `${module} binds ${key} again`;
    if (!inTree.includes(nearest.graph)) return `${module} adds to a ${key} that its parent only passes on`;
    const linked = ancestors.flatMap((ancestor) => [...linkEverything(ancestor).bindings.values()]);
    const users = linked.flatMap((binding) => (binding.kind === 'set' ? binding.contributions : binding));
    const wrapped = ancestors.flatMap((ancestor) => [...linkEverything(ancestor).wrappers.values()]);
    if ([...users.flatMap(needsOf).map(({ to }) => to), ...wrapped].some((needed) => earlier.includes(needed))) {
      return `what its parent builds must not see the elements that ${module} adds to ${key}`;
    }
  }
  return undefined;
}
