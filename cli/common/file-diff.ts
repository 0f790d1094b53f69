import { hunksBetween } from './hunks.js';

/** The part of a `FileChange` that is needed here. */
interface Versions {
  readonly path: string;
  readonly before: { readonly text: string } | undefined;
  readonly after: { readonly text: string } | undefined;
}

/** A difference for people to read: decoded, and without line ends. The exact one is in `report/patch.ts`. */
export interface FileDiff {
  readonly path: string;
  readonly status: 'added' | 'modified' | 'deleted';
  readonly hunks: readonly (readonly DiffLine[])[];
  readonly added: number;
  readonly removed: number;
}

export interface DiffLine {
  readonly sign: '+' | '-' | ' ';
  /** In the old file for a removed line, otherwise in the new one. */
  readonly number: number;
  readonly text: string;
}

export function fileStatus(file: Versions): FileDiff['status'] {
  if (!file.before) return 'added';
  return file.after ? 'modified' : 'deleted';
}

export function fileDiff(file: Versions): FileDiff {
  const [before = '', after = ''] = [file.before, file.after].map((side) => side?.text.replace(/\r\n?/g, '\n'));
  const hunks = hunksBetween(before, after).map((hunk) => {
    let { oldStart: oldLine, newStart: newLine } = hunk;
    return hunk.lines.flatMap((line): DiffLine[] => {
      const text = line.slice(1);
      if (line.startsWith('\\')) return [];
      if (line.startsWith('-')) return [{ sign: '-', number: oldLine++, text }];
      if (line.startsWith('+')) return [{ sign: '+', number: newLine++, text }];
      oldLine++;
      return [{ sign: ' ', number: newLine++, text }];
    });
  });
  const lines = hunks.flat();
  return {
    path: file.path,
    status: fileStatus(file),
    hunks,
    added: lines.filter((line) => line.sign === '+').length,
    removed: lines.filter((line) => line.sign === '-').length,
  };
}
