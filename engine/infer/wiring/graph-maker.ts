import { closure, entryOf, perObject } from '../../common/collections.js';
import { limits } from '../../common/limits.js';
import { distinctName, type Expression } from '../../read/index.js';
import { entryBinding, link, linkFailures, type Failure } from '../dagger1/linker.js';
import { hasDefaultConstructor, includedModules, type Listed, type Module } from '../dagger1/modules.js';
import {
  chainedGraphId,
  chainOf,
  createChainedGraph,
  createGraph,
  graphId,
  isChained,
  type Graph,
  type Rebuilt,
} from '../dagger1/object-graph.js';
import { findVariations } from '../dagger1/variations.js';
import { TooMany, type Value } from '../flow/flow-values.js';
import { unitOf, type Program } from '../symbols/program.js';
import { readLists, type Given, type Obstacle } from './given-lists.js';

/** What comes of one parent and one list of modules at a call. */
export type Attempt =
  | {
      readonly kind: 'made';
      readonly graph: Graph;
      readonly given: readonly Given[];
      readonly parents: readonly Graph[];
    }
  | (Obstacle & { readonly kind: 'unknown' | 'guessed' })
  /** Code outside the tree supplies modules, besides these. */
  | { readonly kind: 'open'; readonly modules?: readonly Module[] }
  /** Dagger 1 throws. `modules` are those that the graph would have had. */
  | {
      readonly kind: 'fails';
      readonly reason: string;
      readonly modules?: readonly Module[];
      readonly graph?: Graph;
      readonly failure?: Failure;
    };

/** A limit on the graphs themselves, which no statement of a call's modules lifts. */
export class TooManyGraphs extends TooMany {}

/** Ends a run of the flow: the paths through this call cannot be listed, so it must make chained graphs. */
export class TooManyPaths extends Error {
  constructor(readonly call: Expression<'call'>) {
    super();
  }
}

/** Makes each graph of a program once, by Dagger 1's rules. */
export class GraphMaker {
  private readonly graphs: Map<string, Graph>;
  private readonly roots = new Set<Graph>();
  private rootsCompared = 0;
  /** What each call of `plus` has made so far, and from how many different sets of modules. */
  private readonly madeAt = new Map<Expression, { graphs: Set<Graph>; sets: Set<string> }>();

  constructor(
    private readonly program: Program,
    private readonly stated: ReadonlyMap<Expression, readonly (readonly Module[])[]>,
    /** The calls that make one graph for each set of modules, whatever its parent is. */
    readonly chainedCalls: ReadonlySet<Expression>,
    /** By the graph's id. */
    private readonly rebuilt: ReadonlyMap<string, Rebuilt>,
    /** The maker of the run before. Its roots depend on nothing that a run changes, and are linked already. */
    earlier: GraphMaker | undefined,
  ) {
    this.graphs = new Map([...(earlier?.graphs ?? [])].filter(([, { parent }]) => !parent));
  }

  attempts(call: Expression<'call'>, receiver: Value | undefined, modules: Value | undefined): Attempt[] {
    if (receiver?.kind !== 'graph') return call.name === 'plus' ? [] : this.attemptsOn(call, [], modules);
    return this.chainedCalls.has(call)
      ? this.attemptsOn(call, receiver.graphs, modules)
      : receiver.graphs.flatMap((parent) => this.attemptsOn(call, [parent], modules));
  }

  private attemptsOn(call: Expression<'call'>, parents: readonly Graph[], modules: Value | undefined): Attempt[] {
    const stated = this.stated.get(call);
    if (stated)
      return stated.flatMap((set) =>
        this.makeOnEach(
          call,
          parents,
          set.map((module) => ({ module, as: 'either' })),
        ),
      );
    const { lists, obstacles, areComplete } = readLists(this.program, modules);
    const known = (): Module[] =>
      closure(
        lists.flat().map(({ module }) => module),
        (module) => includedModules(this.program, module),
      );
    const problems = obstacles.map((obstacle) => ('value' in obstacle ? obstacle : { ...obstacle, modules: known() }));
    return [...problems, ...(areComplete ? lists.flatMap((given) => this.makeOnEach(call, parents, given)) : [])];
  }

  /** To be done before a root is linked. */
  compareRoots(): void {
    if (this.rootsCompared < this.roots.size) findVariations([...this.roots]);
    this.rootsCompared = this.roots.size;
  }

  /** Whether Dagger 1 could make this graph, and serve any of what the guessed modules list. */
  private canLink(parent: Graph | undefined, given: readonly Given[]): boolean {
    const modules = given.map(({ module }) => module);
    const graph = createGraph(this.program, parent, modules);
    const listed = given.flatMap(({ module, isGuess }) => (isGuess ? module.injects : []));
    const isServed = ({ type }: Listed): boolean =>
      link(graph, [{ to: entryBinding(graph, type) }]).failures.length === 0;
    // What a chained parent offers is not known until all graphs are.
    return !refusal(graph, given) && (listed.length === 0 || (!!parent && isChained(parent)) || listed.some(isServed));
  }

  /** A root has no parents, and only a chained graph has several. */
  private makeOnEach(call: Expression<'call'>, all: readonly Graph[], given: readonly Given[]): Attempt[] {
    this.program.budget.spend(1 + given.length);
    const isGuess = given.some((each) => each.isGuess);
    if (all.length === 0) return !isGuess || this.canLink(undefined, given) ? [this.make(call, [], given)] : [];
    this.compareRoots();
    const modules = given.map(({ module }) => module);
    const [parents, failed]: [Graph[], Attempt[]] = [[], []];
    for (const graph of isGuess ? all.filter((parent) => this.canLink(parent, given)) : all) {
      // What a chained parent can link is not known until all graphs are.
      const failures = isChained(graph) ? [] : linkFailures(graph);
      const failure = failures.find(({ binding }) => binding.isCertain) ?? failures[0];
      if (failure)
        failed.push({ kind: 'fails', reason: 'plus() first links all of the parent', modules, graph, failure });
      else parents.push(graph);
    }
    return parents.length > 0 ? [...failed, this.make(call, parents, given)] : failed;
  }

  private make(call: Expression<'call'>, parents: readonly Graph[], given: readonly Given[]): Attempt {
    const { program } = this;
    const [parent] = parents;
    const givenModules = given.map(({ module }) => module);
    const chains = parent !== undefined && this.chainedCalls.has(call);
    if (chains && !canMeet(program, call, givenModules))
      return { kind: 'fails', reason: 'no project sees both this call and its modules', modules: givenModules };
    const id = chains ? chainedGraphId(givenModules) : graphId(parent, givenModules);
    const graph = entryOf(this.graphs, id, () =>
      chains
        ? createChainedGraph(program, parent, givenModules)
        : createGraph(program, parent, givenModules, this.rebuilt.get(id)),
    );
    if (this.graphs.size > limits.graphs)
      throw new TooManyGraphs(`the project has more than ${limits.graphs} graphs with it`);
    const reason = refusal(graph, given);
    if (reason) return { kind: 'fails', reason, modules: graph.modules, graph };
    if (!parent) this.roots.add(graph);
    if (parent && !chains && this.hasTooManyPaths(call, parent, graph)) throw new TooManyPaths(call);
    return { kind: 'made', graph, given, parents };
  }

  private hasTooManyPaths(call: Expression, parent: Graph, graph: Graph): boolean {
    const { graphs, sets } = entryOf(this.madeAt, call, () => ({ graphs: new Set(), sets: new Set() }));
    if (graphs.has(graph)) return false;
    const setOf = ({ givenModules }: Graph): string => graphId(undefined, givenModules);
    const set = setOf(graph);
    graphs.add(graph);
    sets.add(set);
    const repeats = chainOf(parent).filter((link) => graphs.has(link) && setOf(link) === set).length;
    const most = Math.max(limits.pathsToOneCall, sets.size * limits.pathsToOneSet);
    return isChained(parent) || repeats >= limits.repeatedModules || graphs.size > most;
  }
}

/** The flow can mix up the values of two apps, or of a library's tests and its users. */
function canMeet({ variants }: Program, call: Expression, modules: readonly Module[]): boolean {
  const needed = [call.method, ...modules.map(({ declaration }) => declaration)].map(unitOf);
  return variants.some(({ sourceSets }) =>
    [...sourceSets].some(({ unit }) => needed.every((each) => unit.sees.has(each))),
  );
}

const modulesWithArguments = perObject(({ modules }: Graph): Module[] =>
  modules.filter(({ declaration }) => !hasDefaultConstructor(declaration)),
);

function refusal(graph: Graph, given: readonly Given[]): string | undefined {
  if (graph.conflict) return graph.conflict.message;
  const instances = new Set(given.filter(({ as }) => as !== 'class').map(({ module }) => module));
  const unbuildable = modulesWithArguments(graph).find((module) => !instances.has(module));
  return (
    unbuildable &&
    `${distinctName(unbuildable.declaration)} needs constructor arguments, and no instance of it is given`
  );
}
