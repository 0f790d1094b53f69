import { posix } from 'node:path';
import type { Explanation, Fact, Location } from '../driver/index.js';
import { wrap } from '../terminal/layout.js';
import type { Style } from '../terminal/output.js';
import { visible } from '../terminal/visible.js';

export interface ExplanationOptions {
  /** How many facts of each list to show. It also shortens each place to its file's name. */
  readonly most?: number;
}

export function explanationLines(explanation: Explanation, style: Style, options: ExplanationOptions = {}): string[] {
  const { colors, width } = style;
  const { summary, location, sections } = explanation;
  const gap = options.most === undefined ? [''] : [];
  return [
    ...wrap(visible(summary), width).map((line) => colors.bold(line)),
    ...(location ? [colors.dim(visible(`${location.path}:${location.line}`))] : []),
    ...sections.flatMap(({ title, facts }) => [...gap, colors.cyan(title), ...listLines(facts, '  ', style, options)]),
  ];
}

/** Such as "Main.java:12". */
export function shortPlace({ path, line }: Location): string {
  return `${posix.basename(path)}:${line}`;
}

function listLines(facts: readonly Fact[], indent: string, style: Style, options: ExplanationOptions): string[] {
  const { most = Infinity } = options;
  // A line that says "1 more" could as well show it.
  const shown = facts.length > most + 1 ? facts.slice(0, most) : facts;
  return [
    ...shown.flatMap((fact) => [
      ...factLines(fact, indent, style, options),
      ...listLines(fact.details ?? [], `${indent}  `, style, options),
    ]),
    ...(shown.length < facts.length ? [style.colors.dim(`${indent}... and ${facts.length - shown.length} more`)] : []),
  ];
}

/** A place is never broken, so that a terminal can open it. */
function factLines({ text, location }: Fact, indent: string, style: Style, { most }: ExplanationOptions): string[] {
  const { colors, width } = style;
  const lines = wrap(visible(text), width, `${indent}- `);
  if (!location) return lines;
  const place = visible(most === undefined ? `${location.path}:${location.line}` : shortPlace(location));
  const last = lines.at(-1) ?? '';
  return last.length + place.length + 2 <= width
    ? lines.with(-1, `${last}  ${colors.dim(place)}`)
    : [...lines, `${indent}  ${colors.dim(place)}`];
}
