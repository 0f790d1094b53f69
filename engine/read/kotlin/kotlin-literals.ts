import type { Expression } from '../facts/code-facts.js';
import { unescape } from '../parsing/escapes.js';
import { floatingOf, integerOf } from '../parsing/numbers.js';
import { textOf, type CodeContext } from '../parsing/reading-context.js';
import { childrenOf, type Syntax } from '../parsing/syntax-tree.js';
import { readExpression, readName } from './kotlin-expressions.js';

export function readLiteral(node: Syntax, context: CodeContext): Expression | undefined {
  const at = { start: node.start, end: node.end, method: context.method };
  if (node.type.endsWith('string_literal')) return readString(node, context);
  if (node.children.length > 0 && node.type !== 'character_literal') return undefined;
  const text = textOf(node, context);
  if (text === 'null') return { kind: 'literal', ...at, value: null, typeName: 'null' };
  if (text === 'true' || text === 'false')
    return { kind: 'literal', ...at, value: text === 'true', typeName: 'boolean' };
  if (node.type === 'character_literal')
    return { kind: 'literal', ...at, value: unescape(text.slice(1, -1)), typeName: 'char' };
  if (node.type === 'number_literal') {
    const value = Number(integerOf(text) ?? 0n);
    return { kind: 'literal', ...at, value, typeName: text.endsWith('L') || value >= 2 ** 31 ? 'long' : 'int' };
  }
  return node.type === 'float_literal' ? { kind: 'literal', ...at, ...floatingOf(text) } : undefined;
}

/** A template is a sum of its parts. The grammar marks `${...}` but not always `$name`. */
function readString(node: Syntax, context: CodeContext): Expression {
  const { method } = context;
  const quotes = node.type === 'string_literal' ? 1 : 3;
  const operands: Expression[] = [];
  const readText = (start: number, end: number): void => {
    let offset = start;
    const names =
      quotes === 1 ? /((?<!\\)(?<=(?:^|[^\\])(?:\\\\)*)\$[\p{L}_][\p{L}\p{N}_]*)/u : /(\$[\p{L}_][\p{L}\p{N}_]*)/u;
    for (const [i, part] of textOf({ start, end }, context).split(names).entries()) {
      const range = { start: offset, end: (offset += part.length) };
      if (i % 2 === 1) operands.push(readName(part.slice(1), range, context));
      else
        operands.push({
          kind: 'literal',
          ...range,
          method,
          value: quotes === 1 ? unescape(part) : part,
          typeName: 'java.lang.String',
        });
    }
  };
  let done = node.start + quotes;
  for (const interpolation of childrenOf(node, 'interpolation')) {
    readText(done, interpolation.start);
    operands.push(readExpression(interpolation.children.at(-1), context));
    done = interpolation.end;
  }
  readText(done, node.end - quotes);
  const at = { start: node.start, end: node.end, method };
  return operands.length === 1 && operands[0]
    ? { ...operands[0], ...at }
    : { kind: 'operator', ...at, operator: '+', operands };
}
