import { memoized } from '../../common/collections.js';
import type { Expression, Variable } from '../../read/index.js';
import type { Program } from '../symbols/program.js';
import { allUsesOf, isDeferred } from '../usage/aliases.js';

/**
 * What a variable is assigned in the middle of an expression, or by a Kotlin callback. The flow runs whole statements
 * in order, and cannot tell when these happen, so the variable may hold any of them wherever it is read.
 */
export const hiddenAssignments = memoized((program: Program, variable: Variable): Expression[] =>
  allUsesOf(program, variable).flatMap((use) => {
    const { parent } = use;
    if (parent?.kind !== 'assign' || parent.target !== use) return [];
    return parent.parent?.kind !== 'expression' || isDeferred(use, variable) ? [parent.value] : [];
  }),
);
