import { groupBy, sortedBy } from '../common/collections.js';

export interface Style {
  readonly lineEnd: string;
  readonly indent: string;
}

export function styleOf(text: string): Style {
  const ends = text.match(/\r\n|\r|\n/g) ?? [];
  const lines = text.split(/\r\n|\r|\n/).filter((line) => /^\s*[^\s*/]/.test(line));
  const margin = (line: string | undefined): string => /^[ \t]*/.exec(line ?? '')?.[0] ?? '';
  // The step from a line that opens a block to the line after it.
  const steps = lines.flatMap((line, i) => {
    if (!line.trimEnd().endsWith('{') || /[=(]\s*\{\s*$/.test(line)) return [];
    const [own, next] = [margin(line), margin(lines[i + 1])];
    return next.startsWith(own) && next !== own ? next.slice(own.length) : [];
  });
  return {
    lineEnd: commonest(ends) ?? '\n',
    indent: commonest(steps) ?? (lines.map(margin).find(Boolean)?.slice(0, 4) || '  '),
  };
}

function commonest(items: readonly string[]): string | undefined {
  return sortedBy(
    groupBy(items, (item) => item),
    ([, all]) => -all.length,
  )[0]?.[0];
}
