import { isAssignable } from '../symbols/hierarchy.js';
import type { Program } from '../symbols/program.js';
import { declaredType, type Type } from '../symbols/type.js';
import type { Value } from './flow-values.js';

/** Whether a value is an instance of the type; undefined if that is not known. */
export function isInstanceOf(program: Program, value: Value, type: Type): boolean | undefined {
  // A module that is given as a class is no array or collection.
  if (value.kind === 'class')
    return type.dimensions > 0 || /^java\.(util\.|lang\.Iterable$)/.test(type.name) ? false : undefined;
  if (value.kind !== 'object' || !value.exact) return undefined;
  const verdict = isAssignable(program, declaredType(value.exact), type);
  return verdict === 'maybe' ? undefined : verdict === 'yes';
}
