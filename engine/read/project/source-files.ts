import { entryOf } from '../../common/collections.js';
import type { Language } from '../../common/project-file.js';
import { languageOf, type FileTree } from '../files/file-tree.js';
import { below, foldersUpFrom, isOutside, isWithin, matchesPattern, parentOf } from '../files/paths.js';
import { EncodedFile } from '../files/text-file.js';
import { BuildUnit, type BuildSourceSet } from './build-unit.js';
import type { SourceFile } from './project-model.js';
import type { VariedProject } from './variants.js';

export class BuildSourceFile extends EncodedFile implements SourceFile {
  readonly language: Language;

  constructor(
    path: string,
    bytes: Buffer,
    readonly sourceSet: BuildSourceSet,
  ) {
    super(path, bytes, sourceSet.unit.encoding);
    this.language = languageOf(path) ?? 'java';
  }
}

export function isAdapter(path: string): boolean {
  return /\$\$?(ModuleAdapter|InjectAdapter|StaticInjection)\.java$/.test(path);
}

export function mentionsDagger(file: EncodedFile): boolean {
  const bytes = file.searchBytes;
  return bytes.includes('import dagger.') || bytes.includes('@dagger.') || bytes.includes('ObjectGraph');
}

/** Tells which source sets compile the file at a path. */
export class SourceFolders {
  private readonly byFolder = new Map<string, BuildSourceSet[]>();
  private last: { readonly folder: string; readonly above: readonly string[] } | undefined;

  constructor(units: readonly BuildUnit[]) {
    for (const sourceSet of units.flatMap((unit) => unit.sourceSets)) {
      for (const folder of sourceSet.folders) {
        this.byFolder.set(folder, [...(this.byFolder.get(folder) ?? []), sourceSet]);
      }
    }
  }

  /** Empty if the build filters the file out, and undefined if it is in no source folder. The nearest folder wins. */
  claims(path: string): BuildSourceSet[] | undefined {
    let claims: BuildSourceSet[] | undefined;
    for (const folder of this.sourceFoldersAt(parentOf(path))) {
      const matches = (pattern: string): boolean => matchesPattern(pattern, below(folder, path));
      claims =
        this.byFolder
          .get(folder)
          ?.filter(
            ({ includes, excludes }) => (includes.length === 0 || includes.some(matches)) && !excludes.some(matches),
          ) ?? claims;
      if (claims?.length) break;
    }
    return claims;
  }

  /** Files come folder by folder, so the last answer is mostly the next. */
  private sourceFoldersAt(folder: string): readonly string[] {
    if (this.last?.folder !== folder)
      this.last = { folder, above: foldersUpFrom(folder).filter((one) => this.byFolder.has(one)) };
    return this.last.above;
  }
}

export interface Placement {
  readonly files: BuildSourceFile[];
  /** Paths that no source set takes. */
  readonly strays: string[];
  /** Made for folders that several units compile. */
  readonly sharedUnits: BuildUnit[];
}

/** Reads every source that a source set claims, once, however many folders and links lead to it. */
export function placeSources(tree: FileTree, units: readonly BuildUnit[], varied: readonly VariedProject[]): Placement {
  const folders = new SourceFolders(units);
  const linksTo = new Map<string, string[]>();
  for (const { path, target } of tree.links) {
    if (!isOutside(target) && !isWithin(target, path)) linksTo.set(target, [...(linksTo.get(target) ?? []), path]);
  }
  const aliasesOf = (path: string): string[] =>
    foldersUpFrom(path).flatMap((target) =>
      (linksTo.get(target) ?? []).map((link) => link + path.slice(target.length)),
    );

  const placement: Placement = { files: [], strays: [], sharedUnits: [] };
  const shared = new Map<string, BuildSourceSet>();
  for (const path of tree.sourcePaths) {
    const claims =
      linksTo.size > 0
        ? [...new Set([path, ...aliasesOf(path)].flatMap((alias) => folders.claims(alias) ?? []))]
        : (folders.claims(path) ?? []);
    let sourceSet = claims[0];
    if (sourceSet === undefined) {
      placement.strays.push(path);
      continue;
    }
    if (claims.length > 1) {
      const key = claims.map(({ unit, name }) => `${unit.id}/${name}`).join();
      sourceSet = shared.get(key) ?? shareBetween(sourceSet, claims, path, varied, placement.sharedUnits);
      shared.set(key, sourceSet);
    }
    placement.files.push(new BuildSourceFile(path, tree.bytesOf(path), sourceSet));
  }
  return placement;
}

/** A file has one source set, so a folder that several compile gets one that is present wherever any of them is. */
function shareBetween(
  first: BuildSourceSet,
  claims: readonly BuildSourceSet[],
  path: string,
  varied: readonly VariedProject[],
  sharedUnits: BuildUnit[],
): BuildSourceSet {
  const visible = claims.map(({ unit }) => unit.reach(['compile']));
  const seenByAll = claims.find(
    (claim) => claim.unit.sourceSets[0] === claim && visible.every((units) => units.has(claim.unit)),
  );
  if (seenByAll) return seenByAll;

  const owners = [...new Set(claims.map(({ unit }) => unit))];
  const name = [...new Set(claims.map((claim) => claim.name))].join('+');
  let unit = first.unit;
  if (owners.length > 1) {
    const isTest = owners.every((owner) => owner.isTest);
    unit = new BuildUnit(owners.map(({ id }) => id).join('+'), first.unit.projectPath, isTest);
    unit.owners = owners;
    unit.encoding = first.unit.encoding;
    unit.javaLevel = first.unit.javaLevel;
    unit.allowsDefaultMethods = owners.every((owner) => owner.allowsDefaultMethods);
    // Nothing is passed on, or the owners would come to see each other.
    for (const seen of new Set(owners.flatMap((owner) => [...owner.reach(['compile', 'runtime'])]))) {
      unit.dependencies.push({ unit: seen, passedOn: 'never' });
    }
    for (const owner of owners) owner.dependencies.push({ unit, passedOn: 'compile' });
    sharedUnits.push(unit);
  }
  const sourceSet = unit.addSourceSet(name, [first.folders.find((folder) => isWithin(folder, path)) ?? first.root]);
  for (const { sourceSets } of varied.flatMap(({ variants }) => variants)) {
    if (claims.some((claim) => sourceSets.has(claim))) sourceSets.add(sourceSet);
  }
  return sourceSet;
}

/** New files go to the first folder of a source set, or to the fullest if the first holds no Java. */
export function settleRoots(files: readonly BuildSourceFile[]): void {
  const counts = new Map<BuildSourceSet, number[]>();
  for (const { sourceSet, path, language } of files) {
    if (language !== 'java' || sourceSet.folders.length < 2) continue;
    const tally = counts.get(sourceSet) ?? sourceSet.folders.map(() => 0);
    const index = sourceSet.folders.findIndex((folder) => isWithin(folder, path));
    if (index >= 0) tally[index] = (tally[index] ?? 0) + 1;
    counts.set(sourceSet, tally);
  }
  for (const [sourceSet, tally] of counts) {
    if (tally[0] === 0) sourceSet.root = sourceSet.folders[tally.indexOf(Math.max(...tally))] ?? sourceSet.root;
  }
}

/** The units that hold each class or package, by names such as `app/Main` and `app/*`. */
export type Holders = ReadonlyMap<string, ReadonlySet<BuildUnit>>;

export function holdersOf(files: readonly BuildSourceFile[]): Holders {
  const holders = new Map<string, Set<BuildUnit>>();
  for (const { path, sourceSet } of files) {
    const root = sourceSet.folders.find((folder) => isWithin(folder, path)) ?? '';
    const name = below(root, path.slice(0, path.lastIndexOf('.')));
    for (const key of [name, `${parentOf(name)}/*`]) entryOf(holders, key, () => new Set()).add(sourceSet.unit);
  }
  return holders;
}
