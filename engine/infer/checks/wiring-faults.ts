import { groupBy, unique } from '../../common/collections.js';
import { finding, type Finding } from '../../findings/index.js';
import { at, isAbstract, type Expression } from '../../read/index.js';
import { describeKey } from '../dagger1/binding-keys.js';
import { allModules } from '../dagger1/dagger2-code.js';
import { hasInjectedFields } from '../dagger1/injectables.js';
import { moduleName } from '../dagger1/modules.js';
import { describeGraph, type Graph } from '../dagger1/object-graph.js';
import { runtimeClasses } from '../symbols/hierarchy.js';
import { shortName, type Type } from '../symbols/type.js';
import type { Target } from '../wiring/argument-classes.js';
import { requestFor, requestsMatching } from '../wiring/requests.js';
import type { Use, Wiring } from '../wiring/wiring.js';
import { failureTrail } from './site-findings.js';

/** What users of Dagger 1 meet at run time, and what they need not keep. */
export function wiringFaults(wirings: readonly Wiring[]): Finding[] {
  return [
    ...wirings.flatMap((wiring) => wiring.uses.flatMap((use) => useFaults(wiring, use))),
    ...staleEntries(wirings),
    ...neverInstalled(wirings),
  ];
}

/** A target whose type has no subclass is as good as exact. */
function exactType({ program }: Wiring, { exact, bounds }: Target): Type | undefined {
  return (
    exact ??
    bounds.find(({ declaration: type }) => type && !isAbstract(type) && runtimeClasses(program, type).length === 1)
  );
}

/** The flow pairs more graphs with a class than really meet it, so a fault counts only if it is one in all of them. */
function useFaults(wiring: Wiring, { operation, targets }: Use): Finding[] {
  const verb = operation.name;
  if (verb !== 'inject' && verb !== 'get') return [];
  const pairs = [...targets].flatMap(([graph, found]) =>
    found.flatMap((target) => [exactType(wiring, target)].flatMap((type) => (type ? { graph, type } : []))),
  );
  return [...groupBy(pairs, ({ type }) => type.name).values()].flatMap((met) => {
    const { graph, type } = met[0] as { graph: Graph; type: Type };
    const requests = met.flatMap((pair) => requestFor(pair.graph, verb, type.name) ?? []);
    // An abstract class, or a base class that only its subclasses are made of, does not reach the call itself.
    const isBase =
      verb === 'inject' &&
      type.declaration &&
      (isAbstract(type.declaration) || runtimeClasses(wiring.program, type.declaration).length > 1);
    if (requests.length === 0) return isBase ? [] : notRegistered(operation, graph, type);
    const failure = requests.every(({ failures }) => failures.length > 0)
      ? requests[0]?.failures.find(({ binding }) => binding.isCertain)
      : undefined;
    const message =
      failure &&
      `${shortName(type)} needs ${describeKey(failure.binding.key)}, which ${describeGraph(failure.binding.graph)} does not provide`;
    return failure && message
      ? finding('missingBinding', at(operation), message, { trail: failureTrail(failure) })
      : [];
  });
}

function notRegistered(operation: Expression, graph: Graph, type: Type): Finding {
  const { declaration } = type;
  const neighbours = (module: Graph['modules'][number]): number =>
    module.injects.length +
    100 *
      module.injects.filter((entry) => entry.type.declaration?.file.packageName === declaration?.file.packageName)
        .length;
  const sees = graph.modules.filter(
    (module) =>
      !declaration || module.declaration.file.source.sourceSet.unit.sees.has(declaration.file.source.sourceSet.unit),
  );
  const [best] = [...sees].sort((a, b) => neighbours(b) - neighbours(a));
  const remedy =
    best &&
    `Add ${shortName(type)}.class to injects in ${best.declaration.name} (${best.declaration.file.source.path}).`;
  const hasNothing =
    declaration && 'name' in operation && operation.name === 'inject' && !hasInjectedFields(graph.program, declaration);
  const message = `No inject registered for ${shortName(type) || 'an anonymous class'} in ${describeGraph(graph)}${hasNothing ? ', although it has nothing to inject' : ''}`;
  return finding('notRegistered', at(operation), message, {
    remedy,
    trail: declaration && [{ note: 'declared here', location: at(declaration) }],
  });
}

function staleEntries(wirings: readonly Wiring[]): Finding[] {
  const reached = new Set(
    wirings.flatMap(({ uses }) =>
      uses.flatMap(({ operation: { name }, targets }) =>
        name === 'inject' || name === 'get'
          ? [...targets].flatMap(([graph, found]) => requestsMatching(graph, name, found).map(({ type }) => type.name))
          : [],
      ),
    ),
  );
  const installed = unique(wirings.flatMap(({ graphs }) => graphs.flatMap(({ modules }) => modules)));
  // Listing a class in a parent also decides which graph holds it, and that counts as a use.
  const parents = new Set(wirings.flatMap(({ graphs }) => graphs.flatMap(({ parent }) => parent?.modules ?? [])));
  return installed.flatMap((module) =>
    module.injects
      .filter(({ type }) => !reached.has(type.name))
      .map(({ type, literal }) => {
        const remedy = parents.has(module)
          ? 'It still makes this graph link the class before its children do. Remove it only if no singleton depends on that.'
          : undefined;
        return finding('staleEntry', at(literal), `${shortName(type)} never reaches inject() or get()`, { remedy });
      }),
  );
}

function neverInstalled(wirings: readonly Wiring[]): Finding[] {
  const installed = new Set(
    wirings.flatMap(({ graphs }) => graphs.flatMap(({ modules }) => modules.map(({ declaration }) => declaration))),
  );
  const idle = wirings
    .flatMap(({ program }) => allModules(program))
    .filter(({ declaration }) => !installed.has(declaration));
  return idle.map((module) => finding('neverInstalled', at(module.declaration), `no graph has ${moduleName(module)}`));
}
