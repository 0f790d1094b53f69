import { existsSync, realpathSync, statSync, type Stats } from 'node:fs';
import { basename, join } from 'node:path';
import { sortedBy } from '../common/collections.js';
import type { TextFile } from '../common/project-file.js';
import { UserError } from '../findings/index.js';
import { FileTree, languageOf } from './files/file-tree.js';
import { fromNative } from './files/native-paths.js';
import { below, isOutside, isWithin, joinPath, nameOf } from './files/paths.js';
import { readHeader } from './files/source-header.js';
import { EncodedFile, readTextFile, unreadable } from './files/text-file.js';
import { mavenModule, type MavenModule } from './maven/maven-units.js';
import type { Pom } from './maven/pom.js';
import type { BuildUnit } from './project/build-unit.js';
import { isAdapter, placeSources } from './project/source-files.js';
import { publishedAs, readBuilds } from './read-builds.js';
import type { Project } from './read-project.js';
import { dependenciesOfGradle, dependenciesOfMaven, knownText, type Declared } from './libraries/declared-libraries.js';
import type { Library, LibraryName, LibraryNeed } from './libraries/library-model.js';
import { publishedPom } from './libraries/published-pom.js';
import { readJar } from './libraries/sources-jar.js';

/** The library in a folder or a sources jar. The folder of a build gives one for each of its projects. */
export function readLibraries(source: string, project: Project): Library[] {
  let stats: Stats;
  try {
    stats = statSync(source);
  } catch (error) {
    throw unreadable(source || 'the empty path given to --adopt', error);
  }
  if (!stats.isDirectory() && !stats.isFile())
    throw new UserError(`Cannot adopt ${source}: it is neither a folder nor a jar.`);
  const found = stats.isDirectory() ? inFolder(source, project) : [looseLibrary(source, readJar(source), true)];
  const libraries = found.filter(({ code }) => code.length > 0);
  if (libraries.length > 0) return libraries;
  throw new UserError(
    `Cannot adopt ${source}: it holds no Java or Kotlin source. A library's sources jar has a name that ends in -sources.jar.`,
  );
}

function inFolder(source: string, project: Project): Library[] {
  const real = realpathSync.native(source);
  const inProject = fromNative(project.root, real);
  if (
    /^[./]*$/.test(inProject) ||
    (!isOutside(inProject) && project.sources.some(({ path }) => isWithin(inProject, path)))
  )
    throw new UserError(
      `Cannot adopt ${source}: it holds files of the project itself. Keep the library's source outside the project, or exclude it in dagger-migrate.json.`,
    );
  const home = [real, real.replace(/[/\\]src([/\\]main([/\\](java|kotlin))?)?$/, '')].find((folder) =>
    ['pom.xml', 'build.gradle', 'build.gradle.kts', 'settings.gradle', 'settings.gradle.kts'].some((name) =>
      existsSync(join(folder, name)),
    ),
  );
  const tree = new FileTree(home ?? real, []);
  const built = builtLibraries(source, tree);
  if (built.some(({ code }) => code.length > 0)) return built;
  // An unpacked jar has its resources among the classes. Any other folder may hold anything.
  const isUnpacked = tree.exists('META-INF');
  const others = tree.otherPaths.filter((path) => isUnpacked || /(^|\/)src\/main\/resources\//.test(path));
  const files = [...tree.sourcePaths, ...others].map((path) => readTextFile(tree.root, path));
  return [looseLibrary(source, files, isUnpacked)];
}

function builtLibraries(source: string, tree: FileTree): Library[] {
  const { gradleModules, mavenModules } = readBuilds(tree, []);
  const gradle = gradleModules.filter(({ main }) => !mavenModules.some((module) => module.main === main));
  const { files } = placeSources(
    tree,
    [...mavenModules, ...gradle].map(({ main }) => main),
    [],
  );
  const library = (main: BuildUnit, artifact: LibraryName, needs: readonly LibraryNeed[]): Library => {
    const under = (folder: string): TextFile[] => {
      const root = joinPath(main.projectPath, folder);
      const paths = tree.otherPaths.filter((path) => isWithin(root, path));
      return paths.map((path) => new EncodedFile(below(root, path), readTextFile(tree.root, path).bytes));
    };
    const own = files.filter(({ sourceSet }) => sourceSet.unit === main && /^(main|release)$/.test(sourceSet.name));
    return { source, artifact, code: byPackage(source, own), resources: under('src/main/resources'), needs };
  };
  return [
    ...mavenModules.map((module) => library(module.main, artifactOf(module.pom), mavenNeeds(module))),
    ...gradle.map((module) => {
      const siblings = gradle.filter(({ main }) => module.main.dependencies.some(({ unit }) => unit === main));
      return library(module.main, publishedAs(module.project), [
        ...needsAmong(dependenciesOfGradle(module)),
        ...siblings
          .map(({ project }) => publishedAs(project))
          .map((name) => ({ ...name, group: name.group ?? '', isCompileOnly: false })),
      ]);
    }),
  ];
}

/** @param isClassPath Whether the files lie as they would on a class path, so that all but the code are resources. */
function looseLibrary(source: string, files: readonly TextFile[], isClassPath: boolean): Library {
  const pom = publishedPom(source, files);
  const module = pom && mavenModule(pom, undefined);
  const main = files.filter(({ path }) => !/(^|\/)src\/(test|it|\w+Test)\//.test(path));
  const isNested = main.some(({ path }) => /(^|\/)src\/main\//.test(path));
  const resources = main.flatMap(({ path, bytes }) => {
    const inner = /(?:^|\/)src\/main\/resources\/(.+)/.exec(path)?.[1];
    const isLoose = isClassPath && !isNested && !languageOf(path) && !describesJar.test(path);
    return inner !== undefined || isLoose ? new EncodedFile(inner ?? path, bytes) : [];
  });
  const artifact = pom ? artifactOf(pom) : artifactNamed(basename(source));
  return { source, artifact, code: byPackage(source, main), resources, needs: module && mavenNeeds(module) };
}

/** What a jar holds besides its code and its resources. */
const describesJar =
  /^META-INF\/(?!services\/)|^(pom\.xml|(LICEN[CS]E|NOTICE|README)[\w.-]*)$|\.class$|(^|\/)(package\.html|\.[^/]*)$/i;

/** The package line, and not the path in the archive, says where a file goes. */
function byPackage(source: string, files: readonly TextFile[]): TextFile[] {
  const placed = new Map<string, TextFile>();
  for (const { path, text, bytes } of sortedBy(files, (file) => file.path)) {
    if (!languageOf(path) || isAdapter(path) || nameOf(path) === 'module-info.java') continue;
    const { packageName } = readHeader(text);
    if (!/^([\p{L}\p{N}_$]+(\.|$))*$/u.test(packageName))
      throw new UserError(`Cannot adopt ${source}: the package line of ${path} cannot be read.`);
    const place = joinPath(packageName.replaceAll('.', '/'), nameOf(path));
    if (placed.has(place))
      throw new UserError(`Cannot adopt ${source}: it has ${place} twice. Name the folder of one library.`);
    placed.set(place, new EncodedFile(place, bytes));
  }
  return [...placed.values()];
}

function artifactOf(pom: Pom): LibraryName {
  return { group: knownText(pom.group), name: pom.artifact, version: knownText(pom.version) };
}

/** Reads `scopes-1.2-sources.jar` and `scopes-1.2`. */
function artifactNamed(fileName: string): LibraryName | undefined {
  const [, name, version] = /^(.+?)-(\d+\.\d.*)$/.exec(fileName.replace(/(-sources|-src)?(\.(jar|zip))?$/, '')) ?? [];
  return name === undefined ? undefined : { group: undefined, name, version };
}

function mavenNeeds(module: MavenModule): LibraryNeed[] {
  return needsAmong(dependenciesOfMaven(module));
}

function needsAmong(declared: readonly Declared[]): LibraryNeed[] {
  return declared
    .filter(({ unit }) => !unit.isTest)
    .map(({ group, name, version, passedOn }) => ({ group, name, version, isCompileOnly: passedOn === 'never' }));
}
