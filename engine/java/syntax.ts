import { fileURLToPath } from 'node:url';
import { existsSync } from 'node:fs';
import { Language, Parser, type Node, type Tree, type TreeCursor } from 'web-tree-sitter';
import type { Range } from '../facts/declarations.js';

/** A node as plain data: the parser's own nodes are slow to visit and must be freed. */
export interface Syntax extends Range {
  readonly type: string;
  readonly field: string | undefined;
  readonly children: Syntax[];
}

export interface ParsedText {
  readonly root: Syntax;
  readonly comments: Range[];
  readonly errorAt: number | undefined;
  /** How deep the code nests, a run of binary operators counting once. */
  readonly depth: number;
}

let parser: Parser | undefined;

export async function loadJavaParser(): Promise<void> {
  if (parser) return;
  await Parser.init();
  // Tests run from the source tree, where the grammar is still in dist.
  const places = ['../../grammars/java.wasm', '../../dist/grammars/java.wasm'];
  const [built, fromSource] = places.map((place) => fileURLToPath(new URL(place, import.meta.url))) as [string, string];
  const language = await Language.load(existsSync(built) ? built : fromSource);
  parser = new Parser().setLanguage(language);
}

function withTree<Result>(text: string, use: (tree: Tree) => Result): Result {
  const tree = parser?.parse(text);
  if (!tree) throw new Error('The Java parser is not loaded');
  try {
    return use(tree);
  } finally {
    tree.delete();
  }
}

export function javaErrorAt(text: string): number | undefined {
  return withTree(text, (tree) => firstError(tree.rootNode));
}

function firstError(root: Node): number | undefined {
  if (!root.hasError) return undefined;
  let node = root;
  for (let inner; !node.isError && (inner = node.children.find((child) => child.hasError || child.isMissing));) {
    node = inner;
  }
  return node.startIndex;
}

export function parseJava(text: string): ParsedText {
  return withTree(text, (tree) => {
    const cursor = tree.walk();
    try {
      return { ...copyTree(cursor, tree.language), errorAt: firstError(tree.rootNode) };
    } finally {
      cursor.delete();
    }
  });
}

const punctuation = new Set(['(', ')', '{', '}', ',', ';', '.', '"', '@']);

function copyTree(cursor: TreeCursor, language: Language): Omit<ParsedText, 'errorAt'> {
  const comments: Range[] = [];
  const top: Syntax = { type: 'top', field: undefined, start: 0, end: 0, children: [] };
  const parents = [top];
  const depths = [0];
  let deepest = 0;
  for (;;) {
    const type = language.types[cursor.nodeTypeId] ?? cursor.nodeType;
    if (type === 'line_comment' || type === 'block_comment') {
      comments.push({ start: cursor.startIndex, end: cursor.endIndex });
    } else if (!punctuation.has(type)) {
      const parent = parents.at(-1) ?? top;
      const field = language.fields[cursor.currentFieldId] ?? undefined;
      const node: Syntax = { type, field, start: cursor.startIndex, end: cursor.endIndex, children: [] };
      parent.children.push(node);
      if (type !== 'identifier' && type !== 'string_literal' && cursor.gotoFirstChild()) {
        const depth = (depths.at(-1) ?? 0) + (type === 'binary_expression' && field === 'left' ? 0 : 1);
        deepest = Math.max(deepest, depth);
        parents.push(node);
        depths.push(depth);
        continue;
      }
    }
    while (!cursor.gotoNextSibling()) {
      if (!cursor.gotoParent()) return { root: top.children[0] ?? top, comments, depth: deepest };
      parents.pop();
      depths.pop();
    }
  }
}

export function fieldOf(node: Syntax | undefined, field: string): Syntax | undefined {
  return node?.children.find((child) => child.field === field);
}

export function fieldsOf(node: Syntax, field: string): Syntax[] {
  return node.children.filter((child) => child.field === field);
}

export function childOf(node: Syntax | undefined, ...types: string[]): Syntax | undefined {
  return node?.children.find((child) => types.includes(child.type));
}

export function childrenOf(node: Syntax | undefined, ...types: string[]): Syntax[] {
  return node?.children.filter((child) => types.includes(child.type)) ?? [];
}

export function rangeOf(node: Range): Range {
  return { start: node.start, end: node.end };
}
