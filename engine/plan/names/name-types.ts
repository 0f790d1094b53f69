import { defined, groupBy, only, sortedBy, unique } from '../../common/collections.js';
import { isChained, moduleName, typesIn, type Analysis, type Constant, type Key } from '../../infer/index.js';
import { lastSegment, type SourceIndex } from '../../read/index.js';
import type { Scope } from '../bindings/assign-scopes.js';
import { isOffered, type SitePlans } from '../calls/create-and-plus.js';
import type { Component, Generated, GraphPlan, Layout } from '../model/graph-plans.js';
import { camelCased, capitalized, firstFree } from '../model/java-names.js';
import type { PlanOptions } from '../model/plan-options.js';
import { subjectOfComponent } from '../subjects/component-subjects.js';
import type { Helpers } from './helper-types.js';
import { fitted, joined, moduleStems } from '../subjects/name-words.js';
import { releasedNames } from './released-names.js';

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
  const named = new Map<Generated, string[]>();
  // Some file systems ignore case.
  const taken = new Set<string>();
  const take = (candidates: readonly string[]): string => {
    const name = firstFree(candidates, (each) => taken.has(each.toLowerCase()) || isUsedIn(index, each));
    taken.add(name.toLowerCase());
    return name;
  };
  const give = (type: Generated, ...candidates: string[]): void => {
    type.id = type.name = take(candidates);
    named.set(type, candidates);
  };
  // The plainest names go to main code, and there to components that have a module to be named after.
  const rank = ({ unit, graphPlans }: Component): number =>
    Number(unit.isTest) * 2 + Number(graphPlans.every(({ graph }) => graph.parent && graph.givenModules.length === 0));
  for (const component of sortedBy(layout.components, rank)) give(component, ...componentNames(layout, component));
  for (const scope of scopes) give(scope, ...scopeNames(layout, scope));
  for (const type of sortedBy(sites.typing.baseComponents, ({ unit }) => Number(unit.isTest))) {
    const stems = sharedStems(layout, visibleTo(type, type.members));
    // None of several children stands for the others.
    const areChildren =
      type.members.length > 1 && type.members.every(({ graphPlans }) => graphPlans.every(({ parent }) => parent));
    const candidates = [
      ...stems,
      ...(areChildren ? ['Child'] : []),
      ...visibleTo(type, type.members).slice(0, 3).map(stemOfName),
      'Graph',
    ];
    give(type, 'Injector', ...ending('Injector', candidates), 'BaseComponent');
  }
  for (const [component, type] of helpers.dependencies) {
    const parent = component.graphPlans.find((graphPlan) => !isOffered(graphPlan))?.parent;
    const exporter = parent ? [stemOfName(layout.componentOf(parent))] : [];
    const { sort = '', stems } = subjectOfComponent(layout, component);
    const own = [stemOfName(component), ...stems];
    give(
      type,
      ...ending('Exports', exporter),
      ...ending(
        'Exports',
        component.unit.isTest && !type.unit.isTest ? exporter.map((each) => joined(each, sort)) : [],
      ),
      ...ending('Dependencies', own),
      ...ending('Parent', own),
    );
  }
  for (const type of unique(helpers.chains.ancestors.values()))
    give(type, 'Ancestors', 'ComponentAncestors', ...ending('Ancestors', placesOf(type)));
  for (const [type, holders] of helpers.chains.interfaces) {
    const owners = visibleTo(type, holders);
    const keys = helpers.chains.offerings.flatMap((each) => (each.type === type ? each.lookups : []));
    const classes = unique(keys.map(({ key }) => capitalized(lastSegment(key.type.name))));
    const isAbout = classes.length === 1 && owners.length !== 1;
    const stems = [...(isAbout ? classes : []), ...sharedStems(layout, owners), ...classes.slice(0, 5)];
    give(type, ...ending('Bindings', [...stems, ...owners.slice(0, 5).map(stemOfName)]), ...ending('Source', stems));
  }
  for (const [{ sites: calls }, type] of helpers.chooserClasses) {
    const callers = [...calls].map(({ call }) => call.method);
    const stems = callers.flatMap(({ owner, name }) => [owner.name.replace(/Kt$/, ''), capitalized(name)]);
    give(type, 'Components', ...ending('Components', [...stems, ...placesOf(type)]));
  }
  for (const list of unique(helpers.moduleLists.values())) {
    give(list, 'ModuleList', 'GivenModules', ...ending('ModuleList', placesOf(list)));
    if (list.factory)
      give(list.factory, 'ComponentFactory', 'ComponentSource', ...ending('ComponentFactory', placesOf(list)));
  }
  if (Object.keys(chosen).length > 0) {
    const released = releasedNames(layout, sites, scopes, helpers, (name) => isUsedIn(index, name));
    applyChoices(named, chosen, released, take);
  }
  return [...named.keys()];
}

/** Names a type that is added once the `others` have their names. */
export function nameFurtherType(
  { index, config }: Analysis,
  options: PlanOptions,
  others: readonly Generated[],
  type: Generated,
  name: string,
): void {
  const taken = new Set(others.flatMap((other) => [other.id.toLowerCase(), other.name.toLowerCase()]));
  const candidates = [name, ...ending(name, [...(type.unit.isTest ? ['Test'] : []), ...placesOf(type)])];
  type.id = firstFree(candidates, (each) => taken.has(each.toLowerCase()) || isUsedIn(index, each));
  type.name = new Map(Object.entries({ ...config.names, ...options.names })).get(type.id) ?? type.id;
}

/** A key of `chosen` is a type's id, or else the name that the release before gave to the type or its forerunner. */
function applyChoices(
  named: ReadonlyMap<Generated, readonly string[]>,
  chosen: Readonly<Record<string, string>>,
  released: ReadonlyMap<string, Generated>,
  take: (candidates: readonly string[]) => string,
): void {
  const byId = new Map([...named.keys()].map((type) => [type.id, type]));
  const renamed = new Set<Generated>();
  for (const [key, name] of sortedBy(Object.entries(chosen), ([id]) => Number(!byId.has(id)))) {
    const type = byId.get(key) ?? released.get(key);
    if (!type || renamed.has(type)) continue;
    renamed.add(type);
    type.name = name;
  }
  // The user may have chosen a name before it became another type's.
  const wanted = new Set([...renamed].map(({ name }) => name.toLowerCase()));
  for (const [type, candidates] of named)
    if (!renamed.has(type) && wanted.has(type.id.toLowerCase()) && released.get(type.id) !== type)
      type.name = take(candidates.filter((name) => name === type.id || !wanted.has(name.toLowerCase())));
}

function ending(suffix: string, stems: readonly string[]): string[] {
  return unique(stems.filter(Boolean)).flatMap((stem) => fitted(stem, suffix));
}

function stemOfName({ id }: Component): string {
  return id.replace(/(Component|Subcomponent)\d*$/, '');
}

/** What tells a type from its namesakes in other packages and projects. */
function placesOf({ packageName, unit }: Generated): string[] {
  const words = [...packageName.split('.').slice(-2).reverse(), ...unit.id.split(/[^\p{L}]+/u).reverse()];
  return words.filter(Boolean).map(capitalized);
}

/** Main code is not to be named after tests. */
function visibleTo(type: Generated, components: readonly Component[]): Component[] {
  return components.filter(({ unit, isIncomplete }) => !isIncomplete && (type.unit.isTest || !unit.isTest));
}

function componentNames(layout: Layout, component: Component): string[] {
  if (component.isIncomplete)
    return ending(
      'Component',
      ['', ...placesOf(component)].map((place) => `${place}Incomplete`),
    );
  const { stems } = subjectOfComponent(layout, component);
  const [own = ''] = stems;
  const ancestors: string[] = [];
  for (let { parent } = component.graphPlans[0] as GraphPlan; parent; parent = parent.parent) {
    const above = layout.componentOf(parent);
    ancestors.push(stemOfName(above) || (subjectOfComponent(layout, above).stems[0] ?? ''));
  }
  const inTest = component.unit.isTest && !/Test/.test(own) ? [`Test${own}`] : [];
  // A child that has a namesake differs from it in its parents, and a root in its modules.
  const qualified = [...ancestors, joined(...ancestors.toReversed())].map((each) => joined(each, own));
  const isChild = ancestors.length > 0;
  const isSubcomponent = component.graphPlans.every(({ kind }) => kind === 'subcomponent');
  const isInChain = component.graphPlans.some(({ graph }) => isChained(graph));
  return [
    ...ending(
      'Component',
      isChild ? [own, ...inTest, ...qualified] : [...stems, ...inTest, joined(own, isInChain ? 'Child' : 'Root')],
    ),
    ...(isChild ? ending(isSubcomponent ? 'Subcomponent' : 'ChildComponent', [...inTest, own, ...qualified]) : []),
    ...ending('Component', stems),
    ...ending(
      'Component',
      [...placesOf(component), 'Other'].flatMap((place) => [own, ...qualified].map((each) => joined(place, each))),
    ),
  ];
}

/** What several components have in common: their sort, or a module. */
function sharedStems(layout: Layout, components: readonly Component[]): string[] {
  const subjects = components.map((component) => subjectOfComponent(layout, component));
  const given = components.flatMap(({ graphPlans }) => graphPlans[0]?.graph.givenModules ?? []);
  const modules = [...groupBy(given, moduleName).values()].filter(({ length }) => length === components.length);
  return defined([
    components.length === 1 ? stemOfName(components[0] as Component) : undefined,
    only(subjects.map(({ stems }) => stems[0])),
    only(subjects.map(({ sort }) => sort)),
    ...modules.map(([module]) => module && moduleStems(module.declaration)[0]),
  ]);
}

function scopeNames(layout: Layout, scope: Scope): string[] {
  const all = unique(scope.owners.map((graphPlan) => layout.componentOf(graphPlan)));
  // A root has the scope only because it shares a singleton with the children that the scope is for.
  const children = all.filter(({ graphPlans }) => graphPlans.some(({ parent }) => parent));
  const owners = [visibleTo(scope, children), children].find(({ length }) => length > 0) ?? all;
  const sorts = groupBy(defined(owners.map((owner) => subjectOfComponent(layout, owner).sort)), (sort) => sort);
  const usual = [...sorts].filter(([, { length }]) => length * 2 > owners.length).map(([sort]) => sort);
  const stems = [...sharedStems(layout, owners), ...usual];
  const [first, second] = scope.declarations;
  const isNested = scope.owners.every(({ parent }) => !parent || parent.parent);
  return [
    ...ending('Scope', stems),
    ...ending('Scope', first && !second && 'outer' in first && owners.length === 1 ? [first.name] : []),
    ...ending('ComponentScope', owners.length === 1 ? stems : []),
    ...ending('Scope', [
      ...(isNested ? ['Nested'] : []),
      'Subcomponent',
      ...owners.slice(0, 5).map(stemOfName),
      'Local',
      ...placesOf(scope),
    ]),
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
  'ancestors',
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
