// The cross-check, an optional stage before or after writing.
// In: two trees of one project, a Dagger 1 tree and what the migration makes or has made of it.
// Out: a `CrossCheck`: whether the real Dagger 1 and the real Dagger 2 give every entry the same objects, and
// whether the new tree has new compile errors. It needs a JDK, but neither the project's build nor its libraries.
//
//   trees.ts -> make-job.ts -> jvm-session.ts (with tools/) -> java/VariantCheck.java -> verdict.ts
//
// docs/cross-check.md has the method.
import type { FileChange } from '../common/change.js';
import { unique } from '../common/collections.js';
import { finding, locate, type Finding } from '../findings/index.js';
import type { Analysis } from '../infer/index.js';
import { blindSpotOfJournal, type Assumed } from './assumptions.js';
import type { CrossCheck } from './cross-check-result.js';
import { CrossCheckSession } from './jvm-session.js';
import { assumedBy, makeJob } from './make-job.js';
import { MissingTool } from './tools/missing-tool.js';
import { migratedTrees, plannedTrees, type PlannedMigration, type Trees } from './trees.js';
import { unjudged, verdictOn } from './verdict.js';

export type { Assumption, CrossCheck } from './cross-check-result.js';
export { CrossCheckSession };

export interface CrossCheckOptions {
  /** Called with a short description whenever a phase starts. */
  readonly onProgress?: (phase: string) => void;
  /** Called with a sentence before anything is downloaded. */
  readonly onDownload?: (notice: string) => void;
  /** Ends the check, which cleans up and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Without one, the check starts a JVM and ends it again. */
  readonly session?: CrossCheckSession;
  /** Where `JAVA_HOME`, `PATH` and the like are read. Default: `process.env`. */
  readonly environment?: Readonly<Record<string, string | undefined>>;
}

export interface MigratedCrossCheckOptions extends CrossCheckOptions {
  /** Default: `dagger-migrate.json` in the project's folder, if there is one. */
  readonly configPath?: string;
  /** Default: the release that the build files name. */
  readonly daggerVersion?: string;
}

/** Checks the files that `render` gave, before they are written. */
export async function crossCheck(
  analysis: Analysis,
  migration: PlannedMigration,
  files: readonly FileChange[],
  options: CrossCheckOptions = {},
): Promise<CrossCheck> {
  if (migration.status !== 'ready') {
    const reason =
      migration.status === 'nothing-to-do'
        ? 'there is no Dagger 1 to migrate; for a migrated project, use the cross-check command'
        : 'the migration is not complete';
    return unjudged([finding('cannotJudge', undefined, reason)], migration.dagger?.version);
  }
  return compare(plannedTrees(analysis, migration, files), options);
}

/** Checks a migrated project, edits by hand included, against the one that `undo` would restore. */
export async function crossCheckMigrated(dir: string, options: MigratedCrossCheckOptions = {}): Promise<CrossCheck> {
  options.onProgress?.('Reading the project and its journal');
  const result = await compare(await migratedTrees(dir, options.configPath, options.daggerVersion), options);
  return { ...result, blindSpots: [...result.blindSpots, blindSpotOfJournal] };
}

async function compare(trees: Trees, options: CrossCheckOptions): Promise<CrossCheck> {
  const { daggerVersion } = trees;
  const unreadable = wiringInOtherLanguages(trees);
  if (unreadable.length > 0) return unjudged(unreadable, daggerVersion);
  if (!daggerVersion || !/^2\.[\w.-]+$/.test(daggerVersion)) {
    return unjudged([finding('cannotJudge', undefined, 'no release of Dagger 2 is known for this project')], undefined);
  }

  const job = makeJob(trees);
  const session = options.session ?? new CrossCheckSession();
  const { environment = process.env, signal, onProgress = () => {}, onDownload = () => {} } = options;
  try {
    const answers = await session.run(job, daggerVersion, { environment, signal, onProgress, onDownload });
    return verdictOn(job, answers, [...assumedBy(job, trees), ...assumedOf(trees)], daggerVersion);
  } catch (error) {
    if (!(error instanceof MissingTool)) throw error;
    return unjudged([finding('missingTool', undefined, error.message, { remedy: error.remedy })], daggerVersion);
  } finally {
    if (!options.session) await session.close();
  }
}

/** javac cannot read these files, and a check of only the Java half could call a broken whole right. */
function wiringInOtherLanguages({ analysis, after }: Trees): Finding[] {
  const [old, now] = [new Set<object>(analysis.project.sources), new Set<object>(after)];
  const byPath = new Map([...after, ...analysis.project.sources].map((source) => [source.path, source]));
  return [...byPath.values()].flatMap((source) => {
    if (source.language === 'java') return [];
    const mention = source.text.search(/\b(dagger|javax\.inject)\.[A-Z*]/);
    if (mention < 0 && old.has(source) && now.has(source)) return [];
    const language = source.language.replace(/^./, (first) => first.toUpperCase());
    return finding('wiringNotInJava', locate(source, Math.max(mention, 0)), `part of the wiring is in ${language}`);
  });
}

function assumedOf({ after, daggerVersion = '', isVersionGuessed }: Trees): Assumed[] {
  const others = unique(after.map(({ language }) => language)).filter((language) => language !== 'java');
  return [
    ...others.map((subject): Assumed => ({ kind: 'otherLanguages', subject })),
    ...(isVersionGuessed ? [{ kind: 'daggerVersion', subject: daggerVersion } as const] : []),
  ];
}
