import type { TextFile } from '../common/project-file.js';
import type { Finding } from '../findings/index.js';
import type { FileTree } from './files/file-tree.js';
import { isOutside, nameOf } from './files/paths.js';
import type { Element } from './files/xml.js';
import { coordinatesIn, coordinatesOf } from './gradle/dependency-declarations.js';
import { readGradleBuilds, type GradleBuild } from './gradle/gradle-builds.js';
import type { Action, GradleProject } from './gradle/gradle-project.js';
import { gradleModules, linkGradleModules, type GradleModule } from './gradle/gradle-units.js';
import { stringOf, stringsOf } from './gradle/script-values.js';
import type { LibraryName } from './libraries/library-model.js';
import { linkMavenModules, mavenModule, type MavenModule } from './maven/maven-units.js';
import type { Pom } from './maven/pom.js';
import { readPoms } from './maven/read-poms.js';
import type { BuildUnit } from './project/build-unit.js';
import { dagger1Group, isDagger1, isDagger2, type Coordinates } from './project/coordinates.js';
import { spanKey, unknownText } from './project/traced-text.js';

/** All that was read about how the project is built. */
export interface Builds {
  readonly gradleBuilds: readonly GradleBuild[];
  readonly gradleModules: readonly GradleModule[];
  readonly poms: readonly Pom[];
  readonly mavenModules: readonly MavenModule[];
  /** Ant, Ivy, Moxie, sbt and IDE files, lock files, and files that choose a JDK. */
  readonly otherFiles: readonly TextFile[];
  /** Files of build tools that are not understood, such as Bazel and Buck, and loose scripts. */
  readonly foreignFiles: readonly TextFile[];
  readonly proguardFiles: readonly TextFile[];
  /** Paths of Dagger 1's jars in the tree. */
  readonly jars: readonly string[];
  /** Dagger 1's generated classes that are checked in where the build compiles them. */
  readonly adapters: readonly TextFile[];
  /** The unit of this tree that is published under these coordinates. */
  ownArtifact(group: string, name: string): BuildUnit | undefined;
}

const otherNames =
  /^(build\.(xml|moxie)|.*\.sbt|custom_rules\.xml|ivy\.xml|\.classpath|\.factorypath|.*\.iml|.*\.lockfile|verification-metadata\.xml|\.travis\.yml|\.java-version|misc\.xml|system\.properties)$/;
const foreignNames =
  /^(BUILD|BUCK|WORKSPACE|[Bb]uildfile|Makefile|project\.clj|deps\.edn|build\.(sc|mill|boot|properties)|BuildConfig\.groovy|maven_install\.json|(ivy|build|pom)[-_.].+\.xml|.*\.(bazel|bzl|mk|bp|bnd|pom|gradle|gradle\.kts|versions\.toml))$/;
const proguardNames = /\.(pro|pgcfg)$|proguard.*\.(txt|cfg|conf|flags)$|(^|\/)(consumer|dexguard)-[\w-]*\.txt$/i;

export function isSbtFile(path: string): boolean {
  return /\.sbt$|(^|\/)project\/[^/]+\.scala$/.test(path) && !/(^|\/)src\/\w+\/(scala|java)\//.test(path);
}

export function readBuilds(tree: FileTree, findings: Finding[]): Omit<Builds, 'adapters'> {
  const gradleBuilds = readGradleBuilds(tree);
  const gradle = gradleBuilds.flatMap((build) => gradleModules(tree, build));
  const byFolder = new Map(gradle.map((module) => [module.project.folder, module.units]));
  const poms = readPoms(tree, findings);
  const maven = poms.flatMap((pom) => mavenModule(pom, byFolder.get(pom.folder)) ?? []);

  const artifacts = new Map<string, ReadonlyMap<string, BuildUnit>>();
  for (const { project, units } of gradle) {
    const { group, name } = publishedAs(project);
    artifacts.set(`${group}:${name}`, units);
  }
  for (const { pom, main, test } of maven) {
    artifacts.set(`${pom.group}:${pom.artifact}`, new Map(Object.entries({ main, test })));
  }
  const published = (group: string, name: string, part = 'main'): BuildUnit | undefined => {
    // Integration tests of Maven plugins get the group of the project under test filled in.
    const isPlaceholder = group.startsWith('@') || group.includes(unknownText);
    const key = isPlaceholder ? [...artifacts.keys()].find((one) => one.endsWith(`:${name}`)) : `${group}:${name}`;
    return artifacts.get(key ?? '')?.get(part);
  };
  linkGradleModules(gradle, published);
  linkMavenModules(maven, published);
  for (const { units, declarations } of gradle) {
    const declared = declarations.flatMap(({ coordinates }) => coordinates ?? []);
    for (const unit of units.values()) unit.isOnDagger2 = declared.some(isDagger2) && !declared.some(isDagger1);
  }
  for (const { main, test, dependencies } of maven)
    main.isOnDagger2 = test.isOnDagger2 = dependencies.some(isDagger2) && !dependencies.some(isDagger1);

  const read = (test: (path: string) => boolean): TextFile[] =>
    tree.otherPaths.filter(test).flatMap((path) => tree.read(path) ?? []);
  return {
    gradleBuilds,
    gradleModules: gradle,
    poms,
    mavenModules: maven,
    otherFiles: [
      ...read((path) => otherNames.test(nameOf(path))),
      ...tree.sourcePaths.filter(isSbtFile).flatMap((path) => tree.read(path) ?? []),
    ],
    foreignFiles: read(
      (path) => foreignNames.test(nameOf(path)) && !/(^|\/)src\/\w+\/(resources|res|assets)\//.test(path),
    ),
    proguardFiles: read((path) => proguardNames.test(path)),
    jars: tree.otherPaths.filter(
      (path) => /^dagger(-compiler)?(-[01]\.[\w.-]*)?\.jar$/.test(nameOf(path)) && isDagger1Jar(tree, path),
    ),
    ownArtifact: published,
  };
}

/** The coordinates that a Gradle project would be published under. */
export function publishedAs(project: GradleProject): LibraryName {
  const setting = (name: string, property: string): string | undefined =>
    stringOf(project.property(name) ?? project.property(property)) ?? stringsOf(project.under(name)[0]?.args ?? [])[0];
  const names = ['POM_ARTIFACT_ID', 'archivesBaseName'].map((key) => stringOf(project.properties.entries.get(key)));
  return {
    group: setting('group', 'GROUP'),
    name: names.find(Boolean) ?? project.name,
    version: setting('version', 'VERSION_NAME'),
  };
}

/** A jar without a version in its name is told by its entries, whose names a zip file holds uncompressed. */
function isDagger1Jar(tree: FileTree, path: string): boolean {
  return /\d/.test(nameOf(path)) || tree.read(path)?.bytes.includes('ModuleAdapter') === true;
}

/** Every place in a Gradle build that spells out Dagger 1's coordinates, used or not. */
export function gradleDagger1(build: GradleBuild): Coordinates[] {
  return gradleCoordinates(build, isDagger1);
}

export function gradleDagger2(build: GradleBuild): Coordinates[] {
  return gradleCoordinates(build, isDagger2);
}

function gradleCoordinates(build: GradleBuild, isWanted: (one: Coordinates) => boolean): Coordinates[] {
  const { interpreter, projects } = build;
  const properties = projects.flatMap((project) => [...project.properties.entries.values()]);
  const written = [...interpreter.computed, ...properties].flatMap((value) => coordinatesOf(value) ?? []);
  const declared = projects.flatMap((project) => project.under('dependencies')).flatMap(coordinatesIn);
  return [...written, ...declared].filter((one) => isWanted(one) && !concernsOnlyOutside(build, one));
}

/** Run on a part of a build, the dependencies of the other parts are left alone. */
function concernsOnlyOutside({ projects }: GradleBuild, { group }: Coordinates): boolean {
  const origin = group.pieces[0]?.origin;
  if (origin === undefined || !isOutside(origin.file.path)) return false;
  const isUse = (one: Coordinates): boolean =>
    one.group.pieces.some((piece) => piece.origin && spanKey(piece.origin) === spanKey(origin));
  return !projects.some(
    (project) => !isOutside(project.folder) && project.under('dependencies').flatMap(coordinatesIn).some(isUse),
  );
}

/** Dependencies and processor paths of a pom that name Dagger 1. Exclusions and the pom's own name are neither. */
export function mavenDagger1(pom: Pom): Element[] {
  if (!pom.root.file.text.includes('dagger')) return [];
  return pom.root
    .descendants()
    .filter((element) => !['exclusion', 'parent'].includes(element.name) && element.first('groupId'))
    .filter((element) => isDagger1(pom.names(element)));
}

/** A call other than a dependency that is given Dagger 1's group and a version or an artifact separately. */
export function namesDagger1InParts({ path, args }: Action): boolean {
  if (path[0] === 'dependencies' || path.at(-1) === 'exclude') return false;
  const [first] = args;
  if (first?.kind === 'map') {
    return (
      stringOf(first.entries.get('group')) === dagger1Group &&
      first.entries.has('version') &&
      !first.entries.has('name')
    );
  }
  const words = stringsOf(args);
  return words.some((word, index) => word === dagger1Group && words[index + 1]?.startsWith('dagger'));
}

export function declaresDagger1(builds: Builds): boolean {
  const isDeclaration = (file: TextFile): boolean => /\.moxie$|ivy\.xml$/.test(file.path) || isSbtFile(file.path);
  return (
    builds.jars.length > 0 ||
    builds.gradleBuilds.some(
      (build) =>
        gradleDagger1(build).length > 0 || build.projects.some(({ actions }) => actions.some(namesDagger1InParts)),
    ) ||
    builds.poms.some((pom) => mavenDagger1(pom).length > 0) ||
    builds.mavenModules.some(({ dependencies }) => dependencies.some(isDagger1)) ||
    builds.otherFiles.some((file) => isDeclaration(file) && file.text.includes(dagger1Group))
  );
}
