import { diffArrays, type StructuredPatchHunk } from 'diff';

const context = 3;

interface Row {
  readonly sign: '+' | '-' | ' ';
  readonly line: string;
  /** How many lines of each side come before it. */
  readonly oldIndex: number;
  readonly newIndex: number;
}

export function hunksBetween(before: string, after: string): StructuredPatchHunk[] {
  const [old, now] = [linesOf(before), linesOf(after)];
  const rows: Row[] = [];
  let [oldIndex, newIndex] = [0, 0];
  for (const [oldKept, newKept] of [...keptLines(old, now), [old.length, now.length] as const]) {
    for (; oldIndex < oldKept; oldIndex++) rows.push({ sign: '-', line: old[oldIndex] as string, oldIndex, newIndex });
    for (; newIndex < newKept; newIndex++) rows.push({ sign: '+', line: now[newIndex] as string, oldIndex, newIndex });
    const line = old[oldIndex];
    if (line !== undefined) rows.push({ sign: ' ', line, oldIndex: oldIndex++, newIndex: newIndex++ });
  }
  const spans: [number, number][] = [];
  rows.forEach(({ sign }, i) => {
    if (sign === ' ') return;
    const last = spans.at(-1);
    if (last && i - context <= last[1]) last[1] = i + 1 + context;
    else spans.push([Math.max(0, i - context), i + 1 + context]);
  });
  return spans.map((span) => hunkOf(rows.slice(...span)));
}

function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** The search takes the square of the differences in time. A line that only one side has need not be among them. */
function keptLines(old: readonly string[], now: readonly string[]): (readonly [number, number])[] {
  const alsoIn = (other: ReadonlySet<string>, lines: readonly string[]): number[] =>
    [...lines.keys()].filter((i) => other.has(lines[i] as string));
  const [ofOld, ofNew] = [alsoIn(new Set(now), old), alsoIn(new Set(old), now)];
  const kept: (readonly [number, number])[] = [];
  let [a, b] = [0, 0];
  for (const { added, removed, count } of diffArrays(
    ofOld.map((i) => old[i]),
    ofNew.map((i) => now[i]),
  )) {
    for (let i = 0; i < count && !added && !removed; i++) kept.push([ofOld[a + i] as number, ofNew[b + i] as number]);
    if (!added) a += count;
    if (!removed) b += count;
  }
  return kept;
}

function hunkOf(rows: readonly Row[]): StructuredPatchHunk {
  const [{ oldIndex, newIndex }] = rows as [Row];
  return {
    oldStart: oldIndex + 1,
    oldLines: rows.filter(({ sign }) => sign !== '+').length,
    newStart: newIndex + 1,
    newLines: rows.filter(({ sign }) => sign !== '-').length,
    lines: rows.flatMap(({ sign, line }) =>
      line.endsWith('\n') ? sign + line.slice(0, -1) : [sign + line, '\\ No newline at end of file'],
    ),
  };
}
