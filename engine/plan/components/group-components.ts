import { groupBy, memoized, sortedBy } from '../../common/collections.js';
import { chainOf, graphId, linkEverything, moduleName } from '../../infer/index.js';
import type { Expression, FileFacts } from '../../read/index.js';
import { treeChain, treeRoot, type Component, type Node } from '../model/graph-plans.js';

/** Nodes with one signature need the very same declaration, whatever their parents are. */
const signatures = memoized<Node, undefined, string>((node) => {
  const { graph, kind, entries, children, injectsStatics } = node;
  const linked = [...linkEverything(graph).bindings].map(([id, binding]) => {
    // An alias for the parent's set is named after the child, so such a child is never shared.
    const isAliased = binding.kind === 'set' && binding.inherited && kind === 'dependent';
    return isAliased ? graph.id : `${id} ${binding.kind}`;
  });
  const tree = treeChain(node).map((link) => link.graph);
  const served = [...entries].map(
    ([id, { binding }]) => `${id} ${binding.graph === graph} ${tree.includes(binding.graph)}`,
  );
  const isOffered = node.parent?.unit === node.unit;
  // Passing an injection on to a graph outside the tree takes the interface of the tree's root, by name.
  const asked = [...entries.values(), ...children.flatMap(({ imports }) => [...imports.values()])];
  const passesOn = asked.some(({ binding }) => binding.kind === 'members' && !tree.includes(binding.graph));
  return JSON.stringify([
    isOffered ? graphId(undefined, graph.seeds) : graph.id,
    kind,
    injectsStatics,
    node.lacksForStatics,
    passesOn && kind !== 'dependent' ? treeRoot(node).graph.id : '',
    linked.sort(),
    [...linkEverything(graph).wrappers.keys()].sort(),
    served.sort(),
    graph.rebuilt.size > 0 ? graph.id : '',
    children.map(signatureOf).sort(),
  ]);
});

function signatureOf(node: Node): string {
  return signatures(node, undefined);
}

export function sitesOf(node: Node): Expression<'call'>[] {
  return node.wiring.sites.filter(({ graphs }) => graphs.has(node.graph)).map(({ call }) => call);
}

/**
 * Groups nodes into components. A graph is one component in all variants; equal children of different parents are one;
 * and so are graphs that take each other's place from variant to variant, because shared code has to name them.
 */
export function groupComponents(nodes: readonly Node[]): Map<Node, Component> {
  const componentOf = new Map<Node, Component>();
  const components: Component[] = [];
  const groups = [...groupBy(nodes, ({ graph, unit }) => `${graph.id} ${unit.id}`).values()];
  const byDepth = sortedBy(
    sortedBy(groups, ([node]) => node?.unit.sees.size ?? 0),
    ([node]) => chainOf(node?.graph).length,
  );
  for (const group of byDepth) {
    const [first] = group as [Node];
    const twin = components.find((component) => isTwin(component, group));
    const standIns = twin ? [] : components.filter((component) => takesItsPlace(component, group, componentOf));
    const overlap = (component: Component): number =>
      first.graph.seeds.filter((seed) => component.nodes[0]?.graph.seeds.map(moduleName).includes(moduleName(seed)))
        .length;
    let component = twin ?? sortedBy(standIns, (candidate) => -overlap(candidate))[0];
    if (!component) {
      const model = (first.graph.seeds[0]?.declaration.file ?? sitesOf(first)[0]?.method.file) as FileFacts;
      components.push(
        (component = { kind: 'component', id: '', name: '', packageName: '', unit: first.unit, model, nodes: [] }),
      );
    }
    if (!first.unit.sees.has(component.unit)) component.unit = first.unit;
    component.nodes.push(...group);
    for (const node of group) componentOf.set(node, component);
  }
  return componentOf;
}

function pairsInOneProgram(component: Component, group: readonly Node[]): [Node, Node][] {
  return group.flatMap((node) =>
    component.nodes.filter(({ wiring }) => wiring === node.wiring).map((other): [Node, Node] => [node, other]),
  );
}

function isTwin(component: Component, group: readonly Node[]): boolean {
  const pairs = pairsInOneProgram(component, group);
  const isSeen = group.every(
    ({ unit, parent }) => parent && (unit.sees.has(component.unit) || component.unit.sees.has(unit)),
  );
  // A parent that cannot see its child names the interface between them, so that child stays its own.
  const isOffered = [...group, ...component.nodes].every(({ unit, parent }) => parent?.unit === unit);
  return (
    isSeen && isOffered && pairs.length > 0 && pairs.every(([node, other]) => signatureOf(node) === signatureOf(other))
  );
}

function takesItsPlace(
  component: Component,
  group: readonly Node[],
  componentOf: ReadonlyMap<Node, Component>,
): boolean {
  const [node] = group as [Node];
  const parentOf = ({ parent }: Node): Component | undefined => parent && componentOf.get(parent);
  const isAlike = (other: Node): boolean =>
    parentOf(other) === parentOf(node) &&
    other.unit === node.unit &&
    sitesOf(other).some((call) => sitesOf(node).includes(call)) &&
    (!node.parent ||
      graphId(undefined, other.graph.seeds) === graphId(undefined, node.graph.seeds) ||
      isOnlyChoice(other, node));
  return pairsInOneProgram(component, group).length === 0 && component.nodes.some(isAlike);
}

function isOnlyChoice(...nodes: Node[]): boolean {
  return nodes.every(({ wiring, graph }) =>
    wiring.sites.every(({ graphs }) => !graphs.has(graph) || graphs.size === 1),
  );
}
