import { closure } from '../../engine/common/collections.js';
import type { Change } from '../driver/index.js';

/**
 * The changes to step through: those of the new plan, and the declined ones where they stood before. The planner
 * leaves a declined change out, but the user must be able to go back to it.
 */
export function stepsOf(
  planned: readonly Change[],
  earlier: readonly Change[],
  declined: ReadonlySet<string>,
): Change[] {
  const steps = [...planned];
  let next = 0;
  for (const change of earlier) {
    const index = steps.findIndex(({ id }) => id === change.id);
    if (index >= 0) next = index + 1;
    else if (declined.has(change.id)) steps.splice(next++, 0, change);
  }
  return steps;
}

/** The changes that need one of `changes`, directly or through others. */
export function dependants(changes: readonly Change[], among: readonly Change[]): Change[] {
  const reached = closure(changes, ({ id }) => among.filter((change) => change.needs.includes(id)));
  return reached.slice(changes.length);
}
