// Stage 5, writing.
// In: the bytes of each file before and after. Out: all of them on disk, or none, with a journal for `undo`, as
// docs/guarantees.md describes it. Every failure is a `UserError`.
import * as nodeFs from 'node:fs';
import type { FileChange } from '../common/change.js';
import { UserError } from '../findings/index.js';
import { applyChanges, refuseUncommittedChanges } from './apply.js';
import type { FileSystem } from './file-system.js';
import { Tree } from './project-tree.js';
import { createStateFolder } from './state-folder.js';
import { filesBeforeLastRun, interruption, isInPlace, undoLastRun, type EarlierFile } from './undo-run.js';

export type { FileSystem } from './file-system.js';
export type { EarlierFile } from './undo-run.js';

export interface UndoOptions {
  /** Default: `node:fs`. */
  readonly fileSystem?: FileSystem;
}

export interface ApplyOptions extends UndoOptions {
  /** Go on although files to be changed have uncommitted edits in git. */
  readonly force?: boolean;
}

/** Makes all of the changes, or none. */
export function apply(root: string, files: readonly FileChange[], options: ApplyOptions = {}): void {
  inTree(root, options, 'Nothing was written', (tree) => applyChanges(tree, files, options.force ?? false));
}

/** Throws as `apply` would if any of the files has uncommitted edits, for callers who want to know before the work. */
export function refuseUncommitted(root: string, files: readonly FileChange[]): void {
  inTree(root, {}, 'Nothing was written', (tree) => refuseUncommittedChanges(tree, files));
}

/** Takes back the last run, finished or interrupted. `restored` includes the files that it had added or deleted. */
export function undo(root: string, options: UndoOptions = {}): { readonly restored: readonly string[] } {
  return { restored: inTree(root, options, 'Nothing was undone', undoLastRun) };
}

/** The files that the last run changed, as `undo` would restore them. Throws unless that run was finished. */
export function lastRun(root: string): EarlierFile[] {
  return inTree(root, {}, 'Cannot read the journal', filesBeforeLastRun);
}

/** Whether the last run was finished, and has been taken back neither by `undo` nor in another way. */
export function lastRunIsInPlace(root: string): boolean {
  return inTree(root, {}, 'Cannot read the journal', isInPlace);
}

/** A message for the user if the last run or undo was killed. Until `undo` has run, `apply` refuses. */
export function interruptedRun(root: string): string | undefined {
  return inTree(root, {}, 'Cannot tell how the last run ended', interruption);
}

/** The absolute path of the folder for the tool's own files, which is created and ignores itself in git. */
export function stateFolder(root: string): string {
  return inTree(root, {}, "Cannot create the tool's own folder", createStateFolder);
}

function inTree<T>(root: string, options: UndoOptions, outcome: string, action: (tree: Tree) => T): T {
  try {
    return action(new Tree(options.fileSystem ?? nodeFs, root));
  } catch (error) {
    const isSystemError = error instanceof Error && 'syscall' in error;
    throw isSystemError ? new UserError(`${outcome}: ${error.message}`, { cause: error }) : error;
  }
}
