import { closure, defined, entryOf, groupBy, memoized, only, sortedBy, unique } from '../../common/collections.js';
import {
  frameworkRole,
  includedModules,
  librarySupertypes,
  moduleName,
  sitesMaking,
  suppliersOf,
  unitOf,
  type Module,
  type Program,
  type Site,
} from '../../infer/index.js';
import type { TypeDeclaration } from '../../read/index.js';
import type { Component, GraphPlan, Layout } from '../model/graph-plans.js';
import { givenModulesId } from '../modules/module-instances.js';
import { classStem, joined, moduleStems, outermost, roleIn, wordsOf } from './name-words.js';

/** What a component is about. */
export interface Subject {
  /** What its name can start with, the plainest first. */
  readonly stems: readonly string[];
  /** The sort of thing that it serves, such as `Activity`. Components of one sort can share a scope. */
  readonly sort: string | undefined;
}

interface Census {
  /** For each module, the different sets of modules in which it is given. */
  readonly setsWith: ReadonlyMap<string, ReadonlySet<string>>;
  /** The calls that make one set of modules only, leaving aside what tests add. */
  readonly plainSites: ReadonlySet<Site>;
}

const censusOf = memoized<Layout, undefined, Census>(({ wirings, graphPlans }) => {
  const sites = wirings.flatMap((wiring) => wiring.sites);
  const setsWith = new Map<string, Set<string>>();
  for (const { graph } of graphPlans)
    for (const module of graph.givenModules)
      entryOf(setsWith, moduleName(module), () => new Set()).add(givenModulesId(graph));
  const isPlain = ({ graphs, call }: Site): boolean => {
    const own = [...graphs.keys()].filter((graph) => unitOf(call.method).isTest || !graph.givenModules.some(isInTest));
    return only(own.map(givenModulesId)) !== undefined;
  };
  return { setsWith, plainSites: new Set(sites.filter(isPlain)) };
});

function isInTest({ declaration }: Module): boolean {
  return unitOf(declaration).isTest;
}

/** Where a component comes from. */
interface Origin {
  /** Its modules, the one that says most about it first. */
  readonly ranked: readonly Module[];
  /** The classes with its `create` or `plus`. */
  readonly callers: readonly TypeDeclaration[];
  /** The activities, screens or tests that supply its modules. */
  readonly suppliers: readonly TypeDeclaration[];
  readonly isApplications: boolean;
}

const originOf = memoized((layout: Layout, { graphPlans, unit }: Component): Origin => {
  const { plainSites } = censusOf(layout, undefined);
  const { graph, wiring } = graphPlans[0] as GraphPlan;
  const { program, givenModules } = graph;
  const sites = unique(graphPlans.flatMap((graphPlan) => sitesMaking(graphPlan.wiring, graphPlan.graph)));
  const callers = unique(sites.map(({ call }) => outermost(call.method.owner)));
  const isApplications =
    !graph.parent && !unit.isTest && callers.some((type) => roleOf(program, type) === 'Application');
  // Variants can add modules of their own, and those do not say what the component is.
  const constant = givenModules.filter((module) =>
    graphPlans.every((other) => other.graph.givenModules.some((each) => moduleName(each) === moduleName(module))),
  );
  const isOnlyChoice = !givenModules.some(isInTest) && sites.some((site) => plainSites.has(site));
  const byEntries = sortedBy(constant.length > 0 ? constant : givenModules, (each) => -entryCount(program, each));
  const ranked = sortedBy(
    isApplications && isOnlyChoice ? byEntries : sortedBy(byEntries, (module) => spreadOf(layout, module)),
    ({ declaration }) => -unitOf(declaration).sees.size,
  );
  const suppliers = unique(suppliersOf(wiring, graph).map(({ type }) => outermost(type)));
  // A test may well create the application's modules too.
  const own = suppliers.filter((type) => unitOf(type).isTest === unit.isTest);
  return { ranked, callers, suppliers: own.length > 0 ? own : callers, isApplications };
});

function spreadOf(layout: Layout, module: Module): number {
  return censusOf(layout, undefined).setsWith.get(moduleName(module))?.size ?? 0;
}

/** The classes that supply one set of modules only, so that their names tell components apart. */
const tellingSuppliers = memoized<Layout, undefined, Set<TypeDeclaration>>((layout) => {
  const supplies = layout.components.flatMap((component) =>
    originOf(layout, component).suppliers.map((type) => ({
      type,
      graph: (component.graphPlans[0] as GraphPlan).graph,
    })),
  );
  const bySupplier = [...groupBy(supplies, ({ type }) => type)];
  return new Set(
    bySupplier.flatMap(([type, own]) => (only(own.map(({ graph }) => givenModulesId(graph))) ? type : [])),
  );
});

/** The names of the modules that the call is always given. */
const usualModules = memoized<Site, undefined, Set<string>>((site) => {
  const given = [...site.graphs.keys()].flatMap(({ givenModules }) => givenModules.map(moduleName));
  return new Set(
    [...groupBy(given, String)].flatMap(([name, { length }]) => (length === site.graphs.size ? name : [])),
  );
});

export const subjectOfComponent = memoized((layout: Layout, component: Component): Subject => {
  const { graph, wiring } = component.graphPlans[0] as GraphPlan;
  const { ranked, callers, suppliers, isApplications } = originOf(layout, component);
  const [lead] = ranked;
  const byModule = lead ? moduleStems(lead.declaration) : [];
  const [own = ''] = byModule;
  const isVague = /^(Android|Defaults?|Base|Common|)$/.test(own);
  const isTelling = lead && !isVague && (ranked.length === 1 || spreadOf(layout, lead) === 1 || isApplications);
  const byClass = (types: readonly TypeDeclaration[]): string[] =>
    types
      .slice(0, 3)
      .map(classStem)
      .filter((stem) => stem !== 'Main');
  const telling = suppliers.filter((type) => tellingSuppliers(layout, undefined).has(type));
  const sole = suppliers.length === 1 || !lead || ranked.length > 1 ? byClass(telling) : [];
  const sites = sitesMaking(wiring, graph);
  const all = graph.givenModules.filter((module) => ranked.includes(module));
  const unusual = all.filter((module) => sites.some((site) => !usualModules(site, undefined).has(moduleName(module))));
  const mix = (modules: readonly Module[]): string =>
    joined(...modules.flatMap(({ declaration }) => moduleStems(declaration).slice(0, 1)));
  const shortMix = unusual.length > 1 && unusual.length <= 3 ? [mix(unusual)] : [];
  const stems = unique([
    ...(isApplications && (isVague || (ranked.length > 2 && unusual.length === 0)) ? ['App'] : []),
    ...(isTelling ? [...byModule, ...sole] : [...sole, ...shortMix, ...byModule]),
    ...(lead ? [mix(unusual), mix(all)] : []),
    ...byClass(suppliers),
  ]).filter(Boolean);
  const roles = [suppliers, callers].map((types) =>
    only(types.map((type) => roleIn(type.name) ?? roleOf(graph.program, type))),
  );
  const sort =
    roleIn(own) ??
    roles.find((role) => role && role !== 'Application') ??
    (wordsOf(own).length > 1 ? wordsOf(own).at(-1) : undefined);
  return { stems: stems.length > 0 ? stems : [graph.parent ? 'Plain' : 'Root'], sort };
});

function roleOf(program: Program, type: TypeDeclaration): string | undefined {
  return defined(librarySupertypes(program, type).map(({ name }) => frameworkRole(name)))[0];
}

const entryCount = memoized(
  (program: Program, module: Module): number =>
    closure([module], (next) => includedModules(program, next)).flatMap(({ injects }) => injects).length,
);
