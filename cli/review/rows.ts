import { wrap } from '../terminal/layout.js';
import type { Style } from '../terminal/output.js';
import { visible } from '../terminal/visible.js';
import type { Fold } from './folds.js';

/** A piece of a step that can be found, folded and scrolled to, whatever the width of the window. */
export interface Row {
  /** What a search looks at. */
  readonly text: string;
  /** The file that it is about, for `e`. */
  readonly path?: string;
  readonly fold?: Fold;
  /** Whether it has more lines when unfolded. */
  readonly isAbridged?: boolean;
  lines(style: Style, isUnfolded?: boolean): readonly string[];
}

export const blankRow: Row = { text: '', lines: () => [''] };

export function proseRow(text: string): Row {
  return { text, lines: ({ width }) => wrap(visible(text), width) };
}

export function headingRow(text: string): Row {
  return { text, lines: ({ colors, width }) => wrap(visible(text), width).map(colors.bold) };
}

/** Joins the blocks that have rows, with an empty one between them. */
export function rowBlocks(...blocks: readonly (readonly Row[])[]): Row[] {
  return blocks
    .filter((block) => block.length > 0)
    .flatMap((block, index) => (index === 0 ? block : [blankRow, ...block]));
}
