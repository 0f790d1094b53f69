import { defined, entryOf, groupBy, only, unique } from '../../common/collections.js';
import { finding, type Finding } from '../../findings/index.js';
import { chainOf, isChained, isSingleton, unitOf, type Binding } from '../../infer/index.js';
import type { Method, TypeDeclaration, Unit } from '../../read/index.js';
import { commonUnit } from '../model/class-paths.js';
import { treeChain, type Component, type Generated, type GraphPlan, type Layout } from '../model/graph-plans.js';
import { subjectOfComponent } from '../subjects/component-subjects.js';

export type Scoped = Method | TypeDeclaration;

export interface Scope extends Generated {
  readonly declarations: readonly Scoped[];
  readonly owners: readonly GraphPlan[];
}

export interface ScopePlan {
  readonly scopes: readonly Scope[];
  readonly findings: readonly Finding[];
}

/**
 * `@Singleton` meant one instance in each graph that owns the binding. Dagger 2 keeps the instance in the component
 * with the binding's scope, so exactly the owners must be the ones to have it along any chain of subcomponents.
 */
export function planScopes(layout: Layout): ScopePlan {
  const owners = new Map<Scoped, Set<GraphPlan>>();
  const findings: Finding[] = [];
  const singletons = new Map<GraphPlan, Binding[]>();
  const singletonsOf = (graphPlan: GraphPlan): Binding[] =>
    entryOf(singletons, graphPlan, () => [...graphPlan.used.keys()].filter(isSingleton));
  for (const graphPlan of layout.graphPlans) {
    const providers = [...graphPlan.graph.providers.values()].flat().filter((provider) => provider.isSingleton);
    const bindings = defined([graphPlan.original, graphPlan]).flatMap(singletonsOf);
    const classes = bindings.flatMap((binding) => (binding.kind === 'class' ? binding.injectable.declaration : []));
    for (const declaration of [...providers.map(({ method }) => method), ...classes]) {
      const known = entryOf(owners, declaration, () => new Set());
      if (known.has(graphPlan)) continue;
      // Equal children share one declaration, and so its scopes.
      for (const twin of layout.componentOf(graphPlan).graphPlans)
        if (twin.wiring === graphPlan.wiring) known.add(twin);
    }
    // The provider that shares a class along a chain is @Singleton, whatever scope the class gets for subcomponents.
    if (isChained(graphPlan.graph) && classes.length > 0) graphPlan.scopes.add('singleton');
    for (const { key } of bindings.filter(({ kind }) => kind === 'library')) {
      graphPlan.scopes.add('singleton');
      const remedy = 'Write a @Singleton provider for it in the module of that graph.';
      if (graphPlan.kind === 'subcomponent')
        findings.push(
          finding(
            'unknownBinding',
            undefined,
            `the library's singleton ${key.id} lives in a child graph, and its scope cannot be changed`,
            { remedy },
          ),
        );
    }
  }
  const ofChildren: Group[] = [];
  for (const [declaration, graphPlans] of owners) {
    if ([...graphPlans].every(({ kind }) => kind !== 'subcomponent') && [...graphPlans].some(({ parent }) => !parent))
      for (const graphPlan of graphPlans) graphPlan.scopes.add('singleton');
    else ofChildren.push(groupOf(layout, declaration, graphPlans));
  }
  const groups = fewestGroups(layout, ofChildren);
  const scopes = groups.map(({ declarations, owners: graphPlans, users }): Scope => {
    const unit = commonUnit([...users]) ?? unitOf(declarations[0] as Scoped);
    const component = [...graphPlans]
      .map((graphPlan) => layout.componentOf(graphPlan))
      .find((each) => each.unit === unit);
    const model =
      component?.model ?? (declarations.find((each) => unitOf(each) === unit) ?? (declarations[0] as Scoped)).file;
    const scope: Scope = {
      kind: 'scope',
      id: '',
      name: '',
      packageName: model.packageName,
      unit,
      model,
      declarations,
      owners: [...graphPlans],
    };
    for (const graphPlan of graphPlans) graphPlan.scopes.add(scope);
    return scope;
  });
  return { scopes, findings };
}

/** Singletons that are to have one scope. */
interface Group {
  readonly declarations: Scoped[];
  readonly owners: Set<GraphPlan>;
  /** The ancestors of the owners, none of which may have the scope. */
  readonly above: Set<GraphPlan>;
  readonly users: Set<Unit>;
}

function groupOf(layout: Layout, declaration: Scoped, owners: Set<GraphPlan>): Group {
  return {
    declarations: [declaration],
    owners,
    above: new Set([...owners].flatMap((owner) => treeChain(owner).slice(1))),
    users: new Set([unitOf(declaration), ...[...owners].map((owner) => layout.componentOf(owner).unit)]),
  };
}

/** Up to this many unlike siblings keep a scope each, which can then be named after its component. */
const fewScopes = 2;

/**
 * A scope only says which component of a chain keeps the instance, so components that are on no chain together can
 * share one without sharing any object.
 */
function fewestGroups(layout: Layout, singles: readonly Group[]): Group[] {
  const components = ({ owners }: Group): Component[] => unique([...owners].map((owner) => layout.componentOf(owner)));
  const levelOf = ({ owners }: Group): number =>
    [...owners].reduce((deepest, { graph }) => Math.max(deepest, chainOf(graph).length), 0);
  const sortOf = (group: Group): string | undefined =>
    only(components(group).map((component) => subjectOfComponent(layout, component).sort));
  const byOwner = merged(singles, ({ owners }) => [...owners]);
  const bySort = merged(byOwner, (group) => (sortOf(group) ? [`${levelOf(group)} ${sortOf(group)}`] : []));
  const odd = bySort.filter((group) => !sortOf(group) || components(group).length === 1);
  const crowded = new Set([...groupBy(odd, levelOf).values()].filter(({ length }) => length > fewScopes).flat());
  return merged(bySort, (group) => (crowded.has(group) ? [levelOf(group)] : []));
}

/** Each group joins the first that has one of its keys and can take it. */
function merged(groups: readonly Group[], keysOf: (group: Group) => readonly unknown[]): Group[] {
  const byKey = new Map<unknown, Set<Group>>();
  return groups.filter((group) => {
    const keys = keysOf(group);
    const host = unique(keys.flatMap((key) => [...(byKey.get(key) ?? [])])).find((other) => canShare(other, group));
    for (const key of keys) entryOf(byKey, key, () => new Set()).add(host ?? group);
    if (!host) return true;
    for (const declaration of group.declarations) host.declarations.push(declaration);
    for (const owner of group.owners) host.owners.add(owner);
    for (const ancestor of group.above) host.above.add(ancestor);
    for (const user of group.users) host.users.add(user);
    return false;
  });
}

/** No chain may have the scope twice, and one of the units that use it must be seen by all the others. */
function canShare(host: Group, group: Group): boolean {
  const users = unique([...host.users, ...group.users]);
  return (
    ![...group.owners].some((owner) => host.above.has(owner)) &&
    ![...group.above].some((ancestor) => host.owners.has(ancestor)) &&
    users.some((unit) => users.every(({ sees }) => sees.has(unit)))
  );
}
