import { closure, defined, entryOf, sortedBy, unique, uniqueBy } from '../collections.js';
import type { Expression } from '../facts/code.js';
import { siteGoals } from '../flow/calls.js';
import { Flow } from '../flow/flow.js';
import { goal, valuesAt, valuesOf } from '../flow/queries.js';
import { TooMany, type Value } from '../flow/values.js';
import { limits } from '../limits.js';
import { typeOf } from '../symbols/expression-types.js';
import { upperBound } from '../symbols/hierarchy.js';
import { classArgument } from '../symbols/library-facts.js';
import type { Program } from '../symbols/program.js';
import { declaredType, objectType, type Type } from '../symbols/type.js';
import type { GraphCode, Operation } from './graph-code.js';
import { GraphMaker, type Attempt, type Given } from './graph-maker.js';
import { graphId, type Graph, type Rebuilt } from './graph.js';
import { hiddenProviders, type HiddenProvider } from './hidden-providers.js';
import type { Module } from './modules.js';

/** A call of `create` or `plus`, and what it makes. */
export interface Site {
  readonly call: Expression<'call'>;
  /** With every form in which each module is given. */
  readonly graphs: ReadonlyMap<Graph, readonly Given[]>;
  /** The graphs that `plus` is called on. */
  readonly parents: readonly Graph[];
  /** False for a `plus` that no graph reaches. */
  readonly hasReceiver: boolean;
  readonly isStated: boolean;
  /** All that came of the call other than graphs. */
  readonly problems: readonly Attempt[];
  /** Why the inference gave up. */
  readonly limitPassed?: string;
}

/** A class that reaches `inject` or `get`, or, if it is not exact, any class that has all of `bounds`. */
export interface Target {
  readonly exact: Type | undefined;
  readonly bounds: readonly Type[];
  /** It is an argument of a method that nothing in the tree calls. */
  readonly isFromOutside?: boolean;
}

export interface Use {
  readonly operation: Operation;
  /** The graphs it runs on, each with the classes that come with it. */
  readonly targets: ReadonlyMap<Graph, readonly Target[]>;
}

/** How one program uses Dagger 1. */
export interface Wiring {
  readonly program: Program;
  readonly code: GraphCode;
  /** Parents come first. */
  readonly graphs: readonly Graph[];
  readonly sites: readonly Site[];
  readonly uses: readonly Use[];
  /** The graphs that come out of each cast from another type. */
  readonly recovered: ReadonlyMap<Expression<'cast'>, readonly Graph[]>;
  readonly hiddenProviders: readonly HiddenProvider[];
}

export function inferWiring(program: Program, code: GraphCode, stated: ReadonlyMap<Expression, Module[][]>): Wiring {
  const endless = new Set<Expression>();
  const rebuilt = new Map<string, Rebuilt>();
  for (;;) {
    const maker = new GraphMaker(program, stated, endless, rebuilt);
    const wiring = inferWith(maker, program, code, stated);
    if (maker.hasMadeTooMany) continue;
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

function inferWith(
  maker: GraphMaker,
  program: Program,
  code: GraphCode,
  stated: ReadonlyMap<Expression, Module[][]>,
): Wiring {
  const flow = new Flow(program, {
    isSite: (call) => code.sites.has(call),
    isStated: (call) => stated.has(call),
    escapes: code.escapes,
    graphsMadeBy: (call, parent, modules) =>
      parent?.kind === 'mock'
        ? [parent]
        : maker
            .attempts(call, parent, modules)
            .flatMap((made) =>
              made.kind === 'made' ? { kind: 'graph', graph: made.graph, isLooped: made.isLooped } : [],
            ),
  });
  const { sites, uses, recovered } = flow.fixpoint.solve(() => ({
    sites: [...code.sites].map((call) => inferSite(flow, maker, call)),
    uses: code.operations.map((operation) => inferUse(flow, operation)),
    recovered: new Map(
      code.recoveries.map((cast) => [cast, graphsIn(unlessTooMany(() => valuesOf(flow, cast, 'graph')) ?? [])]),
    ),
  }));
  const made = closure(
    sites.flatMap((site) => [...site.graphs.keys()]),
    (graph) => defined([graph.parent]),
  );
  const calls = { program, code, graphs: sortedBy(made, (graph) => graph.id), sites, uses };
  const mayGive = (expression: Expression, graph: Graph): boolean => {
    const values = unlessTooMany(() => flow.fixpoint.solve(() => valuesOf(flow, expression, 'graph')));
    return !values || graphsIn(values).includes(graph) || values.some((value) => value.kind === 'object');
  };
  return { ...calls, recovered, hiddenProviders: hiddenProviders(calls, mayGive) };
}

function graphsIn(values: readonly Value[]): Graph[] {
  return values.flatMap((value) => (value.kind === 'graph' ? value.graph : []));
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

function inferSite(flow: Flow, maker: GraphMaker, call: Expression<'call'>): Site {
  const graphs = new Map<Graph, Given[]>();
  const problems: Attempt[] = [];
  const isStated = flow.rules.isStated(call);
  try {
    const rows = valuesAt(flow, call, 'site', siteGoals(flow, call));
    for (const attempt of rows.flatMap(({ values: [parent, modules] }) => maker.attempts(call, parent, modules))) {
      if (attempt.kind !== 'made') problems.push(attempt);
      else
        graphs.set(
          attempt.graph,
          uniqueBy(
            [...(graphs.get(attempt.graph) ?? []), ...attempt.given],
            (g) => `${g.module.declaration.qualifiedName} ${g.as}`,
          ),
        );
    }
    if (new Set([...graphs.keys()].map(({ seeds }) => graphId(undefined, seeds))).size > limits.moduleCombinations) {
      throw new TooMany(`it has more than ${limits.moduleCombinations} combinations of modules`);
    }
    return {
      call,
      graphs,
      problems,
      isStated,
      hasReceiver:
        call.name !== 'plus' ||
        graphs.size > 0 ||
        graphsIn(valuesOf(flow, call.target as Expression, 'graph')).length > 0,
      parents: unique(graphsIn(rows.flatMap(({ values }) => values.slice(0, 1)))),
    };
  } catch (error) {
    if (error instanceof TooMany)
      return {
        call,
        graphs: new Map(),
        problems: [],
        isStated,
        hasReceiver: true,
        parents: [],
        limitPassed: error.message,
      };
    throw error;
  }
}

function inferUse(flow: Flow, operation: Operation): Use {
  const receiver = goal(operation.target as Expression, 'graph');
  const argument = operation.kind === 'call' ? operation.args[0] : undefined;
  const isGet = operation.name === 'get';
  const followed =
    argument &&
    unlessTooMany(() => valuesAt(flow, operation, 'use', [receiver, goal(argument, isGet ? 'modules' : 'target')]));
  const rows = followed ?? unlessTooMany(() => valuesAt(flow, operation, 'receiver', [receiver])) ?? [];
  const written = argument && typeOf(flow.program, argument);
  const declared = upperBound(flow.program, (isGet ? classArgument(written) : written) ?? objectType);
  const targets = new Map<Graph, Target[]>();
  for (const {
    values: [graph, value],
  } of rows) {
    if (graph?.kind !== 'graph') continue;
    const known = entryOf(targets, graph.graph, () => []);
    if (value?.kind !== 'null') known.push(targetOf(flow.program, value, isGet, declared));
  }
  const keyOf = ({ exact, bounds, isFromOutside }: Target): string =>
    exact?.name ?? `? ${!!isFromOutside} ${bounds.map(({ name }) => name).join()}`;
  return { operation, targets: new Map([...targets].map(([graph, found]) => [graph, uniqueBy(found, keyOf)])) };
}

function targetOf(program: Program, value: Value | undefined, isGet: boolean, declared: Type): Target {
  if (value?.kind === 'class' && isGet) return { exact: value.type, bounds: [] };
  if (value?.kind !== 'object') return { exact: undefined, bounds: [declared] };
  if (value.exact && !isGet) return { exact: declaredType(value.exact), bounds: [] };
  const bounds = isGet ? defined(value.bounds.map(classArgument)) : value.bounds;
  return {
    exact: undefined,
    bounds: [declared, ...bounds.map((bound) => upperBound(program, bound))],
    isFromOutside: value.isFromOutside,
  };
}
