import { structuredPatch, type StructuredPatchHunk } from 'diff';

/** With three lines of context. */
export function hunksBetween(before: string, after: string): StructuredPatchHunk[] {
  // Many of a migration's files are new, and there is nothing to search for in those.
  if (before === '' && after.endsWith('\n')) {
    const lines = after
      .slice(0, -1)
      .split('\n')
      .map((line) => `+${line}`);
    return [{ oldStart: 1, oldLines: 0, newStart: 1, newLines: lines.length, lines }];
  }
  return structuredPatch('', '', before, after, '', '', { context: 3 }).hunks;
}
