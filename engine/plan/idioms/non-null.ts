import { nullDoubt, type Program } from '../../infer/index.js';
import type { Expression } from '../../read/index.js';

/** `@BindsInstance` throws for null even if nothing asks for it, and is optional. So here nothing may be assumed. */
export function isNeverNull(program: Program, expression: Expression): boolean {
  return nullDoubt({ program, providersOf: () => undefined }, expression) === undefined;
}
