import type { Expression } from '../facts/code-facts.js';
import { unescape } from '../parsing/escapes.js';
import { floatingOf, integerOf } from '../parsing/numbers.js';

type Literal = Pick<Expression<'literal'>, 'value' | 'typeName'>;

export function readLiteral(nodeType: string, text: string): Literal | undefined {
  if (nodeType === 'null_literal') return { value: null, typeName: 'null' };
  if (nodeType === 'true' || nodeType === 'false') return { value: nodeType === 'true', typeName: 'boolean' };
  if (nodeType === 'character_literal') return { value: unescape(text.slice(1, -1)), typeName: 'char' };
  if (nodeType === 'string_literal') {
    const content = text.startsWith('"""') ? textBlockContent(text) : text.slice(1, -1);
    return { value: unescape(content), typeName: 'java.lang.String' };
  }
  if (nodeType.endsWith('integer_literal')) {
    const isLong = /l$/i.test(text);
    return { value: Number(BigInt.asIntN(isLong ? 64 : 32, integerOf(text) ?? 0n)), typeName: isLong ? 'long' : 'int' };
  }
  return nodeType.endsWith('floating_point_literal') ? floatingOf(text) : undefined;
}

/** Without the indentation that its lines share, their trailing spaces, and the line ends after a backslash. */
function textBlockContent(text: string): string {
  const lines = text
    .slice(3, -3)
    .split(/\r\n|\r|\n/)
    .slice(1);
  const counted = lines.filter((line, i) => line.trim() !== '' || i === lines.length - 1);
  const indent = counted.reduce((least, line) => Math.min(least, line.length - line.trimStart().length), Infinity);
  const stripped = lines.map((line) => line.slice(indent).trimEnd()).join('\n');
  return stripped.replace(/\\[^]/g, (escape) => (escape === '\\\n' ? '' : escape));
}
