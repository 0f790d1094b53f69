import { diff3Merge } from 'node-diff3';
import type { HandEdit } from './review-answers.js';

/**
 * Carries an edit over to what the tool now makes of the file, which differs from the edit's base after a later
 * decision or a change to the source. Where both touched the same lines, the result has git's conflict markers.
 */
export function mergeHandEdit({ base, edited }: HandEdit, current: string): string {
  if (current === base) return edited;
  const lineEnd = /\r\n|\n/.exec(current)?.[0] ?? '\n';
  const side = (part: readonly string[]): string => part.join('').replace(/[^\n]$/, `$&${lineEnd}`);
  return diff3Merge(lines(edited), lines(base), lines(current))
    .map(({ ok = [], conflict }) =>
      conflict
        ? `<<<<<<< your edit${lineEnd}${side(conflict.a)}=======${lineEnd}${side(conflict.b)}>>>>>>> dagger-migrate${lineEnd}`
        : ok.join(''),
    )
    .join('');
}

export function hasConflictMarkers(text: string): boolean {
  return /^(<<<<<<< your edit|>>>>>>> dagger-migrate)/m.test(text);
}

function lines(text: string): string[] {
  return text.split(/(?<=\n)/);
}
