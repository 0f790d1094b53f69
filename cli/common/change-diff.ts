import { render, UserError, type Analysis, type Change, type FileChange } from '../driver/index.js';
import { fileDiff, type FileDiff } from './file-diff.js';
import { pathsOf } from './run-result.js';

/**
 * What a change adds to those before it, so that the diffs of one file follow each other like commits.
 *
 * @param all The changes to be made, in order, with `change` among them.
 */
export function changeDiffs(analysis: Analysis, change: Change, all: readonly Change[]): FileDiff[] {
  const paths = pathsOf(change);
  const own = new Set(paths);
  const sequence = all.filter((each) => each === change || pathsOf(each).some((path) => own.has(path)));
  const earlier = sequence.slice(0, sequence.indexOf(change));
  const others = sequence.filter((other) => other !== change);
  // A change may parse only together with a later one. Then it is shown as the last.
  for (const context of [earlier, others]) {
    const before = renderFiles(analysis, context, paths);
    const after =
      before &&
      renderFiles(
        analysis,
        sequence.filter((each) => each === change || context.includes(each)),
        paths,
      );
    if (!after) continue;
    return after
      .toSorted((a, b) => paths.indexOf(a.path) - paths.indexOf(b.path))
      .map((file) => fileDiff({ ...file, before: before.find(({ path }) => path === file.path)?.after ?? file.before }))
      .filter((diff) => diff.hunks.length > 0);
  }
  return [];
}

/** Renders only the files at `paths`. Undefined if these changes alone do not give sound files. */
export function renderFiles(
  analysis: Analysis,
  changes: readonly Change[],
  paths: readonly string[],
): FileChange[] | undefined {
  const parts = changes.map((change) => ({
    ...change,
    edits: change.edits.filter(({ path }) => paths.includes(path)),
    newFiles: change.newFiles.filter(({ path }) => paths.includes(path)),
    adopted: change.adopted?.filter((path) => paths.includes(path)),
    deletions: change.deletions?.filter((path) => paths.includes(path)),
  }));
  try {
    return render(analysis, parts);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
