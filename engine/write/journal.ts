import { join } from 'node:path';
import { UserError } from '../findings/index.js';
import { createFile, entryAt, removeFile, renameFile, syncFolder } from './file-system.js';
import { digestOf, type Tree } from './project-tree.js';
import { stateFolderPath } from './state-folder.js';

/** Format 2 added `adopted`. A journal without it is still written as format 1, which earlier releases can undo. */
const version = 2;

/** All that it takes to undo a run. Its paths are free of symbolic links. */
export interface Journal {
  readonly files: readonly JournalEntry[];
  /** The folders that the run creates, parents first. */
  readonly folders: readonly string[];
}

export interface JournalEntry {
  readonly path: string;
  /** Absent for a file that the run creates. */
  readonly before?: { readonly sha256: string; readonly mode: number; readonly base64: string };
  /** Absent for a file that the run deletes. */
  readonly after?: { readonly sha256: string };
  /** For a file of an adopted library: what it was on Dagger 1, for the cross-check. */
  readonly adopted?: { readonly base64: string };
}

/**
 * A journal's stage is its file name, so that it moves on by one atomic rename. It also means that a run which fails
 * leaves the `done` journal of the run before it in place.
 */
export type Stage = 'writing' | 'done' | 'undoing';

export function journalPath(tree: Tree, stage: Stage): string {
  return join(stateFolderPath(tree), `journal-${stage}.json`);
}

/** The stage of the journal that `undo` would use. */
export function latestStage(tree: Tree): Stage | undefined {
  return (['writing', 'undoing', 'done'] as const).find((stage) => entryAt(tree.fs, journalPath(tree, stage)));
}

export function beginJournal(tree: Tree, journal: Journal): void {
  const format = journal.files.some(({ adopted }) => adopted) ? version : 1;
  const draft = join(stateFolderPath(tree), 'journal.tmp');
  try {
    // Private, since it holds the content of files that may be.
    createFile(tree.fs, draft, JSON.stringify({ version: format, ...journal }, undefined, 2) + '\n', { mode: 0o600 });
    renameFile(tree.fs, draft, journalPath(tree, 'writing'));
  } catch (error) {
    removeFile(tree.fs, draft);
    throw error;
  }
  syncFolder(tree.fs, stateFolderPath(tree));
}

export function moveJournal(tree: Tree, from: Stage, to: Stage): void {
  renameFile(tree.fs, journalPath(tree, from), journalPath(tree, to));
}

export function dropJournal(tree: Tree, stage: Stage): void {
  removeFile(tree.fs, journalPath(tree, stage));
}

/** Trusts nothing in the file: it may be damaged, or have come with somebody else's project. */
export function readJournal(tree: Tree, stage: Stage): Journal {
  const file = journalPath(tree, stage);
  const data = parse(tree.fs.readFileSync(file, 'utf8'));
  if (isRecord(data) && typeof data.version === 'number' && data.version > version) {
    throw new UserError(
      `${file} has format ${data.version}, and this dagger-migrate reads up to format ${version}. ` +
        'Undo with the release that wrote it.',
    );
  }
  if (!isJournal(data)) {
    throw new UserError(`${file} is damaged. Restore the project from version control, and delete that file.`);
  }
  for (const path of [...data.files.map((entry) => entry.path), ...data.folders]) {
    if (tree.resolve(path) !== path) {
      throw new UserError(`${path} now leads through a symbolic link, which it did not when the migration ran.`);
    }
  }
  return data;
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function isJournal(data: unknown): data is Journal {
  return (
    isRecord(data) &&
    (data.version === 1 || data.version === version) &&
    Array.isArray(data.files) &&
    data.files.every(isEntry) &&
    Array.isArray(data.folders) &&
    data.folders.every((folder) => typeof folder === 'string')
  );
}

function isEntry(entry: unknown): boolean {
  if (!isRecord(entry) || typeof entry.path !== 'string') return false;
  const { before, after, adopted } = entry;
  if (adopted !== undefined && !(isRecord(adopted) && typeof adopted.base64 === 'string')) return false;
  const beforeIsSound =
    before === undefined ||
    (isRecord(before) &&
      Number.isInteger(before.mode) &&
      typeof before.base64 === 'string' &&
      before.sha256 === digestOf(Buffer.from(before.base64, 'base64')));
  return beforeIsSound && (after === undefined || (isRecord(after) && typeof after.sha256 === 'string'));
}
