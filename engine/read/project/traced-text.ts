import type { Span } from '../../common/project-file.js';

/** Where a variable was used, with what must surround a literal that takes its place. */
export interface Use extends Span {
  readonly before: string;
  readonly after: string;
}

/** A run of a string's characters, and where the build got them from. */
export interface Piece {
  readonly text: string;
  /** Where exactly these characters are written. */
  readonly origin?: Span | undefined;
  /** The last use through which they came on their own, before they were part of coordinates. */
  readonly use?: Use | undefined;
  /** The build may also give them another value. */
  readonly isUncertain?: boolean;
}

/** A string that a build computes. */
export interface Text {
  readonly kind: 'text';
  readonly text: string;
  readonly pieces: readonly Piece[];
}

/** Stands in a text for whatever could not be worked out. */
export const unknownText = '\u{fffd}';

export function joinPieces(pieces: readonly Piece[]): Text {
  const kept = pieces.filter(({ text }) => text !== '');
  const text = kept.map((piece) => piece.text).join('');
  // A string that doubles in a loop must not exhaust memory.
  return text.length > 100_000 || kept.length > 1000 ? plainText(unknownText) : { kind: 'text', text, pieces: kept };
}

export function plainText(text: string): Text {
  return { kind: 'text', text, pieces: [{ text }] };
}

export function writtenText(origin: Span): Text {
  return joinPieces([{ text: origin.file.text.slice(origin.start, origin.end), origin }]);
}

export function usedAt(text: Text, use: Use): Text {
  return text.text.includes(':') ? text : joinPieces(text.pieces.map((piece) => ({ ...piece, use })));
}

export function sliceText({ pieces }: Text, from: number, to: number): Text {
  let offset = 0;
  return joinPieces(
    pieces.map((piece) => {
      const skipped = Math.max(0, from - offset);
      const text = piece.text.slice(skipped, Math.max(0, to - offset));
      offset += piece.text.length;
      const start = (piece.origin?.start ?? 0) + skipped;
      return { ...piece, text, origin: piece.origin && { file: piece.origin.file, start, end: start + text.length } };
    }),
  );
}

export function splitText(text: Text, separator: string): Text[] {
  let offset = 0;
  return text.text.split(separator).map((part) => {
    offset += part.length + separator.length;
    return sliceText(text, offset - part.length - separator.length, offset - separator.length);
  });
}

/** Tells spans apart in sets and maps. */
export function spanKey({ file, start }: Span): string {
  return `${file.path}:${start}`;
}
