import { defined, entryOf, idOf } from '../../common/collections.js';
import { finding, foundIn, type Finding } from '../../findings/index.js';
import {
  bindingFor,
  describeKey,
  exceedsInt,
  namedKey,
  needsOf,
  staticEdges,
  type Binding,
  type Dependency,
  type Edge,
  type Key,
} from '../../infer/index.js';
import { at, type Field, type Variable } from '../../read/index.js';
import { chainWith, type Chain } from '../chains/chain.js';
import {
  answerersOf,
  answerIn,
  lookupForBinding,
  lookupForEntry,
  lookupForRequest,
  lookupId,
  sharedRequestId,
} from '../chains/lookups.js';
import { findCycle } from '../model/dependency-cycles.js';
import { treeChain, treeRoot, type GraphPlan, type Import, type Layout, type Lookup } from '../model/graph-plans.js';

/** Whether the graph plan's component tree has the binding itself, as opposed to asking its parent. */
export function isInTree(graphPlan: GraphPlan, binding: Binding): boolean {
  if (binding.graph === graphPlan.graph || binding.graph === graphPlan.original?.graph) return true;
  return treeChain(graphPlan).some(({ graph }) => graph === binding.graph);
}

/** The providers that a graph plan has in the place of its original's. */
export function replacedProviders({ graph, original }: GraphPlan): { own: Binding; replaced: Binding }[] {
  if (!original) return [];
  return [...graph.overridden.keys()]
    .filter((loser) => original.graph.providers.get(loser.key.id)?.includes(loser))
    .map(({ key }) => ({ own: bindingFor(graph, key), replaced: bindingFor(original.graph, key) }));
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
export function resolveBindings({ graphPlans, planOf }: Layout): Resolution {
  const resolver = new Resolver(planOf);
  for (let size = -1; size < resolver.pinned.size;) {
    size = resolver.pinned.size;
    resolver.resolve(graphPlans);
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
    ...graphPlans.flatMap(cycleIn),
  ];
  return { pinned: resolver.pinned, findings };
}

/** Dagger 2 copies a field's qualifier into the code that it generates, and leaves out the `L` of a long. */
export function hasUncopyableQualifier({ declaration, key }: Dependency): boolean {
  return declaration.kind === 'field' && (key.qualifier?.elements.some(({ value }) => exceedsInt(value)) ?? false);
}

class Resolver {
  readonly pinned = new Map<Field | Variable, Key>();
  private readonly aliases = new Map<Binding, Map<Key, Binding>>();
  private pending: { graphPlan: GraphPlan; binding: Binding }[] = [];
  private readonly answered = new Set<string>();

  constructor(private readonly planOf: Layout['planOf']) {}

  resolve(graphPlans: readonly GraphPlan[]): void {
    this.pending = [];
    this.answered.clear();
    for (const { used, imports, lookups, exports } of graphPlans)
      for (const found of [used, imports, lookups, exports]) found.clear();
    for (const graphPlan of graphPlans) {
      for (const { own } of replacedProviders(graphPlan)) this.take(graphPlan, own, 'value');
      for (const entry of graphPlan.entries.values()) {
        if (entry.binding.graph === graphPlan.original?.graph) continue;
        this.take(graphPlan, entry.binding, entry.verb === 'inject' ? 'members' : 'value');
        this.lookUp(graphPlan, lookupForEntry(graphPlan, entry));
      }
      const statics = graphPlan.injectsStatics ? staticEdges(graphPlan.graph) : [];
      for (const { to } of statics.flatMap((edge) => this.asResolvedIn(graphPlan, edge)))
        this.take(graphPlan, to, 'value');
    }
    for (const { graphPlan, binding } of this.pending) {
      const owner = treeChain(graphPlan).find(({ graph }) => graph === binding.graph) ?? graphPlan;
      if (owner.used.has(binding)) continue;
      const edges = needsOf(binding).flatMap((edge) => this.asResolvedIn(owner, edge));
      owner.used.set(binding, edges);
      this.lookUp(owner, lookupForBinding(owner, binding));
      for (const { to } of edges)
        this.take(owner, to, binding.kind === 'set' && to === binding.inherited ? 'elements' : 'value');
    }
  }

  /** What a chained component looks for becomes an export of every member of its chain that has it. */
  private lookUp(graphPlan: GraphPlan, lookup: Lookup | undefined): void {
    if (!lookup) return;
    graphPlan.lookups.set(lookupId(lookup), lookup);
    const question = `${idOf(chainWith(graphPlan) as Chain)} ${lookupId(lookup)}`;
    if (this.answered.has(question)) return;
    this.answered.add(question);
    const as = lookup.use === 'inject' ? 'members' : 'value';
    for (const holder of defined(answerersOf(graphPlan, lookup).map(this.planOf))) {
      const binding = answerIn(holder, lookup);
      holder.exports.set(`${as} ${lookup.key.id}`, { key: lookup.key, binding, as });
      this.take(holder.original?.graph === binding.graph ? holder.original : holder, binding, as);
    }
  }

  private take(graphPlan: GraphPlan, binding: Binding, as: Import['as']): void {
    if (isInTree(graphPlan, binding)) return void this.pending.push({ graphPlan, binding });
    const root = treeRoot(graphPlan);
    const id = `${as} ${binding.key.id}`;
    if (!root.parent || root.imports.has(id)) return;
    root.imports.set(id, { key: binding.key, binding, as });
    this.take(root.parent, binding, as === 'elements' ? 'value' : as);
  }

  /**
   * The edges as the graph plan's component has them. It sets the fields of a base class itself, although in Dagger 1 a
   * parent graph may have done it. A request that got the parent's binding of a key which the graph plan binds too is
   * pinned to that binding, through a key of its own. So is a field whose qualifier Dagger 2 cannot copy.
   */
  private asResolvedIn(graphPlan: GraphPlan, edge: Edge): Edge[] {
    const { dependency, to } = edge;
    if (to.kind === 'members')
      return isInTree(graphPlan, to) ? [edge] : needsOf(to).flatMap((field) => this.asResolvedIn(graphPlan, field));
    if (!dependency) return [edge];
    const { declaration } = dependency;
    const needsOwnKey =
      bindingFor(graphPlan.graph, dependency.key) !== to ||
      hasUncopyableQualifier(dependency) ||
      sharedRequestId(graphPlan, dependency) !== undefined;
    if (needsOwnKey && !this.pinned.has(declaration)) {
      const { name } = declaration.kind === 'field' ? declaration.owner : declaration.method.owner;
      const base = `${name}.${declaration.name}`;
      const taken = new Set([...this.pinned.values()].map(({ id }) => id));
      let key = namedKey(dependency.key.type, base);
      for (let n = 2; taken.has(key.id); n++) key = namedKey(dependency.key.type, `${base}${n}`);
      this.pinned.set(declaration, key);
    }
    const key = this.pinned.get(declaration);
    if (!key) return [edge];
    this.lookUp(graphPlan, lookupForRequest(graphPlan, dependency, key));
    const known = entryOf(this.aliases, to, () => new Map<Key, Binding>());
    return [
      { dependency, to: entryOf(known, key, (): Binding => ({ kind: 'alias', graph: to.graph, key, target: to })) },
    ];
  }
}

function cycleIn(graphPlan: GraphPlan): Finding[] {
  const steps = (findCycle([...graphPlan.used.keys()]) ?? []).flatMap(({ dependency }) => dependency ?? []);
  const [first] = steps;
  const trail = steps.map(({ key, declaration }) => ({
    note: `${declaration.name} needs ${describeKey(key)}`,
    location: at(declaration),
  }));
  return first
    ? foundIn(graphPlan.graph.program, [
        finding('cycle', at(first.declaration), `${describeKey(first.key)} depends on itself`, { trail }),
      ])
    : [];
}
