import { closure } from '../../engine/common/collections.js';
import type { Change } from '../driver/index.js';

/**
 * The changes to review: those of the new plan, and the declined ones where they stood before. The planner
 * leaves a declined change out, but the user must be able to go back to it.
 */
export function withDeclined(
  planned: readonly Change[],
  earlier: readonly Change[],
  declined: ReadonlySet<string>,
): Change[] {
  const changes = [...planned];
  let next = 0;
  for (const change of earlier) {
    const index = changes.findIndex(({ id }) => id === change.id);
    if (index >= 0) next = index + 1;
    else if (declined.has(change.id)) changes.splice(next++, 0, change);
  }
  return changes;
}

/** The other changes that need one of `changes`: directly, and only through those. */
export function dependants(
  changes: readonly Change[],
  among: readonly Change[],
): { direct: Change[]; indirect: Change[] } {
  const needing = ({ id }: Change): Change[] => among.filter((change) => change.needs.includes(id));
  const reached = closure(changes, needing).slice(changes.length);
  const direct = new Set(changes.flatMap(needing));
  return { direct: reached.filter((each) => direct.has(each)), indirect: reached.filter((each) => !direct.has(each)) };
}
