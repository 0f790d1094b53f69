// The modules through which a chained component gets bindings from its ancestors.
import type { Dependency, Key, Type } from '../../infer/index.js';

/** It is nested in the type that the ancestors with these bindings have. */
export interface LookupModule {
  /** `Inherited` is for components that lack the keys, and `Shared` for those that have them unless an ancestor has. */
  readonly name: 'Inherited' | 'Shared';
  readonly ancestors: Type;
  readonly providers: readonly LookupProvider[];
}

export type LookupProvider = {
  readonly name: string;
  readonly key: Key;
  /** The ancestor's method. */
  readonly provision: string;
  /**
   * Among ancestors that provide it the nearest counts. Of those that build it, only the outermost does. Undefined where
   * the ancestors are not asked.
   */
  readonly from: 'nearest' | 'outermost' | undefined;
  readonly nullable: Type | undefined;
} & (
  | { readonly kind: 'inherited' | 'elements' }
  /** Without an ancestor, the value is the component's own binding of `own`. */
  | { readonly kind: 'request'; readonly own: Key }
  | {
      readonly kind: 'class';
      readonly isSingleton: boolean;
      readonly parameters: readonly (Pick<Dependency, 'key' | 'wrappers' | 'membersOnly'> & {
        readonly name: string;
      })[];
      readonly hasMembers: boolean;
    }
);
