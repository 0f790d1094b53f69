import { chainOf } from '../dagger1/graph.js';
import { describeKey } from '../dagger1/keys.js';
import {
  bindingFor,
  edgeFor,
  linkEverything,
  needsOf,
  staticDependencies,
  type Binding,
  type Edge,
} from '../dagger1/linker.js';
import { finding, type Finding } from '../findings/finding.js';
import { at } from '../findings/places.js';
import { shortName } from '../symbols/type.js';
import { findCycle } from './cycles.js';
import { treeChain, treeRoot, type Import, type Node } from './model.js';

/** Whether the node's component tree has the binding itself, as opposed to asking its parent. */
export function isInTree(node: Node, binding: Binding): boolean {
  return treeChain(node).some(({ graph }) => graph === binding.graph);
}

/**
 * Follows each entry to all that Dagger 2 must resolve for it. What a dependent component needs from outside its tree
 * becomes an import, and so an entry of its parent.
 */
export function resolveBindings(nodes: readonly Node[]): Finding[] {
  const findings: Finding[] = [];
  const pending: { node: Node; binding: Binding }[] = [];
  const take = (node: Node, { to: binding }: Edge, as: Import['as']): void => {
    if (isInTree(node, binding)) return void pending.push({ node, binding });
    const root = treeRoot(node);
    const id = `${as} ${binding.key.id}`;
    if (!root.parent || root.imports.has(id)) return;
    root.imports.set(id, { key: binding.key, binding, as });
    take(root.parent, { to: binding }, as === 'elements' ? 'value' : as);
  };
  for (const node of nodes) {
    for (const { verb, binding } of node.entries.values())
      take(node, { to: binding }, verb === 'inject' ? 'members' : 'value');
    const statics = node.injectsStatics
      ? staticDependencies(node.graph).map((dependency) => edgeFor(node.graph, dependency))
      : [];
    for (const edge of statics.flatMap((each) => withFieldsInlined(node, each, findings))) take(node, edge, 'value');
  }
  for (const { node, binding } of pending) {
    const owner = treeChain(node).find(({ graph }) => graph === binding.graph) ?? node;
    if (owner.used.has(binding)) continue;
    const edges = needsOf(binding).flatMap((edge) => withFieldsInlined(owner, edge, findings));
    owner.used.set(binding, edges);
    for (const edge of edges)
      take(owner, edge, binding.kind === 'set' && edge.to === binding.inherited ? 'elements' : 'value');
  }
  return [...findings, ...nodes.flatMap((node) => [...cycleIn(node), ...unsupportedIn(node), ...shadowedIn(node)])];
}

/** A component sets the fields of a base class itself, although in Dagger 1 a parent graph may have done it. */
function withFieldsInlined(node: Node, edge: Edge, findings: Finding[]): Edge[] {
  if (edge.to.kind !== 'members' || isInTree(node, edge.to)) return [edge];
  return needsOf(edge.to).flatMap((field) => {
    const { dependency } = field;
    if (dependency && !dependency.membersOnly && bindingFor(node.graph, dependency.key) !== field.to) {
      const message = `${dependency.declaration.name} gets the parent graph's ${describeKey(dependency.key)} in a class that a child graph injects, and the child binds that key too`;
      findings.push(finding('inheritedFieldRebound', at(dependency.declaration), message));
    }
    return withFieldsInlined(node, field, findings);
  });
}

function cycleIn(node: Node): Finding[] {
  const steps = (findCycle([...node.used.keys()]) ?? []).flatMap(({ dependency }) => dependency ?? []);
  const [first] = steps;
  const trail = steps.map(({ key, declaration }) => ({
    note: `${declaration.name} needs ${describeKey(key)}`,
    location: at(declaration),
  }));
  return first
    ? [finding('cycle', at(first.declaration), `${describeKey(first.key)} depends on itself`, { trail })]
    : [];
}

function unsupportedIn(node: Node): Finding[] {
  const dependencies = [...node.used.values()].flat().flatMap(({ dependency }) => dependency ?? []);
  const nested = dependencies.filter(
    ({ wrappers, membersOnly }) =>
      (wrappers.length > 1 && wrappers.join() !== 'Provider,Lazy') || (membersOnly && wrappers.length > 1),
  );
  const generic = [...node.used.keys()].filter(
    (binding) => binding.kind === 'class' && binding.injectable.declaration.typeParameters.length > 0,
  );
  return [
    ...nested.map(({ declaration, wrappers }) =>
      finding('unsupportedRequest', at(declaration), `Dagger 2 cannot inject a ${wrappers.join(' of a ')}`),
    ),
    ...generic.map(({ key: { type } }) =>
      finding(
        'unsupportedRequest',
        type.declaration && at(type.declaration),
        `${shortName(type)} is generic and is asked for as a raw type, which Dagger 2 does not build`,
      ),
    ),
  ];
}

/** Linking a class's members also binds its constructor, in front of an ancestor's provider for the class. */
function shadowedIn(node: Node): Finding[] {
  const requested = [...node.entries.values()]
    .map(({ binding }) => binding)
    .concat([...node.used.values()].flat().map(({ to }) => to));
  const provided = requested.filter(
    (binding) => binding.kind === 'provider' && binding.graph !== node.graph && !binding.key.qualifier,
  );
  return provided.flatMap(({ key, graph: owner }) => {
    const between = chainOf(node.graph).slice(0, chainOf(node.graph).indexOf(owner));
    const linksMembers = (binding: Binding): boolean =>
      binding.kind === 'members' &&
      binding.key.id === key.id &&
      between.includes(binding.graph) &&
      !!binding.injectable?.isConstructible;
    const fullyLinked = between.filter((graph) => graph !== node.graph || node.children.length > 0);
    const hider = [
      ...node.used.keys(),
      ...fullyLinked.flatMap((graph) => [...linkEverything(graph).bindings.values()]),
    ].find(linksMembers);
    const message = `${describeKey(key)} has a provider in a parent graph, and a child graph injects its members`;
    return hider && key.type.declaration ? finding('shadowedProvider', at(key.type.declaration), message) : [];
  });
}
