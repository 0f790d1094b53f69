import { defined } from '../../common/collections.js';
import { isBelow } from '../../common/versions.js';
import type { BuildUnit, Project } from '../../read/index.js';
import type { BuildEdits } from '../dependencies/build-edits.js';
import { gradleKotlinVersion, mavenKotlinVersion } from '../dependencies/kotlin-use.js';
import type { UnitNeeds } from '../dependencies/unit-needs.js';
import { needsKapt, usesBuiltInKapt } from '../gradle/gradle-kapt.js';
import { unitsUnderKapt } from '../maven/maven-kapt.js';
import { lastForJdk8, newestRelease } from './dagger-releases.js';

/** What a project's Kotlin asks of the Dagger release. */
export interface KotlinReleases {
  /** The newest whose classes the processor meets. */
  readonly metadata: string | undefined;
  /** One whose kapt runs processors inside the compiler, where its old standard library hides the one they bring. */
  readonly oldKapt: string | undefined;
  /** The oldest whose kapt runs Dagger under Maven, where the compiler's standard library always comes first. */
  readonly mavenKapt: string | undefined;
}

export function kotlinReleases(project: Project, needs: UnitNeeds): KotlinReleases {
  const oldKapt = project.builds.gradleModules
    .filter((module) => needsKapt(module, needs) && !usesBuiltInKapt(module))
    .map(gradleKotlinVersion)
    .find((version) => isBelow(version, '1.5'));
  const [mavenKapt] = inOrder(
    project.builds.mavenModules.filter((module) => unitsUnderKapt(module, needs).length > 0).map(mavenKotlinVersion),
  );
  return { metadata: kotlinSeenBy(project, needs.processor), oldKapt, mavenKapt };
}

/** The last Dagger whose processor has no Kotlin in it. */
export const lastWithoutKotlin = '2.24';

interface KaptLimit {
  readonly kotlinBelow: string;
  readonly starts: string;
  /** The first release that is known not to start. */
  readonly fails: string;
}

const mavenKaptLimits: readonly KaptLimit[] = [
  // No build was run for this row. Gradle's kapt of that age has the same limit.
  { kotlinBelow: '1.4', starts: lastWithoutKotlin, fails: lastForJdk8 },
  // Built with Kotlin 1.5.32, 1.6.21 and 1.7.22, and not with 1.4. 2.50 needs `EnumEntriesKt`, which came with 1.8.
  { kotlinBelow: '1.8', starts: '2.44.2', fails: lastForJdk8 },
  // Built with Kotlin 1.8. With 1.9.24 the newest release builds.
  { kotlinBelow: '1.9', starts: lastForJdk8, fails: newestRelease },
];

export function mavenKaptLimit(kotlin: string | undefined): KaptLimit | undefined {
  return mavenKaptLimits.find(({ kotlinBelow }) => isBelow(kotlin, kotlinBelow));
}

export function checkMavenKapt(dagger: string, kotlin: string, edits: BuildEdits): void {
  const limit = mavenKaptLimit(kotlin);
  if (!limit || !isBelow(limit.starts, dagger)) return;
  const message = (verb: string): string =>
    `Under Maven, the kapt of Kotlin ${kotlin} ${verb} the processor of Dagger ${dagger} too old a Kotlin library.`;
  const remedy = `If kapt ends in a NoClassDefFoundError or a NoSuchMethodError, use Dagger ${limit.starts}.`;
  if (isBelow(dagger, limit.fails)) edits.report('kotlinMayNotFit', undefined, message('may give'), { remedy });
  else edits.report('kaptTooOld', undefined, message('gives'));
}

// Dagger's processor reads the metadata of every Kotlin class that it meets. Its reader takes all from Kotlin 1.0 up
// to one release after its own, and throws for anything newer.

/**
 * For each Kotlin release, the Dagger release below which its metadata is rejected. Newest first. Builds show that
 * 2.44.2 reads Kotlin 1.8.10, that 2.50 reads 2.0.21 and rejects 2.1.21, and that 2.60.1 reads 2.2.21. No build was run
 * with the releases that the rows name, which matter only for `--dagger-version`.
 */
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
  return inOrder([
    ...builds.gradleModules.filter((module) => [...module.units.values()].some(isSeen)).map(gradleKotlinVersion),
    ...builds.mavenModules.filter(({ main, test }) => isSeen(main) || isSeen(test)).map(mavenKotlinVersion),
  ]).at(-1);
}

function inOrder(versions: readonly (string | undefined)[]): string[] {
  return defined(versions).sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
}
