import { defined, memoized, perObject, sortedBy, unique, uniqueBy } from '../../common/collections.js';
import { finding, type Finding } from '../../findings/index.js';
import {
  chainOf,
  declaredTarget,
  describeGraph,
  describeKey,
  describeType,
  failureTrail,
  hasInjectedFields,
  hasNoInstance,
  isOpen,
  keyOf,
  knownClassOf,
  link,
  namedKey,
  neverRuns,
  objectType,
  requestsMatching,
  shortName,
  staticEdges,
  targetsOf,
  unknownBinding,
  unreadSuperclass,
  verbOf,
  withChainsAbove,
  type Binding,
  type Graph,
  type Key,
  type Operation,
  type Request,
  type Target,
  type Type,
  type Verb,
  type Wiring,
} from '../../infer/index.js';
import { at, type Expression } from '../../read/index.js';
import { findCycle } from '../model/dependency-cycles.js';
import type { GraphPlan } from '../model/graph-plans.js';

export function entryId(verb: Verb, type: Type): string {
  return `${verb} ${type.name}`;
}

export function isServable(request: Request | undefined): request is Request {
  return request !== undefined && request.failures.length === 0;
}

/** Whether `get` gives an ancestor's object although the graph's own binding of the class is another. */
export function getsHiddenProvider(graph: Graph, verb: Verb, type: Type): boolean {
  return verb === 'get' && (graph.rebuilt.get(keyOf(type).id)?.has('get') ?? false);
}

/** The component then has two bindings of the class, and the ancestor's needs a key of its own. */
function asEntry(graph: Graph, request: Request): Request {
  const { verb, type, binding: target } = request;
  if (!getsHiddenProvider(graph, verb, type)) return request;
  return { ...request, binding: providedAlias(target, undefined) };
}

const providedAlias = memoized<Binding, undefined, Binding>((target) => ({
  kind: 'alias',
  graph: target.graph,
  key: namedKey(target.key.type, `provided.${shortName(target.key.type)}`),
  target,
}));

export function entryKey({ type, binding }: Request): Key {
  return binding.kind === 'alias' ? binding.key : keyOf(type);
}

/** Whether Dagger 1 gets to the end of a request. Where something needs itself to be built, the stack overflows. */
export const works = perObject(
  (request: Request): boolean => isServable(request) && !findCycle([request.binding], false),
);

export function withOriginals(graphPlans: readonly GraphPlan[]): GraphPlan[] {
  return unique(graphPlans.flatMap((graphPlan) => defined([graphPlan.original, graphPlan])));
}

/** The entries that these targets can be, without those that the graph plan takes over from its original. */
export function ownRequests({ graph, original }: GraphPlan, verb: Verb, targets: readonly Target[]): Request[] {
  return requestsMatching(graph, verb, targets, original?.graph);
}

/** Gives each graph plan the entries that a call on it can take. This goes by declared types, and not by the flow. */
export function planEntries(wiring: Wiring, graphPlans: ReadonlyMap<Graph, GraphPlan>): Finding[] {
  const { program } = wiring;
  const findings: Finding[] = [];
  const failed: { request: Request; graph: Graph; operation: Operation }[] = [];
  for (const use of [...wiring.uses, ...(wiring.removedUses ?? [])]) {
    const { operation } = use;
    const verb = verbOf(operation);
    const called = unique([...use.targets.keys(), ...wiring.heldBy(operation.target as Expression)]);
    // A chained component passes on what it does not list, so the call reaches its ancestors too.
    const held = verb ? withChainsAbove(called) : called;
    const receivers = defined(held.map((graph) => graphPlans.get(graph)));
    if (operation.name === 'injectStatics') findings.push(...planStatics(receivers, operation));
    if (!verb) continue;
    findings.push(
      ...alwaysThrows(
        wiring,
        operation,
        verb,
        sortedBy(held, ({ original }) => Number(!!original)),
      ),
    );
    for (const graphPlan of withOriginals(receivers)) {
      const { graph, entries } = graphPlan;
      const seen = new Set(ownRequests(graphPlan, verb, use.targets.get(graph) ?? []));
      const possible = new Set(ownRequests(graphPlan, verb, targetsOf(program, operation)));
      for (const request of [...possible, ...offeredAnyway(graphPlan, verb, operation)]) {
        // A cycle that the code is seen to meet is kept, to be reported.
        if (works(request) || (isServable(request) && seen.has(request)))
          entries.set(entryId(verb, request.type), asEntry(graph, request));
        else if (possible.has(request)) failed.push({ request, graph, operation });
      }
    }
  }
  const served = new Set(wiring.graphs.flatMap((graph) => [...(graphPlans.get(graph)?.entries.keys() ?? [])]));
  for (const { original, entries, graph } of graphPlans.values())
    for (const [id, entry] of graph.program === program ? (original?.entries ?? []) : []) entries.set(id, entry);
  const isCertain = ({ failures }: Request): boolean => failures.some(({ binding }) => binding.isCertain);
  const idOf = ({ request }: { request: Request }): string =>
    `${entryId(request.verb, request.type)} ${isCertain(request)}`;
  for (const { request, graph, operation } of uniqueBy(failed, idOf)) {
    const certain = request.failures.find(({ binding }) => binding.isCertain);
    const [first] = request.failures;
    const isAskedFor = request.verb === 'inject' || targetsOf(program, operation).some(({ exact }) => exact);
    if (first && !certain) findings.push(unknownBinding(first, at(operation)));
    else if (certain && isAskedFor && !served.has(entryId(request.verb, request.type))) {
      const message = `${describeType(request.type)} needs ${describeKey(certain.binding.key)}, which ${describeGraph(graph)} does not provide`;
      findings.push(finding('leftOutEntry', at(operation), message, { trail: failureTrail(certain) }));
    }
  }
  return findings;
}

/**
 * Where the class is open, the entries stay on offer for callers that nobody has thought of. Only those that were
 * plainly listed for the other verb go by the callers in the tree: a class with nothing to inject, and one that `get`
 * could build only because it has fields to inject.
 */
function offeredAnyway(graphPlan: GraphPlan, verb: Verb, operation: Operation): Request[] {
  const { program } = graphPlan.graph;
  const isPlausible = ({ type: { declaration }, binding }: Request): boolean =>
    verb === 'inject'
      ? !declaration || hasInjectedFields(program, declaration) || !!unreadSuperclass(program, declaration)
      : binding.kind !== 'class' || binding.injectable.injectConstructor !== undefined;
  return knownClassOf(program, operation) || targetsOf(program, operation).length === 0
    ? []
    : ownRequests(graphPlan, verb, [declaredTarget(program, operation)]).filter(isPlausible);
}

/**
 * A call that fails on every graph. That is the old code's fault, unless the graphs are only the config file's word.
 */
function alwaysThrows(wiring: Wiring, operation: Operation, verb: Verb, graphs: readonly Graph[]): Finding[] {
  // Callers outside the tree bring graphs that nothing here knows of.
  if (graphs.length === 0 || wiring.sites.some(isOpen)) return [];
  const found = unservedTargets(wiring, operation, verb, graphs);
  // This is asked last, because following the callers can mean parsing much of the project.
  const isDead = (): boolean =>
    neverRuns(wiring.program, operation.method) || hasNoInstance(wiring.program, operation.method);
  return found.length > 0 && isDead() ? [] : found;
}

function unservedTargets(wiring: Wiring, operation: Operation, verb: Verb, graphs: readonly Graph[]): Finding[] {
  const targets = targetsOf(wiring.program, operation);
  const nameOf = ({ exact, bounds }: Target): string => describeType(exact ?? bounds.at(-1) ?? objectType);
  const meets = (target: Target, test: (request: Request) => boolean): boolean =>
    graphs.some((graph) => requestsMatching(graph, verb, [target]).some(test));
  const chain = graphs.flatMap(chainOf);
  const stated = wiring.sites.find((site) => site.stated && chain.some((graph) => site.graphs.has(graph)));
  if (stated) {
    const trail = [{ note: 'the modules of this call are stated', location: at(stated.call) }];
    return targets
      .filter((target) => !meets(target, isServable))
      .map((target) =>
        finding(
          'statedSetsFallShort',
          at(operation),
          `with the modules that the config file states, ${verb}() always throws for ${nameOf(target)}`,
          { trail },
        ),
      );
  }
  const [first] = targets;
  return first && targets.every((target) => !meets(target, () => true))
    ? [
        finding(
          'notListed',
          at(operation),
          `${nameOf(first)} is in no injects list of the graph${first.exact ? '' : ', nor is any subclass'}`,
        ),
      ]
    : [];
}

/** Where a graph cannot serve its static fields, its component throws as it did. If none can, the call is a fault. */
function planStatics(graphPlans: readonly GraphPlan[], operation: Operation): Finding[] {
  const failed = graphPlans.flatMap((graphPlan) => {
    const edges = staticEdges(graphPlan.graph);
    const { failures } = link(graphPlan.graph, edges);
    const failure = failures.find(({ binding }) => binding.isCertain) ?? failures[0];
    graphPlan.injectsStatics = !failure && edges.length > 0;
    graphPlan.lacksForStatics = failure && describeKey(failure.binding.key);
    return failure ? { graphPlan, failure } : [];
  });
  return failed.map(({ graphPlan, failure }) => {
    if (!failure.binding.isCertain) return unknownBinding(failure, at(operation));
    const message = `injectStatics() needs ${graphPlan.lacksForStatics}, which ${describeGraph(graphPlan.graph)} does not provide`;
    const name = failed.length === graphPlans.length ? 'graphAlwaysFails' : 'leftOutEntry';
    return finding(name, at(operation), message, { trail: failureTrail(failure) });
  });
}
