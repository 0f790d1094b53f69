import { isBelow } from '../../common/versions.js';
import type { BuildUnit, Project } from '../../read/index.js';
import { gradleKotlinVersion, mavenKotlinVersion } from '../dependencies/kotlin-use.js';
import type { UnitNeeds } from '../dependencies/unit-needs.js';
import { needsKapt, usesBuiltInKapt } from '../gradle/gradle-kapt.js';

/** What a project's Kotlin asks of the Dagger release. */
export interface KotlinReleases {
  /** The newest whose classes the processor meets. */
  readonly metadata: string | undefined;
  /** One whose kapt runs processors inside the compiler, where its old standard library hides the one they bring. */
  readonly oldKapt: string | undefined;
}

export function kotlinReleases(project: Project, needs: UnitNeeds): KotlinReleases {
  const oldKapt = project.builds.gradleModules
    .filter((module) => needsKapt(module, needs) && !usesBuiltInKapt(module))
    .map(gradleKotlinVersion)
    .find((version) => isBelow(version, '1.5'));
  return { metadata: kotlinSeenBy(project, needs.processor), oldKapt };
}

/** The last Dagger whose processor has no Kotlin in it. */
export const lastWithoutKotlin = '2.24';

// Dagger's processor reads the metadata of every Kotlin class that it meets. Its reader takes all from Kotlin 1.0 up
// to one release after its own, and throws for anything newer.

/** For each Kotlin release, the Dagger release below which its metadata is known to be rejected. Newest first. */
const readers = [
  ['2.3', '2.58'],
  ['2.2', '2.57'],
  ['2.1', '2.53'],
  ['1.9', '2.46'],
  ['1.5', '2.34'],
] as const;

/** The first Kotlin that the newest pinned Dagger, with kotlin-metadata-jvm 2.3, cannot read. */
export const firstUnreadKotlin = '2.5';

export function readsKotlin(dagger: string, kotlin: string): boolean {
  return !isBelow(dagger, readers.find(([from]) => !isBelow(kotlin, from))?.[1] ?? '2');
}

/** The newest Kotlin that compiles code which these units see. */
function kotlinSeenBy({ builds, sources }: Project, units: ReadonlySet<BuildUnit>): string | undefined {
  const withKotlin = new Set(
    sources.flatMap(({ language, sourceSet }) => (language === 'kotlin' ? sourceSet.unit : [])),
  );
  const isSeen = (unit: BuildUnit): boolean => withKotlin.has(unit) && [...units].some(({ sees }) => sees.has(unit));
  return [
    ...builds.gradleModules.filter((module) => [...module.units.values()].some(isSeen)).map(gradleKotlinVersion),
    ...builds.mavenModules.filter(({ main, test }) => isSeen(main) || isSeen(test)).map(mavenKotlinVersion),
  ]
    .filter((version) => version !== undefined)
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .at(-1);
}
