// The two trees of a cross-check.
import type { FileChange } from '../common/change.js';
import { defined, sortedBy } from '../common/collections.js';
import { inferProject, type Analysis } from '../infer/index.js';
import { planMigration } from '../plan/index.js';
import {
  BuildSourceFile,
  EncodedFile,
  isAdapter,
  languageOf,
  loadGrammar,
  readConfig,
  readProject,
  SourceIndex,
  type BuildSourceSet,
  type Project,
  type SourceFile,
  type SourceSet,
} from '../read/index.js';
import { lastRun, type EarlierFile } from '../write/index.js';

/** What the check needs of the `Migration` that `plan` gave. */
export interface PlannedMigration {
  readonly status: string;
  readonly dagger: { readonly version: string } | undefined;
}

export type Source = Pick<SourceFile, 'path' | 'text' | 'language' | 'sourceSet'>;

export interface Trees {
  /** Of the old tree. */
  readonly analysis: Analysis;
  /** The sources of the new tree. One that has not changed is the same object as in the analysis. */
  readonly after: readonly Source[];
  /** The text of a build file in the new tree. */
  readonly buildText: (path: string) => string | undefined;
  readonly daggerVersion: string | undefined;
  /** Whether no build file names that release. */
  readonly isVersionGuessed: boolean;
}

/** The project as it is, and as it would be with the files changed. */
export function plannedTrees(analysis: Analysis, migration: PlannedMigration, files: readonly FileChange[]): Trees {
  const { project } = analysis;
  const changed = new Set(files.map(({ path }) => path));
  const written = files.flatMap(({ path, after }) => {
    const [language, sourceSet] = [languageOf(path), sourceSetFor(project, path)];
    return after && language && sourceSet ? { path, text: after.text, language, sourceSet } : [];
  });
  const after = [...project.sources.filter(({ path }) => !changed.has(path)), ...written];
  const buildText = (path: string): string | undefined =>
    (files.find((file) => file.path === path)?.after ?? project.file(path))?.text;
  return { analysis, after, buildText, daggerVersion: migration.dagger?.version, isVersionGuessed: false };
}

/** The project as `undo` would leave it, and as it is. Both have the source sets that the build has now. */
export async function migratedTrees(dir: string, configPath?: string, daggerVersion?: string): Promise<Trees> {
  const earlier = lastRun(dir);
  const config = readConfig(dir, configPath);
  const present = readProject(dir, { exclude: config.exclude });
  const changed = new Set(earlier.map(({ path }) => path));
  const kept = present.sources.filter((source) => !changed.has(source.path) && !isOnlyForDagger2(source));
  const restored = earlier.flatMap(({ path, bytes }) => {
    const sourceSet = bytes && languageOf(path) && !isAdapter(path) ? sourceSetFor(present, path) : undefined;
    return bytes && sourceSet ? new BuildSourceFile(path, bytes, sourceSet as BuildSourceSet) : [];
  });
  const sources = sortedBy([...kept, ...restored], ({ path }) => path);

  await loadGrammar('java');
  const analysis = inferProject({ ...present, sources }, config, new SourceIndex(sources));
  const named = daggerVersion ?? versionInBuild(present, earlier);
  const version =
    named ?? (analysis.usesDagger1 ? planMigration(analysis, { partial: true }).plan.build.version : undefined);
  const buildText = (path: string): string | undefined => present.file(path)?.text;
  return { analysis, after: present.sources, buildText, daggerVersion: version, isVersionGuessed: named === undefined };
}

/** A component that was renamed or added by hand is in no journal, and yet no part of the old tree. */
function isOnlyForDagger2({ searchBytes }: SourceFile): boolean {
  if (!searchBytes.includes('dagger.')) return false;
  return /^import dagger\.(Component|Subcomponent|Binds|multibindings|android)\b/m.test(searchBytes.toString());
}

/** For a file that the project may not have: the source set of a neighbour, else of the nearest source folder. */
function sourceSetFor({ sources, units }: Project, path: string): SourceSet | undefined {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const neighbour =
    sources.find((source) => source.path === path) ??
    sources.find((source) => source.path.startsWith(folder) && !source.path.includes('/', folder.length));
  const enclosing = units
    .flatMap(({ sourceSets }) => sourceSets as readonly BuildSourceSet[])
    .flatMap((sourceSet) => [sourceSet.root, ...sourceSet.folders].map((root) => ({ sourceSet, root })))
    .filter(({ root }) => root === '' || path.startsWith(`${root}/`));
  return neighbour?.sourceSet ?? sortedBy(enclosing, ({ root }) => -root.length)[0]?.sourceSet;
}

/** The release on a line that the build files did not have before. It may stand in a variable of any name. */
function versionInBuild(present: Project, earlier: readonly EarlierFile[]): string | undefined {
  const newLines = earlier.flatMap(({ path, bytes }) => {
    const old = new Set(bytes ? new EncodedFile(path, bytes).text.split('\n') : []);
    const now = languageOf(path) ? undefined : present.file(path);
    return (now?.text.split('\n') ?? []).flatMap((line, index, lines) =>
      old.has(line) ? [] : { line, namesDagger: /dagger/i.test(lines.slice(Math.max(0, index - 1), index + 1).join()) },
    );
  });
  const likeliestFirst = sortedBy(
    newLines,
    ({ line, namesDagger }) => -Number(namesDagger) - Number(/dagger/i.test(line)),
  );
  return defined(likeliestFirst.map(({ line }) => /(?<![\d.])2\.[2-9]\d(\.\d+)?(?![\d.])/.exec(line)?.[0]))[0];
}
