import { closure, defined, sortedBy, unique } from '../../common/collections.js';
import { distinctName, type Field, type Variable } from '../../read/index.js';
import type { Program } from '../symbols/program.js';
import type { Type } from '../symbols/type.js';
import { describeKey } from './binding-keys.js';
import { includedModules, moduleName, type Module, type Provider } from './modules.js';

/** What one call of `create` or `plus` makes: a parent and a set of modules. */
export interface Graph {
  /** The same in every variant that has this graph. */
  readonly id: string;
  readonly program: Program;
  /** For a chained graph this is only an example, and says nothing of what it is bound to. */
  readonly parent: Graph | undefined;
  /**
   * Set for a chained graph: one that stands for its modules under each of these parents, because the paths that lead
   * to it are endless or too many to list. It is filled once all graphs are known.
   */
  readonly possibleParents: Set<Graph> | undefined;
  /**
   * Set for a large root that is another with a few providers replaced, as the graphs of tests are. It links all that
   * the original does, so only the difference has to be worked out.
   */
  original?: Graph;
  /** The modules passed to the call, in the order they were first seen. */
  readonly givenModules: readonly Module[];
  /** The given modules and all that they include. */
  readonly modules: readonly Module[];
  /** The providers in force, by key. A set has several. */
  readonly providers: ReadonlyMap<string, readonly Provider[]>;
  /** Providers that lost to one in a module with `overrides = true`, and the winner. */
  readonly overridden: ReadonlyMap<Provider, Provider>;
  /** What its own modules list in `injects`, by class name. */
  readonly injects: ReadonlyMap<string, Type>;
  /** Why Dagger 1 refuses to create it. */
  readonly conflict: Conflict | undefined;
  readonly rebuilt: Rebuilt;
}

/** One binding's request for a key: a field or parameter, a `Provider` or `Lazy` that several share, or `get`. */
export type Asker = Field | Variable | string;

/**
 * The keys of classes that a graph builds although an ancestor provides them, each with who still gets the provider.
 */
export type Rebuilt = ReadonlyMap<string, ReadonlySet<Asker>>;

export interface Conflict {
  readonly message: string;
  readonly providers: readonly Provider[];
}

export function graphId(parent: Graph | undefined, givenModules: readonly Module[]): string {
  return `${parent ? `${parent.id} > ` : ''}[${sortedBy(unique(givenModules.map(moduleName)), (name) => name).join(', ')}]`;
}

export function chainedGraphId(givenModules: readonly Module[]): string {
  return `any > ${graphId(undefined, givenModules)}`;
}

export function createChainedGraph(program: Program, example: Graph, given: readonly Module[]): Graph {
  const alone = createGraph(program, undefined, given);
  return { ...alone, id: chainedGraphId(given), parent: example, possibleParents: new Set([example]) };
}

export function isChained({ possibleParents }: Graph): boolean {
  return possibleParents !== undefined;
}

export function parentsOf({ parent, possibleParents }: Graph): Graph[] {
  return possibleParents ? [...possibleParents] : defined([parent]);
}

export function createGraph(
  program: Program,
  parent: Graph | undefined,
  given: readonly Module[],
  rebuilt: Rebuilt = new Map(),
): Graph {
  const givenModules = unique(given);
  const modules = closure(givenModules, (module) => includedModules(program, module));
  const ordinary = install(modules.filter((module) => !module.overrides));
  const overriding = install(modules.filter((module) => module.overrides));
  const overridden = new Map<Provider, Provider>();
  for (const [key, [winner]] of overriding.providers) {
    for (const loser of ordinary.providers.get(key) ?? []) if (winner) overridden.set(loser, winner);
  }
  const injects = new Map<string, Type>();
  for (const module of modules) for (const { type } of module.injects) injects.set(type.name, type);
  return {
    id: graphId(parent, givenModules),
    program,
    parent,
    possibleParents: undefined,
    givenModules,
    modules,
    providers: new Map([...ordinary.providers, ...overriding.providers]),
    overridden,
    rebuilt,
    injects,
    conflict: ordinary.conflict ?? overriding.conflict ?? setConflict(parent, ordinary.providers, overriding.providers),
  };
}

function install(modules: readonly Module[]): { providers: Map<string, Provider[]>; conflict: Conflict | undefined } {
  const providers = new Map<string, Provider[]>();
  let conflict: Conflict | undefined;
  for (const provider of modules.flatMap((module) => module.providers)) {
    const earlier = providers.get(provider.key.id) ?? [];
    if (earlier[0] && !(earlier[0].contributes && provider.contributes)) {
      conflict ??= { message: `${describeKey(provider.key)} is provided twice`, providers: [earlier[0], provider] };
    }
    providers.set(provider.key.id, [...earlier, provider]);
  }
  return { providers, conflict };
}

function setConflict(
  parent: Graph | undefined,
  ordinary: ReadonlyMap<string, Provider[]>,
  overriding: ReadonlyMap<string, Provider[]>,
): Conflict | undefined {
  const contribution = [...overriding.values()].flat().find((provider) => provider.contributes);
  if (contribution)
    return { message: 'a module with overrides = true contributes to a set', providers: [contribution] };
  for (const [key, [provider]] of ordinary) {
    const inherited = chainOf(parent)
      .flatMap((graph) => graph.providers.get(key) ?? [])
      .find((p) => p.contributes);
    if (provider && !provider.contributes && inherited) {
      return { message: `${describeKey(provider.key)} is provided twice`, providers: [inherited, provider] };
    }
  }
  return undefined;
}

/** The graph, then its ancestors. */
export function chainOf(graph: Graph | undefined): Graph[] {
  return graph ? [graph, ...chainOf(graph.parent)] : [];
}

/** The ancestors that it has in every run. A chained graph has none that are sure. */
export function fixedAncestorsOf(graph: Graph): Graph[] {
  return isChained(graph) ? [] : chainOf(graph.parent);
}

export function describeGraph(graph: Graph): string {
  const list = (link: Graph): string =>
    link.givenModules.map(({ declaration }) => distinctName(declaration)).join(', ');
  if (isChained(graph)) return `plus(${list(graph)})`;
  return chainOf(graph)
    .reverse()
    .map((link) => `${link.parent ? '.plus' : 'create'}(${list(link)})`)
    .join('');
}
