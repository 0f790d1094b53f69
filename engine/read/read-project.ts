import { realpathSync, statSync } from 'node:fs';
import type { TextFile } from '../common/project-file.js';
import { UserError, type Finding } from '../findings/index.js';
import { refuseFolderBelowBuild } from './enclosing-build.js';
import { FileTree } from './files/file-tree.js';
import { isOutside } from './files/paths.js';
import { unreadable } from './files/text-file.js';
import { linkImportedProjects } from './imported-projects.js';
import type { Adoption } from './libraries/library-model.js';
import { readPlainProjects } from './plain/plain-projects.js';
import type { BuildUnit } from './project/build-unit.js';
import type { SourceFile, Unit, Variant } from './project/project-model.js';
import { isAdapter, placeSources, settleRoots } from './project/source-files.js';
import { combineVariants } from './project/variants.js';
import { declaresDagger1, readBuilds, type Builds } from './read-builds.js';
import { guessedEncodings, partialView, undeclaredSources, unreadSources } from './reading-findings.js';

export interface Project {
  /** Absolute. */
  readonly root: string;
  readonly units: readonly Unit[];
  /** Never empty. */
  readonly variants: readonly Variant[];
  /** Sorted by path. */
  readonly sources: readonly SourceFile[];
  /** A source, build or ProGuard file that was read. */
  file(path: string): TextFile | undefined;
  /** Whether anything, ignored or not, is at that path. */
  exists(path: string): boolean;
  /** Whether a build file or a jar in the tree names Dagger 1. */
  readonly declaresDagger1: boolean;
  readonly findings: readonly Finding[];
  /** What the planner works out the build's changes from. */
  readonly builds: Builds;
  /** Where all of the above differs from what is on disk. */
  readonly adoption: Adoption | undefined;
}

export { readTextFile } from './files/text-file.js';

export interface ReadOptions {
  /** Patterns as in `.gitignore`. */
  readonly exclude?: readonly string[] | undefined;
  /** Reads the project as it would be with these libraries adopted. */
  readonly adoption?: Adoption;
}

/** Reads a folder's builds and finds its sources. Nothing is run and nothing is written. */
export function readProject(dir: string, options: ReadOptions = {}): Project {
  const tree = new FileTree(realFolder(dir), options.exclude ?? [], options.adoption?.files);
  refuseFolderBelowBuild(tree);
  const findings: Finding[] = [];
  const read = readBuilds(tree, findings);
  const declared = [
    ...new Set([
      ...read.gradleModules.flatMap(({ units }) => [...units.values()]),
      ...read.mavenModules.flatMap(({ main, test }) => [main, test]),
    ]),
  ];
  const varied = read.gradleModules.flatMap((module) => module.varied ?? []);
  const placed = placeSources(tree, declared, varied);
  findings.push(...linkImportedProjects(read.gradleModules, placed.files));
  const plain = readPlainProjects(tree, placed.strays, declared, placed.files);
  const units = [...declared, ...placed.sharedUnits, ...plain.units];
  makeIdsUnique(units);

  const files = [...placed.files, ...plain.files].sort((a, b) => (a.path < b.path ? -1 : 1));
  const byPath = new Map(files.map((file) => [file.path, file]));
  const sources = files.filter(({ path }) => !isAdapter(path));
  settleRoots(sources);
  const builds = { ...read, adapters: files.filter(({ path }) => isAdapter(path)) };
  findings.push(
    ...partialView(tree, read),
    ...unreadSources(tree, units),
    ...(declared.length > 0 ? undeclaredSources(plain.files.filter(({ path }) => !isAdapter(path))) : []),
    ...guessedEncodings(sources),
  );
  return {
    root: tree.root,
    units,
    variants: combineVariants([...varied, ...plain.varied], units, sources),
    sources,
    file: (path) => byPath.get(path) ?? (isOutside(path) ? undefined : tree.alreadyRead(path)),
    exists: (path) => tree.exists(path),
    declaresDagger1: declaresDagger1(builds),
    findings,
    builds,
    adoption: options.adoption,
  };
}

function realFolder(dir: string): string {
  try {
    if (statSync(dir).isDirectory()) return realpathSync.native(dir);
  } catch (error) {
    throw unreadable(dir, error);
  }
  throw new UserError(`${dir} is not a folder.`);
}

function makeIdsUnique(units: readonly BuildUnit[]): void {
  const counts = new Map<string, number>();
  for (const unit of units) {
    const count = (counts.get(unit.id) ?? 0) + 1;
    counts.set(unit.id, count);
    if (count > 1) unit.id += `#${count}`;
  }
}
