import type { NewFile, TextEdit } from '../../common/change.js';
import type { Finding } from '../../findings/index.js';
import { gradleDagger1, mavenDagger1, type Adoption, type Project } from '../../read/index.js';
import { BuildEdits } from '../dependencies/build-edits.js';
import { unitNeeds, type BuildNeeds, type UnitNeeds, type VersionChoice } from '../dependencies/unit-needs.js';
import { renameGeneratedPatterns, renameProcessors } from '../gradle/classes-in-scripts.js';
import { addToGradleModules } from '../gradle/gradle-additions.js';
import { rewriteGradleCoordinates } from '../gradle/gradle-coordinates.js';
import { addToMavenModules } from '../maven/maven-additions.js';
import { CompilerPluginAdditions } from '../maven/maven-compiler-plugin.js';
import { rewriteMavenCoordinates } from '../maven/maven-coordinates.js';
import type { PluginEdits } from '../maven/maven-processor-path.js';
import { adviseOnJars, adviseOnLeftovers, adviseOnLibraries, adviseOnLocks, adviseOnUnbuilt } from './build-advice.js';
import { chooseVersion } from './choose-version.js';
import { kotlinReleases } from './kotlin-release.js';
import { rewriteOtherBuilds } from './other-builds.js';
import {
  alignMavenDagger2,
  keepPresentVersion,
  presentDagger2,
  reportChangedVersions,
  withoutGradleTwins,
  type ChooseVersion,
} from './present-dagger2.js';
import { removeDagger1Rules } from './proguard.js';
import { raiseJavaLevel } from './raise-java-level.js';

export interface BuildPlan extends VersionChoice {
  readonly findings: readonly Finding[];
  /** Dagger 1's coordinates made Dagger 2's, and the dependencies that were missing. */
  readonly dependencies: readonly TextEdit[];
  /** Scripts that those edits apply. */
  readonly scripts: readonly NewFile[];
  /** maven-compiler-plugin raised to a release that can give the processor a path of its own. */
  readonly compilerPlugin: readonly TextEdit[];
  readonly javaLevel: readonly TextEdit[];
  /** File patterns that named Dagger 1's generated classes. */
  readonly patterns: readonly TextEdit[];
  readonly proguard: readonly TextEdit[];
  /** Paths of checked-in adapters. */
  readonly adapters: readonly string[];
  readonly adoption: Adoption | undefined;
}

/** Decides on the Dagger 2 release and on every change to the build. Throws `UserError` for a bad `needs.version`. */
export function planBuild(project: Project, buildNeeds: BuildNeeds): BuildPlan {
  const { builds } = project;
  const needs = unitNeeds(project, buildNeeds);
  const findings: Finding[] = [];
  const collect = (work: (edits: BuildEdits) => void): TextEdit[] => {
    const edits = new BuildEdits(findings);
    work(edits);
    return edits.all;
  };
  const kotlin = kotlinReleases(project, needs);
  const choose: ChooseVersion = (version, edits) => chooseVersion(builds, needs.runtime, kotlin, version, edits);
  const present = presentDagger2(builds, needs.runtime);
  const choice =
    (buildNeeds.version === undefined ? keepPresentVersion(present, choose, findings) : undefined) ??
    choose(buildNeeds.version, new BuildEdits(findings));
  const [dependencies, javaLevel] = [new BuildEdits(findings), new BuildEdits(findings)];
  const plugin = { additions: new CompilerPluginAdditions(), version: new BuildEdits(findings) };
  planDependencies(project, needs, choice.version, plugin, dependencies);
  raiseJavaLevel(project, needs.runtime, plugin.additions, javaLevel);
  plugin.additions.write();
  reportChangedVersions(present, choice.version, dependencies);
  adviseOnLeftovers(builds, findings, dependencies);
  return {
    ...choice,
    dependencies: dependencies.all,
    scripts: dependencies.newFiles,
    compilerPlugin: plugin.version.all,
    javaLevel: javaLevel.all,
    patterns: collect((edits) => renameGeneratedPatterns(builds, edits)),
    proguard: collect((edits) => builds.proguardFiles.forEach((file) => removeDagger1Rules(file, edits))),
    adapters: builds.adapters.map(({ path }) => path),
    adoption: project.adoption,
    findings,
  };
}

function planDependencies(
  project: Project,
  needs: UnitNeeds,
  version: string,
  plugin: PluginEdits,
  edits: BuildEdits,
): void {
  const { builds } = project;
  const { gradleBuilds, gradleModules, mavenModules, jars } = builds;
  const alignsDagger2 = presentDagger2(builds, needs.runtime).length > 0;
  // A build that takes Dagger from a jar would have it twice if coordinates were added.
  for (const build of gradleBuilds) {
    rewriteGradleCoordinates(build, version, alignsDagger2, edits);
    if (jars.length > 0 && gradleDagger1(build).length === 0) continue;
    addToGradleModules(
      project,
      gradleModules.filter((module) => module.build === build).map((module) => withoutGradleTwins(module, edits)),
      needs,
      version,
      edits,
    );
  }
  rewriteMavenCoordinates(builds, version, edits);
  if (jars.length === 0 || builds.poms.some((pom) => mavenDagger1(pom).length > 0)) {
    addToMavenModules(project, needs, version, plugin, edits);
  }
  if (alignsDagger2) alignMavenDagger2(builds, version, edits);
  const hasOtherBuild = rewriteOtherBuilds(project, version, edits);
  renameProcessors(builds, edits);

  const built = new Set([
    ...gradleModules.flatMap(({ units }) => [...units.values()]),
    ...mavenModules.flatMap(({ main, test }) => [main, test]),
  ]);
  if (jars.length === 0 && !hasOtherBuild)
    adviseOnUnbuilt(
      [...needs.runtime].filter((unit) => !built.has(unit)),
      version,
      edits,
    );
  adviseOnJars(builds, version, edits);
  adviseOnLocks(builds, edits);
  adviseOnLibraries(builds, needs.runtime, edits);
}
