// What the component of a chained graph looks for among its ancestors, and what those must offer for that.
import {
  isChained,
  link,
  linkId,
  needsOf,
  requestFor,
  type Binding,
  type Dependency,
  type Graph,
  type Key,
  type Request,
  type Type,
  type Verb,
} from '../../infer/index.js';
import type { GraphPlan, Lookup } from '../model/graph-plans.js';
import { chainWith, linkedIn, standInFor } from './chain.js';

/** The lookup through which a component gets a binding that it uses, if Dagger 2 cannot do without one. */
export function lookupForBinding(graphPlan: GraphPlan, binding: Binding): Lookup | undefined {
  const { graph } = graphPlan;
  const chain = isChained(graph) ? chainWith(graphPlan) : undefined;
  const { key, kind } = binding;
  if (!chain || kind === 'members') return undefined;
  if (kind === 'inherited') return { use: 'inherited', id: key.id, key };
  if (kind === 'set' && chain.holdersAbove(graph, key.id).length > 0) return { use: 'elements', id: key.id, key };
  const isShared = (kind === 'class' || kind === 'library') && chain.sharedClasses.has(key.id);
  return isShared ? { use: 'class', id: key.id, key, binding } : undefined;
}

/** The lookup for a field or parameter that gets `pin` as its key. */
export function lookupForRequest(graphPlan: GraphPlan, dependency: Dependency, pin: Key): Lookup | undefined {
  const id = sharedRequestId(graphPlan, dependency);
  return id === undefined ? undefined : { use: 'request', id, key: dependency.key, pin, dependency };
}

export function sharedRequestId(graphPlan: GraphPlan, { declaration }: Dependency): string | undefined {
  return isChained(graphPlan.graph) ? chainWith(graphPlan)?.sharedRequests.get(declaration) : undefined;
}

/** The lookup for an entry that the outermost graph to link its class must serve. */
export function lookupForEntry(graphPlan: GraphPlan, { binding }: Request): Lookup | undefined {
  const chain = isChained(graphPlan.graph) ? chainWith(graphPlan) : undefined;
  if (!chain?.isContested(binding) || lookupForBinding(graphPlan, binding)) return undefined;
  return { use: binding.kind === 'members' ? 'inject' : 'get', id: linkId(binding), key: binding.key };
}

/** Whether a typed method of the component would give what Dagger 1 did. If not, a call must go by the class. */
export function answersItself(graphPlan: GraphPlan, verb: Verb, type: Type): boolean {
  if (!isChained(graphPlan.graph)) return true;
  const request = requestFor(graphPlan.graph, verb, type.name);
  return request !== undefined && !lookupForEntry(graphPlan, request);
}

/** The binding with which a holder answers a lookup. */
export function answerTo(holder: Graph, lookup: Lookup): Binding {
  const linked = linkedIn(holder, lookup.id) as Binding;
  if (lookup.use !== 'request' || linked.kind !== 'members') return linked;
  const { declaration } = lookup.dependency;
  return needsOf(linked).find(({ dependency }) => dependency?.declaration === declaration)?.to ?? linked;
}

/** The same for a graph plan, which leaves to its original the bindings that both have. */
export function answerIn({ graph, original }: GraphPlan, lookup: Lookup): Binding {
  return answerTo(original && lookup.use !== 'request' ? standInFor(graph, lookup.id) : graph, lookup);
}

/** The graphs that answer a lookup. One that cannot link the binding has no children, as `plus` throws on it. */
export function answerersOf(graphPlan: GraphPlan, lookup: Lookup): Graph[] {
  return (chainWith(graphPlan)?.holdersOf(lookup.id) ?? []).filter(
    (holder) => !isChained(holder) || link(holder, [{ to: answerTo(holder, lookup) }]).failures.length === 0,
  );
}

export function lookupId(lookup: Lookup): string {
  return `${lookup.use} ${lookup.use === 'request' ? lookup.pin.id : lookup.id}`;
}
