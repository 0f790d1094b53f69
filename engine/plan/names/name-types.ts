import { closure, sortedBy, unique, uniqueBy } from '../../common/collections.js';
import {
  frameworkRole,
  includedModules,
  librarySupertypes,
  moduleName,
  typesIn,
  type Constant,
  type Key,
  type Module,
} from '../../infer/index.js';
import { lastSegment, type SourceIndex } from '../../read/index.js';
import type { Scope } from '../bindings/assign-scopes.js';
import { isOffered, type SitePlans } from '../calls/create-and-plus.js';
import { sitesOf } from '../components/group-components.js';
import type { Component, Generated, GraphPlan, Layout } from '../model/graph-plans.js';
import { camelCased, capitalized, firstFree, stemOf } from '../model/java-names.js';
import { givenModulesId } from '../modules/module-instances.js';
import type { Helpers } from './helper-types.js';

/** Whether the project has this word, or the one that Dagger would derive from it. */
export function isUsedIn(index: SourceIndex, name: string): boolean {
  return index.mentioning(name).length + index.mentioning(`Dagger${name}`).length > 0;
}

/** Names every generated type. Its id is the name that it gets here, and `chosen` then has the last word. */
export function nameTypes(
  layout: Layout,
  sites: SitePlans,
  scopes: readonly Scope[],
  helpers: Helpers,
  chosen: Readonly<Record<string, string>>,
): Generated[] {
  const index = layout.wirings[0]?.program.index as SourceIndex;
  const named: Generated[] = [];
  // Some file systems ignore case.
  const taken = new Set<string>();
  const give = (type: Generated, ...candidates: string[]): void => {
    type.id = firstFree(candidates, (name) => taken.has(name.toLowerCase()) || isUsedIn(index, name));
    type.name = Object.hasOwn(chosen, type.id) ? (chosen[type.id] as string) : type.id;
    taken.add(type.id.toLowerCase());
    named.push(type);
  };
  const stem = (component: Component | undefined): string =>
    component?.id.replace(/(Component|Subcomponent)(?=\d*$)/, '') ?? '';
  for (const component of layout.components) {
    const [graphPlan] = component.graphPlans as [GraphPlan];
    const [own = 'App', ...longer] = stemsFor(component);
    const parent = graphPlan.parent && layout.componentOf(graphPlan.parent);
    const isRootsName = layout.components.some((other) => stem(other) === own && !other.graphPlans[0]?.parent);
    const fallbacks = parent
      ? [...(isRootsName ? [`${own}Subcomponent`] : []), `${stem(parent).replace(own, '')}${own}Component`]
      : [`${own}RootComponent`];
    give(
      component,
      `${own}Component`,
      ...(parent ? fallbacks : []),
      ...longer.map((each) => `${each}Component`),
      ...fallbacks,
    );
  }
  for (const scope of scopes) {
    const owners = unique(scope.owners.map((graphPlan) => layout.componentOf(graphPlan)));
    const stems = unique(owners.map(stem));
    const shared = (scope.owners[0]?.graph.givenModules ?? []).filter((givenModule) =>
      scope.owners.every(({ graph }) => graph.givenModules.map(moduleName).includes(moduleName(givenModule))),
    );
    const own =
      stems.length === 1
        ? stems
        : [
            ...shared.map(({ declaration }) => stemOf(declaration)),
            ...(stems.length === 2 && !shared[0] ? [stems.join('Or')] : []),
            'Child',
          ];
    const [first, second] = scope.declarations;
    const subject = first && 'outer' in first ? [first.name] : [];
    const candidates = own[0] === 'Child' && !second ? [...subject, ...own] : [...own, ...subject];
    give(scope, ...candidates.map((each) => `${each}Scope`), `Per${own[0]}`);
  }
  for (const baseComponent of sites.typing.baseComponents) {
    const [first] = baseComponent.members;
    give(baseComponent, 'Injector', ...(first ? [`${stem(first)}Injector`] : []), 'GraphInjector', 'BaseComponent');
  }
  for (const [component, type] of helpers.dependencies) {
    const parent = component.graphPlans.find((graphPlan) => !isOffered(graphPlan))?.parent;
    give(type, parent ? `${stem(layout.componentOf(parent))}Exports` : `${stem(component)}Dependencies`);
  }
  for (const [
    {
      sites: [site],
    },
    type,
  ] of helpers.chooserClasses)
    give(type, 'Components', `${site?.call.method.owner.name}Components`);
  for (const list of unique(helpers.moduleLists.values())) {
    give(list, 'ModuleList', 'GivenModules');
    if (list.factory) give(list.factory, 'ComponentFactory', 'ComponentSource');
  }
  return named;
}

/** What a component is about, the plainest first. */
function stemsFor({ graphPlans }: Component): string[] {
  const [graphPlan] = graphPlans as [GraphPlan];
  const { graph, wiring } = graphPlan;
  const has = ({ givenModules }: GraphPlan['graph'], module: Module): boolean =>
    givenModules.map(moduleName).includes(moduleName(module));
  const stems = (modules: readonly Module[]): string =>
    unique(modules.map(({ declaration }) => stemOf(declaration)))
      .slice(0, 3)
      .join('');
  const entries = (module: Module): number =>
    closure([module], (next) => includedModules(graph.program, next)).flatMap(({ injects }) => injects).length;
  const constant = graph.givenModules.filter((givenModule) =>
    graphPlans.every((other) => has(other.graph, givenModule)),
  );
  const ranked = sortedBy(
    sortedBy(constant.length > 0 ? constant : graph.givenModules, (givenModule) => -entries(givenModule)),
    (givenModule) => -givenModule.declaration.file.source.sourceSet.unit.sees.size,
  );
  const rivals = uniqueBy(
    wiring.sites.filter(({ graphs }) => graphs.has(graph)).flatMap(({ graphs }) => [...graphs.keys()]),
    givenModulesId,
  );
  const distinctive = ranked.filter((givenModule) => !rivals.every((rival) => has(rival, givenModule)));
  const isApplication = sitesOf(graphPlan).some(({ method }) =>
    librarySupertypes(graph.program, method.owner).some(({ name }) => frameworkRole(name) === 'Application'),
  );
  // What tests add to the application's modules does not make the application's own component special.
  const isPlain =
    !graph.parent &&
    !graphPlan.unit.isTest &&
    rivals.every(
      (rival) =>
        rival === graph || rival.givenModules.some(({ declaration }) => declaration.file.source.sourceSet.unit.isTest),
    );
  if (distinctive.length > 0 && !isPlain)
    return [stems(graph.givenModules.filter((givenModule) => distinctive.includes(givenModule))), stems(ranked)];
  if (ranked.length === 0) return [graph.parent ? 'Empty' : 'Root'];
  return [
    ...(isApplication && !graph.parent && ranked.length > 2 ? ['App'] : []),
    stems(ranked.slice(0, 1)),
    stems(ranked),
  ];
}

const inheritedNames = [
  'builder',
  'create',
  'factory',
  'clone',
  'finalize',
  'getClass',
  'hashCode',
  'notify',
  'notifyAll',
  'toString',
  'wait',
  'dependencies',
  'parentComponent',
  'injectStatics',
  'plus',
  'object',
  'fun',
  'val',
  'when',
  'in',
  'is',
  'as',
  'typealias',
  'typeof',
];

/** Gives a key one method name in all components, so that they agree with the interfaces they share. */
export function provisionNamer(): (key: Key) => string {
  const names = new Map<string, string>();
  const taken = new Set(inheritedNames);
  const words = (constant: Constant): string[] =>
    constant.kind === 'literal'
      ? String(constant.value).split(/[^A-Za-z0-9]+/)
      : constant.kind === 'field'
        ? constant.name.toLowerCase().split('_')
        : [];
  return (key) => {
    const known = names.get(key.id);
    if (known) return known;
    const { type, qualifier } = key;
    const simple =
      typesIn(type)
        .filter(({ name }) => name !== '?')
        .reverse()
        .map(({ name }) => capitalized(lastSegment(name)))
        .join('')
        .replace('ObjectGraph', 'Graph') + 'Array'.repeat(type.dimensions);
    const values =
      qualifier?.elements
        .flatMap(({ value }) => words(value))
        .map(capitalized)
        .join('') ?? '';
    const marker =
      qualifier && lastSegment(qualifier.type.name) !== 'Named'
        ? lastSegment(qualifier.type.name).replace(/^For(?=\p{Lu})/u, '')
        : '';
    const holder = capitalized(type.name.split('.').at(-2) ?? '');
    const candidates = [
      ...(values && !marker ? [values] : []),
      marker + values + simple,
      holder + marker + values + simple,
      `Get${simple}`,
    ];
    const name = firstFree(candidates.map(camelCased), (each) => taken.has(each));
    names.set(key.id, name);
    taken.add(name);
    return name;
  };
}
