import type { DiffLine, FileDiff } from '../common/file-diff.js';
import { fold } from '../terminal/layout.js';
import type { Style } from '../terminal/output.js';
import { visible, visibleCode } from '../terminal/visible.js';

const statusNotes = { added: ' (new)', modified: '', deleted: ' (deleted)' };

/** Long lines are folded and not cut: nobody should accept what they could not read. */
export function diffLines(diff: FileDiff, style: Style): string[] {
  const { colors } = style;
  const digits = diff.hunks.flat().reduce((most, line) => Math.max(most, String(line.number).length), 3);
  return [
    ...fold(visible(diff.path) + statusNotes[diff.status], style.width).map((row) => colors.bold(row)),
    ...diff.hunks.flatMap((hunk, index) => [
      ...(index > 0 ? [colors.dim('...'.padStart(digits))] : []),
      ...hunk.flatMap((line) => rows(line, digits, style)),
    ]),
  ];
}

function rows(line: DiffLine, digits: number, { colors, width }: Style): string[] {
  const paint = { '+': colors.green, '-': colors.red, ' ': String }[line.sign];
  return fold(visibleCode(line.text), width - digits - 3).map((row, index) => {
    const gutter = index === 0 ? String(line.number) : '';
    return `${colors.dim(gutter.padStart(digits))} ${paint(`${line.sign} ${row}`)}`;
  });
}
