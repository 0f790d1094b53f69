import type { DiffLine, FileDiff } from '../common/file-diff.js';
import { fold } from '../terminal/layout.js';
import type { Style } from '../terminal/output.js';
import { visible, visibleCode } from '../terminal/visible.js';
import { foldsOf, withRepeatsFolded } from './folds.js';
import { rowBlocks, type Row } from './rows.js';
import { inSyntaxColour } from './syntax-colour.js';

const statusNotes = { added: ' (new)', modified: '', deleted: ' (deleted)' };

export function changeDiffRows(diffs: readonly FileDiff[]): Row[] {
  return rowBlocks(
    ...withRepeatsFolded(diffs).map((part) =>
      rowBlocks(...part.diffs.map(diffRows)).map((row) => ({ ...row, fold: part.fold ?? row.fold })),
    ),
  );
}

export function diffRows({ path, status, hunks }: FileDiff): Row[] {
  const digits = hunks.flat().reduce((most, line) => Math.max(most, String(line.number).length), 3);
  const heading = visible(path) + statusNotes[status];
  return [
    { text: path, path, lines: ({ colors, width }) => pathLines(heading, width).map(colors.underline) },
    ...hunks.flatMap((hunk, index): Row[] => {
      const folds = foldsOf(hunk);
      const gap: Row = { text: '', path, lines: ({ colors }) => [colors.dim('...'.padStart(digits))] };
      return [
        ...(index > 0 ? [gap] : []),
        ...hunk.map((line, at): Row => ({
          text: line.text,
          path,
          fold: folds[at],
          lines: (style) => codeLines(line, path, digits, style),
        })),
      ];
    }),
  ];
}

/** The file's name stays in one piece. */
function pathLines(path: string, width: number): string[] {
  const nameAt = fold(path, width).length > 1 ? path.lastIndexOf('/') + 1 : 0;
  return [path.slice(0, nameAt), path.slice(nameAt)].filter(Boolean).flatMap((part) => fold(part, width));
}

/** A long line goes on in the next row and is not cut: nobody should accept what they could not read. */
function codeLines({ sign, number, text }: DiffLine, path: string, digits: number, { colors, width }: Style): string[] {
  const code = visibleCode(text);
  const gutter = { '+': colors.green, '-': colors.red, ' ': colors.dim }[sign];
  const paint = { '+': String, '-': colors.red, ' ': colors.dim }[sign];
  return fold(sign === '-' ? code : inSyntaxColour(code, path, colors), width - digits - 3).map(
    (part, index) => `${gutter(`${String(index === 0 ? number : '').padStart(digits)} ${sign}`)} ${paint(part)}`,
  );
}
