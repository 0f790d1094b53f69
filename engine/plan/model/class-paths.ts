import { sortedBy, unique } from '../../common/collections.js';
import { isPartOf, typesIn, unitOf, type Type } from '../../infer/index.js';
import { dialectOf, type Dialect, type FileFacts, type SourceSet, type Unit, type Variant } from '../../read/index.js';
import type { Component, Layout } from './graph-plans.js';

export function upstreamFirst(units: Iterable<Unit>): Unit[] {
  return sortedBy(
    sortedBy(unique(units), ({ id }) => id),
    ({ sees }) => sees.size,
  );
}

/** The unit furthest downstream that all of these see. */
export function commonUnit(users: readonly Unit[]): Unit | undefined {
  const common = upstreamFirst(users[0]?.sees ?? []).filter((unit) => users.every(({ sees }) => sees.has(unit)));
  return common.findLast((unit) => users.includes(unit)) ?? common.at(-1);
}

/** For a helper that any copy of will do: each user's nearest copy, with as few copies as the users allow. */
export function sharedHostUnits(users: Iterable<Unit>): Map<Unit, Unit> {
  const hostUnits = new Map<Unit, Unit>();
  for (const unit of upstreamFirst(users))
    hostUnits.set(unit, [...hostUnits.values()].find((hostUnit) => unit.sees.has(hostUnit)) ?? unit);
  return hostUnits;
}

export function variantsWith(layout: Layout, file: FileFacts): Variant[] {
  return layout.variants.filter(({ sourceSets }) => sourceSets.has(file.source.sourceSet));
}

export function variantsOf(component: Component): Variant[] {
  return unique(component.graphPlans.flatMap(({ graph }) => graph.program.variants));
}

/** Where code is: what it sees, and in which variants it is compiled. */
export interface ClassPath {
  readonly unit: Unit;
  readonly variants: readonly Variant[];
}

export function classPathOfFile(layout: Layout, file: FileFacts): ClassPath {
  return { unit: unitOf({ file }), variants: variantsWith(layout, file) };
}

export function seesComponent({ unit, variants }: ClassPath, component: Component): boolean {
  const has = new Set(variantsOf(component));
  return unit.sees.has(component.unit) && variants.every((variant) => has.has(variant));
}

export function seesType(layout: Layout, { unit, variants }: ClassPath, type: Type): boolean {
  return typesIn(type).every(({ declaration }) => {
    if (!declaration) return true;
    const twins =
      layout.wirings[0]?.program.index.named(declaration.file.source.path.replace(/^.*\/|\.\w+$/g, '')) ?? [];
    const isIn = (variant: Variant): boolean =>
      [declaration.file.source, ...twins.filter((twin) => twin.sourceSet.unit === unitOf(declaration))].some(
        ({ sourceSet }) => variant.sourceSets.has(sourceSet),
      );
    return unit.sees.has(unitOf(declaration)) && variants.every(isIn);
  });
}

/** The component's graph plans in the programs that compile this file. */
export function plansSeenFrom(component: Component, file: FileFacts): Component['graphPlans'] {
  return component.graphPlans.filter(({ graph }) => isPartOf(graph.program, file.source));
}

/**
 * The fewest source sets of a unit that give each of these variants one copy and no other variant any. Undefined if the
 * unit has no such source sets.
 */
export function sourceSetsFor(layout: Layout, unit: Unit, variants: readonly Variant[]): SourceSet[] | undefined {
  const reach = (set: SourceSet): Variant[] => layout.variants.filter(({ sourceSets }) => sourceSets.has(set));
  const left = new Set(variants.filter(({ sourceSets }) => unit.sourceSets.some((set) => sourceSets.has(set))));
  const chosen: SourceSet[] = [];
  for (const set of sortedBy(unit.sourceSets, (candidate) => -reach(candidate).length)) {
    const covered = reach(set);
    if (covered.length === 0 || !covered.every((variant) => left.has(variant))) continue;
    chosen.push(set);
    for (const variant of covered) left.delete(variant);
  }
  return left.size === 0 ? chosen : undefined;
}

/** A new file goes beside a file of its package and source set, wherever that is kept. */
export function pathFor(set: SourceSet, packageName: string, name: string, model: FileFacts, dialect: Dialect): string {
  const isBeside =
    model.source.sourceSet === set && model.packageName === packageName && dialectOf({ file: model }) === dialect;
  const folder = isBeside ? model.source.path.split('/').slice(0, -1) : [set.root, ...packageName.split('.')];
  return [...folder, `${name}.${dialect === 'kotlin' ? 'kt' : 'java'}`].filter(Boolean).join('/');
}
