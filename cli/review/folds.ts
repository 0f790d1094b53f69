import { groupBy } from '../../engine/common/collections.js';
import { count } from '../common/wording.js';
import type { DiffLine, FileDiff } from '../common/file-diff.js';

/** Lines that are shown as one until the user unfolds them. */
export interface Fold {
  readonly label: string;
}

/** The longest pattern that counts as repeating, such as `if`, its call and its `return`. */
const longestPeriod = 6;
const fewestLikeLines = 5;

/** For each line of a hunk, the fold that hides it. */
export function foldsOf(hunk: readonly DiffLine[]): (Fold | undefined)[] {
  const folds: (Fold | undefined)[] = hunk.map(() => undefined);
  const head = headLength(hunk);
  const label = headLabel(hunk.slice(0, head));
  // Context says nothing once all that it stood around is folded.
  const bodyStart = hunk.slice(head).some(({ sign }) => sign !== ' ') ? head : hunk.length;
  if (label) folds.fill({ label }, 0, bodyStart);

  const shapes = hunk.map(shapeOf);
  for (let start = label ? bodyStart : 0; start < hunk.length; start++) {
    const run = likeLines(shapes, start);
    if (!run) continue;
    const signs = new Set(hunk.slice(run.from, run.to).map(({ sign }) => sign));
    const done = [signs.has('+') && 'added', signs.has('-') && 'removed'].filter(Boolean).join(' and ') || 'unchanged';
    folds.fill({ label: `${run.to - run.from} more lines like these, ${done}` }, run.from, run.to);
    start = run.to - 1;
  }
  return folds;
}

/** The files of one change. Those that get the same edit as the first of their sort follow it, behind one fold. */
export function withRepeatsFolded(diffs: readonly FileDiff[]): { diffs: FileDiff[]; fold?: Fold }[] {
  const editOf = ({ hunks }: FileDiff): string =>
    ['-', '+']
      .map((sign) => hunks.flat().filter((line) => line.sign === sign && !importLine.test(line.text)))
      .map((lines) => lines.flatMap(({ text }) => text.match(/\S+/g) ?? []).join(' '))
      .join('\n');
  return [...groupBy(diffs, editOf).values()].flatMap((alike) => {
    if (alike.length < 3) return { diffs: alike };
    const label = `${alike.length - 1} more files with the same edit`;
    return [{ diffs: alike.slice(0, 1) }, { diffs: alike.slice(1), fold: { label } }];
  });
}

const importLine = /^import\s[^;]*;?\s*$/;
const packageLine = /^package\s[^;]*;?\s*$/;
const commentLine = /^\s*(\/\/|\/?\*)/;

/** How many lines at the start of the hunk are a licence, the package or imports. */
function headLength(hunk: readonly DiffLine[]): number {
  const packageAt = hunk.findIndex(({ text }) => packageLine.test(text));
  const above = hunk.slice(0, Math.max(packageAt, 0));
  // Anything else that changes above the package, such as a TODO, is to be seen.
  const isLicence =
    above.some(({ text }) => /copyright|licen[sc]e/i.test(text)) && hunk.every(({ sign }) => sign === hunk[0]?.sign);
  const from = isLicence || above.every(({ sign }) => sign === ' ') ? above.length : 0;
  const end = hunk.findIndex(
    ({ text }, index) => index >= from && !importLine.test(text) && !packageLine.test(text) && text.trim() !== '',
  );
  return end < 0 ? hunk.length : end;
}

/** Undefined where folding would save nothing. */
function headLabel(head: readonly DiffLine[]): string | undefined {
  const imports = (sign: string): number =>
    head.filter((line) => line.sign === sign && importLine.test(line.text)).length;
  const isChanged = (pattern: RegExp): boolean => head.some(({ sign, text }) => sign !== ' ' && pattern.test(text));
  const parts = [
    isChanged(commentLine) && 'licence header',
    isChanged(packageLine) && 'package',
    imports('+') > 0 && `${count(imports('+'), 'import')} added`,
    imports('-') > 0 && `${count(imports('-'), 'import')} removed`,
  ].filter(Boolean);
  return head.length > 2 && parts.length > 0 ? parts.join(', ') : undefined;
}

/** Lines are alike if they differ only in names, other than those of annotations. */
function shapeOf({ sign, text }: DiffLine): string {
  const names = /(?<![@\p{ID_Continue}$])[\p{ID_Continue}$.]+(<[^()=;]*>)?/gu;
  return sign + text.replace(names, 'x').replace(/,\s*$/, '');
}

/** The part to hide of the longest run that repeats from `start` on. Its first lines stay, to show what it is. */
function likeLines(shapes: readonly string[], start: number): { from: number; to: number } | undefined {
  let best;
  for (let period = 1; period <= longestPeriod; period++) {
    let end = start + period;
    while (end < shapes.length && shapes[end] === shapes[end - period]) end++;
    const from = start + period * Math.ceil(3 / period);
    const to = end - ((end - start) % period);
    if (to - from >= Math.max(fewestLikeLines, 2 * period) && (!best || to >= best.to + longestPeriod))
      best = { from, to };
  }
  return best;
}
