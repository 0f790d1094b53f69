import type { Range } from '../facts/declaration-facts.js';

/** Text for the parser that is put together from parts of a file. */
export interface Excerpt {
  readonly text: string;
  /** Where the character at this offset is in the file. */
  origin(offset: number): number;
}

export function whole(text: string): Excerpt {
  return { text, origin: (offset) => offset };
}

/** A part of a file, between text that makes it a file of its own. */
export function wrapped(text: string, { start, end }: Range, before: string, after: string): Excerpt {
  return { text: before + text.slice(start, end) + after, origin: (offset) => offset + start - before.length };
}

/** The file with a space in place of each gap. Gaps may lie within one another. */
export function without(text: string, gaps: readonly Range[]): Excerpt {
  const parts: string[] = [];
  const [starts, origins]: [number[], number[]] = [[], []];
  let [from, length] = [0, 0];
  for (const gap of [...gaps.toSorted((a, b) => a.start - b.start || b.end - a.end), { start: text.length, end: 0 }]) {
    if (gap.start < from) continue;
    parts.push(text.slice(from, gap.start));
    starts.push(length);
    origins.push(from);
    length += gap.start - from + 1;
    from = gap.end;
  }
  // Offsets are asked for nearly in order, so the search starts from the last answer.
  let part = 0;
  const origin = (offset: number): number => {
    while (offset < (starts[part] as number) && part > 0) part--;
    while (offset >= (starts[part + 1] ?? Infinity)) part++;
    return offset - (starts[part] as number) + (origins[part] as number);
  };
  return { text: parts.join(' '), origin };
}
