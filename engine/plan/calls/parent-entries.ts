// A child graph injects whatever an ancestor lists, and does so with that ancestor's bindings. So a child's component
// need not repeat those classes: its `injectByClass` can end by asking its parent's.
import { defined, groupBy, only, sortedBy, unique } from '../../common/collections.js';
import { chainOf, requestFor, type Type } from '../../infer/index.js';
import { entryId, isServable } from '../components/injects-entries.js';
import type { Component, GraphPlan, Layout } from '../model/graph-plans.js';
import type { SitePlans } from './create-and-plus.js';
import { addEntry, type OperationPlans } from './inject-and-get.js';

export function leaveEntriesToParents(layout: Layout, sites: SitePlans, operations: OperationPlans): void {
  // Children come first, as what they leave to a parent may be left to its parent in turn.
  for (const component of sortedBy(
    layout.components,
    ({ graphPlans }) => -Math.max(...graphPlans.map(({ graph }) => chainOf(graph).length)),
  )) {
    const typed = classesOfTypedCalls(component, sites, operations);
    const dispatches = operations.offerOf(component).dispatches.has('inject');
    const versions = [...groupBy(dispatches ? component.graphPlans : [], ({ wiring }) => wiring).values()].flatMap(
      (graphPlans) => {
        const parents = defined(graphPlans.map(({ parent }) => parent));
        // A subcomponent names its parent's type, so it can have only one. A dependent component names an interface.
        const canAsk =
          graphPlans.every(({ kind }) => kind === 'dependent') ||
          (graphPlans.every(({ kind }) => kind === 'subcomponent') &&
            only(parents.map((each) => layout.componentOf(each))));
        if (!canAsk) return [];
        const left = [...(graphPlans[0]?.entries.values() ?? [])]
          .filter(({ verb, type }) => verb === 'inject' && !typed.has(type.name))
          .filter(({ type }) => parents.every(({ graph }) => isServable(requestFor(graph, 'inject', type.name))));
        return { graphPlans, parents, left };
      },
    );
    // If one variant asks, all do, so that they need no files of their own.
    for (const { graphPlans, parents, left } of versions.some((each) => each.left.length > 0) ? versions : []) {
      for (const graphPlan of graphPlans) {
        graphPlan.asksParent = true;
        for (const { type } of left) graphPlan.entries.delete(entryId('inject', type));
      }
      for (const parent of unique(parents.map((each) => layout.componentOf(each)))) {
        operations.offerOf(parent).dispatches.add('inject');
        for (const { type } of left) addEntry(parent, 'inject', type);
      }
    }
  }
}

/** The classes for which some call needs the component's own method. */
function classesOfTypedCalls(component: Component, sites: SitePlans, operations: OperationPlans): Set<string> {
  const baseComponent = sites.typing.baseComponentWith(component);
  const offers = defined([component, baseComponent]).map((type) => operations.offerOf(type));
  return new Set(offers.flatMap(({ typed }) => [...typed.values()].map(({ type }) => type.name)));
}

/** Whether the graph plan's component injects the class, itself or through its parent. */
export function injects(graphPlan: GraphPlan, type: Type): boolean {
  return (
    graphPlan.entries.has(entryId('inject', type)) ||
    (graphPlan.asksParent && !!graphPlan.parent && injects(graphPlan.parent, type))
  );
}
