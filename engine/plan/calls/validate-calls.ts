import { finding, type Finding } from '../../findings/index.js';
import {
  describeGraph,
  describeKey,
  elementOf,
  entryBinding,
  linkEverything,
  needsOf,
  staticEdges,
  type Graph,
  type Wiring,
} from '../../infer/index.js';
import { at } from '../../read/index.js';
import { findCycle } from '../model/dependency-cycles.js';
import { isCaught, isCaughtByCaller } from './caught-calls.js';

/**
 * `validate()` goes, so it throws no more. The compiler does not take its place: it checks only what a component
 * exposes, and has nothing against an unused provider.
 */
export function validationFindings({ program, uses }: Wiring): Finding[] {
  return uses
    .filter(({ operation }) => operation.name === 'validate')
    .flatMap(({ operation, targets }) => {
      const faults = [...targets.keys()].flatMap(faultsOf);
      const certain = faults.find(({ isCertain }) => isCertain);
      const fault = certain ?? faults[0];
      if (!fault) return [];
      const message = `validate() may throw for ${describeGraph(fault.graph)}, since ${fault.reason}`;
      if (isCaught(operation) || (certain && isCaughtByCaller(program, operation.method)))
        return finding('cannotRewrite', at(operation), `${message}, and the code catches that`, {
          remedy: 'Remove the call, and keep the path that the code takes today.',
        });
      return certain ? finding('validationGone', at(operation), message) : [];
    });
}

interface Fault {
  readonly graph: Graph;
  readonly reason: string;
  /** False where a library may have what seems to be missing, or use what seems unused. */
  readonly isCertain: boolean;
}

/** Dagger 1 rejects a missing binding, a cycle, and an unused provider outside a `library` module. */
function faultsOf(graph: Graph): Fault[] {
  const linked = linkEverything(graph);
  const bindings = [...linked.bindings.values()].flatMap((each) => (each.kind === 'set' ? each.contributions : each));
  const needed = [
    ...[...bindings.flatMap(needsOf), ...staticEdges(graph)].map(({ to }) => to),
    ...[...graph.injects.values()].map((type) => entryBinding(graph, type)),
  ];
  const unused = graph.modules.flatMap(({ annotation, providers }) => {
    const library = elementOf(annotation, 'library');
    const isLibrary = library?.kind === 'literal' && library.value === true;
    return isLibrary ? [] : providers.filter(({ key }) => !needed.some((binding) => binding.key.id === key.id));
  });
  const isAllRead = linked.failures.length === 0 && bindings.every(({ kind }) => kind !== 'library');
  return [
    ...linked.failures.map(({ binding: { key, isCertain } }) => ({
      graph,
      reason: `nothing provides ${describeKey(key)}`,
      isCertain,
    })),
    ...unused.map(({ method }) => ({ graph, reason: `nothing uses ${method.name}()`, isCertain: isAllRead })),
    ...(findCycle(bindings) ? [{ graph, reason: 'it has a cycle', isCertain: true }] : []),
  ];
}
