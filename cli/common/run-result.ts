import type { Change, CrossCheck, FileChange, Migration } from '../driver/index.js';
import type { FileDiff } from './file-diff.js';

/** What a run came to, whether or not anyone was asked. The summary and every report are views of it. */
export interface Result {
  /** `check` has findings and graphs, but no changes. `cross-check` has only its result. */
  readonly command: 'migrate' | 'check' | 'cross-check';
  /** The name of the project's folder. Reports get sent around, so they hold no absolute path. */
  readonly projectName: string;
  /** Its changes are the accepted ones. */
  readonly migration: Migration;
  readonly files: readonly FileChange[];
  /** Changes turned down in the review. The required ones are work left to do. */
  readonly declined: readonly Change[];
  /** Paths of the files that were edited by hand in the review. */
  readonly edited: readonly string[];
  /** What a change adds to those before it. */
  readonly preview: (change: Change) => readonly FileDiff[];
  readonly crossCheck?: CrossCheck;
}

/** What keeps a cross-check from agreeing also keeps the migration from being written, so it blocks like any error. */
export function withCrossCheck(result: Result, crossCheck: CrossCheck): Result {
  if (crossCheck.verdict === 'agree') return { ...result, crossCheck };
  const findings = [...crossCheck.findings, ...result.migration.findings];
  return { ...result, crossCheck, migration: { ...result.migration, status: 'blocked', findings } };
}

/** The part of a result that a review decides. */
export type Decided = Pick<Result, 'migration' | 'files' | 'declined' | 'edited'>;

export function declinedRequired(result: Result): Change[] {
  return result.declined.filter((change) => change.required);
}

export function workRemains(result: Result): boolean {
  const { status } = result.migration;
  return status === 'partial' || (status !== 'blocked' && declinedRequired(result).length > 0);
}

/** New files first: the edits make sense once those are known. */
export function pathsOf(change: Change): string[] {
  const paths = [...change.newFiles, ...change.edits].map((part) => part.path);
  return [...new Set([...paths, ...(change.deletions ?? []), ...(change.adopted ?? [])])];
}
