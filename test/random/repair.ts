// Random wiring is almost never valid. This drops duplicate providers and adds missing ones until Dagger 1 takes it.
import { isConstructible, needsOf, type Class, type Key } from './classes.js';
import { chainOf, modulesOf, withIncludes, type Graph, type Module, type Wiring } from './wiring.js';

export function repair(wiring: Wiring) {
  wiring.classes.forEach(avoidReflectedNames);
  // This ends, since providers are only added to a graph's own module, and never taken from it again.
  let added;
  do {
    for (const module of wiring.modules) dropDuplicates([module]);
    for (const graph of wiring.graphs) dropDuplicates(moduleSetsOf(graph).at(-1)!);
    added = wiring.graphs.some((graph) => addMissingProvider(graph, wiring));
  } while (added);
}

/**
 * Dagger 1 injects a class with no `@Inject` member of its own by reflection, and then spells a key with the
 * annotation's `toString`. For `@Named` that changed in JDK 9, and no longer matches the generated code.
 */
function avoidReflectedNames(type: Class) {
  if (type.parameters || type.fields.length > 0) return;
  for (const { key } of needsOf(type)) key.qualifier &&= 'custom';
}

/** The sets of modules that a graph may have, the largest last. Its own module comes first in each. */
function moduleSetsOf(graph: Graph) {
  const always = modulesOf(graph);
  return graph.optional ? [always, withIncludes([...always, graph.optional.module])] : [always];
}

function dropDuplicates(modules: readonly Module[]) {
  const [plain, overriding] = [new Set<Key>(), new Set<Key>()];
  for (const module of modules) {
    const bound = module.overrides ? overriding : plain;
    module.providers = module.providers.filter(({ key }) => key.shape === 'set' || (!bound.has(key) && bound.add(key)));
  }
}

function addMissingProvider(graph: Graph, wiring: Wiring) {
  const inherited = chainOf(graph.parent)
    .flatMap(modulesOf)
    .flatMap(({ providers }) => providers.map(({ key }) => key));
  for (const modules of moduleSetsOf(graph)) {
    const providers = modules.flatMap((module) => module.providers);
    // The set grows while it is walked.
    const needed = new Set(linkedKeys(graph, modules, wiring));
    for (const key of needed) {
      const own = providers.filter((provider) => provider.key === key);
      if (own.length > 0) {
        for (const { parameters } of own) for (const parameter of parameters) needed.add(parameter.key);
      } else if (inherited.includes(key)) {
        continue;
      } else if (key.shape === 'object' && !key.qualifier && isConstructible(key.type!)) {
        for (const need of needsOf(key.type!)) needed.add(need.key);
      } else {
        const form = key.alias && 'alias';
        const parameters = key.alias ? [{ key: key.alias }] : [];
        graph.own.providers.push({
          key,
          form,
          parameters,
          singleton: (key.index + graph.index) % 2 === 0 || undefined,
        });
        return true;
      }
    }
  }
  return false;
}

/** Where Dagger 1 starts to link. `plus` and `validate` link everything; without them, only the calls do. */
function linkedKeys(graph: Graph, modules: readonly Module[], { graphs, keys }: Wiring) {
  const linksAll =
    !graph.recipe.lean ||
    graphs.some(({ parent }) => parent === graph) ||
    graph.calls.some(({ kind }) => kind === 'validate');
  const targets = [
    ...graph.calls.flatMap(({ target }) => target ?? []),
    ...(linksAll ? modules.flatMap(({ injects }) => [...injects]) : []),
  ];
  // An interface in `injects` is linked as a key, and a class only for its members unless somebody gets it.
  const gotten = targets.filter(
    (target) =>
      target.kind === 'interface' || graph.calls.some((call) => call.kind === 'get' && call.target === target),
  );
  return [
    ...keys.filter((key) => !key.qualifier && gotten.includes(key.type!)),
    ...[...targets.flatMap(needsOf), ...modules.flatMap(({ statics }) => statics)].map(({ key }) => key),
    ...(linksAll ? modules.flatMap(({ providers }) => providers.map(({ key }) => key)) : []),
  ];
}
