import type { Expression } from '../../read/facts/code-facts.js';
import { nullDoubt } from '../../infer/nulls/nulls.js';
import type { Program } from '../../infer/symbols/program.js';

/** `@BindsInstance` throws for null even if nothing asks for it, and is optional. So here nothing may be assumed. */
export function isNeverNull(program: Program, expression: Expression): boolean {
  return nullDoubt({ program, providersOf: () => undefined }, expression) === undefined;
}
