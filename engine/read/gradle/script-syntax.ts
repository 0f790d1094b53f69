import type { Range } from './tokenizer.js';

/** The part of Groovy and Kotlin that build scripts are written in. Anything else is `opaque`. */
export type ScriptNode = Range &
  (
    | { readonly kind: 'string'; readonly parts: readonly TemplatePart[] }
    | { readonly kind: 'number' | 'opaque' }
    | { readonly kind: 'name'; readonly name: string }
    | { readonly kind: 'member'; readonly target: ScriptNode; readonly name: string }
    | { readonly kind: 'index'; readonly target: ScriptNode; readonly index: ScriptNode }
    | { readonly kind: 'call'; readonly callee: ScriptNode; readonly args: readonly ScriptArgument[] }
    | { readonly kind: 'collection'; readonly items: readonly ScriptArgument[]; readonly isMap: boolean }
    | { readonly kind: 'closure'; readonly parameters: readonly string[]; readonly body: readonly ScriptNode[] }
    | { readonly kind: 'not' | 'return'; readonly value: ScriptNode }
    | { readonly kind: 'binary'; readonly operator: string; readonly left: ScriptNode; readonly right: ScriptNode }
    | { readonly kind: 'assign'; readonly operator: string; readonly target: ScriptNode; readonly value: ScriptNode }
    | { readonly kind: 'declare'; readonly name: string; readonly value: ScriptNode; readonly isDelegated: boolean }
    | { readonly kind: 'class'; readonly name: string; readonly body: readonly ScriptNode[] }
    | {
        readonly kind: 'if';
        readonly condition: ScriptNode;
        readonly yes: readonly ScriptNode[];
        readonly no: readonly ScriptNode[];
      }
  );

export type NodeOf<Kind extends ScriptNode['kind']> = ScriptNode & { readonly kind: Kind };

export interface TemplatePart extends Range {
  readonly escaped?: string | undefined;
  readonly value?: ScriptNode | undefined;
}

export interface ScriptArgument {
  readonly name?: string | undefined;
  readonly value: ScriptNode;
}

export function childrenOf(node: ScriptNode): readonly ScriptNode[] {
  switch (node.kind) {
    case 'string':
      return node.parts.flatMap(({ value }) => value ?? []);
    case 'member':
      return [node.target];
    case 'index':
      return [node.target, node.index];
    case 'call':
      return [node.callee, ...node.args.map(({ value }) => value)];
    case 'collection':
      return node.items.map(({ value }) => value);
    case 'closure':
    case 'class':
      return node.body;
    case 'not':
    case 'return':
    case 'declare':
      return [node.value];
    case 'binary':
      return [node.left, node.right];
    case 'assign':
      return [node.target, node.value];
    case 'if':
      return [node.condition, ...node.yes, ...node.no];
    default:
      return [];
  }
}
