import { entryOf, groupBy, sortedBy, unique } from '../../common/collections.js';
import { namedType, unitOf, type Type } from '../../infer/index.js';
import { lastSegment, type Declaration, type FileFacts, type SourceIndex, type Unit } from '../../read/index.js';
import { isMarkedNullable, type Nullability } from '../bindings/nullability.js';
import { isLive, isOffered, type Chooser, type SitePlans } from '../calls/create-and-plus.js';
import { sharedHostUnits } from '../model/class-paths.js';
import { typeOfGenerated, type Component, type Generated, type Layout } from '../model/graph-plans.js';

/** The types that the migration adds besides components, base components and scopes. */
export interface Helpers {
  /** For each dependent component, the interface that its parent implements. */
  readonly dependencies: ReadonlyMap<Component, Generated>;
  /** For each chooser of root components, its class. */
  readonly chooserClasses: ReadonlyMap<Chooser, Generated>;
  readonly moduleLists: ReadonlyMap<Chooser, ModuleList>;
  readonly nullables: readonly Generated[];
  /** The annotation to use in a unit. */
  nullableIn(unit: Unit): Type;
}

export interface ModuleList extends Generated {
  /** The interface through which a module builds a component that the chooser cannot see. */
  factory: Generated | undefined;
  /** Whether such a module can be given as a class. */
  createsModules: boolean;
}

function helper(unit: Unit, model: FileFacts): Generated {
  return { kind: 'helper', id: '', name: '', packageName: model.packageName, unit, model };
}

/** Components have their packages by now, and helpers go beside them. */
export function planHelpers(layout: Layout, sites: SitePlans, nullability: Nullability): Helpers {
  const dependencies = new Map<Component, Generated>();
  for (const graphPlan of layout.graphPlans) {
    if (graphPlan.kind !== 'dependent' || !graphPlan.parent) continue;
    const component = layout.componentOf(graphPlan);
    const { unit, model } = isOffered(graphPlan) ? component : layout.componentOf(graphPlan.parent);
    entryOf(dependencies, component, () => helper(unit, model));
  }
  const modelOf = ({ parent, sites: [site] }: Chooser): FileFacts =>
    (parent?.model ?? site?.call.method.file) as FileFacts;
  const roots = sites.choosers.filter(({ parent }) => !parent);
  const hostUnits = sharedHostUnits(sites.choosers.filter(isLive).map(({ unit }) => unit));
  const lists = new Map<Unit, ModuleList>();
  const moduleLists = new Map<Chooser, ModuleList>();
  for (const chooser of sites.choosers.filter(isLive)) {
    const hostUnit = hostUnits.get(chooser.unit) ?? chooser.unit;
    const model = modelOf(sites.choosers.find(({ unit }) => unit === hostUnit) ?? chooser);
    const list = entryOf(lists, hostUnit, () => ({
      ...helper(hostUnit, model),
      factory: undefined,
      createsModules: false,
    }));
    if (chooser.asksModules) list.factory ??= helper(hostUnit, model);
    moduleLists.set(chooser, list);
  }
  const chooserClasses = new Map(roots.map((chooser) => [chooser, helper(chooser.unit, modelOf(chooser))]));
  return { dependencies, chooserClasses, moduleLists, ...planNullables(layout, [...nullability.declarations]) };
}

/** Dagger takes any annotation named `Nullable` that is not only for type uses. */
const usableNullables =
  /^(android\.support\.annotation|androidx\.annotation|javax\.annotation|jakarta\.annotation|edu\.umd\.cs\.findbugs\.annotations|org\.jetbrains\.annotations)\.Nullable$/;

/** One that a file of this very unit imports is sure to be on its class path. */
function existingNullable(index: SourceIndex, unit: Unit): Type | undefined {
  const sources = ['Nullable', 'NonNull', 'Nonnull']
    .flatMap((word) => index.mentioning(word))
    .filter(({ sourceSet, language }) => sourceSet === unit.sourceSets[0] && language === 'java');
  const imported = sources
    .slice(0, 8)
    .flatMap((source) => index.facts(source).imports.map(({ name }) => name.replace(/\.Non[nN]ull$/, '.Nullable')));
  const isOwn = (name: string): boolean =>
    index.named('Nullable').some(({ path }) => path.endsWith(`${name.replaceAll('.', '/')}.java`));
  const usable = imported.filter(
    (name) => lastSegment(name) === 'Nullable' && (usableNullables.test(name) || isOwn(name)),
  );
  const [commonest] = sortedBy(
    groupBy(usable, (name) => name),
    ([, uses]) => -uses.length,
  );
  return commonest && namedType(commonest[0]);
}

function planNullables(
  layout: Layout,
  declarations: readonly Declaration[],
): Pick<Helpers, 'nullables' | 'nullableIn'> {
  const index = layout.wirings[0]?.program.index as SourceIndex;
  const own = new Map<Unit, Generated>();
  const found = new Map<Unit, Type | undefined>();
  const models = [
    ...declarations.filter((each) => !isMarkedNullable(each)).map(({ file }) => file),
    ...layout.components.map(({ model }) => model),
  ];
  const nullableIn = (unit: Unit): Type => {
    // Kotlin's own library brings this one.
    const hasKotlin =
      index.readsKotlin &&
      index.sources.some(({ language, sourceSet }) => language === 'kotlin' && sourceSet === unit.sourceSets[0]);
    const existing = entryOf(
      found,
      unit,
      () => existingNullable(index, unit) ?? (hasKotlin ? namedType('org.jetbrains.annotations.Nullable') : undefined),
    );
    if (existing) return existing;
    const seen = [...own.values()].find((annotation) => unit.sees.has(annotation.unit));
    const model = models.find((file) => unitOf({ file }) === unit) ?? (models[0] as FileFacts);
    return typeOfGenerated(
      seen ?? entryOf(own, unit, () => ({ ...helper(unit, model), id: 'Nullable', name: 'Nullable' })),
    );
  };
  // Upstream first, so that one annotation serves all that see it.
  const units = unique(declarations.filter((each) => !isMarkedNullable(each)).map(unitOf));
  for (const unit of sortedBy(units, ({ sees }) => sees.size)) nullableIn(unit);
  return {
    nullableIn,
    get nullables(): Generated[] {
      return [...own.values()];
    },
  };
}
