import type { Expression } from '../facts/code.js';
import { nullDoubt } from '../symbols/nulls.js';
import type { Program } from '../symbols/program.js';

/** `@BindsInstance` throws for null even if nothing asks for it, and is optional. So here nothing may be assumed. */
export function isNeverNull(program: Program, expression: Expression): boolean {
  return nullDoubt({ program, providersOf: () => undefined }, expression) === undefined;
}
