// A child graph injects whatever an ancestor lists, and does so with that ancestor's bindings. So a child's component
// need not repeat those classes: its dispatch can end by asking its parent's.
import { defined, groupBy, only, sortedBy, unique } from '../../common/collections.js';
import { chainOf, requestFor, type Type, type Verb } from '../../infer/index.js';
import { entryId, getsHiddenProvider, isServable, works } from '../components/injects-entries.js';
import type { Component, GraphPlan, Layout } from '../model/graph-plans.js';
import type { SitePlans } from './create-and-plus.js';
import { addEntry, type OperationPlans } from './inject-and-get.js';

/** One provision method is shorter than the way to the parent. */
const worthAsking: Record<Verb, number> = { inject: 1, get: 2 };

export function leaveEntriesToParents(layout: Layout, sites: SitePlans, operations: OperationPlans): void {
  // Children come first, as what they leave to a parent may be left to its parent in turn.
  for (const component of sortedBy(
    layout.components,
    ({ graphPlans }) => -Math.max(...graphPlans.map(({ graph }) => chainOf(graph).length)),
  )) {
    const offers = defined([component, sites.typing.baseComponentWith(component)]).map(operations.offerOf);
    const typed = new Set(offers.flatMap((offer) => [...offer.typed.values()].map(({ type }) => type.name)));
    for (const verb of operations.offerOf(component).dispatches) leave(layout, operations, component, verb, typed);
  }
}

/** `typed` are the classes for which some call needs the component's own method. */
function leave(
  layout: Layout,
  operations: OperationPlans,
  component: Component,
  verb: Verb,
  typed: ReadonlySet<string>,
): void {
  const versions = [...groupBy(component.graphPlans, ({ wiring }) => wiring).values()].flatMap((graphPlans) => {
    const parents = unique(defined(graphPlans.map(({ parent }) => parent && layout.componentOf(parent))));
    // A subcomponent names its parent's type, so it can have only one. A dependent component names an interface.
    const canAsk =
      graphPlans.every(({ kind }) => kind === 'dependent') ||
      (graphPlans.every(({ kind }) => kind === 'subcomponent') && only(parents));
    if (!canAsk) return [];
    const left = [...(graphPlans[0]?.entries.values() ?? [])]
      .filter((entry) => entry.verb === verb && !typed.has(entry.type.name))
      .filter(({ type }) => graphPlans.every((graphPlan) => parentAnswersAlike(graphPlan, verb, type)));
    return { graphPlans, parents, left };
  });
  // If one variant asks, all do, so that they need no files of their own.
  if (!versions.some(({ left }) => left.length >= worthAsking[verb])) return;
  if (verb === 'get' && component.graphPlans.some(failsWhereParentServes)) return;
  for (const { graphPlans, parents, left } of versions) {
    for (const graphPlan of graphPlans) {
      graphPlan.asksParent.add(verb);
      for (const { type } of left) graphPlan.entries.delete(entryId(verb, type));
    }
    for (const parent of parents) {
      operations.offerOf(parent).dispatches.add(verb);
      for (const { type } of left) addEntry(parent, verb, type);
    }
  }
}

/** Unlike `inject`, `get` gives the child's own object where the child binds the class again. */
function parentAnswersAlike({ graph, parent }: GraphPlan, verb: Verb, type: Type): boolean {
  const above = parent && requestFor(parent.graph, verb, type.name);
  if (!parent || !isServable(above)) return false;
  return (
    verb === 'inject' ||
    (requestFor(graph, verb, type.name)?.binding === above.binding &&
      [graph, parent.graph].every((each) => !getsHiddenProvider(each, verb, type)))
  );
}

/** Such a `get` has to go on throwing. */
function failsWhereParentServes({ graph, parent }: GraphPlan): boolean {
  return chainOf(parent?.graph)
    .flatMap(({ injects }) => [...injects.keys()])
    .some((name) => {
      const [own, above] = [graph, parent?.graph].map((each) => each && requestFor(each, 'get', name));
      return isServable(above) && !(own && works(own));
    });
}

/** Whether the graph plan's component serves the class, itself or through its parent. */
export function serves(graphPlan: GraphPlan, verb: Verb, type: Type): boolean {
  const { entries, asksParent, parent } = graphPlan;
  return (
    entries.has(entryId(verb, type)) ||
    (asksParent.has(verb) && !!parent && parentAnswersAlike(graphPlan, verb, type) && serves(parent, verb, type))
  );
}
