import { isOutside, isWithin, joinPath } from '../files/paths.js';
import type { Element } from '../files/xml.js';
import { BuildUnit, parseJavaLevel, type LevelSetting } from '../project/build-unit.js';
import { releasesIn, type CompilerArgument } from '../project/release-argument.js';
import { unknownText } from '../project/traced-text.js';
import type { Pom } from './pom.js';

export const compilerPlugin = 'maven-compiler-plugin';

export interface MavenDependency {
  readonly element: Element;
  readonly group: string;
  readonly name: string;
  readonly scope: string;
  readonly isOptional: boolean;
}

/** A pom that builds code. */
export interface MavenModule {
  readonly pom: Pom;
  readonly main: BuildUnit;
  readonly test: BuildUnit;
  /** Its own and the inherited ones. */
  readonly dependencies: readonly MavenDependency[];
  readonly isAndroid: boolean;
  readonly levelSettings: readonly LevelSetting[];
  /** Whether `--release` is among the compiler's arguments. */
  readonly passesRelease: boolean;
}

/** `known` holds the units that another build made for the same folder; a project with two builds has them once. */
export function mavenModule(pom: Pom, known: ReadonlyMap<string, BuildUnit> | undefined): MavenModule | undefined {
  const packaging = pom.value(pom.root.first('packaging')) || 'jar';
  if (packaging === 'pom') return undefined;
  const isAndroid = /^(apk|aar|apklib)$/.test(packaging);
  const stated = new Map(
    ['release', 'source', 'target', 'testSource', 'testTarget'].map((name) => [name, levels(pom, name)]),
  );
  const passed = releasesIn(compilerArguments(pom));
  stated.set('release', [...passed, ...(stated.get('release') ?? [])]);
  const levelSettings = [...stated.values()].flat();
  const unitFor = (kind: 'main' | 'test'): BuildUnit => {
    const existing = known?.get(kind);
    if (existing) return existing;
    const unit = new BuildUnit(`${pom.folder || 'root'}:${kind}`, pom.folder, kind === 'test');
    const sourceSet = unit.addSourceSet(kind, sourceFolders(pom, kind));
    const patterns = (name: string): string[] =>
      pom
        .plugins(compilerPlugin)
        .flatMap((plugin) => plugin.all('configuration', name))
        .filter(isOutsideProfiles)
        .flatMap(({ children }) => children.map((child) => pom.value(child)));
    sourceSet.excludes = patterns(kind === 'main' ? 'excludes' : 'testExcludes');
    unit.levelSettings = levelSettings;
    const names = [...(kind === 'test' ? ['testSource'] : []), 'release', 'source'];
    unit.javaLevel = names.flatMap((name) => stated.get(name) ?? [])[0]?.level;
    unit.allowsDefaultMethods =
      (unit.javaLevel ?? 0) >= 8 && !isAndroid && pom.plugins('retrolambda-maven-plugin').length === 0;
    const encoding = [
      ...pom.pluginSettings(compilerPlugin, 'encoding'),
      ...pom.inherited('properties', 'project.build.sourceEncoding'),
    ];
    unit.encoding = pom.value(encoding[0]) || undefined;
    unit.isApplication = packaging === 'apk';
    unit.isLibrary = kind === 'main' && /^(jar|bundle|aar|apklib)$/.test(packaging) && isPublished(pom);
    return unit;
  };
  const dependencies = pom.inherited('dependencies', 'dependency').map((element) => {
    const { group, name } = pom.names(element);
    const scope = pom.value(element.first('scope') ?? pom.managed(group, name)?.first('scope')) || 'compile';
    return { element, group, name, scope, isOptional: element.first('optional')?.text === 'true' };
  });
  return {
    pom,
    main: unitFor('main'),
    test: unitFor('test'),
    dependencies,
    isAndroid,
    levelSettings,
    passesRelease: passed.length > 0,
  };
}

export function isOutsideProfiles(element: Element): boolean {
  return element.name !== 'profile' && (element.parent === undefined || isOutsideProfiles(element.parent));
}

function isPublished(pom: Pom): boolean {
  const isProgram = pom.own('build').some((build) => build.descendants().some(({ name }) => name === 'mainClass'));
  if (isProgram) return false;
  return (
    pom.inherited('distributionManagement').length > 0 ||
    pom.lineage.some(({ root }) => root.first('parent', 'artifactId')?.text === 'oss-parent')
  );
}

/** The setting that is in force comes first; those after it are the ones that profiles can put in its place. */
function levels(pom: Pom, name: string): LevelSetting[] {
  const configured = pom.pluginSettings(compilerPlugin, name);
  const all = configured.some(isOutsideProfiles)
    ? configured
    : [...configured, ...pom.inherited('properties', `maven.compiler.${name}`)];
  const elements = [
    ...all.filter(isOutsideProfiles).slice(0, 1),
    ...all.filter((element) => !isOutsideProfiles(element)),
  ];
  return elements.flatMap((element) => {
    const { text, pieces } = pom.resolve(element);
    const level = parseJavaLevel(text);
    const origin = pieces.length === 1 ? pieces[0]?.origin : undefined;
    return level === undefined
      ? []
      : [{ level, span: origin && !isOutside(origin.file.path) ? origin : element.textSpan }];
  });
}

/** Those of profiles come last, since the first release is taken to be in force. */
function compilerArguments(pom: Pom): CompilerArgument[] {
  const elements = [
    ...pom.pluginSettings(compilerPlugin, 'compilerArgs').flatMap(({ children }) => children),
    ...pom.pluginSettings(compilerPlugin, 'compilerArgument'),
  ];
  return [...elements.filter(isOutsideProfiles), ...elements.filter((element) => !isOutsideProfiles(element))].map(
    (element) => ({ value: pom.resolve(element), span: element.textSpan }),
  );
}

function sourceFolders(pom: Pom, kind: 'main' | 'test'): string[] {
  const declared = pom.inherited('build', kind === 'main' ? 'sourceDirectory' : 'testSourceDirectory')[0];
  const added = (plugin: string, goal: string, list: string): Element[] =>
    pom
      .plugins(plugin)
      .flatMap((element) => element.all('executions', 'execution'))
      .filter((execution) => execution.all('goals', 'goal').some(({ text }) => text === goal))
      .flatMap((execution) => execution.all('configuration', list).flatMap(({ children }) => children));
  const others = [
    ...added('build-helper-maven-plugin', kind === 'main' ? 'add-source' : 'add-test-source', 'sources'),
    ...added('kotlin-maven-plugin', kind === 'main' ? 'compile' : 'test-compile', 'sourceDirs'),
  ];
  const first = declared && pom.value(declared);
  const folders = [
    first === undefined || first.includes(unknownText) ? `src/${kind}/java` : first,
    ...others.map((element) => pom.value(element)),
    ...['kotlin', 'groovy', 'scala'].map((language) => `src/${kind}/${language}`),
  ];
  return [...new Set(folders.map((folder) => joinPath(pom.folder, folder)))].filter(
    (folder) =>
      !folder.includes(unknownText) && !isOutside(folder) && !isWithin(joinPath(pom.folder, 'target'), folder),
  );
}

export function linkMavenModules(
  modules: readonly MavenModule[],
  published: (group: string, name: string, part: 'main' | 'test') => BuildUnit | undefined,
): void {
  for (const { dependencies, main, test } of modules) {
    for (const { element, group, name, scope, isOptional } of dependencies) {
      const isTestJar = element.first('type')?.text === 'test-jar' || element.first('classifier')?.text === 'tests';
      const unit = published(group, name, isTestJar ? 'test' : 'main');
      const passedOn = isOptional || scope === 'provided' || scope === 'test' ? 'never' : 'compile';
      if (unit && unit !== main) (scope === 'test' ? test : main).dependencies.push({ unit, passedOn });
    }
    test.extend(main);
  }
}
