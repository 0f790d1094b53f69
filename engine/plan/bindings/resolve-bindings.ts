import { entryOf } from '../../common/collections.js';
import { finding, type Finding } from '../../findings/index.js';
import {
  bindingFor,
  describeKey,
  namedKey,
  needsOf,
  shortName,
  staticEdges,
  type Binding,
  type Edge,
  type Key,
} from '../../infer/index.js';
import { at, type Field, type Variable } from '../../read/index.js';
import { findCycle } from '../model/dependency-cycles.js';
import { treeChain, treeRoot, type Import, type Node } from '../model/graph-plans.js';

/** Whether the node's component tree has the binding itself, as opposed to asking its parent. */
export function isInTree(node: Node, binding: Binding): boolean {
  return treeChain(node).some(({ graph }) => graph === binding.graph);
}

export interface Resolution {
  /** Fields and parameters that get a qualifier of their own, with the key that they then have. */
  readonly pinned: ReadonlyMap<Field | Variable, Key>;
  readonly findings: readonly Finding[];
}

/**
 * Follows each entry to all that Dagger 2 must resolve for it. What a dependent component needs from outside its tree
 * becomes an import, and so an entry of its parent.
 */
export function resolveBindings(nodes: readonly Node[]): Resolution {
  const resolver = new Resolver();
  for (let size = -1; size < resolver.pinned.size;) {
    size = resolver.pinned.size;
    resolver.resolve(nodes);
  }
  const shared = [...resolver.pinned.keys()].filter(
    (field) =>
      field.kind === 'field' && field.owner.fields.some((other) => other !== field && other.start === field.start),
  );
  const findings = [
    ...shared.map((field) =>
      finding(
        'inheritedFieldRebound',
        at(field),
        `${field.name} needs a qualifier of its own, and is declared together with another field`,
      ),
    ),
    ...nodes.flatMap((node) => [...cycleIn(node), ...unsupportedIn(node)]),
  ];
  return { pinned: resolver.pinned, findings };
}

class Resolver {
  readonly pinned = new Map<Field | Variable, Key>();
  private readonly aliases = new Map<Binding, Map<Key, Binding>>();
  private pending: { node: Node; binding: Binding }[] = [];

  resolve(nodes: readonly Node[]): void {
    this.pending = [];
    for (const { used, imports } of nodes) for (const found of [used, imports]) found.clear();
    for (const node of nodes) {
      for (const { verb, binding } of node.entries.values())
        this.take(node, binding, verb === 'inject' ? 'members' : 'value');
      const statics = node.injectsStatics ? staticEdges(node.graph) : [];
      for (const { to } of statics.flatMap((edge) => this.asResolvedIn(node, edge))) this.take(node, to, 'value');
    }
    for (const { node, binding } of this.pending) {
      const owner = treeChain(node).find(({ graph }) => graph === binding.graph) ?? node;
      if (owner.used.has(binding)) continue;
      const edges = needsOf(binding).flatMap((edge) => this.asResolvedIn(owner, edge));
      owner.used.set(binding, edges);
      for (const { to } of edges)
        this.take(owner, to, binding.kind === 'set' && to === binding.inherited ? 'elements' : 'value');
    }
  }

  private take(node: Node, binding: Binding, as: Import['as']): void {
    if (isInTree(node, binding)) return void this.pending.push({ node, binding });
    const root = treeRoot(node);
    const id = `${as} ${binding.key.id}`;
    if (!root.parent || root.imports.has(id)) return;
    root.imports.set(id, { key: binding.key, binding, as });
    this.take(root.parent, binding, as === 'elements' ? 'value' : as);
  }

  /**
   * The edges as the node's component has them. It sets the fields of a base class itself, although in Dagger 1 a parent
   * graph may have done it. A request that got the parent's binding of a key which the node binds too is pinned to that
   * binding, through a key of its own.
   */
  private asResolvedIn(node: Node, edge: Edge): Edge[] {
    const { dependency, to } = edge;
    if (to.kind === 'members')
      return isInTree(node, to) ? [edge] : needsOf(to).flatMap((field) => this.asResolvedIn(node, field));
    if (!dependency) return [edge];
    const { declaration } = dependency;
    if (!this.pinned.has(declaration) && bindingFor(node.graph, dependency.key) !== to) {
      const { name } = declaration.kind === 'field' ? declaration.owner : declaration.method.owner;
      const base = `${name}.${declaration.name}`;
      const taken = new Set([...this.pinned.values()].map(({ id }) => id));
      let key = namedKey(dependency.key.type, base);
      for (let n = 2; taken.has(key.id); n++) key = namedKey(dependency.key.type, `${base}${n}`);
      this.pinned.set(declaration, key);
    }
    const key = this.pinned.get(declaration);
    if (!key) return [edge];
    const known = entryOf(this.aliases, to, () => new Map<Key, Binding>());
    return [
      { dependency, to: entryOf(known, key, (): Binding => ({ kind: 'alias', graph: to.graph, key, target: to })) },
    ];
  }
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
