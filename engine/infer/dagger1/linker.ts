import { defined, entryOf, memoized, perObject, unique } from '../../common/collections.js';
import { isInterface } from '../../read/index.js';
import { generatedBaseOf } from '../symbols/generated-subclasses.js';
import { lineage, superclassOf } from '../symbols/hierarchy.js';
import { declaredType, possibleNames, type Type } from '../symbols/type.js';
import { ancestryOf } from './ancestry.js';
import { keyOf, type Dependency, type Key } from './binding-keys.js';
import { generatedDependencies } from './generated-classes.js';
import { injectableOf, unreadSuperclass, type Injectable } from './injectables.js';
import { hasNoInject } from './libraries-without-inject.js';
import { dependsOnLombokConfig } from './lombok-parameters.js';
import { lookalikeFor } from './lookalike-keys.js';
import { hasDefaultConstructor, type Module, type Provider } from './modules.js';
import { fixedAncestorsOf, isChained, type Asker, type Graph } from './object-graph.js';

interface Linked {
  /** The graph whose keys it is bound to, and which holds its instance if it is a singleton. */
  readonly graph: Graph;
  readonly key: Key;
}

export type Binding = Linked &
  (
    | { readonly kind: 'provider'; readonly provider: Provider }
    | { readonly kind: 'set'; readonly contributions: readonly Binding[]; readonly inherited: Binding | undefined }
    /** Builds a class through its constructor. */
    | { readonly kind: 'class'; readonly injectable: Injectable }
    /** Sets the fields of an instance. A library's class has no `injectable`. */
    | { readonly kind: 'members'; readonly injectable: Injectable | undefined }
    /** A class outside the tree that is known to have an `@Inject` constructor. */
    | { readonly kind: 'library'; readonly isSingleton: boolean; readonly dependencies: readonly Dependency[] }
    /** Not Dagger 1's: a second key for what a field gets, so that a child's binding of the first does not reach it. */
    | { readonly kind: 'alias'; readonly target: Binding }
    /** In a chained graph: whatever the nearest ancestor that has the key gives, which only the run decides. */
    | { readonly kind: 'inherited' }
    /** `isCertain` is false where Dagger 1 may have a binding after all. With a `lookalike`, that may be its key. */
    | { readonly kind: 'missing'; readonly isCertain: boolean; readonly lookalike?: Provider }
  );

export interface Edge {
  readonly to: Binding;
  readonly dependency?: Dependency;
}

/** A missing binding, with the requests that lead to it. */
export interface Failure {
  readonly binding: Binding & { readonly kind: 'missing' };
  readonly path: readonly Dependency[];
}

const ownBindings = perObject<Graph, Map<string, Binding>>(() => new Map());

function own(graph: Graph, id: string, create: () => Binding): Binding {
  return entryOf(ownBindings(graph), id, create);
}

/** What the graph, or else its nearest ancestor, has linked under an id once `plus` is called on it. */
export function linkedAtOrAbove(graph: Graph, id: string): Binding | undefined {
  if (!graph.original) return linkEverything(graph).bindings.get(id) ?? inherited(graph, id);
  const there = linkEverything(graph.original).bindings.get(id);
  if (!there) return linkBeyond(graph, graph.original).bindings.get(id);
  return there.kind === 'members' ? membersBinding(graph, there.key.type) : bindingFor(graph, there.key);
}

/** The same question, without making a binding for a root that has its original's. */
function isLinkedAtOrAbove(graph: Graph, id: string): boolean {
  const { original } = graph;
  return (original && linkEverything(original).bindings.has(id)) || linkedAtOrAbove(graph, id) !== undefined;
}

function inherited(graph: Graph, id: string): Binding | undefined {
  return graph.parent && !isChained(graph) ? linkedAtOrAbove(graph.parent, id) : undefined;
}

/**
 * A chained graph takes a key from above if it always finds it there, or if it could not do without. A class that is
 * there only on some paths counts as its own, and the plan has to let the ancestor's go first.
 */
function takesFromAbove(graph: Graph, key: Key): boolean {
  const ancestry = ancestryOf(graph);
  if (ancestry.alwaysHas(key.id, (start) => isLinkedAtOrAbove(start, key.id))) return true;
  return ancestry.providersOf(key.id).length > 0 && !canBuild(graph, key);
}

function canBuild(graph: Graph, key: Key): boolean {
  const { program } = graph;
  const ancestry = ancestryOf(graph);
  const isGiven = ({ id }: Key): boolean =>
    graph.providers.has(id) ||
    ancestry.providersOf(id).length > 0 ||
    ancestry.starts.some((start) => isLinkedAtOrAbove(start, id));
  const pending = new Map([[key.id, key]]);
  for (const next of pending.values()) {
    const binding = implicitBinding(graph, next);
    if (binding.kind === 'missing') return false;
    if (binding.kind !== 'class') continue;
    const { parameters, declaration } = binding.injectable;
    const fields = lineage(program, declaration).flatMap((type) => injectableOf(program, type).fields);
    for (const { key: needed, membersOnly } of [...parameters, ...fields])
      if (!membersOnly && !isGiven(needed)) pending.set(needed.id, needed);
  }
  return true;
}

/** The binding that a graph answers a key with: its own provider, what an ancestor linked, or else the class itself. */
export function bindingFor(graph: Graph, key: Key): Binding {
  const lookalike = lookalikeFor(graph, key);
  if (lookalike) return own(graph, key.id, () => ({ kind: 'missing', graph, key, isCertain: false, lookalike }));
  const providers = graph.providers.get(key.id);
  if (providers) return own(graph, key.id, () => explicitBinding(graph, key, providers));
  if (isChained(graph))
    return own(graph, key.id, () =>
      takesFromAbove(graph, key) ? { kind: 'inherited', graph, key } : implicitBinding(graph, key),
    );
  const linked = graph.rebuilt.has(key.id) ? undefined : inherited(graph, key.id);
  return linked ?? own(graph, key.id, () => implicitBinding(graph, key));
}

/** An ancestor's provider of a class that the graph builds itself once it has linked the class's members. */
export function hiddenProvider(graph: Graph, key: Key): Binding | undefined {
  const binding = graph.providers.has(key.id) ? undefined : inherited(graph, key.id);
  return binding?.kind === 'provider' && implicitBinding(graph, key).kind === 'class' ? binding : undefined;
}

export function askerOf(dependency: Dependency | undefined): Asker {
  return dependency ? (wrapperIds(dependency).at(-1) ?? dependency.declaration) : 'get';
}

/** What a request gets, or without one, what `get` does. */
export function answerFor(graph: Graph, key: Key, dependency?: Dependency): Binding {
  const isEarly = graph.rebuilt.get(key.id)?.has(askerOf(dependency));
  return (isEarly && hiddenProvider(graph, key)) || bindingFor(graph, key);
}

export function membersBinding(graph: Graph, type: Type): Binding {
  const id = `members/${type.name}`;
  const injectable = type.declaration && injectableOf(graph.program, type.declaration);
  return (
    inherited(graph, id) ??
    own(graph, id, () => ({ kind: 'members', graph, key: keyOf({ ...type, args: [] }), injectable }))
  );
}

function explicitBinding(graph: Graph, key: Key, providers: readonly Provider[]): Binding {
  const bindings = providers.map((provider): Binding => ({ kind: 'provider', graph, key: provider.key, provider }));
  if (bindings[0] && !providers[0]?.contributes) return bindings[0];
  const parents = inherited(graph, key.id);
  return { kind: 'set', graph, key, contributions: bindings, inherited: parents?.kind === 'set' ? parents : undefined };
}

/** What a graph makes of a key for which nothing at or above it has a binding. */
export function implicitBinding(graph: Graph, key: Key): Binding {
  const { program } = graph;
  const { type, qualifier } = key;
  if (qualifier || type.args.length > 0 || type.dimensions > 0) return { kind: 'missing', graph, key, isCertain: true };
  if (type.declaration) {
    const injectable = injectableOf(program, type.declaration);
    if (injectable.parameters.some((each) => dependsOnLombokConfig(graph, each)))
      return { kind: 'missing', graph, key, isCertain: false };
    if (injectable.isConstructible) return { kind: 'class', graph, key, injectable };
    // Dagger 1 builds a class for its inherited `@Inject` fields too.
    const mayInherit = hasDefaultConstructor(type.declaration) && unreadSuperclass(program, type.declaration);
    return { kind: 'missing', graph, key, isCertain: !mayInherit };
  }
  const candidates = unique([type.name, ...possibleNames(type)]);
  const [stated] = defined(candidates.map((name) => program.libraryClasses.get(name)));
  const [generated] = defined(candidates.map((name) => generatedDependencies(program, name)));
  if (stated ?? generated)
    return { kind: 'library', graph, key, isSingleton: stated?.singleton ?? false, dependencies: generated ?? [] };
  // A provider in another graph proves nothing: it may replace a class that Dagger can build.
  return { kind: 'missing', graph, key, isCertain: candidates.every((name) => hasNoInject(program, name)) };
}

/** `Provider<Lazy<T>>`, then `Lazy<T>`. */
export function wrapperIds({ key, wrappers }: Dependency): string[] {
  return wrappers.map((_, i) => `${wrappers.slice(i).join('/')}/${key.id}`);
}

/** A `Provider` or `Lazy` is a binding of its own. One that an ancestor linked gives that ancestor's value. */
export function resolverOf(requester: Graph, dependency: Dependency): Graph {
  const linkers = wrapperIds(dependency).flatMap((id) =>
    fixedAncestorsOf(requester).filter((ancestor) => linkEverything(ancestor).wrappers.has(id)),
  );
  return linkers[0] ?? requester;
}

export function edgeFor(requester: Graph, dependency: Dependency): Edge {
  const { key, membersOnly } = dependency;
  const graph = resolverOf(requester, dependency);
  return { to: membersOnly ? membersBinding(graph, key.type) : answerFor(graph, key, dependency), dependency };
}

/** What a binding needs when it is used. */
export const needsOf = perObject((binding: Binding): Edge[] => {
  const { graph } = binding;
  const requests = (dependencies: readonly Dependency[]): Edge[] => dependencies.map((d) => edgeFor(graph, d));
  switch (binding.kind) {
    case 'provider':
      return requests(binding.provider.dependencies);
    case 'alias':
      return [{ to: binding.target }];
    case 'library':
      return requests(binding.dependencies);
    case 'set':
      return defined([...binding.contributions, binding.inherited]).map((to) => ({ to }));
    case 'class':
      return [...requests(binding.injectable.parameters), { to: membersBinding(graph, binding.key.type) }];
    case 'members': {
      const base = binding.injectable
        ? superclassOf(graph.program, binding.injectable.declaration)
        : generatedBaseOf(graph.program, binding.key.type);
      return [
        ...requests(binding.injectable?.fields ?? []),
        ...(base ? [{ to: membersBinding(graph, declaredType(base)) }] : []),
      ];
    }
    default:
      return [];
  }
});

/** Dagger 1 has one binding for building a class and for setting its fields, so linking either links both. */
export function linkEdges(binding: Binding): Edge[] {
  const parameters = binding.kind === 'members' ? (binding.injectable?.parameters ?? []) : [];
  return [...needsOf(binding), ...parameters.map((dependency) => edgeFor(binding.graph, dependency))];
}

export interface Link {
  readonly bindings: readonly Binding[];
  readonly failures: readonly Failure[];
}

/** What Dagger 1 links in `graph` to serve these requests. What ancestors own is linked already. */
export function link(graph: Graph, roots: readonly Edge[]): Link {
  const cameFrom = new Map<Binding, { from: Binding | undefined; edge: Edge }>();
  const reach = (from: Binding | undefined, edge: Edge): void => {
    if (edge.to.graph === graph && !cameFrom.has(edge.to)) cameFrom.set(edge.to, { from, edge });
  };
  for (const edge of roots) reach(undefined, edge);
  for (const binding of cameFrom.keys()) for (const edge of linkEdges(binding)) reach(binding, edge);
  const pathTo = (binding: Binding | undefined): Dependency[] => {
    const path: Dependency[] = [];
    for (let step = binding && cameFrom.get(binding); step; step = step.from && cameFrom.get(step.from)) {
      if (step.edge.dependency) path.push(step.edge.dependency);
    }
    return path;
  };
  const bindings = [...cameFrom.keys()];
  graph.program.budget.spend(roots.length + bindings.length);
  const missing = bindings.filter((binding) => binding.kind === 'missing');
  return { bindings, failures: missing.map((binding) => ({ binding, path: pathTo(binding) })) };
}

/** What an `injects` entry stands for: the members of a class, or the key of an interface. */
export function entryBinding(graph: Graph, type: Type): Binding {
  const isKey = type.declaration ? isInterface(type.declaration) : bindingFor(graph, keyOf(type)).kind !== 'missing';
  return isKey ? bindingFor(graph, keyOf(type)) : membersBinding(graph, type);
}

/** What `injectStatics` asks the graph for. */
export function staticEdges(graph: Graph): Edge[] {
  const classes = new Set(
    graph.modules.flatMap((module) => module.staticInjections.map(({ type }) => type.declaration)),
  );
  const fields = defined(classes).flatMap((type) => injectableOf(graph.program, type).staticFields);
  return fields.map((dependency) => edgeFor(graph, dependency));
}

/** What a linked binding is filed under. */
export function linkId({ kind, key }: Binding): string {
  return kind === 'members' ? `members/${key.type.name}` : key.id;
}

interface FullLink {
  readonly bindings: ReadonlyMap<string, Binding>;
  /** The `Provider`s and `Lazy`s that this graph is the first to link, each with what it gives. */
  readonly wrappers: ReadonlyMap<string, Binding>;
  readonly failures: readonly Failure[];
}

/** What a graph links for the modules that another lacks. */
export const linkBeyond = memoized((graph: Graph, original: Graph): FullLink => {
  const known = new Set(original.modules);
  return linkModules(
    graph,
    graph.modules.filter((module) => !known.has(module)),
  );
});

function linkModules(graph: Graph, modules: readonly Module[]): FullLink {
  const isWhole = modules === graph.modules;
  const provided = isWhole ? [...graph.providers.values()].flat() : modules.flatMap(({ providers }) => providers);
  const listed = isWhole
    ? [...graph.injects.values()]
    : modules.flatMap(({ injects }) => injects.map(({ type }) => type));
  const { bindings, failures } = link(graph, [
    ...provided.map(({ key }) => ({ to: bindingFor(graph, key) })),
    ...listed.map((type) => ({ to: entryBinding(graph, type) })),
    ...staticEdges(graph),
  ]);
  const byKey = new Map<string, Binding>();
  for (const binding of bindings) {
    if (binding.kind === 'provider' && binding.provider.contributes) continue;
    byKey.set(linkId(binding), binding);
    const built = binding.kind === 'members' && binding.injectable?.isConstructible && bindingFor(graph, binding.key);
    if (built && built.graph === graph) byKey.set(built.key.id, built);
  }
  const edges = [...bindings.flatMap(linkEdges), ...staticEdges(graph)];
  const wrapped = edges.flatMap(({ to, dependency }) =>
    (dependency ? wrapperIds(dependency) : []).map((id) => [id, to] as const),
  );
  const wrappers = new Map(
    wrapped.filter(([id]) => !fixedAncestorsOf(graph).some((ancestor) => linkEverything(ancestor).wrappers.has(id))),
  );
  return { bindings: byKey, wrappers, failures };
}

/** What `plus` links in the parent before it makes a child: every provider, `injects` entry and static field. */
export const linkEverything = perObject((graph: Graph): FullLink => linkModules(graph, graph.modules));

/** Why `plus` throws on the graph. */
export function linkFailures(graph: Graph): readonly Failure[] {
  return (graph.original ? linkBeyond(graph, graph.original) : linkEverything(graph)).failures;
}

export function isSingleton(binding: Binding): boolean {
  if (binding.kind === 'provider') return binding.provider.isSingleton;
  return binding.kind === 'class' ? binding.injectable.isSingleton : binding.kind === 'library' && binding.isSingleton;
}
