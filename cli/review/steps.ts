import type { Change } from '../../engine/edit/change.js';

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
  const reached = new Set(changes.map(({ id }) => id));
  // A set's iterator also visits what is added on the way.
  for (const id of reached) {
    for (const change of among) if (change.needs.includes(id)) reached.add(change.id);
  }
  return among.filter((change) => reached.has(change.id) && !changes.includes(change));
}
