import { unique } from '../../common/collections.js';
import { finding, type Finding } from '../../findings/index.js';
import { moduleName, type Module } from '../../infer/index.js';
import { at } from '../../read/index.js';
import { isOffered } from '../calls/create-and-plus.js';
import { creationMatters, implicitInstances } from '../modules/module-instances.js';
import { readArguments } from '../modules/written-lists.js';
import { plusMethodOf } from './builder-calls.js';
import type { Decisions } from './decisions.js';

const listed = (modules: readonly Module[]): string => modules.map(({ declaration }) => declaration.name).join(', ');

/**
 * Code that picks a component creates the modules that Dagger 1 created, once each and in one order for all its
 * callers. That does not do for a call at which Dagger 1 created them otherwise.
 */
export function creationOrderFindings(decisions: Decisions): Finding[] {
  const { sites, layout } = decisions;
  const selected = sites.sites.filter((site) => !sites.directBuilds.has(site)).flatMap(({ inPrograms }) => inPrograms);
  return selected.flatMap(({ wiring, site: { call, graphs } }) => {
    const spelled = (readArguments(wiring.program, call)?.items ?? []).filter((each) => 'module' in each);
    const twice = spelled.find(
      (each) =>
        !each.instance &&
        creationMatters(each.module) &&
        spelled.some((other) => other !== each && other.module === each.module),
    );
    if (twice) {
      const message = `this creates ${listed([twice.module])} more than once, and creating it has an effect`;
      return finding('cannotRewrite', at(call), message, { remedy: 'Give the module only once.' });
    }
    return [...graphs].flatMap(([graph, given]) => {
      const graphPlan = layout.planOf(graph);
      if (!graphPlan) return [];
      const classes = given.filter(({ as }) => as === 'class').map(({ module }) => module);
      const givenModules = given.map(({ module }) => module);
      const before = unique([...classes.filter(creationMatters), ...implicitInstances(graph, givenModules)]);
      const planned = isOffered(graphPlan)
        ? plusMethodOf(decisions, graphPlan).parameters
        : [...graph.givenModules, ...implicitInstances(graph, graph.givenModules)];
      const after = planned.filter((module) => before.map(moduleName).includes(moduleName(module)));
      if (after.map(moduleName).join() === before.map(moduleName).join()) return [];
      const message = `Dagger 1 creates ${listed(before)} in this order here and in another elsewhere, and creating them has effects`;
      return finding('cannotRewrite', at(call), message, {
        remedy: 'Give the modules in the same order everywhere, or pass instances of them.',
      });
    });
  });
}
