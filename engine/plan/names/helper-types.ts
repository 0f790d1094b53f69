import { entryOf, sortedBy } from '../../common/collections.js';
import type { FileFacts, Unit } from '../../read/index.js';
import type { Nullability } from '../bindings/nullability.js';
import { planNullables, type Nullables } from '../bindings/nullable-annotation.js';
import { isLive, isOffered, type Chooser, type SitePlans } from '../calls/create-and-plus.js';
import { planChainTypes, type ChainTypes } from '../chains/chain-types.js';
import { sharedHostUnits } from '../model/class-paths.js';
import { newHelper, type Component, type Generated, type Layout } from '../model/graph-plans.js';

/** The types that the migration adds besides components, base components and scopes. */
export interface Helpers extends Nullables {
  /** For each dependent component, the interface that its parent implements. */
  readonly dependencies: ReadonlyMap<Component, Generated>;
  readonly chains: ChainTypes;
  /** For each chooser of root components, its class. */
  readonly chooserClasses: ReadonlyMap<Chooser, Generated>;
  readonly moduleLists: ReadonlyMap<Chooser, ModuleList>;
}

export interface ModuleList extends Generated {
  /** The interface through which a module builds a component that the chooser cannot see. */
  factory: Generated | undefined;
  /** Whether such a module can be given as a class. */
  createsModules: boolean;
}

/** Components have their packages by now, and helpers go beside them. */
export function planHelpers(layout: Layout, sites: SitePlans, nullability: Nullability): Helpers {
  const dependencies = new Map<Component, Generated>();
  for (const graphPlan of layout.graphPlans) {
    if (graphPlan.kind !== 'dependent' || !graphPlan.parent) continue;
    const component = layout.componentOf(graphPlan);
    const { unit, model } = isOffered(graphPlan) ? component : layout.componentOf(graphPlan.parent);
    entryOf(dependencies, component, () => newHelper(unit, model));
  }
  // What a method reference needs is written in Java, as the reference is.
  const modelOf = ({ parent, sites: calls }: Chooser): FileFacts =>
    (parent?.model ?? sortedBy(calls, ({ call }) => Number(call.spelling !== '::'))[0]?.call.method.file) as FileFacts;
  const roots = sites.choosers.filter(({ parent }) => !parent);
  const hostUnits = sharedHostUnits(sites.choosers.filter(isLive).map(({ unit }) => unit));
  const lists = new Map<Unit, ModuleList>();
  const moduleLists = new Map<Chooser, ModuleList>();
  for (const chooser of sites.choosers.filter(isLive)) {
    const hostUnit = hostUnits.get(chooser.unit) ?? chooser.unit;
    const model = modelOf(sites.choosers.find(({ unit }) => unit === hostUnit) ?? chooser);
    const list = entryOf(lists, hostUnit, () => ({
      ...newHelper(hostUnit, model),
      factory: undefined,
      createsModules: false,
    }));
    if (chooser.asksModules) list.factory ??= newHelper(hostUnit, model);
    moduleLists.set(chooser, list);
  }
  const chooserClasses = new Map(roots.map((chooser) => [chooser, newHelper(chooser.unit, modelOf(chooser))]));
  return {
    dependencies,
    chains: planChainTypes(
      layout,
      [...chooserClasses].flatMap(([{ isChained }, type]) => (isChained ? type : [])),
    ),
    chooserClasses,
    moduleLists,
    ...planNullables(layout, nullability.unmarked),
  };
}
