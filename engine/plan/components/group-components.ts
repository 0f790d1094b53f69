import { groupBy, memoized, sortedBy } from '../../common/collections.js';
import { chainOf, graphId, isChained, linkEverything, moduleName, type Graph } from '../../infer/index.js';
import type { Expression, FileFacts } from '../../read/index.js';
import { chainWith } from '../chains/chain.js';
import { treeChain, treeRoot, type Component, type GraphPlan } from '../model/graph-plans.js';

/** Graph plans with one signature need the very same declaration, whatever their parents are. */
const signatures = memoized<GraphPlan, undefined, string>((graphPlan) => {
  const { graph, kind, entries, children, injectsStatics } = graphPlan;
  const linked = [...linkEverything(graph).bindings].map(([id, binding]) => {
    // An alias for the parent's set is named after the child, so such a child is never shared.
    const isAliased = binding.kind === 'set' && binding.inherited && kind === 'dependent';
    return isAliased ? graph.id : `${id} ${binding.kind}`;
  });
  const tree = treeChain(graphPlan).map((link) => link.graph);
  const served = [...entries].map(
    ([id, { binding }]) => `${id} ${binding.graph === graph} ${tree.includes(binding.graph)}`,
  );
  const isOffered = graphPlan.parent?.unit === graphPlan.unit;
  // Passing an injection on to a graph outside the tree takes the interface of the tree's root, by name.
  const asked = [...entries.values(), ...children.flatMap(({ imports }) => [...imports.values()])];
  const passesOn = asked.some(({ binding }) => binding.kind === 'members' && !tree.includes(binding.graph));
  return JSON.stringify([
    isOffered ? graphId(undefined, graph.givenModules) : graph.id,
    kind,
    injectsStatics,
    graphPlan.lacksForStatics,
    passesOn && kind !== 'dependent' ? treeRoot(graphPlan).graph.id : '',
    linked.sort(),
    [...linkEverything(graph).wrappers.keys()].sort(),
    served.sort(),
    // Chained components tell their ancestors apart by type.
    graph.rebuilt.size > 0 || chainWith(graphPlan) ? graph.id : '',
    children.map(signatureOf).sort(),
  ]);
});

function signatureOf(graphPlan: GraphPlan): string {
  return signatures(graphPlan, undefined);
}

export function sitesOf(graphPlan: GraphPlan): Expression<'call'>[] {
  return graphPlan.wiring.sites.filter(({ graphs }) => graphs.has(graphPlan.graph)).map(({ call }) => call);
}

/**
 * Groups graph plans into components. A graph is one component in all variants; equal children of different parents are
 * one; and so are graphs that take each other's place from variant to variant, because shared code has to name them.
 * The `incomplete` roots of a unit are one as well.
 */
export function groupComponents(
  graphPlans: readonly GraphPlan[],
  incomplete: ReadonlySet<Graph>,
): Map<GraphPlan, Component> {
  const componentOf = new Map<GraphPlan, Component>();
  const components: Component[] = [];
  const groups = [...groupBy(graphPlans, ({ graph, unit }) => `${graph.id} ${unit.id}`).values()];
  const byDepth = sortedBy(
    sortedBy(groups, ([graphPlan]) => graphPlan?.unit.sees.size ?? 0),
    ([graphPlan]) => chainOf(graphPlan?.graph).length,
  );
  for (const group of byDepth) {
    const [first] = group as [GraphPlan];
    const isIncomplete = incomplete.has(first.graph);
    const ofItsKind = components.filter((component) => component.isIncomplete === isIncomplete);
    const twin = ofItsKind.find((component) =>
      isIncomplete ? component.unit === first.unit : isTwin(component, group),
    );
    const standIns = twin ? [] : ofItsKind.filter((component) => takesItsPlace(component, group, componentOf));
    const overlap = (component: Component): number =>
      first.graph.givenModules.filter((givenModule) =>
        component.graphPlans[0]?.graph.givenModules.map(moduleName).includes(moduleName(givenModule)),
      ).length;
    let component = twin ?? sortedBy(standIns, (candidate) => -overlap(candidate))[0];
    if (!component) {
      const model = (first.graph.givenModules[0]?.declaration.file ?? sitesOf(first)[0]?.method.file) as FileFacts;
      components.push(
        (component = {
          kind: 'component',
          id: '',
          name: '',
          packageName: '',
          unit: first.unit,
          model,
          graphPlans: [],
          isIncomplete,
        }),
      );
    }
    if (!first.unit.sees.has(component.unit)) component.unit = first.unit;
    component.graphPlans.push(...group);
    for (const graphPlan of group) componentOf.set(graphPlan, component);
  }
  return componentOf;
}

function sharesProgram(component: Component, group: readonly GraphPlan[]): boolean {
  return group.some((graphPlan) => component.graphPlans.some(({ wiring }) => wiring === graphPlan.wiring));
}

function isTwin(component: Component, group: readonly GraphPlan[]): boolean {
  const isSeen = group.every(
    ({ unit, parent }) => parent && (unit.sees.has(component.unit) || component.unit.sees.has(unit)),
  );
  // A parent that cannot see its child names the interface between them, so that child stays its own.
  const isOffered = [...group, ...component.graphPlans].every(({ unit, parent }) => parent?.unit === unit);
  return (
    isSeen &&
    isOffered &&
    sharesProgram(component, group) &&
    group.every((graphPlan) =>
      component.graphPlans.every(
        (other) => other.wiring !== graphPlan.wiring || signatureOf(graphPlan) === signatureOf(other),
      ),
    )
  );
}

function takesItsPlace(
  component: Component,
  group: readonly GraphPlan[],
  componentOf: ReadonlyMap<GraphPlan, Component>,
): boolean {
  const [graphPlan] = group as [GraphPlan];
  const parentOf = ({ parent }: GraphPlan): Component | undefined => parent && componentOf.get(parent);
  const isAlike = (other: GraphPlan): boolean =>
    parentOf(other) === parentOf(graphPlan) &&
    other.unit === graphPlan.unit &&
    isChained(other.graph) === isChained(graphPlan.graph) &&
    sitesOf(other).some((call) => sitesOf(graphPlan).includes(call)) &&
    (!graphPlan.graph.parent ||
      graphId(undefined, other.graph.givenModules) === graphId(undefined, graphPlan.graph.givenModules) ||
      isOnlyChoice(other, graphPlan));
  return !sharesProgram(component, group) && component.graphPlans.some(isAlike);
}

function isOnlyChoice(...graphPlans: GraphPlan[]): boolean {
  return graphPlans.every(({ wiring, graph }) =>
    wiring.sites.every(({ graphs }) => !graphs.has(graph) || graphs.size === 1),
  );
}
