import type { Expression } from '../facts/code.js';
import { unescape } from '../parsing/escapes.js';

type Literal = Pick<Expression<'literal'>, 'value' | 'typeName'>;

export function readLiteral(nodeType: string, text: string): Literal | undefined {
  if (nodeType === 'null_literal') return { value: null, typeName: 'null' };
  if (nodeType === 'true' || nodeType === 'false') return { value: nodeType === 'true', typeName: 'boolean' };
  if (nodeType === 'character_literal') return { value: unescape(text.slice(1, -1)), typeName: 'char' };
  if (nodeType === 'string_literal') return { value: unescape(text.slice(1, -1)), typeName: 'java.lang.String' };
  const digits = text.replaceAll('_', '').toLowerCase();
  if (nodeType.endsWith('integer_literal')) {
    const value = Number(digits.replace(/l$/, '').replace(/^0(?=\d)/, '0o'));
    return { value, typeName: digits.endsWith('l') ? 'long' : 'int' };
  }
  if (!nodeType.endsWith('floating_point_literal')) return undefined;
  return { value: parseFloat(digits), typeName: digits.endsWith('f') ? 'float' : 'double' };
}
