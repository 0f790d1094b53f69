import type { TextEdit } from '../common/change.js';
import { contains, type Range } from '../read/index.js';
import type { Style } from './file-style.js';
import { replaceCopies, tab } from './placeholders.js';

export interface Original {
  readonly text: string;
  readonly edits: readonly TextEdit[];
}

/**
 * Applies edits to a file's original text. An edit inside the range of another takes effect only where that other one
 * copies the place.
 */
export class Splicer {
  private readonly active = new Set<TextEdit>();

  constructor(
    private readonly original: (path: string) => Original,
    private readonly style: Style,
  ) {}

  splice(path: string, range: Range): string {
    const { text, edits } = this.original(path);
    const inside = edits.filter((edit) => contains(range, edit) && !this.active.has(edit));
    const isInsertion = ({ start, end }: Range): number => Number(start === end);
    inside.sort((a, b) => a.start - b.start || isInsertion(b) - isInsertion(a) || b.end - a.end);
    let result = '';
    let done = range.start;
    let last: TextEdit | undefined;
    for (const edit of inside) {
      const isSameRange = last?.start === edit.start && last.end === edit.end;
      if (isSameRange && last?.text === edit.text) continue;
      if (edit.start < done) {
        // Two removals may both claim the blank line between them.
        if (edit.text === '' && last?.text === '') done = Math.max(done, edit.end);
        if (edit.end > done || isSameRange) throw new Error(`Two edits overlap at offset ${edit.start} of ${path}`);
        continue;
      }
      this.active.add(edit);
      result += text.slice(done, edit.start) + this.expand(edit.text);
      this.active.delete(edit);
      [done, last] = [edit.end, edit];
    }
    return result + text.slice(done, range.end);
  }

  /** Fills in copies, indentation and line ends. */
  expand(text: string): string {
    const { indent, lineEnd } = this.style;
    const shift = (copied: string, levels: number): string =>
      levels > 0 ? copied.replace(/(\r\n|\r|\n)(?![\r\n])/g, `$1${indent.repeat(levels)}`) : copied;
    return replaceCopies(
      text,
      (copy) => shift(this.splice(copy.path, copy), copy.levels),
      (plain) => plain.replaceAll(tab, indent).replace(/\r?\n/g, lineEnd),
    );
  }
}
