import { groupBy, sortedBy, unique } from '../common/collections.js';
import type { Project, SourceSet, Variant } from '../read/index.js';

/**
 * The variants that are inferred together, each group with the one first that has all of its files. Device tests are
 * built for one build type only. The other has the same main code, and so can do with the same components.
 */
export function variantsByProgram({ variants, sources }: Project): Variant[][] {
  const filled = unique(sources.map(({ sourceSet }) => sourceSet));
  const setsOf = ({ sourceSets }: Variant): SourceSet[] => filled.filter((set) => sourceSets.has(set));
  const covers = (larger: Variant, smaller: Variant): boolean =>
    filled.every((set) =>
      smaller.sourceSets.has(set) ? larger.sourceSets.has(set) : !larger.sourceSets.has(set) || set.unit.isTest,
    );
  const largestFirst = sortedBy(variants, (variant) => -setsOf(variant).length);
  const groups = groupBy(variants, (variant) => largestFirst.find((larger) => covers(larger, variant)) as Variant);
  return [...groups].map(([largest, group]) => unique([largest, ...group]));
}
