import type { Range } from './tokenizer.js';

/** The part of Groovy and Kotlin that build scripts are written in. Anything else is `opaque`. */
export type Node = Range &
  (
    | { readonly kind: 'string'; readonly parts: readonly TemplatePart[] }
    | { readonly kind: 'number' | 'opaque' }
    | { readonly kind: 'name'; readonly name: string }
    | { readonly kind: 'member'; readonly target: Node; readonly name: string }
    | { readonly kind: 'index'; readonly target: Node; readonly index: Node }
    | { readonly kind: 'call'; readonly callee: Node; readonly args: readonly Argument[] }
    | { readonly kind: 'collection'; readonly items: readonly Argument[]; readonly isMap: boolean }
    | { readonly kind: 'closure'; readonly parameters: readonly string[]; readonly body: readonly Node[] }
    | { readonly kind: 'not' | 'return'; readonly value: Node }
    | { readonly kind: 'binary'; readonly operator: string; readonly left: Node; readonly right: Node }
    | { readonly kind: 'assign'; readonly operator: string; readonly target: Node; readonly value: Node }
    | { readonly kind: 'declare'; readonly name: string; readonly value: Node; readonly isDelegated: boolean }
    | { readonly kind: 'class'; readonly name: string; readonly body: readonly Node[] }
    | { readonly kind: 'if'; readonly condition: Node; readonly yes: readonly Node[]; readonly no: readonly Node[] }
  );

export type NodeOf<Kind extends Node['kind']> = Node & { readonly kind: Kind };

export interface TemplatePart extends Range {
  readonly escaped?: string | undefined;
  readonly value?: Node | undefined;
}

export interface Argument {
  readonly name?: string | undefined;
  readonly value: Node;
}

export function childrenOf(node: Node): readonly Node[] {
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
