import type { Tree } from 'web-tree-sitter';
import type { Range } from '../facts/declaration-facts.js';
import type { Excerpt } from './excerpt.js';
import { Cursor } from './parser-runtime.js';
import type { Grammar, ParsedText, Syntax } from './syntax-tree.js';

const punctuation = new Set(['(', ')', '{', '}', ',', ';', '.', '"', '@']);

/** Each question to the cursor is a call into WebAssembly, so nodes whose parts nobody reads are not entered. */
const leaves: Record<Grammar, ReadonlySet<string>> = {
  java: new Set(
    `identifier type_identifier string_literal decimal_integer_literal null_literal true false this super modifier
    visibility integral_type floating_point_type boolean_type void_type = < > class new return`.split(/\s+/),
  ),
  kotlin: new Set(['identifier']),
};

export function copyTree(tree: Tree, excerpt: Excerpt, grammar: Grammar): Omit<ParsedText, 'errorAt'> {
  const cursor = new Cursor(tree);
  try {
    return copyFrom(cursor, tree.language, excerpt, leaves[grammar]);
  } finally {
    cursor.delete();
  }
}

function copyFrom(
  cursor: Cursor,
  { types, fields }: Tree['language'],
  { origin }: Excerpt,
  unentered: ReadonlySet<string>,
): Omit<ParsedText, 'errorAt'> {
  const comments: Range[] = [];
  const top: Syntax = { type: 'top', field: undefined, start: 0, end: 0, children: [] };
  const parents = [top];
  const depths = [0];
  let deepest = 0;
  for (;;) {
    const type = types[cursor.typeId] ?? 'ERROR';
    if (!punctuation.has(type)) {
      const start = origin(cursor.start);
      // The end is the first offset behind the node, and may lie in a gap.
      const end = Math.max(start, origin(cursor.end - 1) + 1);
      if (type === 'line_comment' || type === 'block_comment') comments.push({ start, end });
      else {
        const field = fields[cursor.fieldId] ?? undefined;
        const node: Syntax = { type, field, start, end, children: [] };
        (parents.at(-1) ?? top).children.push(node);
        if (!unentered.has(type) && cursor.gotoFirstChild()) {
          const depth = (depths.at(-1) ?? 0) + (type === 'binary_expression' && field === 'left' ? 0 : 1);
          deepest = Math.max(deepest, depth);
          parents.push(node);
          depths.push(depth);
          continue;
        }
      }
    }
    while (!cursor.gotoNextSibling()) {
      if (!cursor.gotoParent()) return { root: top.children[0] ?? top, comments, depth: deepest };
      parents.pop();
      depths.pop();
    }
  }
}
