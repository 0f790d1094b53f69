import { packageOf, type Type } from '../infer/index.js';
import type { FileFacts, Range } from '../read/index.js';

// What an edit's text can hold besides text. They are settled last, when all edits of a file are known. No Java source
// has the control characters that mark them.

/** One level of indentation, in the style of the file. */
export const tab = '\u0001';

let shortName: (qualifiedName: string) => string | undefined = () => undefined;

/** While `write` runs, a class has the name that `shorten` gives. Where lines break depends on that. */
export function withShortNames<Result>(shorten: typeof shortName, write: () => Result): Result {
  const before = shortName;
  shortName = shorten;
  try {
    return write();
  } finally {
    shortName = before;
  }
}

/** A class, to be imported or qualified as the file allows. */
export function className(type: Type | string): string {
  const named: Type = typeof type === 'string' ? { name: type, args: [], dimensions: 0 } : type;
  const short = shortName(named.name);
  if (short) return short;
  const packageName = named.possiblePackages ? `*${named.possiblePackages.join()}` : packageOf(named);
  const path = named.possiblePackages || !packageName ? named.name : named.name.slice(packageName.length + 1);
  return `\0T${packageName}\u0002${path}\0`;
}

export interface ClassPlaceholder {
  readonly packageName: string;
  /** The top-level class, then the nested ones. */
  readonly path: string;
  /** For a class that one of these packages has. */
  readonly possiblePackages: readonly string[];
}

/** A placeholder for which `replace` gives undefined stays. */
export function replaceClasses(text: string, replace: (placeholder: ClassPlaceholder) => string | undefined): string {
  return replaceKind(text, 'T', ([written = '', path = '']) => {
    const isOpen = written.startsWith('*');
    return replace({
      packageName: isOpen ? '' : written,
      path,
      possiblePackages: isOpen ? written.slice(1).split(',') : [],
    });
  });
}

/** A piece of an original file with the edits inside it applied, its lines after the first moved in by `levels`. */
export function copyOf(file: FileFacts, { start, end }: Range, levels = 0): string {
  return `\0C${[file.source.path, start, end, levels].join('\u0002')}\0`;
}

export interface CopyPlaceholder extends Range {
  readonly path: string;
  readonly levels: number;
}

export function replaceCopies(
  text: string,
  replace: (placeholder: CopyPlaceholder) => string,
  plain: (text: string) => string = (same) => same,
): string {
  return replaceKind(
    text,
    'C',
    ([path = '', start, end, levels]) =>
      replace({ path, start: Number(start), end: Number(end), levels: Number(levels) }),
    plain,
  );
}

function replaceKind(
  text: string,
  kind: string,
  replace: (fields: string[]) => string | undefined,
  plain: (text: string) => string = (same) => same,
): string {
  if (!text.includes('\0')) return plain(text);
  const parts = text.split('\0');
  return parts
    .map((part, i) =>
      i % 2 === 0
        ? plain(part)
        : ((part.startsWith(kind) ? replace(part.slice(1).split('\u0002')) : undefined) ?? `\0${part}\0`),
    )
    .join('');
}

/** How wide a line of such text will be, near enough to decide where to break it. */
export function widthOf(text: string): number {
  const copied = replaceCopies(text, ({ start, end }) => ' '.repeat(end - start));
  return replaceClasses(copied, ({ path }) => path).replaceAll(tab, '   ').length;
}
