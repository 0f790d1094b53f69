import { memoized } from '../collections.js';
import type { Expression } from '../facts/code.js';
import type { Variable } from '../facts/declarations.js';
import { allUsesOf, isDeferred } from '../symbols/aliases.js';
import type { Program } from '../symbols/program.js';

/**
 * What a variable is assigned in the middle of an expression, or by a Kotlin callback. The flow runs whole statements in
 * order, and cannot tell when these happen, so the variable may hold any of them wherever it is read.
 */
export const hiddenAssignments = memoized((program: Program, variable: Variable): Expression[] =>
  allUsesOf(program, variable).flatMap((use) => {
    const { parent } = use;
    if (parent?.kind !== 'assign' || parent.target !== use) return [];
    return parent.parent?.kind !== 'expression' || isDeferred(use, variable) ? [parent.value] : [];
  }),
);
