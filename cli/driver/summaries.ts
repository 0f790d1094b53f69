import { defined, groupBy, sortedBy, unique, uniqueBy } from '../../engine/common/collections.js';
import {
  describeKey,
  isChained,
  isSingleton,
  linkEverything,
  moduleName,
  parentsOf,
  sitesMaking,
  variantsMaking,
  type Analysis,
  type Graph,
} from '../../engine/infer/index.js';
import type { GraphPlan, Layout, Plan } from '../../engine/plan/index.js';
import { at, lastSegment } from '../../engine/read/index.js';
import type { ComponentSummary, GraphSummary } from './migration.js';

export function summariseGraphs(analysis: Analysis, layout: Layout | undefined): GraphSummary[] {
  const { wirings, project } = analysis;
  const all = wirings.flatMap((wiring) => wiring.graphs.map((graph) => ({ graph, wiring })));
  return [...groupBy(all, ({ graph }) => graph.id)].map(([id, copies]) => {
    const graphs = copies.map(({ graph }) => graph);
    const [first] = graphs as [Graph];
    const graphPlan = layout?.planOf(first);
    const calls = copies.flatMap(({ graph, wiring }) => sitesMaking(wiring, graph).map(({ call }) => call));
    return {
      id,
      parent: first.parent?.id,
      parents: unique(graphs.flatMap(parentsOf).map((parent) => parent.id)),
      get variants() {
        return project.variants.length > 1 ? variantsMaking(analysis, first).map(({ name }) => name) : [];
      },
      modules: uniqueBy(
        graphs.flatMap(({ modules }) => modules),
        moduleName,
      ).map((module) => ({
        name: moduleName(module),
        given: first.givenModules.map(moduleName).includes(moduleName(module)),
        overrides: module.overrides,
        includes: module.includes.map(({ type }) => type.name),
      })),
      // An app with many tests has too many of these to list them when nobody asks.
      get singletons() {
        const bindings = graphs
          .flatMap((graph) => [...linkEverything(graph).bindings.values()])
          .flatMap((binding) => (binding.kind === 'set' ? binding.contributions : binding));
        return unique(bindings.filter(isSingleton).map(({ key }) => describeKey(key))).sort();
      },
      get targets() {
        return unique(graphs.flatMap(({ injects }) => [...injects.keys()])).sort();
      },
      createdAt: unique(calls).map(at),
      component: graphPlan && layout?.componentOf(graphPlan).name,
    };
  });
}

export function summariseComponents(layout: Layout, { declarations }: Plan): ComponentSummary[] {
  const placed = groupBy(declarations, ({ id }) => id);
  // Those of tests come last. dagger.android generates the subcomponents of activities itself.
  return sortedBy(layout.components, ({ unit }) => Number(unit.isTest))
    .filter(({ id }) => placed.has(id))
    .map(({ id, name, graphPlans }) => {
      const copies = placed.get(id) ?? [];
      return {
        name,
        kind: graphPlans.some(({ graph }) => isChained(graph)) ? 'dependent' : (graphPlans[0] as GraphPlan).kind,
        parents: unique(
          defined(graphPlans.flatMap(({ graph }) => parentsOf(graph)).map(layout.planOf)).map(
            (parent) => layout.componentOf(parent).name,
          ),
        ),
        scopes: unique(copies.flatMap(({ declaration }) => declaration.scopes.map((scope) => lastSegment(scope.name)))),
        modules: unique(copies.flatMap(({ declaration }) => declaration.modules.map((module) => module.name))),
        paths: copies.flatMap(({ paths }) => paths),
      };
    });
}
