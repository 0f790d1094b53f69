import { isBelow } from '../../common/versions.js';
import {
  androidSetting,
  isDagger,
  type BuildUnit,
  type GradleModule,
  type Project,
  type Unit,
} from '../../read/index.js';
import type { AndroidNeeds, VersionChoice } from '../dependencies/unit-needs.js';
import type { Addition } from './gradle-insertion.js';

export const androidRelease: VersionChoice = {
  version: '2.50',
  reason: 'It is the release whose dagger.android this tool is tested with.',
};

/** The first with `HasAndroidInjector`. */
const oldest = '2.24';
const lowestApiLevel = 14;

function builds(module: GradleModule, unit: Unit): boolean {
  return (unit as BuildUnit).owners.includes(module.main);
}

function moduleOf(project: Project, unit: Unit): GradleModule | undefined {
  return project.builds.gradleModules.find((module) => module.isAndroid && builds(module, unit));
}

/** Why the unit's build cannot take dagger.android. */
export function whyNoAndroid(project: Project, unit: Unit, version: string | undefined): string | undefined {
  const module = moduleOf(project, unit);
  if (!module || project.builds.jars.length > 0)
    return 'dagger.android comes as an Android library, and this project does not get Dagger through Gradle’s Android plugin';
  if (isBelow(version, oldest)) return `it takes Dagger ${oldest} or newer`;
  const [level] = ['minSdkVersion', 'minSdk'].flatMap((name) => androidSetting(module.project, 'defaultConfig', name));
  return Number(level) < lowestApiLevel
    ? `dagger.android needs API level ${lowestApiLevel}, and the app supports ${level}`
    : undefined;
}

export function androidNeeds(project: Project, unit: Unit, hasAndroidXFragments: boolean): AndroidNeeds {
  const declarations = moduleOf(project, unit)?.declarations ?? [];
  const usesAndroidX =
    declarations.some(({ coordinates }) => coordinates?.group.text.startsWith('androidx.')) ||
    project.sources.some(
      (source) => unit.sees.has(source.sourceSet.unit) && source.searchBytes.includes('import androidx.'),
    );
  return {
    unit,
    usesAndroidX,
    artifacts: hasAndroidXFragments ? ['dagger-android', 'dagger-android-support'] : ['dagger-android'],
  };
}

/** dagger.android goes into the configurations that Dagger itself is in, or is being added to. */
export function androidAdditions(
  module: GradleModule,
  needs: readonly AndroidNeeds[],
  added: readonly Addition[],
  library: string,
  usualProcessorRole: string,
): Addition[] {
  const own = needs.find(({ unit }) => builds(module, unit));
  if (!own) return [];
  const processor =
    module.declarations.find(
      ({ coordinates, sourceSet }) => sourceSet === 'main' && isDagger(coordinates, 'dagger-compiler'),
    ) ?? added.find((each) => 'artifact' in each && each.artifact === 'dagger-compiler');
  // The Android plugin rejects AndroidX in a project that has not moved to it. These annotations are not needed to run.
  const without = own.usesAndroidX ? undefined : 'androidx.annotation';
  return [
    ...own.artifacts.map((artifact) => ({ configuration: library, artifact, without })),
    { configuration: processor?.configuration ?? usualProcessorRole, artifact: 'dagger-android-processor' },
  ];
}
