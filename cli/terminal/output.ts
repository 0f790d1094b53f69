import picocolors from 'picocolors';

export type Colors = ReturnType<typeof picocolors.createColors>;

/** What a printer needs to know about where its lines go. */
export interface Style {
  readonly colors: Colors;
  /** Infinite outside a terminal, so that a line can be searched for. */
  readonly width: number;
}

export const plainStyle: Style = { colors: picocolors.createColors(false), width: Infinity };

export function isRichTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== 'dumb';
}

export function styleOf(stream: NodeJS.WriteStream): Style {
  if (!isRichTerminal(stream)) return plainStyle;
  return { colors: picocolors.createColors(!process.env.NO_COLOR), width: stream.columns || 80 };
}

export function print(stream: NodeJS.WriteStream, lines: (style: Style) => readonly string[]): void {
  const text = lines(styleOf(stream)).map((line) => `${line}\n`);
  stream.write(text.join(''));
}
