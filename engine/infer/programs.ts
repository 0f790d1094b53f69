import { groupBy, memoized, perObject, sortedBy, unique } from '../common/collections.js';
import type { Project, SourceSet, Variant } from '../read/index.js';

const filledSetsOf = perObject(({ sources }: Project) => unique(sources.map(({ sourceSet }) => sourceSet)));

/** Equal for variants that have the same files. */
export const filesKey = memoized((project: Project, { sourceSets }: Variant): string =>
  filledSetsOf(project)
    .map((set) => Number(sourceSets.has(set)))
    .join(''),
);

/**
 * The variants that are inferred together, each group with the one first that has all of its files. Device tests are
 * built for one build type only. The other has the same main code, and so can do with the same components.
 */
export function variantsByProgram(project: Project): Variant[][] {
  const { variants } = project;
  const filled = filledSetsOf(project);
  const filesOf = (variant: Variant): string => filesKey(project, variant);
  // Tests that a variant has in part are no such case: what is written for the rest would have to compile there.
  const lacksWholly = ({ sourceSets }: Variant, { unit }: SourceSet): boolean =>
    unit.isTest && !unit.sourceSets.some((set) => sourceSets.has(set));
  const addsTests = (larger: Variant, smaller: Variant): boolean =>
    filesOf(larger) !== filesOf(smaller) &&
    filled.every((set) => larger.sourceSets.has(set) === smaller.sourceSets.has(set) || lacksWholly(smaller, set));
  const fullestFor = (variant: Variant): Variant => {
    const shared = ({ sourceSets }: Variant): number =>
      [...sourceSets].filter((set) => variant.sourceSets.has(set)).length;
    const [nearest] = sortedBy(
      variants.filter((other) => addsTests(other, variant)),
      (other) => -shared(other),
    );
    return nearest ? fullestFor(nearest) : variant;
  };
  return [...groupBy(variants, (variant) => filesOf(fullestFor(variant)))].map(([files, group]) =>
    sortedBy(group, (variant) => Number(filesOf(variant) !== files)),
  );
}
