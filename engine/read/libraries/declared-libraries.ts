// The libraries that a build depends on, alike for Gradle and Maven, and which of them a package belongs to.
import { only, unique } from '../../common/collections.js';
import type { Span } from '../../common/project-file.js';
import type { DependencyDeclaration } from '../gradle/dependency-declarations.js';
import { passedOn, unitOf, type GradleModule } from '../gradle/gradle-units.js';
import type { MavenDependency, MavenModule } from '../maven/maven-units.js';
import type { BuildUnit, UnitDependency } from '../project/build-unit.js';
import { unknownText } from '../project/traced-text.js';
import type { LibraryName } from './library-model.js';

/** One library on the class path of one unit. */
export interface Declared extends LibraryName {
  readonly group: string;
  readonly unit: BuildUnit;
  readonly passedOn: UnitDependency['passedOn'];
  /** The statement or element. Several projects may share it. */
  readonly span: Span;
  readonly written:
    | { readonly tool: 'gradle'; readonly module: GradleModule; readonly declaration: DependencyDeclaration }
    | { readonly tool: 'maven'; readonly module: MavenModule; readonly dependency: MavenDependency };
}

export function knownText(text: string | undefined): string | undefined {
  return text && !text.includes(unknownText) ? text : undefined;
}

export function coordinatesText({ group, name, version }: LibraryName): string {
  return [group, name, version].filter(Boolean).join(':');
}

export function declaredLibraries(builds: {
  readonly gradleModules: readonly GradleModule[];
  readonly mavenModules: readonly MavenModule[];
  ownArtifact(group: string, name: string): BuildUnit | undefined;
}): Declared[] {
  return [
    ...builds.gradleModules.flatMap(dependenciesOfGradle),
    ...builds.mavenModules.flatMap(dependenciesOfMaven),
  ].filter(({ group, name }) => !builds.ownArtifact(group, name));
}

export function dependenciesOfGradle(module: GradleModule): Declared[] {
  return module.declarations.flatMap((declaration): Declared[] => {
    const { coordinates, role, action } = declaration;
    if (!coordinates || /^(apt|kapt|annotationProcessor|classpath)$/.test(role)) return [];
    const { group, name, version } = coordinates;
    const names = { group: group.text, name: name.text, version: knownText(version?.text) };
    const written = { tool: 'gradle', module, declaration } as const;
    return [
      { ...names, unit: unitOf(module, declaration), passedOn: passedOn(declaration), span: action.span, written },
    ];
  });
}

export function dependenciesOfMaven(module: MavenModule): Declared[] {
  const { pom, main, test } = module;
  return module.dependencies.map((dependency) => {
    const { group, name, element, scope, isOptional } = dependency;
    return {
      group,
      name,
      version: knownText(pom.value(element.first('version') ?? pom.managed(group, name)?.first('version'))),
      unit: scope === 'test' ? test : main,
      passedOn: isOptional || !/^(compile|runtime)$/.test(scope) ? 'never' : 'compile',
      span: element,
      written: { tool: 'maven', module, dependency },
    };
  });
}

/** Words of package and artifact names that tell no library from another. */
const commonWords = new Set('com org net io github android java core api lib library runtime'.split(' '));

/** Packages that their artifact's name does not give away. */
const artifactWords: readonly (readonly [RegExp, string])[] = [
  [/^com\.google\.common\b/, 'guava'],
  [/^rx\b|^io\.reactivex\b/, 'rxjava'],
  [/^javax\.annotation\b/, 'jsr305'],
];

function wordsOf(text: string): string[] {
  return unique(text.toLowerCase().split(/[._-]/)).filter((word) => !commonWords.has(word));
}

/** How well a package fits an artifact's name. It is 0 unless the package spells a word of the artifact. */
function fit(packageName: string, { group = '', name }: LibraryName): number {
  const words = [
    ...wordsOf(packageName),
    ...artifactWords.flatMap(([known, word]) => (known.test(packageName) ? word : [])),
  ];
  const joined = wordsOf(name).join('');
  const own = words.includes(joined) ? [joined] : wordsOf(name);
  const missing = own.filter((word) => !words.includes(word)).length;
  const isInGroup = `${packageName}.`.startsWith(`${group}.`);
  if (missing === own.length && !(isInGroup && own.length === 0)) return 0;
  // Dagger's word is in the name of every library that is built on it.
  const covered = words.filter((word) => word !== 'dagger' && [...own, ...wordsOf(group)].includes(word)).length;
  // Only a common word may tell `acme-core` from `acme-api`.
  const isWhole = name.split(/[._-]/).every((word) => packageName.split('.').includes(word));
  return covered > 0 ? Math.max(0, 4 * covered + Number(isInGroup) + Number(isWhole) - missing) : Number(isInGroup);
}

/** Whether the names suggest that the library has the package. Jars are not read, so this is never certain. */
export function mayHavePackage(library: LibraryName, packageName: string): boolean {
  return fit(packageName, library) > 0 || `${packageName}.`.startsWith(`${library.group}.`);
}

/** The declarations of the one library whose name fits the package best. Empty if none fits, or several as well. */
export function libraryWithPackage(declared: readonly Declared[], packageName: string): Declared[] {
  const best = Math.max(1, ...declared.map((each) => fit(packageName, each)));
  const found = declared.filter((each) => fit(packageName, each) === best);
  return only(found.map(({ group, name }) => `${group}:${name}`)) === undefined ? [] : found;
}
