import { shortName } from '../common/wording.js';
import type { GraphSummary, ModuleSummary } from '../driver/index.js';

const namedModules = 3;

/** A Dagger 1 graph has no name, so it goes by the call that makes it: `plus(LoginModule)`. */
export function graphTitle(graph: GraphSummary): string {
  const given = graph.modules.filter((module) => module.given).map((module) => shortName(module.name));
  const shown = given.length > namedModules ? [...given.slice(0, 2), `+${given.length - 2} more`] : given;
  return `${graph.parent === undefined ? 'create' : 'plus'}(${shown.join(', ')})`;
}

export function moduleLabel(module: ModuleSummary): string {
  const notes = [!module.given && 'included', module.overrides && 'overrides'].filter(Boolean).join(', ');
  return shortName(module.name) + (notes && ` (${notes})`);
}

export function creationSites(graph: GraphSummary): string[] {
  return graph.createdAt.map(({ path, line }) => `${path}:${line}`);
}

/** All that is known of a graph, as labelled lists. Those that would be empty are left out. */
export function graphFacts(graph: GraphSummary): { label: string; items: readonly string[] }[] {
  return [
    { label: 'created at', items: creationSites(graph) },
    { label: 'variants', items: graph.variants },
    { label: 'modules', items: graph.modules.map(moduleLabel) },
    { label: 'singletons', items: graph.singletons.map(shortName) },
    { label: 'targets', items: graph.targets.map(shortName) },
  ].filter((fact) => fact.items.length > 0);
}
