import type { TextFile } from '../../common/project-file.js';
import { isBelow } from '../../common/versions.js';
import { UserError } from '../../findings/index.js';
import {
  compilerPlugin,
  isOutsideProfiles,
  nameOf,
  toolchainVersions,
  type Builds,
  type BuildUnit,
  type GradleModule,
  type MavenModule,
} from '../../read/index.js';
import type { BuildEdits } from '../dependencies/build-edits.js';
import type { VersionChoice } from '../dependencies/unit-needs.js';
import { compilerPluginVersion } from '../maven/maven-compiler-plugin.js';
import { isKnownRelease, lastForJdk8, newestRelease, oldest } from './dagger-releases.js';
import {
  checkMavenKapt,
  firstUnreadKotlin,
  lastWithoutKotlin,
  mavenKaptLimit,
  readsKotlin,
  type KotlinReleases,
} from './kotlin-release.js';

/** `units` are those that will use Dagger 2. */
export function chooseVersion(
  builds: Builds,
  units: ReadonlySet<BuildUnit>,
  releases: KotlinReleases,
  requested: string | undefined,
  edits: BuildEdits,
): VersionChoice {
  const { metadata: kotlin, oldKapt, mavenKapt } = releases;
  const low = [...units].flatMap((unit) => unit.levelSettings).find(({ level }) => level < 8);
  const concerned = (unit: BuildUnit): boolean => units.size === 0 || units.has(unit);
  const gradleModules = builds.gradleModules.filter((module) => [...module.units.values()].some(concerned));
  const [sign] = [
    low && `${low.span.file.path} sets Java ${low.level}`,
    ...gradleModules.map(gradleSign),
    ...builds.mavenModules.filter(({ main, test }) => concerned(main) || concerned(test)).map(mavenSign),
    ...builds.otherFiles.map(jdkSign),
  ].filter((found) => found !== undefined);

  if (requested !== undefined && (!/^2\.\d+(\.\d+)?$/.test(requested) || isBelow(requested, oldest))) {
    throw new UserError(
      `"${requested}" is not a Dagger release from ${oldest} on. Try ${lastForJdk8} or ${newestRelease}.`,
    );
  }
  const choice = requested
    ? { version: requested, reason: 'It is the release that was asked for.' }
    : ownChoice(sign, releases);
  const { version } = choice;
  if (!isKnownRelease(version))
    edits.report('unknownRelease', undefined, `Dagger ${version} is not a release that this tool knows.`);
  for (const module of gradleModules) warnOfJack(module, edits);
  if (mavenKapt !== undefined) checkMavenKapt(version, mavenKapt, edits);
  if (low && !isBelow(version, '2.53')) {
    const forKotlin = { remedy: `Raise the Java level to 8. The older releases cannot read Kotlin ${kotlin}.` };
    const message = `Dagger ${version} needs Java 8, and this sets Java ${low.level}.`;
    edits.report('versionTooNew', low.span, message, requested ? undefined : forKotlin);
  } else if (sign !== undefined && (!isBelow(version, '2.51') || version.startsWith('2.43'))) {
    const message = `The processor of Dagger ${version} does not run on JDK 8, and ${sign}.`;
    edits.report(
      'newerJdkNeeded',
      undefined,
      message,
      requested ? undefined : { remedy: 'Build with JDK 11 or newer.' },
    );
  }
  if (kotlin !== undefined && !readsKotlin(version, kotlin) && isBelow(lastWithoutKotlin, version)) {
    edits.report(
      'kotlinTooNew',
      undefined,
      `The processor of Dagger ${version} cannot read classes of Kotlin ${kotlin}.`,
    );
  } else if (kotlin !== undefined && !isBelow(kotlin, firstUnreadKotlin) && !isBelow(newestRelease, version)) {
    edits.report(
      'kotlinMayNotFit',
      undefined,
      `Kotlin ${kotlin} is newer than the metadata reader of Dagger ${version}.`,
    );
  }
  if (oldKapt !== undefined && isBelow(lastWithoutKotlin, version)) {
    edits.report(
      'kotlinMayNotFit',
      undefined,
      `The kapt of Kotlin ${oldKapt} may give the processor of Dagger ${version} too old a Kotlin library.`,
      {
        remedy: `If kapt ends in a NoSuchMethodError, raise Kotlin to 1.5 or newer, or use Dagger ${lastWithoutKotlin}.`,
      },
    );
  }
  return choice;
}

function warnOfJack({ project }: GradleModule, edits: BuildEdits): void {
  const setting = project.actions.find(
    ({ path, span: { file, start, end } }) =>
      /(^|\.)(useJack|jackOptions\.(enabled|isEnabled))$/.test(path.join('.')) &&
      !/\bfalse\b/.test(file.text.slice(start, end)),
  );
  const message =
    'Jack gives processors its own old Guava, on which that of Dagger 2 ends in a NoSuchMethodError (google/dagger issues 507 and 557).';
  if (setting) edits.report('jackCompiler', setting.span, message);
}

function ownChoice(sign: string | undefined, { metadata: kotlin, oldKapt, mavenKapt }: KotlinReleases): VersionChoice {
  // Kotlin 1.4 has the parts of the standard library whose lack is known to stop the processor.
  if (isBelow(oldKapt, '1.4')) {
    const reason = `The processors of later releases need a newer Kotlin library than the kapt of Kotlin ${oldKapt} gives them.`;
    return { version: lastWithoutKotlin, reason, isForKotlin: true };
  }
  const limit = mavenKaptLimit(mavenKapt);
  if (limit) {
    const reason = `Under Maven, the kapt of Kotlin ${mavenKapt} gives the processors of later releases too old a Kotlin library.`;
    return { version: limit.starts, reason, isForKotlin: true };
  }
  if (kotlin !== undefined && !readsKotlin(lastForJdk8, kotlin))
    return {
      version: newestRelease,
      reason: `The processor of ${lastForJdk8} cannot read the metadata of Kotlin ${kotlin}.`,
      isForKotlin: true,
    };
  const reads = kotlin === undefined ? '' : ` Its processor reads the metadata of Kotlin ${kotlin}.`;
  return sign === undefined
    ? { version: newestRelease, reason: `Nothing in the build calls for an older release.${reads}` }
    : {
        version: lastForJdk8,
        reason: `It is the last release that works with Java 7 and on JDK 8, and ${sign}.${reads}`,
      };
}

function gradleSign({ build, project, androidPlugin, declarations }: GradleModule): string | undefined {
  if (project.hasPlugin(/retrolambda/)) return 'the build uses Retrolambda';
  if (isBelow(androidPlugin?.text, '7')) return `the build uses Android plugin ${androidPlugin?.text}`;
  if (isBelow(build.gradleVersion?.text, '7')) return `the build uses Gradle ${build.gradleVersion?.text}`;
  const toolchains = toolchainVersions(project);
  if (toolchains.some((version) => version !== undefined && version < 11))
    return 'the build compiles with a toolchain older than JDK 11';
  if (toolchains.includes(undefined)) return 'the version of the build’s toolchain cannot be read';
  const old = declarations.find(({ role }) => ['compile', 'provided', 'apt'].includes(role));
  return old && `the build uses the \`${old.configuration}\` configuration of older Gradle versions`;
}

function mavenSign(module: MavenModule): string | undefined {
  const { pom, isAndroid, levelSettings } = module;
  if (isAndroid) return 'the build uses the Android Maven plugin';
  if (pom.plugins('retrolambda-maven-plugin').length > 0) return 'the build uses Retrolambda';
  const plugin = compilerPluginVersion(module);
  if (isBelow(plugin, '3.6')) return `the build uses ${compilerPlugin} ${plugin}`;
  if (
    module.dependencies.some(
      ({ element }) => element.first('systemPath')?.text.endsWith('tools.jar') && isOutsideProfiles(element),
    )
  ) {
    return 'the build needs tools.jar, which later JDKs lack';
  }
  const required = pom
    .pluginSettings('maven-enforcer-plugin', 'rules')
    .flatMap((rules) => rules.all('requireJavaVersion', 'version'));
  if (required.some((range) => /1\.[89][\d.-]*[)\]]$/.test(pom.value(range)))) return 'the build insists on JDK 8';
  const profiles = pom.inherited('profiles', 'profile').filter((one) => one.first('build'));
  const forJdk8 = profiles.find((one) =>
    /^(1\.8[\d._]*|\[1\.8,\s*(1\.)?9\)|\[1\.8\])$/.test(one.first('activation', 'jdk')?.text ?? ''),
  );
  if (forJdk8) return `${forJdk8.file.path} has a profile for building on JDK 8`;
  const toolchains = pom
    .pluginSettings('maven-toolchains-plugin', 'toolchains')
    .flatMap((one) => one.all('jdk', 'version'));
  if (toolchains.some((one) => /^\[?(1\.)?8\b(?!.*,\s*\)$)/.test(pom.value(one))))
    return 'the build compiles with a JDK 8 toolchain';
  const isDefault = levelSettings.length === 0 && (plugin === undefined || isBelow(plugin, '3.11'));
  return isDefault ? `${pom.root.file.path} leaves the Java level to Maven` : undefined;
}

function jdkSign(file: TextFile): string | undefined {
  const patterns: Record<string, RegExp> = {
    '.travis.yml': /^[^#\n]*jdk[678]\b/m,
    '.java-version': /^\D*(1\.[678]|8)\b/,
    'misc.xml': /project-jdk-name="(1\.[678]|8)\b/,
    '.classpath': /JRE_CONTAINER.*JavaSE-1\.[678]/,
    'system.properties': /^java\.runtime\.version\s*=\s*(1\.[678]|8)\b/m,
  };
  return patterns[nameOf(file.path)]?.test(file.text) ? `${file.path} names a JDK no newer than 8` : undefined;
}
