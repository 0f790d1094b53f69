import { entryOf } from '../../common/collections.js';
import { printType, type Type } from '../../infer/index.js';

const known = new WeakMap<object, number>();
const numbers = new Map<string, number>();

/**
 * A number that is the same for pieces of a plan which give the same code. Components share most of their members, so
 * each object is looked at only once.
 */
export function fingerprint(piece: unknown): number {
  const numberFor = (text: string): number => entryOf(numbers, text, () => numbers.size);
  if (typeof piece !== 'object' || piece === null) return numberFor(`=${String(piece)}`);
  const cached = known.get(piece);
  if (cached !== undefined) return cached;
  const number = numberFor(textOf(piece));
  known.set(piece, number);
  return number;
}

function textOf(piece: object): string {
  if (Array.isArray(piece)) return `[${piece.map(fingerprint).join()}`;
  if ('dimensions' in piece) return `:${printType(piece as Type)}`;
  // The note is only a comment, and twins may each have their own.
  const parts = Object.entries(piece).filter(([name, value]) => name !== 'note' && value !== undefined);
  return `{${parts.map(([name, value]) => `${name} ${fingerprint(value)}`).join()}`;
}
