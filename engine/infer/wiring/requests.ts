import { memoized, uniqueBy } from '../../common/collections.js';
import { isAbstract } from '../../read/index.js';
import { possibleAncestorsOf } from '../dagger1/ancestry.js';
import { keyOf } from '../dagger1/binding-keys.js';
import { answerFor, link, membersBinding, type Binding, type Failure } from '../dagger1/linker.js';
import { chainOf, isChained, type Graph } from '../dagger1/object-graph.js';
import { isAssignable } from '../symbols/hierarchy.js';
import type { Type } from '../symbols/type.js';
import type { Target } from './argument-classes.js';

export type Verb = 'inject' | 'get';

/** One `injects` entry of a graph, as `inject` or `get` serves it. */
export interface Request {
  readonly verb: Verb;
  readonly type: Type;
  readonly binding: Binding;
  /** Why Dagger 1 throws instead. */
  readonly failures: readonly Failure[];
}

/**
 * The classes for which the graph answers a call itself. A chained graph leaves to its ancestors what only they list,
 * except that `get` gives the nearest provider's object.
 */
const listed = memoized((graph: Graph, verb: Verb): ReadonlyMap<string, Type> => {
  if (!graph.parent || (isChained(graph) && verb === 'inject')) return graph.injects;
  if (!isChained(graph)) return new Map(chainOf(graph).flatMap(({ injects }) => [...injects]));
  const provided = [...graph.providers.values()].flatMap(([provider]) => provider?.key.type.name ?? []);
  // A provider with a qualifier, or with type arguments, has another key than the one that `get` asks for.
  const above = provided
    .flatMap((name) => possibleAncestorsOf(graph).flatMap(({ injects }) => injects.get(name) ?? []))
    .filter((type) => graph.providers.has(keyOf(type).id));
  return new Map([...graph.injects, ...above.map((type) => [type.name, type] as const)]);
});

function request(graph: Graph, verb: Verb, type: Type): Request {
  const binding = verb === 'inject' ? membersBinding(graph, type) : answerFor(graph, keyOf(type));
  return { verb, type, binding, failures: link(graph, [{ to: binding }]).failures };
}

const requests = {
  inject: memoized((graph: Graph, type: Type) => request(graph, 'inject', type)),
  get: memoized((graph: Graph, type: Type) => request(graph, 'get', type)),
};

/** Undefined for a class that neither the graph nor an ancestor lists. */
export function requestFor(graph: Graph, verb: Verb, className: string): Request | undefined {
  const type = listed(graph, verb).get(className);
  return type && requests[verb](graph, type);
}

const listedBeyond = memoized((graph: Graph, other: Graph): Type[] =>
  [...graph.injects.values()].filter(({ name }) => !other.injects.has(name)),
);

/** The entries that these targets can turn out to be. With a root as `besides`, only those that it does not list. */
export function requestsMatching(graph: Graph, verb: Verb, targets: readonly Target[], besides?: Graph): Request[] {
  const fits = (type: Type, { bounds }: Target): boolean =>
    bounds.every((bound) => isAssignable(graph.program, type, bound) !== 'no') &&
    (verb === 'get' || !type.declaration || !isAbstract(type.declaration));
  const all = (): Type[] => (besides ? listedBeyond(graph, besides) : [...listed(graph, verb).values()]);
  const types = targets
    .flatMap((target) => target.exact ?? all().filter((type) => fits(type, target)))
    .filter(({ name }) => !besides?.injects.has(name));
  return uniqueBy(types, ({ name }) => name).flatMap(({ name }) => requestFor(graph, verb, name) ?? []);
}
