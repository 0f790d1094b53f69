import type { FileTree } from '../files/file-tree.js';
import { below, foldersUpFrom, isWithin, joinPath, nameOf, parentOf } from '../files/paths.js';
import { readHeader, type SourceHeader } from '../files/source-header.js';
import { EncodedFile } from '../files/text-file.js';
import { BuildUnit, type BuildSourceSet } from '../project/build-unit.js';
import { BuildSourceFile, holdersOf } from '../project/source-files.js';
import { addVariants, type VariedProject } from '../project/variants.js';
import { applyIdeSettings } from './ide-settings.js';

const projectMarker = /^(\.classpath|build\.xml|build\.moxie|build\.sbt|project\.properties|.*\.iml)$/;
const outputFolder = /^(build|target|out|bin|gen|\.?generated.*|\.apt_generated.*|\.apt-generated)$/;
const resourceFolder = /(^|\/)(src\/[^/]+\/(resources|res|assets|webapp)|resources|assets)(\/|$)/;
const testFolder = /^(tests?|it|test[A-Z_-].*|.*[a-z]Tests?|.*[._-]tests?)$/;
const conventionalRoot = /^src\/([^/]+)\/(?:java|kotlin|groovy|scala)$/;

interface Stray {
  readonly file: EncodedFile;
  readonly header: SourceHeader;
  readonly root: string;
}

export interface PlainProjects {
  readonly units: BuildUnit[];
  readonly varied: VariedProject[];
  readonly files: BuildSourceFile[];
}

/**
 * Gives units to the sources that no Gradle or Maven build claims: Ant and IDE projects, trees without a build file,
 * and folders that a build adds in a way that was not understood. Package lines give the roots, imports the rest.
 */
export function readPlainProjects(
  tree: FileTree,
  paths: readonly string[],
  built: readonly BuildUnit[],
  builtFiles: readonly BuildSourceFile[],
): PlainProjects {
  const builtFolders = new Set(built.map((unit) => unit.projectPath));
  const marked = new Set(tree.otherPaths.filter((path) => projectMarker.test(nameOf(path))).map(parentOf));
  const byProject = new Map<string, Stray[]>();
  for (const path of paths) {
    const file = new EncodedFile(path, tree.bytesOf(path));
    const header = readHeader(file.text);
    const root = rootOf(path, header.packageName);
    const folder = projectOf(root, (candidate) => builtFolders.has(candidate) || marked.has(candidate));
    if (resourceFolder.test(root) || root.split('/').some(isOutputIn(folder))) continue;
    if (!byProject.has(folder)) byProject.set(folder, []);
    byProject.get(folder)?.push({ file, header, root });
  }

  const result: PlainProjects = { units: [], varied: [], files: [] };
  const imports = new Map<BuildUnit, Set<string>>();
  for (const [folder, strays] of byProject) {
    // New files go to the first root, so the fullest leads.
    const sizes = new Map<string, number>();
    for (const { root } of strays) sizes.set(root, (sizes.get(root) ?? 0) + 1);
    const roots = [...sizes].sort((a, b) => b[1] - a[1]).map(([root]) => root);
    const hosts = built.filter((unit) => unit.projectPath === folder);
    const units = hosts.length > 0 ? unitsBeside(hosts, folder, roots) : ownUnits(tree, folder, roots, result.varied);
    const byRoot = new Map<string, BuildSourceSet>();
    for (const set of units.flatMap((unit) => unit.sourceSets)) for (const root of set.folders) byRoot.set(root, set);
    for (const { file, header, root } of strays) {
      const sourceSet = byRoot.get(root);
      if (sourceSet === undefined) continue;
      result.files.push(new BuildSourceFile(file.path, file.bytes, sourceSet));
      const names = imports.get(sourceSet.unit) ?? new Set();
      imports.set(sourceSet.unit, names);
      for (const name of header.imports) names.add(name);
    }
    result.units.push(...units);
  }
  if (imports.size > 0) linkByImports(imports, [...builtFiles, ...result.files]);
  return result;
}

function isOutputIn(project: string): (segment: string, index: number) => boolean {
  const depth = project === '' ? 0 : project.split('/').length;
  return (segment, index) => index >= depth && outputFolder.test(segment);
}

function rootOf(path: string, packageName: string): string {
  const folder = parentOf(path);
  const packagePath = packageName.replaceAll('.', '/');
  if (packagePath !== '' && `/${folder}`.endsWith(`/${packagePath}`)) {
    return joinPath(folder.slice(0, -packagePath.length));
  }
  // javac and kotlinc accept a file whose folder does not follow its package.
  return /^(.*\/)?src\/[^/]+\/(java|kotlin|groovy|scala)(?=\/|$)/.exec(folder)?.[0] ?? folder;
}

function projectOf(root: string, isProject: (folder: string) => boolean): string {
  const folders = foldersUpFrom(root);
  const conventional = folders.find((folder) => conventionalRoot.test(below(folder, root)));
  return folders.find((folder) => isProject(folder) || folder === conventional) ?? '';
}

function isTestRoot(project: string, root: string): boolean {
  return below(project, root)
    .split('/')
    .some((segment) => testFolder.test(segment));
}

/** Each undeclared folder of a Gradle or Maven project is a unit that sees the declared ones. */
function unitsBeside(hosts: readonly BuildUnit[], folder: string, roots: readonly string[]): BuildUnit[] {
  return roots.map((root) => {
    const name = conventionalRoot.exec(below(folder, root))?.[1] ?? (below(folder, root) || 'root');
    const unit = new BuildUnit(`${folder || 'root'}:${name}`, folder, isTestRoot(folder, root));
    unit.addSourceSet(name, [root]);
    for (const host of hosts.filter(({ isTest }) => !isTest)) {
      unit.extend(host);
      unit.javaLevel ??= host.javaLevel;
      unit.encoding ??= host.encoding;
    }
    return unit;
  });
}

function ownUnits(tree: FileTree, folder: string, roots: readonly string[], varied: VariedProject[]): BuildUnit[] {
  const setOf = (root: string): string => {
    const name = conventionalRoot.exec(below(folder, root))?.[1] ?? '';
    if (/^(debug|release|(test|androidTest)(Debug|Release)?)$/.test(name)) return name;
    return isTestRoot(folder, root) ? 'test' : 'main';
  };
  const foldersOf = (name: string): string[] => {
    const found = roots.filter((root) => setOf(root) === name);
    return found.length > 0 ? found : [joinPath(folder, 'src', name, 'java')];
  };
  const names = roots.map(setOf);
  const main = new BuildUnit(`${folder || 'root'}:main`, folder, false);
  const units = new Map([['main', main]]);
  for (const kind of ['test', 'androidTest'].filter((prefix) => names.some((name) => name.startsWith(prefix)))) {
    const unit = new BuildUnit(`${folder || 'root'}:${kind}`, folder, true);
    unit.extend(main);
    units.set(kind, unit);
  }
  if (names.some((name) => /debug|release/i.test(name))) {
    const choices = ['debug', 'release'].map((buildType) => ({ buildType, flavors: [] }));
    const variants = addVariants(units, choices, 'debug', foldersOf);
    varied.push({ main, variants, asks: (_, variant) => [variant.buildType] });
  } else for (const [kind, unit] of units) unit.addSourceSet(kind, foldersOf(kind));
  applyIdeSettings(tree, folder, [...units.values()]);
  return [...units.values()];
}

/** A unit sees the nearest one that holds a class which it imports and does not see yet. */
function linkByImports(imports: ReadonlyMap<BuildUnit, ReadonlySet<string>>, files: readonly BuildSourceFile[]): void {
  const holders = holdersOf(files);
  for (const [unit, names] of imports) {
    let seen = unit.reach(['compile']);
    const closeness = (other: BuildUnit): number =>
      foldersUpFrom(other.projectPath).filter((folder) => isWithin(folder, unit.projectPath)).length;
    for (const name of names) {
      const key = foldersUpFrom(name.replaceAll('.', '/')).find((prefix) => holders.has(prefix));
      const candidates = [...(holders.get(key ?? '') ?? [])].filter((other) => unit.isTest || !other.isTest);
      const [nearest] = candidates.sort((a, b) => closeness(b) - closeness(a));
      if (nearest === undefined || candidates.some((other) => seen.has(other))) continue;
      unit.extend(nearest);
      seen = unit.reach(['compile']);
    }
  }
}
