import type { Type } from '../../infer/index.js';

/** A component that says only what a module declared, because no graph was inferred for the module. */
export interface ComponentSketch {
  readonly type: Type;
  readonly module: Type;
  /** The module of its parent. With one it is a subcomponent. */
  readonly addsTo: Type | undefined;
  /** The sketches that add to its module. */
  readonly children: readonly { readonly type: Type; readonly module: Type }[];
  readonly injected: readonly Type[];
  readonly provided: readonly { readonly type: Type; readonly name: string }[];
  readonly staticInjections: readonly Type[];
  /** Those of its modules that had `overrides = true`. */
  readonly overriding: readonly Type[];
}
