import { closure, defined, entryOf, sortedBy, unique } from '../../common/collections.js';
import { limits } from '../../common/limits.js';
import type { Code, Expression } from '../../read/index.js';
import type { Module } from '../dagger1/modules.js';
import { chainedGraphId, chainOf, graphId, isChained, type Graph, type Rebuilt } from '../dagger1/object-graph.js';
import { isBehindFailingCast } from '../flow/failing-casts.js';
import { graphsIn, TooMany, type Value } from '../flow/flow-values.js';
import { Flow } from '../flow/flow.js';
import { varargsOf } from '../flow/lists.js';
import { siteGoals } from '../flow/method-calls.js';
import { goal, valuesAt, valuesOf } from '../flow/queries.js';
import { upperBound } from '../symbols/hierarchy.js';
import { classArgument } from '../symbols/library-facts.js';
import { unitOf, type Program } from '../symbols/program.js';
import { declaredType } from '../symbols/type.js';
import { originsOf } from '../usage/origins.js';
import { hasNoInstance, neverRuns } from '../usage/outside-use.js';
import { declaredTarget, type Target } from './argument-classes.js';
import { inferredSets, type Given, type InferredSet } from './given-lists.js';
import type { GraphCode, Operation } from './graph-code.js';
import { GraphMaker, TooManyPaths, type Attempt } from './graph-maker.js';
import { heldGraphs, type HeldGraphs } from './held-graphs.js';
import { hiddenProviders, type HiddenProvider } from './hidden-providers.js';

/** A call of `create` or `plus`, and what it makes. */
export interface Site {
  readonly call: Expression<'call'>;
  /** With every form in which each module is given. */
  readonly graphs: ReadonlyMap<Graph, readonly Given[]>;
  /** The graphs that `plus` is called on. */
  readonly parents: readonly Graph[];
  /** It is proved that the call never makes a graph: it cannot run, or no graph can be its receiver. */
  readonly isDead: boolean;
  /** Its receiver can be a test double. */
  readonly isOnMock: boolean;
  /** The sets of modules that the config file states for it. */
  readonly stated: readonly (readonly Module[])[] | undefined;
  /** What is known of its modules without the config file. */
  readonly inferred: () => readonly InferredSet[];
  /** All that came of the call other than graphs. */
  readonly problems: readonly Attempt[];
  /** Why the inference gave up. */
  readonly limitPassed?: TooMany;
}

export interface Use {
  readonly operation: Operation;
  /** The graphs that the flow sees it run on, each with the classes that come with it. `heldBy` has all that it may. */
  readonly targets: ReadonlyMap<Graph, readonly Target[]>;
}

/** How one program uses Dagger 1. */
export interface Wiring extends HeldGraphs {
  readonly program: Program;
  readonly code: GraphCode;
  /** Parents come first. */
  readonly graphs: readonly Graph[];
  readonly sites: readonly Site[];
  readonly uses: readonly Use[];
  /** The calls of `inject` in methods that the plan removes. The classes that they could take stay served. */
  readonly removedUses?: readonly Use[];
  readonly hiddenProviders: readonly HiddenProvider[];
}

type Stated = ReadonlyMap<Expression, Module[][]>;
type FollowedSite = Omit<Site, 'isDead'> & { readonly parentsOfChained: ReadonlyMap<Graph, ReadonlySet<Graph>> };

/** `chainedCalls` are those whose paths cannot be listed. The inference adds the ones that it finds. */
export function inferWiring(program: Program, code: GraphCode, stated: Stated, chainedCalls: Set<Expression>): Wiring {
  const rebuilt = new Map<string, Rebuilt>();
  for (let maker: GraphMaker | undefined; ;) {
    maker = new GraphMaker(program, stated, chainedCalls, rebuilt, maker);
    let wiring: Wiring;
    try {
      wiring = inferWith(maker, program, code, stated);
    } catch (error) {
      if (!(error instanceof TooManyPaths)) throw error;
      chainedCalls.add(error.call);
      continue;
    }
    const twin = callWithChainedModules(wiring);
    if (twin) {
      chainedCalls.add(twin);
      continue;
    }
    // A class that a child turns out to build has needs of its own, which can bring more such classes to light.
    const news = wiring.hiddenProviders.filter(({ graph, key, isBuilt, early }) => {
      const known = graph.rebuilt.get(key.id);
      return known ? [...early].some((asker) => !known.has(asker)) : isBuilt;
    });
    if (news.length === 0) return wiring;
    for (const { graph, key, early } of news) {
      const askers = new Set([...(graph.rebuilt.get(key.id) ?? []), ...early]);
      rebuilt.set(graph.id, new Map(rebuilt.get(graph.id)).set(key.id, askers));
    }
  }
}

/** A set of modules that is chained at one call is chained at all, so that it has one component. */
function callWithChainedModules({ graphs, sites }: Wiring): Expression | undefined {
  const chained = new Set(graphs.filter(isChained).map(({ id }) => id));
  const hasTwin = (graph: Graph): boolean =>
    !!graph.parent &&
    !isChained(graph) &&
    graph.givenModules.length > 0 &&
    chained.has(chainedGraphId(graph.givenModules));
  return chained.size > 0 ? sites.find((site) => [...site.graphs.keys()].some(hasTwin))?.call : undefined;
}

function inferWith(maker: GraphMaker, program: Program, code: GraphCode, stated: Stated): Wiring {
  const unreached = new Map<Code, Value[]>();
  for (;;) {
    const flow = new Flow(program, {
      isSite: (call) => code.sites.has(call),
      isStated: (call) => stated.has(call),
      escapes: code.escapes,
      unreached,
      graphsMadeBy: (call, parent, modules) => [
        ...(parent?.kind === 'mock' ? [parent] : []),
        ...maker
          .attempts(call, parent, modules)
          .flatMap((made): Value[] => (made.kind === 'made' ? [{ kind: 'graph', graphs: [made.graph] }] : [])),
      ],
    });
    const { followed, recovered } = flow.fixpoint.solve(() => ({
      followed: [...code.sites].map((call) => inferSite(flow, maker, call, stated)),
      recovered: new Map(
        code.recoveries.map((cast) => [cast, graphsIn(unlessTooMany(() => valuesOf(flow, cast, 'graph')) ?? [])]),
      ),
    }));
    const held = heldGraphs(code, new Map(followed.map(({ call, graphs }) => [call, [...graphs.keys()]])), recovered);
    const sites = followed.map((site) => judged(flow, site, held));
    if (addUnreached(sites, held, unreached)) continue;
    maker.compareRoots();
    for (const { parentsOfChained } of followed)
      for (const [graph, parents] of parentsOfChained) for (const parent of parents) graph.possibleParents?.add(parent);
    // Where graphs are unknown, nothing can be concluded from those that a call is seen to meet.
    const uses = sites.some(isUnknown)
      ? code.operations.map((operation) => ({ operation, targets: new Map() }))
      : flow.fixpoint.solve(() => code.operations.map((operation) => inferUse(flow, operation)));
    const made = unique(sites.flatMap((site) => [...site.graphs.keys()]));
    const calls = { program, code, graphs: parentsFirst(made), sites, uses };
    const mayGive = (expression: Expression, graph: Graph): boolean => {
      const values = unlessTooMany(() => flow.fixpoint.solve(() => valuesOf(flow, expression, 'graph')));
      return !values || graphsIn(values).includes(graph) || values.some((value) => value.kind === 'object');
    };
    return { ...calls, ...held, hiddenProviders: hiddenProviders(calls, mayGive) };
  }
}

function parentsFirst(graphs: readonly Graph[]): Graph[] {
  const byId = sortedBy(graphs, ({ id }) => id);
  return sortedBy(byId, (graph) => (isChained(graph) ? chainOf(graph).length : 0));
}

function isEmpty({ graphs, problems, limitPassed }: Omit<Site, 'isDead'>): boolean {
  return graphs.size === 0 && problems.length === 0 && !limitPassed;
}

/** Says of a call that makes no graph whether that is proved. */
function judged(flow: Flow, site: FollowedSite, { heldBy, mayBeForeign }: HeldGraphs): Site {
  const { program } = flow;
  const { name, method, target, args } = site.call;
  if (!isEmpty(site)) return { ...site, isDead: false };
  if (neverRuns(program, method) || hasNoInstance(program, method)) return { ...site, isDead: true };
  if (unlessTooMany(() => flow.fixpoint.solve(() => args.some((arg) => isBehindFailingCast(flow, site.call, arg)))))
    return { ...site, isDead: true };
  const hasNoReceiver = name === 'plus' && heldBy(target as Expression).length === 0;
  const getsNull = args.some((arg) => isAlwaysNull(program, arg));
  const isForOutsiders = hasNoReceiver ? mayBeForeign(target as Expression) : getsNull && unitOf(method).isLibrary;
  return isForOutsiders
    ? { ...site, problems: [{ kind: 'open' }], isDead: false }
    : { ...site, isDead: hasNoReceiver || getsNull };
}

/** As is the result of a hook that nobody overrides. `toArray` on it throws, so the call gets no modules either way. */
function isAlwaysNull(program: Program, argument: Expression): boolean {
  const list = argument.kind === 'call' && argument.name === 'toArray' ? (argument.target ?? argument) : argument;
  return closure([list], (next) => originsOf(program, next)).every(
    (origin) => originsOf(program, origin).length > 0 || (origin.kind === 'literal' && origin.value === null),
  );
}

/** Whether code outside the tree can bring modules, or a parent, of its own. */
export function isOpen({ problems }: Site): boolean {
  return problems.some(({ kind }) => kind === 'open');
}

/** A call that nothing was seen to reach, and that may run, gets every graph that its receiver's type allows. */
function addUnreached(sites: readonly Site[], { heldBy }: HeldGraphs, unreached: Map<Code, Value[]>): boolean {
  // Where modules are not known the run is blocked, and calls further on are empty for that reason.
  if (sites.some(isUnknown)) return false;
  const lost = sites.filter((site) => isEmpty(site) && !site.isDead && !site.isOnMock && !unreached.has(site.call));
  for (const { call, parents } of lost) {
    const graphs = call.name === 'plus' && parents.length === 0 ? heldBy(call.target as Expression) : [];
    unreached.set(call, graphs.length > 0 ? [{ kind: 'graph', graphs }] : []);
  }
  return lost.length > 0;
}

export function isUnknown({ limitPassed, problems }: Site): boolean {
  return limitPassed !== undefined || problems.some(({ kind }) => kind === 'unknown');
}

/** The site that passes a limit reports it; what only depends on that site stays empty. */
function unlessTooMany<Result>(ask: () => Result): Result | undefined {
  try {
    return ask();
  } catch (error) {
    if (error instanceof TooMany) return undefined;
    throw error;
  }
}

function inferSite(flow: Flow, maker: GraphMaker, call: Expression<'call'>, stated: Stated): FollowedSite {
  flow.program.budget.place = call;
  const graphs = new Map<Graph, Given[]>();
  const problems: Attempt[] = [];
  const parentsOfChained = new Map<Graph, Set<Graph>>();
  const inferred = (): InferredSet[] =>
    unlessTooMany(() => {
      const rows = flow.fixpoint.solve(() => valuesAt(flow, call, 'modules given', [varargsOf(call, call.args)]));
      return inferredSets(
        flow.program,
        rows.map(({ values: [modules] }) => modules),
      );
    }) ?? [];
  const empty = {
    call,
    graphs: new Map(),
    problems: [],
    parents: [],
    isOnMock: false,
    stated: stated.get(call),
    inferred,
    parentsOfChained,
  };
  try {
    const rows = valuesAt(flow, call, 'site', siteGoals(flow, call));
    for (const attempt of rows.flatMap(({ values: [parent, modules] }) => maker.attempts(call, parent, modules))) {
      if (attempt.kind !== 'made') {
        problems.push(attempt);
        continue;
      }
      const { graph, given, parents } = attempt;
      const forms = entryOf(graphs, graph, () => []);
      for (const each of given)
        if (!forms.some(({ module, as }) => module === each.module && as === each.as)) forms.push(each);
      const known = isChained(graph) ? entryOf(parentsOfChained, graph, () => new Set()) : undefined;
      for (const parent of parents) known?.add(parent);
    }
    if (
      new Set([...graphs.keys()].map(({ givenModules }) => graphId(undefined, givenModules))).size > limits.moduleLists
    )
      throw new TooMany(`it has more than ${limits.moduleLists} combinations of modules`);
    const receivers = rows.map(({ values: [receiver] }) => receiver);
    const isOnMock = receivers.some((receiver) => receiver?.kind === 'mock');
    return { ...empty, graphs, problems, isOnMock, parents: graphsIn(receivers) };
  } catch (error) {
    if (error instanceof TooMany) return { ...empty, limitPassed: error };
    throw error;
  }
}

function inferUse(flow: Flow, operation: Operation): Use {
  flow.program.budget.place = operation;
  const receiver = goal(operation.target as Expression, 'graph');
  const argument = operation.kind === 'call' ? operation.args[0] : undefined;
  const isGet = operation.name === 'get';
  const followed =
    argument &&
    unlessTooMany(() => valuesAt(flow, operation, 'use', [receiver, goal(argument, isGet ? 'modules' : 'target')]));
  // Where no argument was found, the call may still run, with any that its type allows.
  const rows =
    (followed?.length ? followed : undefined) ??
    unlessTooMany(() => valuesAt(flow, operation, 'receiver', [receiver])) ??
    [];
  const declared = declaredTarget(flow.program, operation);
  const keyOf = ({ exact, bounds }: Target): string => exact?.name ?? `? ${bounds.map(({ name }) => name).join()}`;
  const distinct = new Map<string, Target>();
  const targets = new Map<Graph, Set<Target>>();
  for (const { values } of rows) {
    const [held, value] = values;
    if (held?.kind !== 'graph') continue;
    const found = value?.kind === 'null' ? undefined : targetOf(flow.program, value, isGet, declared);
    const target = found && entryOf(distinct, keyOf(found), () => found);
    for (const graph of held.graphs) {
      const known = entryOf(targets, graph, () => new Set());
      if (target) known.add(target);
    }
  }
  return { operation, targets: new Map([...targets].map(([graph, found]) => [graph, [...found]])) };
}

function targetOf(program: Program, value: Value | undefined, isGet: boolean, declared: Target): Target {
  if (value?.kind === 'class' && isGet) return { exact: value.type, bounds: [] };
  if (value?.kind !== 'object') return declared;
  if (value.exact && !isGet) return { exact: declaredType(value.exact), bounds: [] };
  const bounds = isGet ? defined(value.bounds.map(classArgument)) : value.bounds;
  return {
    exact: undefined,
    bounds: [...declared.bounds, ...bounds.map((bound) => upperBound(program, bound))],
  };
}
