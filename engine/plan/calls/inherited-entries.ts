// Once calls are typed, a component needs less than all that its graph lists.
import { defined, entryOf } from '../../common/collections.js';
import { requestFor, targetsOf, withChainsAbove, type Graph, type Target, type Type } from '../../infer/index.js';
import type { Expression } from '../../read/index.js';
import type { Component, Layout } from '../model/graph-plans.js';
import type { SitePlans } from './create-and-plus.js';
import type { OperationPlans } from './inject-and-get.js';
import { mayBe } from './typed-targets.js';

/**
 * Behind a wrapper, a child is offered every class that its ancestors list. When the wrapper is gone, the child need
 * not repeat those that no call on it can take.
 */
export function dropUnaskedEntries(layout: Layout, sites: SitePlans, operations: OperationPlans): void {
  const asked = new Map<Graph, Target[]>();
  for (const { program, uses, heldBy } of layout.wirings)
    for (const { operation } of uses.filter((use) => use.operation.name === 'inject'))
      for (const graph of withChainsAbove(heldBy(operation.target as Expression)))
        entryOf(asked, graph, () => []).push(...targetsOf(program, operation));
  for (const component of layout.components) {
    const offers = defined([component, sites.typing.baseComponentWith(component)]).map(operations.offerOf);
    const isAsked = (id: string, type: Type): boolean =>
      offers.some(({ typed }) => typed.has(id)) ||
      operations.isDispatched(component, type) ||
      component.graphPlans.some(({ wiring, graph }) => asked.get(graph)?.some((each) => mayBe(wiring, each, type)));
    const isInherited = (type: Type): boolean =>
      component.graphPlans.every(({ parent }) => parent && requestFor(parent.graph, 'inject', type.name));
    for (const [id, { verb, type }] of new Map(component.graphPlans.flatMap(({ entries }) => [...entries])))
      if (verb === 'inject' && isInherited(type) && !isAsked(id, type))
        for (const { entries } of component.graphPlans) entries.delete(id);
  }
}

/** Whether the component's check of the run-time class can meet this class: in a call of its own, or of a child's. */
export function needsBranch(layout: Layout, operations: OperationPlans, component: Component, type: Type): boolean {
  return (
    operations.isDispatched(component, type) ||
    component.graphPlans.some(({ children }) =>
      children.some(
        (child) =>
          child.asksParent.has('inject') &&
          layout.componentOf(child) !== component &&
          needsBranch(layout, operations, layout.componentOf(child), type),
      ),
    )
  );
}
