import type { Draft } from './review-draft.js';
import { stepRows } from './step-rows.js';
import type { Step } from './steps.js';

export interface Place {
  /** An index into the steps, and one into that step's rows. */
  readonly position: number;
  readonly row: number;
}

/** The text itself, in any case. */
export function patternFor(text: string): RegExp {
  return new RegExp(text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'), 'iu');
}

/** The first row from `from` on that holds the text, going on at the first step after the last. */
export function findText(text: string, from: Place, steps: readonly Step[], draft: Draft): Place | undefined {
  const pattern = patternFor(text);
  const start = from.position >= 0 && from.position < steps.length ? from : { position: 0, row: 0 };
  // The first step comes twice: from the row on, and in the end as a whole.
  for (let ahead = 0; ahead <= steps.length; ahead++) {
    const position = (start.position + ahead) % steps.length;
    const step = steps[position] as Step;
    const row = stepRows(step, draft).findIndex(
      (each, index) =>
        (ahead > 0 || index >= start.row) && (pattern.test(each.text) || (index === 0 && pattern.test(step.title))),
    );
    if (row >= 0) return { position, row };
  }
  return undefined;
}
