import { entryOf, groupBy, unique } from '../../common/collections.js';
import { finding, type Finding } from '../../findings/index.js';
import { isSingleton, unitOf } from '../../infer/index.js';
import type { Method, TypeDeclaration } from '../../read/index.js';
import { commonUnit } from '../model/class-paths.js';
import { treeChain, type Generated, type GraphPlan, type Layout } from '../model/graph-plans.js';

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
  for (const graphPlan of layout.graphPlans) {
    const providers = [...graphPlan.graph.providers.values()].flat().filter((provider) => provider.isSingleton);
    const bindings = [...graphPlan.used.keys()].filter(isSingleton);
    const classes = bindings.flatMap((binding) => (binding.kind === 'class' ? binding.injectable.declaration : []));
    for (const declaration of [...providers.map(({ method }) => method), ...classes]) {
      // Equal children share one declaration, and so its scopes.
      const twins = layout.componentOf(graphPlan).graphPlans.filter(({ wiring }) => wiring === graphPlan.wiring);
      for (const twin of twins) entryOf(owners, declaration, () => new Set()).add(twin);
    }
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
  const groups: { declarations: Scoped[]; owners: Set<GraphPlan> }[] = [];
  const ownersKey = ([, graphPlans]: [Scoped, Set<GraphPlan>]): string =>
    [...graphPlans]
      .map((graphPlan) => layout.graphPlans.indexOf(graphPlan))
      .sort()
      .join();
  for (const [declaration, graphPlans] of [...groupBy(owners, ownersKey).values()].flat()) {
    if ([...graphPlans].every(({ kind }) => kind !== 'subcomponent') && [...graphPlans].some(({ parent }) => !parent)) {
      for (const graphPlan of graphPlans) graphPlan.scopes.add('singleton');
      continue;
    }
    const joined = groups.find((group) => canShare(layout, group, declaration, graphPlans));
    if (!joined) groups.push({ declarations: [declaration], owners: new Set(graphPlans) });
    joined?.declarations.push(declaration);
    for (const graphPlan of graphPlans) joined?.owners.add(graphPlan);
  }
  const scopes = groups.map(({ declarations, owners: graphPlans }): Scope => {
    const unit = commonUnit(usersOf(layout, declarations, graphPlans)) ?? unitOf(declarations[0] as Scoped);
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

function usersOf(
  layout: Layout,
  declarations: readonly Scoped[],
  graphPlans: Iterable<GraphPlan>,
): Generated['unit'][] {
  return unique([
    ...declarations.map(unitOf),
    ...[...graphPlans].map((graphPlan) => layout.componentOf(graphPlan).unit),
  ]);
}

/** Bindings with an owner in common share a scope, unless that would put it twice on one chain. */
function canShare(
  layout: Layout,
  group: { declarations: Scoped[]; owners: Set<GraphPlan> },
  declaration: Scoped,
  graphPlans: ReadonlySet<GraphPlan>,
): boolean {
  const all = new Set([...group.owners, ...graphPlans]);
  const users = usersOf(layout, [...group.declarations, declaration], all);
  const hostUnit = commonUnit(users);
  const hasRoot = (owners: Iterable<GraphPlan>): boolean => [...owners].some(({ parent }) => !parent);
  return (
    all.size < group.owners.size + graphPlans.size &&
    hasRoot(group.owners) === hasRoot(graphPlans) &&
    hostUnit !== undefined &&
    users.includes(hostUnit) &&
    [...all].every((graphPlan) => treeChain(graphPlan).filter((link) => all.has(link)).length === 1)
  );
}
