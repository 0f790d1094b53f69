import { sortedBy, uniqueBy } from '../../common/collections.js';
import { keyOf, moduleName, type Type } from '../../infer/index.js';
import { lastSegment } from '../../read/index.js';
import { place } from '../declarations/place-declarations.js';
import type { Draft } from '../idioms/plan-draft.js';
import { typeOfGenerated, type Generated, type GraphPlan } from '../model/graph-plans.js';
import { camelCased, capitalized, firstFree } from '../model/java-names.js';
import { isUsedIn } from '../names/name-types.js';
import type { Injector, InjectorModule } from '../result/idiom-plan.js';
import type { Parameter, Placed } from '../result/plan-parts.js';
import type { ActivityGraphs } from './activity-graphs.js';
import type { Application } from './application.js';
import { classesAt, type Point } from './injection-points.js';

type Unnamed = Omit<Injector, 'name' | 'nested'> & { readonly nested?: Omit<NonNullable<Injector['nested']>, 'name'> };

/** The module of `@ContributesAndroidInjector` methods, with a copy for each group of variants that need their own. */
export function planInjectors(
  draft: Draft,
  { component }: Application,
  type: Generated,
  points: readonly Point[],
  groups: readonly ActivityGraphs[],
): Placed<InjectorModule>[] {
  const nestedName = (method: string): string =>
    firstFree([`${capitalized(method)}Bindings`], (name) => isUsedIn(draft.analysis.index, name));
  const drafts = component.graphPlans.map((root) => {
    const plain = points
      .flatMap(({ owner }) => classesAt(root, owner))
      .map((target) => ({ type: target, scopes: [], modules: [] }));
    const scoped = groups.flatMap((group) => activityInjectors(draft, root, group));
    const injectors = named<Unnamed>([...plain, ...scoped]).map(({ nested, ...injector }) => ({
      ...injector,
      nested: nested && { ...nested, name: nestedName(injector.name) },
    }));
    return { declaration: { type: typeOfGenerated(type), injectors }, variants: root.graph.program.variants };
  });
  return place(draft.decisions, type, drafts);
}

function activityInjectors(draft: Draft, root: GraphPlan, { sites, fragments, handovers }: ActivityGraphs): Unnamed[] {
  const activities = sites.flatMap((site) => site.activities).filter(({ graphPlan }) => graphPlan.parent === root);
  return activities.map(({ type, graphPlan, build }) => {
    const { scopes = [], modules = [] } = draft.copiesOf(build.component.name)[0]?.declaration ?? {};
    const nested = named(fragments.flatMap(({ owner }) => classesAt(graphPlan, owner)).map((each) => ({ type: each })));
    const taken = new Set(nested.map(({ name }) => name));
    const aliases = handovers
      .filter(({ module }) => build.arguments.some((each) => each.module.name === moduleName(module)))
      .flatMap(({ values }) => values)
      .filter(({ key }) => key.id !== keyOf(type).id)
      .map(({ key }) => ({ name: takeName(taken, `bind${lastSegment(key.type.name)}`), key }));
    return {
      type,
      scopes,
      modules,
      nested: aliases.length + nested.length > 0 ? { aliases, fragments: nested } : undefined,
    };
  });
}

function takeName(taken: Set<string>, wanted: string): string {
  const name = firstFree([wanted], (each) => taken.has(each));
  taken.add(name);
  return name;
}

/** One method for each class, named after it. */
function named<Item extends { readonly type: Type }>(items: readonly Item[]): (Item & Parameter)[] {
  const taken = new Set<string>();
  const distinct = uniqueBy(items, ({ type }) => type.name);
  return sortedBy(distinct, ({ type }) => `${lastSegment(type.name)} ${type.name}`).map((item) => ({
    ...item,
    name: takeName(taken, camelCased(lastSegment(item.type.name))),
  }));
}

export function reviseInjectors({ idioms }: Draft, revise: (injector: Injector) => Injector): void {
  idioms.applications.forEach((application, i) => {
    const modules = application.modules.map(({ declaration, ...copy }) => ({
      ...copy,
      declaration: { ...declaration, injectors: declaration.injectors.map(revise) },
    }));
    idioms.applications[i] = { ...application, modules };
  });
}
