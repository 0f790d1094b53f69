import { defined, memoized, only, uniqueBy } from '../collections.js';
import { describeGraph, type Graph } from '../dagger1/graph.js';
import { hasInjectedFields } from '../dagger1/injectables.js';
import { describeKey, keyOf, namedKey, type Key } from '../dagger1/keys.js';
import { staticEdges, link, type Binding } from '../dagger1/linker.js';
import { requestFor, requestsMatching, type Request, type Verb } from '../dagger1/requests.js';
import { failureTrail, unknownBinding } from '../dagger1/site-findings.js';
import type { Use, Wiring } from '../dagger1/wiring.js';
import type { Expression } from '../facts/code.js';
import { isAbstract } from '../facts/declarations.js';
import { finding, type Finding } from '../findings/finding.js';
import { at } from '../findings/places.js';
import { typeOf } from '../symbols/expression-types.js';
import { runtimeClasses, upperBound } from '../symbols/hierarchy.js';
import type { Program } from '../symbols/program.js';
import { resolveType } from '../symbols/type-names.js';
import { objectType, shortName, type Type } from '../symbols/type.js';
import { findCycle } from './cycles.js';
import type { Node } from './model.js';

export function verbOf({ operation }: Use): Verb | undefined {
  return operation.name === 'inject' || operation.name === 'get' ? operation.name : undefined;
}

export function entryId(verb: Verb, type: Type): string {
  return `${verb} ${type.name}`;
}

/** The class that an argument of `inject` must have at run time, if its type leaves only one. */
export function exactClassOf(program: Program, argument: Expression | undefined): Type | undefined {
  const type = argument && typeOf(program, argument);
  if (!argument || !type?.declaration || type.dimensions > 0 || isAbstract(type.declaration)) return undefined;
  // Dagger 2 cannot declare a method for a generic class with any arguments.
  if (type.declaration.typeParameters.length > 0) return undefined;
  return argument.kind === 'new' || runtimeClasses(program, type.declaration).length === 1 ? type : undefined;
}

/** The one class that a use asks for, if its argument is written with that very type. */
export function knownClassOf(program: Program, use: Use): Type | undefined {
  const argument = use.operation.kind === 'call' ? use.operation.args[0] : undefined;
  const literal = argument?.kind === 'classLiteral' ? resolveType(program, argument.type) : undefined;
  if (verbOf(use) === 'get') return literal?.variable ? undefined : literal;
  const written = argument && typeOf(program, argument);
  const followed = only([...use.targets.values()].flat().map(({ exact }) => exact?.declaration));
  const isFollowed =
    followed && followed === written?.declaration && !isAbstract(followed) && followed.typeParameters.length === 0;
  return isFollowed ? written : exactClassOf(program, argument);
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

/** Gives each node the entries that reach it. */
export function planEntries(wiring: Wiring, nodes: ReadonlyMap<Graph, Node>): Finding[] {
  const findings: Finding[] = [];
  // Callers outside the tree bring graphs that the flow knows nothing of.
  const isOpen = wiring.sites.some(({ problems }) => problems.some(({ kind }) => kind === 'open'));
  const failed: { request: Request; graph: Graph; use: Use }[] = [];
  for (const use of wiring.uses) {
    const verb = verbOf(use);
    const known = verb && knownClassOf(wiring.program, use);
    if (verb && use.targets.size === 0 && !isOpen)
      findings.push(finding('neverRuns', at(use.operation), `no graph reaches this call of ${verb}()`));
    if (
      verb &&
      known &&
      !isOpen &&
      use.targets.size > 0 &&
      [...use.targets.keys()].every((graph) => !requestFor(graph, verb, known.name))
    ) {
      findings.push(finding('notListed', at(use.operation), `${shortName(known)} is in no injects list of the graph`));
    }
    for (const [graph, targets] of use.targets) {
      const node = nodes.get(graph);
      if (node && use.operation.name === 'injectStatics') findings.push(...planStatics(node, use));
      if (!node || !verb) continue;
      const reached = requestsMatching(graph, verb, known ? [{ exact: known, bounds: [] }] : targets);
      for (const request of [...reached, ...(verb === 'inject' && !known ? offeredAnyway(graph, use) : [])]) {
        if (isServable(request)) node.entries.set(entryId(verb, request.type), asEntry(graph, request));
        else if (reached.includes(request)) failed.push({ request, graph, use });
      }
    }
  }
  const served = new Set([...nodes.values()].flatMap(({ entries }) => [...entries.keys()]));
  for (const { request, graph, use } of uniqueBy(failed, ({ request: { verb, type } }) => entryId(verb, type))) {
    const isExact = use.targets.get(graph)?.some(({ exact }) => exact) ?? false;
    const certain = request.failures.find(({ binding }) => binding.isCertain);
    const [first] = request.failures;
    if (first && !certain) findings.push(unknownBinding(first, at(use.operation)));
    else if (certain && !served.has(entryId(request.verb, request.type)) && (isExact || request.verb === 'inject')) {
      const message = `${shortName(request.type)} needs ${describeKey(certain.binding.key)}, which ${describeGraph(graph)} does not provide`;
      findings.push(finding('leftOutEntry', at(use.operation), message, { trail: failureTrail(certain) }));
    }
  }
  return findings;
}

/** Where the class is open, all that the graph's own modules list stays on offer, for callers that the flow cannot see. */
function offeredAnyway(graph: Graph, { operation }: Use): Request[] {
  const written = operation.kind === 'call' && operation.args[0] ? typeOf(graph.program, operation.args[0]) : undefined;
  const requests = requestsMatching(graph, 'inject', [
    { exact: undefined, bounds: [upperBound(graph.program, written ?? objectType)] },
  ]);
  return requests.filter(({ type, binding }) => {
    const hasFields = type.declaration && hasInjectedFields(graph.program, type.declaration);
    return graph.injects.has(type.name) && hasFields && !findCycle([binding]);
  });
}

function planStatics(node: Node, use: Use): Finding[] {
  const { graph } = node;
  const edges = staticEdges(graph);
  const { failures } = link(graph, edges);
  node.injectsStatics = failures.length === 0 && edges.length > 0;
  return defined([failures[0]]).map((failure) => {
    if (!failure.binding.isCertain) return unknownBinding(failure, at(use.operation));
    const message = `injectStatics() needs ${describeKey(failure.binding.key)}, which ${describeGraph(graph)} does not provide`;
    return finding('graphAlwaysFails', at(use.operation), message, { trail: failureTrail(failure) });
  });
}
