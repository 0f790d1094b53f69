// The names that the first release gave. They are keys in users' config files and saved reviews, so this follows that
// release's rules, and must not be improved.
import { closure, sortedBy, unique, uniqueBy } from '../../common/collections.js';
import {
  frameworkRole,
  includedModules,
  librarySupertypes,
  moduleName,
  unitOf,
  type Graph,
  type Module,
} from '../../infer/index.js';
import type { Scope } from '../bindings/assign-scopes.js';
import { isOffered, type SitePlans } from '../calls/create-and-plus.js';
import type { Component, Generated, GraphPlan, Layout } from '../model/graph-plans.js';
import { firstFree, stemOf } from '../model/java-names.js';
import { givenModulesId } from '../modules/module-instances.js';
import type { Helpers } from './helper-types.js';

/** Each name of that release, with the type that has taken its place. `isUsed` says whether the project has a name. */
export function releasedNames(
  layout: Layout,
  sites: SitePlans,
  scopes: readonly Scope[],
  helpers: Helpers,
  isUsed: (name: string) => boolean,
): Map<string, Generated> {
  const heirs = new Map<string, Generated>();
  const stems = new Map<Generated | undefined, string>();
  const taken = new Set<string>();
  const give = (type: Generated, ...candidates: string[]): void => {
    const name = firstFree(candidates, (each) => taken.has(each.toLowerCase()) || isUsed(each));
    taken.add(name.toLowerCase());
    heirs.set(name, type);
    stems.set(type, name.replace(/(Component|Subcomponent)(?=\d*$)/, ''));
  };
  const stem = (graphPlan: GraphPlan | undefined): string =>
    stems.get(graphPlan && layout.componentOf(graphPlan)) ?? '';
  const rootStems = new Set<string>();
  for (const component of layout.components) {
    const [graphPlan] = component.graphPlans as [GraphPlan];
    const [own = 'App', ...longer] = stemsFor(component);
    const fallbacks = graphPlan.parent
      ? [
          ...(rootStems.has(own) ? [`${own}Subcomponent`] : []),
          `${stem(graphPlan.parent).replace(own, '')}${own}Component`,
        ]
      : [`${own}RootComponent`];
    const mixes = longer.map((each) => `${each}Component`);
    give(component, `${own}Component`, ...(graphPlan.parent ? fallbacks : []), ...mixes, ...fallbacks);
    if (!graphPlan.parent) rootStems.add(stem(graphPlan));
  }
  for (const type of sites.typing.baseComponents) {
    const first = type.members.slice(0, 1).map((member) => `${stems.get(member)}Injector`);
    give(type, 'Injector', ...first, 'GraphInjector', 'BaseComponent');
  }
  for (const [{ graphPlans }, type] of helpers.dependencies) {
    const parent = graphPlans.find((graphPlan) => !isOffered(graphPlan))?.parent;
    give(type, parent ? `${stem(parent)}Exports` : `${stem(graphPlans[0])}Dependencies`);
  }
  // That release had more scopes. Each was named after an owner, a module of its owners, or its one class.
  for (const scope of scopes) {
    const owners = unique(scope.owners.map(stem));
    const modules = scope.owners.flatMap(({ graph }) =>
      graph.givenModules.map(({ declaration }) => stemOf(declaration)),
    );
    const classes = scope.declarations.flatMap((each) => ('outer' in each ? each.name : []));
    const shared = owners.length > 1 ? [owners.join('Or'), 'Child'] : [];
    for (const name of [...owners, ...modules, ...classes, ...shared].flatMap((each) => [`${each}Scope`, `Per${each}`]))
      if (!heirs.has(name)) heirs.set(name, scope);
  }
  return heirs;
}

function stemsFor({ graphPlans }: Component): string[] {
  const { graph, wiring, unit } = graphPlans[0] as GraphPlan;
  const has = ({ givenModules }: Graph, module: Module): boolean =>
    givenModules.map(moduleName).includes(moduleName(module));
  const stems = (modules: readonly Module[]): string =>
    unique(modules.map(({ declaration }) => stemOf(declaration)))
      .slice(0, 3)
      .join('');
  const entries = (module: Module): number =>
    closure([module], (next) => includedModules(graph.program, next)).flatMap(({ injects }) => injects).length;
  const constant = graph.givenModules.filter((module) => graphPlans.every((other) => has(other.graph, module)));
  const ranked = sortedBy(
    sortedBy(constant.length > 0 ? constant : graph.givenModules, (module) => -entries(module)),
    ({ declaration }) => -unitOf(declaration).sees.size,
  );
  const sites = wiring.sites.filter(({ graphs }) => graphs.has(graph));
  const rivals = uniqueBy(
    sites.flatMap(({ graphs }) => [...graphs.keys()]),
    givenModulesId,
  );
  const distinctive = ranked.filter((module) => !rivals.every((rival) => has(rival, module)));
  const isPlain =
    !graph.parent &&
    !unit.isTest &&
    rivals.every(
      (rival) => rival === graph || rival.givenModules.some(({ declaration }) => unitOf(declaration).isTest),
    );
  if (distinctive.length > 0 && !isPlain)
    return [stems(graph.givenModules.filter((module) => distinctive.includes(module))), stems(ranked)];
  if (ranked.length === 0) return [graph.parent ? 'Empty' : 'Root'];
  const isApplication = sites.some(({ call }) =>
    librarySupertypes(graph.program, call.method.owner).some(({ name }) => frameworkRole(name) === 'Application'),
  );
  return [
    ...(isApplication && !graph.parent && ranked.length > 2 ? ['App'] : []),
    stems(ranked.slice(0, 1)),
    stems(ranked),
  ];
}
