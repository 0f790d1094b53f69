// A singleton can be asked for while it is being built, through a `Provider`, a `Lazy` or a graph. Dagger 1 then built
// a second one. Dagger 2 throws "Scoped provider was invoked recursively returning different results".
import { closure, groupBy, uniqueBy } from '../../common/collections.js';
import { finding, type Finding } from '../../findings/index.js';
import {
  describeKey,
  isSingleton,
  needsOf,
  requestsMatching,
  verbOf,
  type Binding,
  type Use,
  type Wiring,
} from '../../infer/index.js';
import { ancestorsOf, at, codeWith, isStatic, type Expression, type Method } from '../../read/index.js';
import type { Layout } from '../model/graph-plans.js';

/** A call that asks for a binding while another is being built. */
interface EarlyRequest {
  readonly call: Expression;
  readonly to: Binding;
  /** The graph and the class of such a call are only possible ones. */
  readonly isOnGraph: boolean;
}

export function reentrantSingletons(wiring: Wiring, layout: Layout): Finding[] {
  const bindings = layout.graphPlans.flatMap((each) => (each.wiring === wiring ? [...each.used.keys()] : []));
  if (!bindings.some(isSingleton)) return [];
  const usesByMethod = groupBy(wiring.uses, ({ operation }) => operation.method);
  const early = new Map(
    bindings.map((binding) => {
      const uses = buildingCode(binding).flatMap((method) => usesByMethod.get(method) ?? []);
      return [binding, [...wrapperCalls(binding), ...uses.flatMap(requestsToGraph)]];
    }),
  );
  const neededAtOnce = (start: Binding, alsoOnGraph: boolean): Binding[] =>
    closure([start], (binding) => [
      ...needsOf(binding).flatMap(({ to, dependency }) => (dependency?.wrappers.length ? [] : to)),
      ...(early.get(binding) ?? []).flatMap(({ to, isOnGraph }) => (isOnGraph && !alsoOnGraph ? [] : to)),
    ]);
  const found = [...early].flatMap(([from, requests]) =>
    requests.flatMap(({ call, to, isOnGraph }) => {
      const reached = neededAtOnce(to, isOnGraph);
      const singleton =
        reached.includes(from) &&
        reached.find((each) => isSingleton(each) && neededAtOnce(each, isOnGraph).includes(from));
      return singleton ? { call, isOnGraph, singleton } : [];
    }),
  );
  return uniqueBy(found, ({ call }) => call).map(({ call, isOnGraph, singleton }) =>
    finding(
      isOnGraph ? 'possiblyReentrantSingleton' : 'reentrantSingleton',
      at(call),
      `this call can ask for the singleton ${describeKey(singleton.key)} while that is being built`,
    ),
  );
}

function buildingCode(binding: Binding): Method[] {
  if (binding.kind === 'provider') return [binding.provider.method];
  if (binding.kind !== 'class') return [];
  const { declaration, injectConstructor } = binding.injectable;
  return declaration.methods.filter((method) =>
    method.kind === 'initializer'
      ? !isStatic(method)
      : method.kind === 'constructor' && (injectConstructor ? method === injectConstructor : !method.parameters[0]),
  );
}

function runsAtOnce(call: Expression): boolean {
  return call.kind === 'call' && !ancestorsOf(call).some(({ kind }) => kind === 'lambda');
}

/** Calls of `get()` on a `Provider` or `Lazy` parameter, or on a field of its name. */
function wrapperCalls(binding: Binding): EarlyRequest[] {
  return needsOf(binding).flatMap(({ to, dependency }) => {
    if (!dependency?.wrappers.length) return [];
    return buildingCode(binding)
      .flatMap((method) => codeWith(method, 'get'))
      .flatMap((call) => {
        if (call.kind !== 'call' || call.name !== 'get' || call.args.length > 0 || !call.target) return [];
        const { target } = call;
        const isOwn = target.kind === 'name' || (target.kind === 'member' && target.target.kind === 'this');
        const isOnIt = isOwn && target.name === dependency.declaration.name;
        return isOnIt && dependency.wrappers.length === 1 && runsAtOnce(call) ? { call, to, isOnGraph: false } : [];
      });
  });
}

function requestsToGraph({ operation, targets }: Use): EarlyRequest[] {
  const verb = verbOf(operation);
  if (!verb || !runsAtOnce(operation)) return [];
  return [...targets]
    .flatMap(([graph, found]) => requestsMatching(graph, verb, found))
    .map(({ binding }) => ({ call: operation, to: binding, isOnGraph: true }));
}
