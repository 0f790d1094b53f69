import { memoized } from '../../common/collections.js';
import type { Expression } from '../../read/facts/code-facts.js';
import type { Variable } from '../../read/facts/declaration-facts.js';
import { allUsesOf, isDeferred } from '../usage/aliases.js';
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
