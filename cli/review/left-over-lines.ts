import { fileDiff } from '../common/file-diff.js';
import { count } from '../common/wording.js';
import type { FileChange } from '../driver/index.js';
import { diffLines } from '../print/diff-lines.js';
import { section } from '../print/summary-lines.js';
import { paragraphs, wrap } from '../terminal/layout.js';
import type { Style } from '../terminal/output.js';
import { folderWord } from '../terminal/shell.js';
import { visible } from '../terminal/visible.js';
import { leftOverPath, type StillLeft } from './left-over.js';
import { hasConflictMarkers } from './merge.js';

/** A longer diff would push the summary out of the window, so only its places are given. */
const longestDiff = 40;

/** For the end of the run that left the patch. */
export function leftOverLines(dir: string, files: readonly FileChange[], style: Style): string[] {
  if (files.length === 0) return [];
  const isMarked = files.some(({ after }) => hasConflictMarkers(after?.text ?? ''));
  return paragraphs(
    section('What you declined', workLines(files, style), style),
    isMarked ? wrap('Where your own edit has the same lines, the patch marks both versions.', style.width) : [],
    waysOn(dir, `git apply ${leftOverPath}`, style),
  );
}

/** For a later run. */
export function stillLeftLines(dir: string, { files, changed, isUntouched }: StillLeft, style: Style): string[] {
  const size = count(files.length + changed.length, 'file');
  return paragraphs(
    [style.colors.bold(style.colors.yellow(`Partly migrated: changes that the review declined remain in ${size}.`))],
    section('Left to do by hand', workLines(files, style), style),
    section(
      `Edited since, so compare with ${leftOverPath}`,
      changed.map((path) => `  ${visible(path)}`),
      style,
    ),
    waysOn(
      dir,
      isUntouched
        ? `git apply ${leftOverPath}`
        : files.length > 0
          ? 'dagger-migrate . --dry-run | git apply'
          : undefined,
      style,
    ),
    wrap(`If you have done this work in another way, delete ${leftOverPath}.`, style.width),
  );
}

function workLines(files: readonly FileChange[], style: Style): string[] {
  const diffs = files.map(fileDiff);
  const lines = paragraphs(...diffs.map((diff) => diffLines(diff, style)));
  if (lines.length <= longestDiff) return lines;
  return diffs.map(({ path, hunks, added, removed }) => {
    const edits = hunks.flat().filter(({ sign }) => sign !== ' ');
    const first = edits.find(({ text }) => !/^(import |\s*$)/.test(text)) ?? edits[0];
    return `  ${visible(path)}:${first?.number ?? 1}  ${style.colors.dim(`+${added} -${removed}`)}`;
  });
}

function waysOn(dir: string, finish: string | undefined, style: Style): string[] {
  const folder = visible(folderWord(dir));
  return section(
    'To go on',
    [
      ...(finish ? [`  Apply it      ${dir === '.' ? '' : `cd ${folder} && `}${finish}`] : []),
      `  Decide again  dagger-migrate undo ${folder} && dagger-migrate ${folder} -i`,
    ],
    style,
  );
}
