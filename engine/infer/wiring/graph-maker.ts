import { closure, entryOf } from '../../common/collections.js';
import { limits } from '../../common/limits.js';
import { walk, type Expression, type Variable } from '../../read/index.js';
import { linkEverything, type Failure } from '../dagger1/linker.js';
import { hasDefaultConstructor, includedModules, type Module } from '../dagger1/modules.js';
import { chainOf, createGraph, graphId, type Graph, type Rebuilt } from '../dagger1/object-graph.js';
import { TooMany, type Value } from '../flow/flow-values.js';
import type { Program } from '../symbols/program.js';
import { readLists, type Given, type Obstacle } from './given-lists.js';

/** What comes of one parent and one list of modules at a call. */
export type Attempt =
  | { readonly kind: 'made'; readonly graph: Graph; readonly given: readonly Given[]; readonly isLooped: boolean }
  | (Obstacle & { readonly kind: 'unknown' })
  /** Code outside the tree supplies modules, besides these. */
  | { readonly kind: 'open'; readonly modules?: readonly Module[] }
  /** Dagger 1 throws. `modules` are those that the graph would have had. */
  | {
      readonly kind: 'fails';
      readonly reason: string;
      readonly modules?: readonly Module[];
      readonly graph?: Graph;
      readonly failure?: Failure;
    }
  /** It would only make a chain longer without end. */
  | { readonly kind: 'repeats'; readonly graph: Graph };

/** How many graphs a blocked run makes before it stops extending them. */
const enoughToReport = 60;

/** A limit on the graphs themselves, which no statement of a call's modules lifts. */
export class TooManyGraphs extends TooMany {}

/** Makes each graph of a program once, by Dagger 1's rules. */
export class GraphMaker {
  private readonly graphs = new Map<string, Graph>();
  private readonly madeAt = new Map<Graph, Map<Expression<'call'>, readonly Given[]>>();
  /** Calls that have added the modules of a chain's root again. */
  private readonly repeatingRoot = new Set<Expression>();
  /** Some call has met modules that are not known. If that lasts, the run is blocked, and more graphs only cost time. */
  private seemsBlocked = false;
  /** It has left graphs out for that reason. */
  hasGivenUp = false;

  constructor(
    private readonly program: Program,
    private readonly stated: ReadonlyMap<Expression, readonly (readonly Module[])[]>,
    /** Calls that can add the very same modules to their own result. The maker adds those that it finds. */
    private readonly endless: Set<Expression>,
    /** By the graph's id. */
    private readonly rebuilt: ReadonlyMap<string, Rebuilt>,
    private readonly mayGiveUp: boolean,
  ) {}

  /** Whether it has made graphs that it would have cut off, had it known from the start which calls are endless. */
  get hasMadeTooMany(): boolean {
    return [...this.repeatingRoot].some((call) => this.endless.has(call));
  }

  /** The calls that have made the graph for any question, each with the modules as it got them. */
  callsMaking(graph: Graph): ReadonlyMap<Expression<'call'>, readonly Given[]> {
    return this.madeAt.get(graph) ?? new Map();
  }

  attempts(call: Expression<'call'>, parent: Value | undefined, modules: Value | undefined): Attempt[] {
    const from = parent?.kind === 'graph' ? parent : undefined;
    if (call.name === 'plus' && !from) return [];
    const stated = this.stated.get(call);
    if (stated)
      return stated.map((set) =>
        this.make(
          call,
          from,
          set.map((module) => ({ module, as: 'either' })),
        ),
      );
    const { lists, obstacles, areComplete } = readLists(this.program, modules);
    this.seemsBlocked ||= obstacles.some(({ kind }) => kind === 'unknown');
    const known = closure(
      lists.flat().map(({ module }) => module),
      (module) => includedModules(this.program, module),
    );
    const problems = obstacles.map((obstacle) =>
      obstacle.kind === 'unknown' ? obstacle : { ...obstacle, modules: known },
    );
    return [...problems, ...(areComplete ? lists.map((given) => this.make(call, from, given)) : [])];
  }

  private make(
    call: Expression<'call'>,
    from: (Value & { kind: 'graph' }) | undefined,
    given: readonly Given[],
  ): Attempt {
    const parent = from?.graph;
    const [failure] = parent ? linkEverything(parent).failures : [];
    const givenModules = given.map(({ module }) => module);
    if (failure)
      return {
        kind: 'fails',
        reason: 'plus() first links all of the parent',
        modules: givenModules,
        graph: parent,
        failure,
      };
    const repeated = from && this.repetition(call, from, givenModules);
    if (repeated) return { kind: 'repeats', graph: repeated };
    if (chainOf(parent).length >= limits.graphDepth)
      throw new TooManyGraphs(`its chains are more than ${limits.graphDepth} graphs long`);
    const id = graphId(parent, givenModules);
    const graph = entryOf(this.graphs, id, () => createGraph(this.program, parent, givenModules, this.rebuilt.get(id)));
    const most = this.endless.size > 0 ? limits.graphsWithEndlessChains : limits.graphs;
    if (this.graphs.size > most) throw new TooManyGraphs(`the project has more than ${most} graphs with it`);
    const reason = refusal(graph, given);
    if (reason) return { kind: 'fails', reason, modules: graph.modules, graph };
    entryOf(this.madeAt, graph, () => new Map()).set(call, given);
    return { kind: 'made', graph, given, isLooped: from?.isLooped ?? false };
  }

  /** Where a call can repeat itself without end, chains in which it adds the same modules twice are cut off. */
  private repetition(
    call: Expression<'call'>,
    from: Value & { kind: 'graph' },
    givenModules: readonly Module[],
  ): Graph | undefined {
    const isNew = !this.graphs.has(graphId(from.graph, givenModules));
    if (isNew && this.mayGiveUp && this.seemsBlocked && this.graphs.size >= enoughToReport) {
      this.hasGivenUp = true;
      return from.graph;
    }
    const isSame = (link: Graph): boolean => graphId(link.parent, givenModules) === link.id;
    const ownLinks = chainOf(from.graph).filter((link) => this.madeAt.get(link)?.has(call));
    const repeated = from.isLooped ? ownLinks.filter(isSame) : [];
    if (repeated.length > 0) this.endless.add(call);
    // In `graph == null ? create(module) : graph.plus(module)` a module goes to one of the two calls, not to both.
    const root = chainOf(from.graph).at(-1) as Graph;
    const passed = parametersPassedTo(call);
    const isAlternative = [...this.callsMaking(root).keys()].some((other) =>
      parametersPassedTo(other).some((parameter) => passed.includes(parameter)),
    );
    const earlier = repeated[0] ?? (isAlternative && isSame(root) ? root : undefined);
    if (this.endless.has(call)) return earlier;
    if (earlier) this.repeatingRoot.add(call);
    return undefined;
  }
}

function parametersPassedTo(call: Expression<'call'>): Variable[] {
  const names = call.args.flatMap((arg) => walk(arg)).filter((code) => code.kind === 'name');
  return call.method.parameters.filter((parameter) => names.some(({ variable }) => variable === parameter));
}

function refusal(graph: Graph, given: readonly Given[]): string | undefined {
  if (graph.conflict) return graph.conflict.message;
  const instances = new Set(given.filter(({ as }) => as !== 'class').map(({ module }) => module));
  const unbuildable = graph.modules.find(
    (module) => !instances.has(module) && !hasDefaultConstructor(module.declaration),
  );
  return unbuildable && `${unbuildable.declaration.name} needs constructor arguments, and no instance of it is given`;
}
