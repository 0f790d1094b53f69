import type { Type } from '../../infer/index.js';
import type { Expression, Method, Statement, TypeDeclaration } from '../../read/index.js';
import type { Ties } from '../calls/closed-methods.js';

/** The wrappers and hooks by which calls of `inject` become typed. Each `subject` follows the kind in a change's id. */
export interface InjectionPlan {
  readonly wrappers: readonly WrapperRewrite[];
  readonly hooks: readonly InjectionHook[];
  readonly calls: readonly InjectionRewrite[];
}

/** Methods that handed a parameter to a graph. Their callers now get hold of the component. */
export interface WrapperRewrite {
  readonly subject: string;
  readonly methods: readonly Method[];
  /** Which parameter that was. */
  readonly position: number;
  readonly ties: Ties;
  readonly becomes:
    | {
        readonly kind: 'accessor';
        readonly name: string;
        readonly type: Type;
        readonly keepsTarget: boolean;
        readonly bodies: readonly {
          readonly call: Expression<'call'>;
          readonly via: WrapperRewrite | undefined;
          /** It calls the method that it overrides. */
          readonly toSuper: boolean;
          readonly statements: readonly Statement[];
        }[];
      }
    /** It goes, as its class has a getter for the graph already. */
    | { readonly kind: 'getter'; readonly getter: Method }
    /** It goes, as only its own class calls it, which can read the field. */
    | { readonly kind: 'field'; readonly read: Expression };
}

export interface InjectionHook {
  readonly subject: string;
  readonly name: string;
  readonly parameter: Type;
  readonly isPrivate: boolean;
  /** The base class's comes first. */
  readonly bodies: readonly [HookBody, ...HookBody[]];
}

export type HookBody = { readonly owner: TypeDeclaration } & (
  { readonly kind: 'abstract' | 'throws' } | { readonly kind: 'typed'; readonly cast: Type | undefined }
);

/** A call on a graph, or else of the wrapper `via`, that injects an argument. */
export type InjectionRewrite = { readonly call: Expression<'call'>; readonly via: WrapperRewrite | undefined } & (
  | { readonly kind: 'typed'; readonly cast: Type | undefined }
  | { readonly kind: 'hook'; readonly hook: InjectionHook }
  | { readonly kind: 'dispatch' }
);
