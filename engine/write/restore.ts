import { dirname } from 'node:path';
import { createFile, entryAt, removeFile, removeFolderIfEmpty, renameFile, syncFolder } from './file-system.js';
import type { Journal, JournalEntry } from './journal.js';
import type { Tree } from './project-tree.js';

/**
 * Puts back each file that is as the run wrote it, and returns their paths. It goes by content and keeps no progress,
 * so it can be killed and started again at any point, and it never overwrites an edit of somebody else's.
 */
export function restore(tree: Tree, journal: Journal): string[] {
  // First, because on a full disk this makes the room for the rest.
  for (const { path } of journal.files) removeFile(tree.fs, tree.stagingFile(path));
  const restored: string[] = [];
  for (const entry of journal.files) {
    if (!tree.holds(entry.path, entry.after?.sha256)) continue;
    restoreFile(tree, entry);
    restored.push(entry.path);
  }
  for (const folder of journal.folders.toReversed()) removeFolderIfEmpty(tree.fs, tree.absolute(folder));
  syncFoldersOf(tree, restored);
  return restored;
}

export function syncFoldersOf(tree: Tree, paths: readonly string[]): void {
  for (const folder of new Set(paths.map((path) => dirname(tree.absolute(path))))) syncFolder(tree.fs, folder);
}

function restoreFile(tree: Tree, { path, before }: JournalEntry): void {
  const file = tree.absolute(path);
  if (before === undefined) return removeFile(tree.fs, file);
  for (const folder of tree.missingAlong(path).slice(0, -1)) tree.fs.mkdirSync(tree.absolute(folder));
  const permissions = entryAt(tree.fs, file) ?? { mode: before.mode & 0o777 };
  createFile(tree.fs, tree.stagingFile(path), Buffer.from(before.base64, 'base64'), permissions);
  renameFile(tree.fs, tree.stagingFile(path), file);
}
