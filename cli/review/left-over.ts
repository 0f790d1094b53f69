// Required changes that the user declined are left as a patch, which a later run reads to see what is still to do.
import { isUtf8 } from 'node:buffer';
import { readFileSync, rmSync } from 'node:fs';
import { applyPatch, parsePatch, reversePatch, type StructuredPatch } from 'diff';
import { repositoryPrefix } from '../common/project-folder.js';
import { lastRunIsInPlace, UserError, type Analysis, type FileChange } from '../driver/index.js';
import { patchBytes } from '../report/patch.js';
import { existingStateFile, writeStateFile } from './state-files.js';

const fileName = 'declined.patch';
export const leftOverPath = `.dagger-migrate/${fileName}`;

export interface StillLeft {
  /** The parts of the patch that apply. */
  readonly files: readonly FileChange[];
  /** Paths whose lines have changed in another way since, so that only the user can tell whether they are done. */
  readonly changed: readonly string[];
  /** Whether the patch still applies as a whole. */
  readonly isUntouched: boolean;
}

/** Saves the patch before `write` runs, so that no project is left half migrated without it. */
export function withLeftOver(root: string, leftOver: readonly FileChange[], write: () => void): void {
  if (leftOver.length > 0) writeStateFile(root, fileName, patchBytes(leftOver, repositoryPrefix(root)));
  else forgetLeftOver(root);
  try {
    write();
  } catch (error) {
    forgetLeftOver(root);
    throw error;
  }
}

function forgetLeftOver(root: string): void {
  const path = existingStateFile(root, fileName);
  if (path !== undefined) rmSync(path);
}

/** Undefined if nothing was declined, if that work has been done, or if the migration has been taken back. */
export function stillLeftOver(root: string, { project, usesDagger1 }: Analysis): StillLeft | undefined {
  const saved = existingStateFile(root, fileName);
  if (saved === undefined || !lastRunIsInPlace(root)) return undefined;
  const parts = readPatch(saved);
  const [files, changed]: [FileChange[], string[]] = [[], []];
  for (const part of parts) {
    const path = pathOf(part, root);
    const before = project.file(path);
    const text = before?.bytes.toString('latin1') ?? '';
    const [isNew, isDeletion] = [part.oldFileName === '/dev/null', part.newFileName === '/dev/null'];
    const after = patched(text, part);
    // At either end of a file, a part that only adds lines applies a second time, and one that only removes them
    // applies backwards before it is done.
    const removes = part.hunks.some(({ lines }) => lines.some((line) => line.startsWith('-')));
    const isApplied = !(removes && after !== false) && patched(text, reversePatch(part)) !== false;
    if (isNew ? project.exists(path) : isDeletion ? !project.exists(path) : isApplied) continue;
    if (after === false) changed.push(path);
    else files.push({ path, before, after: isDeletion ? undefined : decoded(after) });
  }
  const isLeft = files.length > 0 || (changed.length > 0 && usesDagger1);
  return isLeft ? { files, changed, isUntouched: files.length === parts.length } : undefined;
}

/** Latin-1 maps each byte to one character and back, whatever the files' real encodings are. */
function readPatch(path: string): StructuredPatch[] {
  const text = readFileSync(path, 'latin1');
  try {
    return parsePatch(text).filter(({ oldFileName }) => oldFileName !== undefined);
  } catch (error) {
    throw new UserError(`${leftOverPath} is damaged. Delete it, or undo the migration.`, { cause: error });
  }
}

function pathOf({ oldFileName = '', newFileName = '', isGit }: StructuredPatch, root: string): string {
  const name = (newFileName === '/dev/null' ? oldFileName : newFileName).slice('a/'.length);
  const bytes = Buffer.from(name, 'latin1');
  // After a git header, a path starts at the top of the repository.
  return (isUtf8(bytes) ? bytes.toString() : name).slice(isGit ? repositoryPrefix(root).length : 0);
}

function patched(text: string, part: StructuredPatch): string | false {
  return applyPatch(text, part, { autoConvertLineEndings: false });
}

/** The text is only for showing, so a guess at the encoding will do. */
function decoded(latin1: string): FileChange['after'] {
  const bytes = Buffer.from(latin1, 'latin1');
  return { bytes, text: isUtf8(bytes) ? bytes.toString() : latin1 };
}
