// Java's `if`, with or without braces as the project writes it.
import { widthOf } from '../../engine/render/index.js';
import { block, indented, lineWidth } from './text-edits.js';

export interface BraceStyle {
  readonly omitsBraces?: () => boolean;
}

export interface Case {
  /** Undefined for the last `else`. */
  readonly condition?: string;
  /** The lines of one statement. */
  readonly body: readonly string[];
}

/** The indentation of a method's body. */
const margin = 6;

function headOf({ condition }: Case, index: number): string {
  return [index > 0 && 'else', condition && `if (${condition})`].filter(Boolean).join(' ');
}

export function ifLines(style: BraceStyle, condition: string, ...body: readonly string[]): string[] {
  return chainLines(style, [{ condition, body }]);
}

/** Without braces a chain reads as a table, unless most of its rows are too long for one line. */
export function chainLines({ omitsBraces }: BraceStyle, cases: readonly Case[]): string[] {
  const rows = cases.map((each, i) => {
    const line = `${headOf(each, i)} ${each.body.join(' ')}`;
    return each.body.length === 1 && widthOf(line) + margin <= lineWidth
      ? [line]
      : [headOf(each, i), ...indented(each.body)];
  });
  if (rows.filter(({ length }) => length === 1).length * 2 >= rows.length && omitsBraces?.()) return rows.flat();
  const blocks = cases.map((each, i) => block(`${i > 0 ? '} ' : ''}${headOf(each, i)}`, each.body));
  return [...blocks.flatMap((lines) => lines.slice(0, -1)), '}'];
}
