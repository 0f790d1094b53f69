import { entryOf, groupBy, unique } from '../../common/collections.js';
import { finding, type Finding } from '../../findings/index.js';
import { isSingleton, unitOf } from '../../infer/index.js';
import type { Method, TypeDeclaration } from '../../read/index.js';
import { commonUnit } from '../model/class-paths.js';
import { treeChain, type Generated, type Layout, type Node } from '../model/graph-plans.js';

export type Scoped = Method | TypeDeclaration;

export interface Scope extends Generated {
  readonly declarations: readonly Scoped[];
  readonly owners: readonly Node[];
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
  const owners = new Map<Scoped, Set<Node>>();
  const findings: Finding[] = [];
  for (const node of layout.nodes) {
    const providers = [...node.graph.providers.values()].flat().filter((provider) => provider.isSingleton);
    const bindings = [...node.used.keys()].filter(isSingleton);
    const classes = bindings.flatMap((binding) => (binding.kind === 'class' ? binding.injectable.declaration : []));
    for (const declaration of [...providers.map(({ method }) => method), ...classes]) {
      // Equal children share one declaration, and so its scopes.
      const twins = layout.componentOf(node).nodes.filter(({ wiring }) => wiring === node.wiring);
      for (const twin of twins) entryOf(owners, declaration, () => new Set()).add(twin);
    }
    for (const { key } of bindings.filter(({ kind }) => kind === 'library')) {
      node.scopes.add('singleton');
      const remedy = 'Write a @Singleton provider for it in the module of that graph.';
      if (node.kind === 'subcomponent')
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
  const groups: { declarations: Scoped[]; owners: Set<Node> }[] = [];
  const ownersKey = ([, nodes]: [Scoped, Set<Node>]): string =>
    [...nodes]
      .map((node) => layout.nodes.indexOf(node))
      .sort()
      .join();
  for (const [declaration, nodes] of [...groupBy(owners, ownersKey).values()].flat()) {
    if ([...nodes].every(({ kind }) => kind !== 'subcomponent') && [...nodes].some(({ parent }) => !parent)) {
      for (const node of nodes) node.scopes.add('singleton');
      continue;
    }
    const joined = groups.find((group) => canShare(layout, group, declaration, nodes));
    if (!joined) groups.push({ declarations: [declaration], owners: new Set(nodes) });
    joined?.declarations.push(declaration);
    for (const node of nodes) joined?.owners.add(node);
  }
  const scopes = groups.map(({ declarations, owners: nodes }): Scope => {
    const unit = commonUnit(usersOf(layout, declarations, nodes)) ?? unitOf(declarations[0] as Scoped);
    const component = [...nodes].map((node) => layout.componentOf(node)).find((each) => each.unit === unit);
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
      owners: [...nodes],
    };
    for (const node of nodes) node.scopes.add(scope);
    return scope;
  });
  return { scopes, findings };
}

function usersOf(layout: Layout, declarations: readonly Scoped[], nodes: Iterable<Node>): Generated['unit'][] {
  return unique([...declarations.map(unitOf), ...[...nodes].map((node) => layout.componentOf(node).unit)]);
}

/** Bindings with an owner in common share a scope, unless that would put it twice on one chain. */
function canShare(
  layout: Layout,
  group: { declarations: Scoped[]; owners: Set<Node> },
  declaration: Scoped,
  nodes: ReadonlySet<Node>,
): boolean {
  const all = new Set([...group.owners, ...nodes]);
  const users = usersOf(layout, [...group.declarations, declaration], all);
  const home = commonUnit(users);
  const hasRoot = (owners: Iterable<Node>): boolean => [...owners].some(({ parent }) => !parent);
  return (
    all.size < group.owners.size + nodes.size &&
    hasRoot(group.owners) === hasRoot(nodes) &&
    home !== undefined &&
    users.includes(home) &&
    [...all].every((node) => treeChain(node).filter((link) => all.has(link)).length === 1)
  );
}
