import { entryOf } from '../collections.js';
import { walk, type Expression } from '../facts/code.js';
import type { Variable } from '../facts/declarations.js';
import { TooMany, type Item, type ObjectValue, type Value } from '../flow/values.js';
import { limits } from '../limits.js';
import type { Program } from '../symbols/program.js';
import { chainOf, createGraph, graphId, type Graph, type Rebuilt } from './graph.js';
import { entryBinding, link, linkEverything, type Failure } from './linker.js';
import { elementOf, hasDefaultConstructor, moduleOf, type Module } from './modules.js';

export interface Given {
  readonly module: Module;
  /** `either` is for a module that the config file states. */
  readonly as: 'instance' | 'class' | 'either';
}

/** What comes of one parent and one list of modules at a call. */
export type Attempt =
  | { readonly kind: 'made'; readonly graph: Graph; readonly given: readonly Given[]; readonly isLooped: boolean }
  | { readonly kind: 'unknown'; readonly value: ObjectValue }
  /** Code outside the tree supplies modules. */
  | { readonly kind: 'open' }
  /** Dagger 1 throws. */
  | { readonly kind: 'fails'; readonly reason: string; readonly graph?: Graph; readonly failure?: Failure }
  /** It would only make a chain longer without end. */
  | { readonly kind: 'repeats'; readonly graph: Graph };

/** Makes each graph of a program once, by Dagger 1's rules. */
export class GraphMaker {
  private readonly graphs = new Map<string, Graph>();
  private readonly madeAt = new Map<Graph, Set<Expression<'call'>>>();
  /** Calls that have added a module to a chain in which they had added it before. */
  private readonly overlapping = new Set<Expression>();

  constructor(
    private readonly program: Program,
    private readonly stated: ReadonlyMap<Expression, readonly (readonly Module[])[]>,
    /** Calls that can add the very same modules to their own result. The maker adds those that it finds. */
    private readonly endless: Set<Expression>,
    /** By the graph's id. */
    private readonly rebuilt: ReadonlyMap<string, Rebuilt>,
  ) {}

  /** Whether it has made graphs that it would have cut off, had it known from the start which calls are endless. */
  get hasMadeTooMany(): boolean {
    return [...this.overlapping].some((call) => this.endless.has(call));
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
    if (modules?.kind === 'object')
      return [modules.isFromOutside ? { kind: 'open' } : { kind: 'unknown', value: modules }];
    if (modules?.kind !== 'list') return [];
    const read = modules.items.map((item) => ({ item, result: this.read(item.value) }));
    const problems = read.flatMap(({ result }) => (result && 'kind' in result ? result : []));
    if (read.some(({ item, result }) => !item.isOptional && (!result || 'kind' in result))) return problems;
    const usable = read.flatMap(({ item, result }) => (result && 'module' in result ? { item, given: result } : []));
    return [...problems, ...combinations(usable).map((given) => this.make(call, from, given))];
  }

  private read(value: Value): Given | Attempt | undefined {
    if (value.kind !== 'object' && value.kind !== 'class') return undefined;
    const types =
      value.kind === 'class' ? [value.type.declaration] : [value.exact, ...value.bounds.map((b) => b.declaration)];
    const module = types.map((type) => type && moduleOf(this.program, type)).find(Boolean);
    if (module) return { module, as: value.kind === 'class' ? 'class' : 'instance' };
    if (value.kind === 'object' && !value.exact)
      return value.isFromOutside ? { kind: 'open' } : { kind: 'unknown', value };
    if (types[0])
      return { kind: 'fails', reason: `${types[0].name || 'an anonymous class'} is not annotated with @Module` };
    return {
      kind: 'unknown',
      value: { kind: 'object', exact: undefined, bounds: value.kind === 'class' ? [value.type] : [], trail: [] },
    };
  }

  private make(
    call: Expression<'call'>,
    from: (Value & { kind: 'graph' }) | undefined,
    given: readonly Given[],
  ): Attempt {
    const parent = from?.graph;
    const [failure] = parent ? linkEverything(parent).failures : [];
    if (failure) return { kind: 'fails', reason: 'plus() first links all of the parent', graph: parent, failure };
    const seeds = given.map(({ module }) => module);
    const repeated = from && this.repetition(call, from, seeds);
    if (repeated) return { kind: 'repeats', graph: repeated };
    if (chainOf(parent).length >= limits.graphDepth)
      throw new TooMany(`its chains are more than ${limits.graphDepth} graphs long`);
    const id = graphId(parent, seeds);
    const graph = entryOf(this.graphs, id, () => createGraph(this.program, parent, seeds, this.rebuilt.get(id)));
    if (this.graphs.size > limits.graphs)
      throw new TooMany(`the project has more than ${limits.graphs} graphs with it`);
    const reason = refusal(graph, given);
    if (reason) return { kind: 'fails', reason, graph };
    entryOf(this.madeAt, graph, () => new Set()).add(call);
    return { kind: 'made', graph, given, isLooped: from?.isLooped ?? false };
  }

  /** Where a call can repeat itself without end, chains in which it adds a module twice are cut off. */
  private repetition(
    call: Expression<'call'>,
    from: Value & { kind: 'graph' },
    seeds: readonly Module[],
  ): Graph | undefined {
    const overlaps = (link: Graph): boolean =>
      link.seeds.some((seed) => seeds.includes(seed)) || link.seeds.length + seeds.length === 0;
    const ownLinks = chainOf(from.graph).filter((link) => this.madeAt.get(link)?.has(call));
    const repeated = from.isLooped ? ownLinks.filter(overlaps) : [];
    if (repeated.some((link) => graphId(link.parent, seeds) === link.id)) this.endless.add(call);
    // In `graph == null ? create(module) : graph.plus(module)` a module goes to one of the two calls, not to both.
    const root = chainOf(from.graph).at(-1) as Graph;
    const passed = parametersPassedTo(call);
    const isAlternative = [...(this.madeAt.get(root) ?? [])].some((other) =>
      parametersPassedTo(other).some((parameter) => passed.includes(parameter)),
    );
    const earlier = repeated[0] ?? (isAlternative && overlaps(root) ? root : undefined);
    if (this.endless.has(call)) return earlier;
    if (earlier) this.overlapping.add(call);
    return undefined;
  }
}

function parametersPassedTo(call: Expression<'call'>): Variable[] {
  const names = call.args.flatMap((arg) => walk(arg)).filter((code) => code.kind === 'name');
  return call.method.parameters.filter((parameter) => names.some(({ variable }) => variable === parameter));
}

function combinations(items: readonly { item: Item; given: Given }[]): Given[][] {
  let lists: Given[][] = [[]];
  for (const { item, given } of items) {
    lists = [...(item.isOptional ? lists : []), ...lists.map((list) => [...list, given])];
    if (lists.length > limits.moduleCombinations)
      throw new TooMany(`it has more than ${limits.moduleCombinations} combinations of modules`);
  }
  return lists;
}

function refusal(graph: Graph, given: readonly Given[]): string | undefined {
  if (graph.conflict) return graph.conflict.message;
  const instances = new Set(given.filter(({ as }) => as !== 'class').map(({ module }) => module));
  const unbuildable = graph.modules.find(
    (module) => !instances.has(module) && !hasDefaultConstructor(module.declaration),
  );
  if (unbuildable) return `${unbuildable.declaration.name} needs constructor arguments, and no instance of it is given`;
  // Where a holder calls create first and plus later, the flow offers it the children's modules too.
  const entries = [...graph.injects.values()];
  const isMeantAsChild =
    !graph.parent && graph.seeds.length > 0 && graph.seeds.every((seed) => elementOf(seed.annotation, 'addsTo'));
  const servesNothing = (): boolean =>
    entries.length > 0 &&
    entries.every((type) => link(graph, [{ to: entryBinding(graph, type) }]).failures.some((f) => f.binding.isCertain));
  return isMeantAsChild && servesNothing()
    ? 'its modules add to a parent, and without one it can serve none of its injects entries'
    : undefined;
}
