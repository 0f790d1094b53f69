import { UserError } from '../findings/user-error.js';
import type { BuildUnit } from '../project/build-unit.js';
import type { Builds } from '../project/builds.js';
import { isBelow } from '../project/coordinates.js';
import { nameOf } from '../project/files/paths.js';
import type { GradleModule } from '../project/gradle/gradle-units.js';
import { compilerPlugin, isOutsideProfiles, type MavenModule } from '../project/maven/maven-units.js';
import type { TextFile } from '../project/model.js';
import type { BuildEdits } from './build-edits.js';

const lastForJdk8 = '2.50';
const newest = '2.60.1';
/** The first with all that migrated code uses. */
const oldest = '2.22';

export interface VersionChoice {
  readonly version: string;
  readonly reason: string;
}

/** `units` are those that will use Dagger 2. */
export function chooseVersion(
  builds: Builds,
  units: ReadonlySet<BuildUnit>,
  requested: string | undefined,
  edits: BuildEdits,
): VersionChoice {
  const low = [...units].flatMap((unit) => unit.levelSettings).find(({ level }) => level < 8);
  const concerned = (unit: BuildUnit): boolean => units.size === 0 || units.has(unit);
  const [sign] = [
    low && `${low.span.file.path} sets Java ${low.level}`,
    ...builds.gradleModules.filter((module) => [...module.units.values()].some(concerned)).map(gradleSign),
    ...builds.mavenModules.filter(({ main, test }) => concerned(main) || concerned(test)).map(mavenSign),
    ...builds.otherFiles.map(jdkSign),
  ].filter((found) => found !== undefined);

  if (requested === undefined) {
    return sign === undefined
      ? { version: newest, reason: 'Nothing in the build calls for an older release.' }
      : { version: lastForJdk8, reason: `It is the last release that works with Java 7 and on JDK 8, and ${sign}.` };
  }
  if (!/^2\.\d+(\.\d+)?$/.test(requested) || isBelow(requested, oldest)) {
    throw new UserError(`"${requested}" is not a Dagger release from ${oldest} on. Try ${lastForJdk8} or ${newest}.`);
  }
  if (low && !isBelow(requested, '2.53')) {
    edits.report('versionTooNew', low.span, `Dagger ${requested} needs Java 8, and this sets Java ${low.level}.`);
  } else if (sign !== undefined && (!isBelow(requested, '2.51') || requested.startsWith('2.43'))) {
    edits.report(
      'newerJdkNeeded',
      undefined,
      `The processor of Dagger ${requested} does not run on JDK 8, and ${sign}.`,
    );
  }
  return { version: requested, reason: 'It is the release that was asked for.' };
}

function gradleSign({ build, project, androidPlugin, declarations }: GradleModule): string | undefined {
  if (project.hasPlugin(/retrolambda/)) return 'the build uses Retrolambda';
  if (isBelow(androidPlugin?.text, '7')) return `the build uses Android plugin ${androidPlugin?.text}`;
  if (isBelow(build.gradleVersion?.text, '7')) return `the build uses Gradle ${build.gradleVersion?.text}`;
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
  const isDefault = levelSettings.length === 0 && (plugin === undefined || isBelow(plugin, '3.11'));
  return isDefault ? `${pom.root.file.path} leaves the Java level to Maven` : undefined;
}

export function compilerPluginVersion({ pom }: MavenModule): string | undefined {
  return pom.value(pom.plugins(compilerPlugin).flatMap((plugin) => plugin.all('version'))[0]) || undefined;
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
