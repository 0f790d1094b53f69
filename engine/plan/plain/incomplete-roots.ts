// Code that calls `create` if it has no parent, and `plus` otherwise, can make a root of any child's modules. Such a root
// mostly lacks what its classes need, and so injects nothing. One component without modules does for all of these.
import { groupBy } from '../../common/collections.js';
import { linkEverything, requestFor, sitesMaking, type Graph } from '../../infer/index.js';
import type { SitePlans } from '../calls/create-and-plus.js';
import { chainWith } from '../chains/chain.js';
import { isServable } from '../components/injects-entries.js';
import type { GraphPlan, Layout } from '../model/graph-plans.js';
import { creationMatters } from '../modules/module-instances.js';

export function incompleteRoots(layout: Layout, sites: SitePlans): Set<Graph> {
  const directCalls = new Set([...sites.directBuilds.keys()].map(({ call }) => call));
  const servesNothing = ({ graph, wiring, entries, children }: GraphPlan): boolean =>
    !graph.parent &&
    !chainWith({ wiring, graph }) &&
    entries.size + children.length === 0 &&
    linkEverything(graph).failures.length > 0 &&
    [...graph.injects.keys()].every(
      (name) => !isServable(requestFor(graph, 'inject', name)) && !isServable(requestFor(graph, 'get', name)),
    ) &&
    // A chooser is given its modules. A builder would have to go on creating them.
    sitesMaking(wiring, graph).every(({ call }) => !directCalls.has(call)) &&
    graph.modules.every((module) => module.staticInjections.length === 0 && !creationMatters(module));
  const components = layout.components.filter(({ graphPlans }) => graphPlans.every(servesNothing));
  const alike = [...groupBy(components, ({ unit }) => unit).values()].filter(({ length }) => length > 1);
  return new Set(alike.flat().flatMap(({ graphPlans }) => graphPlans.map(({ graph }) => graph)));
}
