import type { TextEdit } from '../common/change.js';
import { dagger1Classes } from '../infer/index.js';
import { importedName, isKotlin, type FileFacts, type Import } from '../read/index.js';

/** A line of the block of imports. Lines without an import are blank or comments. */
interface Line {
  text: string;
  readonly imported: Pick<Import, 'name' | 'isStatic'> | undefined;
  readonly isRemoved: boolean;
}

export function isDagger1Import({ name }: Pick<Import, 'name'>): boolean {
  return /^dagger\.(ObjectGraph|Provides\.Type)(\.|$)/.test(name);
}

/** An import goes if only Dagger 1 has it, or if the edits took away its last use. */
export function isObsolete(imported: Import, before: ReadonlySet<string>, after: ReadonlySet<string>): boolean {
  const name = importedName(imported);
  return isDagger1Import(imported) || (!imported.isWildcard && before.has(name) && !after.has(name));
}

/** What takes the place of `import dagger.*` in a file that has these words. */
export function singleDaggerImports(
  { imports, types }: FileFacts,
  words: ReadonlySet<string>,
): Pick<Import, 'name' | 'isStatic' | 'isWildcard'>[] {
  const taken = [
    ...imports.filter(({ isWildcard }) => !isWildcard).map(importedName),
    ...types.map(({ name }) => name),
  ];
  return dagger1Classes
    .filter((name) => words.has(name) && !taken.includes(name))
    .map((name) => ({ name: `dagger.${name}`, isStatic: false, isWildcard: false }));
}

function sharedSegments(a: string, b: string): number {
  let shared = 0;
  let same = 0;
  for (; same < a.length && a[same] === b[same]; same++) if (a[same] === '.') shared++;
  if (same === a.length && (same === b.length || b[same] === '.')) return -1;
  if (same === b.length && a[same] === '.') shared++;
  return shared === 0 && a.startsWith('java') && b.startsWith('java') ? 0.5 : shared;
}

function importText(name: string, isInKotlin: boolean): string {
  return isInKotlin
    ? `import ${name.replace(/^static /, '').replace(/\b(in|is|as|fun|val|var|object|when)\b/g, '`$1`')}`
    : `import ${name};`;
}

/** In order among the imports most like it, which keeps to whatever grouping the file has. */
function insert(lines: Line[], name: string, lineEnd: string, isInKotlin: boolean): void {
  const isPlain = (line: Line | undefined): boolean => line?.imported?.isStatic === false;
  const plain = lines.filter(isPlain);
  const nameOf = (line: Line): string => line.imported?.name ?? '';
  const isJdk = (each: string): boolean => /^javax?\./.test(each);
  const likeness = (line: Line): number =>
    sharedSegments(name, nameOf(line)) ||
    (isJdk(name) === isJdk(nameOf(line)) && !nameOf(line).startsWith('android') ? 0.25 : 0);
  const scores = plain.map(likeness);
  const nearest = plain[scores.indexOf(Math.max(...scores))];
  const added: Line = {
    text: importText(name, isInKotlin) + lineEnd,
    imported: { name, isStatic: false },
    isRemoved: false,
  };
  if (!nearest)
    return void lines.push(
      ...(lines.length > 0 ? [{ text: lineEnd, imported: undefined, isRemoved: false }] : []),
      added,
    );
  let at = lines.indexOf(nearest);
  while (isPlain(lines[at - 1]) && nameOf(lines[at - 1] as Line) > name) at--;
  while (isPlain(lines[at]) && nameOf(lines[at] as Line) < name) at++;
  lines.splice(at, 0, added);
}

function linesOf(file: FileFacts, start: number, end: number, isRemoved: (imported: Import) => boolean): Line[] {
  const { text } = file.source;
  let offset = start;
  return (text.slice(start, end).match(/[^\r\n]*(\r\n|\r|\n)|[^\r\n]+/g) ?? []).map((line) => {
    const [from, to] = [offset, (offset += line.length)];
    const imports = file.imports.filter((imported) => imported.start < to && from < imported.end);
    const gone = imports.filter(isRemoved).reverse();
    const rest = gone.reduce(
      (kept, { start: a, end: b }) => kept.slice(0, Math.max(0, a - from)) + kept.slice(b - from).replace(/^[ ;]+/, ''),
      line,
    );
    return { text: rest, imported: imports[0], isRemoved: gone.length > 0 && rest.trim() === '' };
  });
}

/** The lines that stay, without the blank lines that only set apart imports which are gone. */
function joined(lines: readonly Line[]): string {
  const isBlank = (line: Line | undefined): boolean => line !== undefined && !line.isRemoved && line.text.trim() === '';
  const kept: Line[] = [];
  let isAfterRemoval = false;
  for (const line of lines) {
    if (!line.isRemoved && !(isAfterRemoval && isBlank(line) && (kept.length === 0 || isBlank(kept.at(-1)))))
      kept.push(line);
    isAfterRemoval = line.isRemoved || (isAfterRemoval && isBlank(line));
  }
  while (isBlank(kept.at(-1))) kept.pop();
  return kept.map(({ text }) => text).join('');
}

function blockOf(file: FileFacts): { start: number; end: number } {
  const { text } = file.source;
  const first = file.imports[0]?.start ?? 0;
  const last = file.imports.at(-1)?.end ?? 0;
  return { start: first, end: last + (/^[ \t;]*(\/\/[^\r\n]*)?(\r\n|\r|\n)/.exec(text.slice(last))?.[0].length ?? 0) };
}

/** Its text has the file's own line ends, and so is not to be expanded. */
export function importEdit(
  file: FileFacts,
  added: readonly string[],
  isRemoved: (imported: Import) => boolean,
  lineEnd: string,
): TextEdit | undefined {
  const { path, text } = file.source;
  if (added.length === 0 && !file.imports.some(isRemoved)) return undefined;
  if (file.imports.length === 0) {
    const list = added.map((name) => importText(name, isKotlin({ file }))).join(lineEnd);
    const end = file.packageRange?.end ?? 0;
    const at = end + (/^;?([ \t]*\/\/[^\r\n]*)?/.exec(end > 0 ? text.slice(end) : '')?.[0].length ?? 0);
    return { path, start: at, end: at, text: file.packageRange ? lineEnd + lineEnd + list : list + lineEnd + lineEnd };
  }
  const { start, end } = blockOf(file);
  const lines = linesOf(file, start, end, isRemoved);
  const last = lines.at(-1) as Line;
  if (!/[\r\n]$/.test(last.text)) last.text += lineEnd;
  for (const name of added) insert(lines, name, lineEnd, isKotlin({ file }));
  const block = joined(lines);
  const blank = block === '' ? (/^[ \t]*(\r\n|\r|\n)/.exec(text.slice(end))?.[0].length ?? 0) : 0;
  return { path, start, end: end + blank, text: block };
}

/** The imports of a new file, grouped as those of `model` are. */
export function importBlock(
  model: FileFacts,
  names: readonly string[],
  isKept: (imported: Import) => boolean,
  lineEnd: string,
  isInKotlin: boolean,
): string {
  const { start, end } = blockOf(model);
  const lines = linesOf(model, start, end, (imported) => !isKept(imported)).filter(
    ({ imported, text }) => imported ?? text.trim() === '',
  );
  const bare = lines.map((line) => ({
    ...line,
    isRemoved: line.imported !== undefined && !isKept(line.imported as Import),
  }));
  for (const name of names) insert(bare, name, lineEnd, isInKotlin);
  return joined(bare);
}
