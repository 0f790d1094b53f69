import { constants } from 'node:fs';
import type { FileChange } from '../common/change.js';
import { UserError } from '../findings/index.js';
import { createFile, entryAt, reasonOf, removeFile, renameFile } from './file-system.js';
import { beginJournal, dropJournal, moveJournal, type Journal } from './journal.js';
import { busyError, liveLock, withLock } from './lock.js';
import { digestOf, listed, type Tree } from './project-tree.js';
import { restore, syncFoldersOf } from './restore.js';
import { uncommittedAmong } from './uncommitted.js';
import { unfinishedWork } from './undo-run.js';

/** A `FileChange` at the path that it really reaches. */
interface Write {
  readonly path: string;
  readonly before: Buffer | undefined;
  readonly after: Buffer | undefined;
  readonly adopted: Buffer | undefined;
}

export function applyChanges(tree: Tree, files: readonly FileChange[], force: boolean): void {
  // The refusals come before the lock, so that a refused run leaves not even the state folder behind.
  const rival = liveLock(tree);
  if (rival !== undefined) throw busyError(tree, rival);
  refuseUnfinishedWork(tree);
  const writes = resolveWrites(tree, files);
  if (writes.length === 0) return;
  refuseChangedSinceRead(tree, writes);
  if (!force) refuseUncommittedWrites(tree, writes);
  // A rename would get past a read-only file, which its owner made so for a reason.
  for (const { path, before } of writes) if (before) tree.fs.accessSync(tree.absolute(path), constants.W_OK);

  withLock(tree, () => {
    // Another run may have come and gone meanwhile.
    refuseUnfinishedWork(tree);
    refuseChangedSinceRead(tree, writes);
    const journal = journalOf(tree, writes);
    try {
      beginJournal(tree, journal);
      stage(tree, writes, journal.folders);
      swapIn(tree, writes);
      moveJournal(tree, 'writing', 'done');
    } catch (error) {
      throw rollBack(tree, journal, error);
    }
  });
}

export function refuseUncommittedChanges(tree: Tree, files: readonly FileChange[]): void {
  refuseUncommittedWrites(tree, resolveWrites(tree, files));
}

function resolveWrites(tree: Tree, files: readonly FileChange[]): Write[] {
  const writes = new Map<string, Write>();
  for (const file of files) {
    const [before, after] = [file.before?.bytes, file.after?.bytes];
    if (sameBytes(before, after)) continue;
    const path = tree.resolve(file.path);
    if (after === undefined && entryAt(tree.fs, tree.absolute(file.path))?.isSymbolicLink()) {
      throw new UserError(`${file.path} is to be deleted, but is a symbolic link. Remove the link and run again.`);
    }
    const twin = writes.get(path);
    if (twin && !(sameBytes(twin.before, before) && sameBytes(twin.after, after))) {
      throw new UserError(
        `${path} is reached by two paths that need different changes. Replace the symbolic link with a copy.`,
      );
    }
    writes.set(path, { path, before, after, adopted: file.adopted });
  }
  return [...writes.values()];
}

function sameBytes(a: Buffer | undefined, b: Buffer | undefined): boolean {
  return a && b ? a.equals(b) : a === b;
}

function refuseUnfinishedWork(tree: Tree): void {
  const message = unfinishedWork(tree);
  if (message !== undefined) throw new UserError(message);
}

function refuseChangedSinceRead(tree: Tree, writes: readonly Write[]): void {
  const changed = writes.filter(({ path, before }) => !tree.holds(path, before && digestOf(before)));
  if (changed.length === 0) return;
  throw new UserError(
    `These files changed since they were read:${listed(changed.map(({ path }) => path))}\n` +
      'Nothing was written. Run again to migrate them as they are now.',
  );
}

function refuseUncommittedWrites(tree: Tree, writes: readonly Write[]): void {
  const existing = writes.filter(({ before }) => before).map(({ path }) => path);
  const uncommitted = uncommittedAmong(tree.root, existing);
  if (uncommitted.length === 0) return;
  throw new UserError(
    `These files are to be changed, but have uncommitted edits:${listed(uncommitted)}\n` +
      'Nothing was written. Commit or stash them, or pass --force.',
  );
}

function journalOf(tree: Tree, writes: readonly Write[]): Journal {
  return {
    files: writes.map(({ path, before, after, adopted }) => ({
      path,
      before: before && {
        sha256: digestOf(before),
        mode: tree.fs.lstatSync(tree.absolute(path)).mode & 0o7777,
        base64: before.toString('base64'),
      },
      after: after && { sha256: digestOf(after) },
      adopted: adopted && { base64: adopted.toString('base64') },
    })),
    folders: [...new Set(writes.flatMap(({ path }) => tree.missingAlong(path).slice(0, -1)))],
  };
}

/** Takes all the space that the run needs before any file changes, so that a full disk leaves nothing to rewrite. */
function stage(tree: Tree, writes: readonly Write[], folders: readonly string[]): void {
  for (const folder of folders) tree.fs.mkdirSync(tree.absolute(folder));
  for (const { path, after } of writes) {
    if (after) createFile(tree.fs, tree.stagingFile(path), after, entryAt(tree.fs, tree.absolute(path)));
  }
}

function swapIn(tree: Tree, writes: readonly Write[]): void {
  for (const write of writes) {
    // An editor takes no lock, so look once more at the last moment.
    refuseChangedSinceRead(tree, [write]);
    if (write.after) renameFile(tree.fs, tree.stagingFile(write.path), tree.absolute(write.path));
    else removeFile(tree.fs, tree.absolute(write.path));
  }
  const paths = writes.map(({ path }) => path);
  syncFoldersOf(tree, paths);
}

function rollBack(tree: Tree, journal: Journal, cause: unknown): UserError {
  try {
    restore(tree, journal);
    dropJournal(tree, 'writing');
  } catch (error) {
    return new UserError(
      `Writing failed (${reasonOf(cause)}), and so did rolling back (${reasonOf(error)}). Nothing is lost: ` +
        `remove the cause and run \`dagger-migrate undo ${tree.root}\`.`,
      { cause },
    );
  }
  if (cause instanceof UserError) return cause;
  return new UserError(`Writing failed (${reasonOf(cause)}). The project is as it was.`, { cause });
}
