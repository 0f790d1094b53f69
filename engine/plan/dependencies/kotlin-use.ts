import type { Span } from '../../common/project-file.js';
import {
  coordinatesIn,
  type BuildUnit,
  type GradleModule,
  type MavenModule,
  type Project,
  type SourceFile,
} from '../../read/index.js';

export const kotlinMavenPlugin = 'kotlin-maven-plugin';

/** `Lazy` is the one type of Dagger's that code can use without the processor having to see it. */
const wiring =
  /^import (dagger\.(?!Lazy\b)|javax\.inject\.(Inject\b|\*))|@(\w+:)?(dagger\.|(javax\.inject\.)?Inject\b)/m;

/** The files that a unit compiles. */
export function sourcesOf({ sources }: Project, unit: BuildUnit, language?: SourceFile['language']): SourceFile[] {
  return sources.filter(
    (file) => (language ?? file.language) === file.language && (file.sourceSet.unit as BuildUnit).owners.includes(unit),
  );
}

/**
 * Where a unit's Kotlin takes part in the wiring, if it does. javac's processors do not see Kotlin, and run after the
 * Kotlin compiler, so such a unit needs kapt. `rewritten` are files in which the migration creates a component.
 */
export function kotlinWiring(project: Project, unit: BuildUnit, rewritten: ReadonlySet<string>): Span | undefined {
  for (const file of sourcesOf(project, unit, 'kotlin')) {
    const start = wiring.exec(file.text)?.index ?? (rewritten.has(file.path) ? 0 : undefined);
    if (start !== undefined) return { file, start, end: start };
  }
  return undefined;
}

/** The release of Kotlin's Gradle plugin that a `buildscript` block of the build names. */
export function kotlinOnScriptPath({ build }: GradleModule): string | undefined {
  return build.projects
    .flatMap((project) => project.under('buildscript').flatMap(coordinatesIn))
    .find(({ name }) => name.text === 'kotlin-gradle-plugin')?.version?.text;
}

export function gradleKotlinVersion(module: GradleModule): string | undefined {
  const requested = [module.project, ...module.build.projects]
    .flatMap(({ pluginVersions }) => pluginVersions)
    .find(({ id }) => id.startsWith('org.jetbrains.kotlin.'));
  const library = module.declarations.find(({ coordinates }) => coordinates?.name.text.startsWith('kotlin-stdlib'));
  return [requested?.version.text, kotlinOnScriptPath(module), library?.coordinates?.version?.text].find(isRelease);
}

export function mavenKotlinVersion({ pom }: MavenModule): string | undefined {
  const stated = [
    ...pom.plugins(kotlinMavenPlugin).map((one) => one.first('version')),
    pom.definition('kotlin.version'),
  ];
  return stated.map((element) => pom.value(element)).find(isRelease);
}

function isRelease(version: string | undefined): boolean {
  return /^\d+\.\d/.test(version ?? '');
}
