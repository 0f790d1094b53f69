import type { TextEdit } from '../../engine/common/change.js';
import {
  contains,
  isKotlin,
  outerRange,
  type Annotation,
  type Code,
  type Declaration,
  type FileFacts,
  type Range,
  type Statement,
  type TypeDeclaration,
} from '../../engine/read/index.js';
import { copyOf, replaceCopies, tab } from '../../engine/render/index.js';

export const lineWidth = 100;

// Edits on Java text that keep its layout and its comments.

export function textAt(file: FileFacts, { start, end }: Range): string {
  return file.source.text.slice(start, end);
}

export function copy(code: Code): string {
  return copyOf(code.method.file, outerRange(code));
}

export function lineStart(file: FileFacts, offset: number): number {
  const { text } = file.source;
  let start = offset;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return start;
}

export function marginAt(file: FileFacts, offset: number): string {
  return /^[ \t]*/.exec(file.source.text.slice(lineStart(file, offset), offset))?.[0] ?? '';
}

function startsLine(file: FileFacts, offset: number): boolean {
  return lineStart(file, offset) + marginAt(file, offset).length === offset;
}

function matchAt(file: FileFacts, offset: number, pattern: RegExp): string | undefined {
  return pattern.exec(file.source.text.slice(offset, offset + 400))?.[0];
}

export function edit(file: FileFacts, { start, end }: Range, text: string): TextEdit {
  return { path: file.source.path, start, end, text };
}

export function insert(file: FileFacts, offset: number, text: string): TextEdit {
  return edit(file, { start: offset, end: offset }, text);
}

/** The comments in a range that `text` does not copy. */
export function commentsLost(file: FileFacts, range: Range, text: string): Range[] {
  const copied: Range[] = [];
  replaceCopies(text, (kept) => String(kept.path === file.source.path && copied.push(kept)));
  return file.comments.filter((comment) => contains(range, comment) && !copied.some((kept) => contains(kept, comment)));
}

/** Replaces a range. Comments in it that the new text has no place for go in front. */
export function replace(file: FileFacts, range: Range, text: string): TextEdit {
  const margin = marginAt(file, range.start) + (startsLine(file, range.start) ? '' : tab + tab);
  const kept = commentsLost(file, range, text).map((comment) => {
    const needsLine = textAt(file, comment).startsWith('//') || startsLine(file, range.start);
    return copyOf(file, comment) + (needsLine ? `\n${margin}` : ' ');
  });
  return edit(file, range, kept.join('') + text);
}

/** Removes a range with the white space that it leaves useless: its line, or the gap after it. */
export function remove(file: FileFacts, range: Range): TextEdit {
  const rest = matchAt(file, range.end, /^[ \t]*(\r\n|\r|\n)/);
  if (rest === undefined)
    return edit(file, { start: range.start, end: range.end + (matchAt(file, range.end, /^[ \t]*/)?.length ?? 0) }, '');
  if (startsLine(file, range.start))
    return edit(file, { start: lineStart(file, range.start), end: range.end + rest.length }, '');
  const gap = /[ \t]*$/.exec(file.source.text.slice(lineStart(file, range.start), range.start))?.[0].length ?? 0;
  return edit(file, { start: range.start - gap, end: range.end }, '');
}

/** Removes ranges that follow one another, as one where only white space parts them, so that no two removals meet. */
export function removeAll(file: FileFacts, ranges: readonly Range[], removeOne = remove): TextEdit[] {
  const runs: Range[] = [];
  for (const range of [...ranges].sort((a, b) => a.start - b.start)) {
    const last = runs.at(-1);
    if (last && textAt(file, { start: last.end, end: range.start }).trim() === '')
      runs[runs.length - 1] = { start: last.start, end: range.end };
    else runs.push(range);
  }
  return runs.map((run) => removeOne(file, run));
}

/** Removes a member or statement, and one of the blank lines if it stood between two. */
export function removeParagraph(file: FileFacts, range: Range): TextEdit {
  const removal = remove(file, range);
  const before = file.source.text.slice(Math.max(0, removal.start - 400), removal.start);
  const blankBefore = /(?:\r\n|\r(?!\n)|\n)([ \t]*(?:\r\n|\r|\n))$/.exec(before)?.[1];
  const blankAfter = matchAt(file, removal.end, /^[ \t]*(\r\n|\r|\n)/);
  if (!startsLine(file, range.start) || (removal.start === range.start && !/[\r\n]$/.test(before))) return removal;
  if (blankAfter && (blankBefore ?? /\{\s*$/.test(before))) return { ...removal, end: removal.end + blankAfter.length };
  return blankBefore && matchAt(file, removal.end, /^\s*\}/)
    ? { ...removal, start: removal.start - blankBefore.length }
    : removal;
}

export function removeStatements(statements: readonly Statement[]): TextEdit[] {
  const [first] = statements;
  return first ? removeAll(first.method.file, statements.map(withOwnComments), removeParagraph) : [];
}

/** A member with the comments directly above it and behind it. */
export function withComments({ file, start, end }: Pick<Declaration, 'file' | 'start' | 'end'>): Range {
  let from = start;
  for (const comment of file.comments.filter((each) => each.end <= start).reverse()) {
    if (
      !startsLine(file, comment.start) ||
      !/^[ \t]*(\r\n|\r|\n)?[ \t]*$/.test(textAt(file, { start: comment.end, end: from }))
    )
      break;
    from = comment.start;
  }
  const behind = file.comments.find(
    (comment) => comment.start >= end && /^[ \t]*$/.test(textAt(file, { start: end, end: comment.start })),
  );
  return { start: from, end: behind?.end ?? end };
}

/** A statement with its comments. One above a paragraph of code may be about the statements that stay too. */
export function withOwnComments({ method: { file }, start, end }: Statement): Range {
  const whole = withComments({ file, start, end });
  const endsParagraph = matchAt(file, whole.end, /^[ \t]*\r?\n[ \t]*(\r?\n|\/\/|\})/) !== undefined;
  return endsParagraph ? whole : { start, end: whole.end };
}

/** Adds an annotation after another, on a line of its own if that one has one. */
export function annotateAfter(file: FileFacts, other: Annotation, text: string): TextEdit {
  const isAlone = startsLine(file, other.start) && matchAt(file, other.end, /^[ \t]*[\r\n]/) !== undefined;
  return insert(file, other.end, (isAlone ? `\n${marginAt(file, other.start)}` : ' ') + text);
}

export function annotate(declaration: Declaration, text: string, onOwnLine = false): TextEdit {
  const { file, annotations, start } = declaration;
  const last = annotations.findLast(({ end }) => end <= declaration.headStart);
  // Kotlin would put it on the property.
  if (isKotlin(declaration) && 'initializer' in declaration) text = text.replace('@', '@field:');
  return last
    ? annotateAfter(file, last, text)
    : insert(file, start, text + (onOwnLine ? `\n${marginAt(file, start)}` : ' '));
}

export function indented(lines: readonly string[], margin = tab): string[] {
  return lines.map((line) => (line === '' ? line : margin + line));
}

/** Blocks of lines with a blank line between each two. */
export function paragraphs(blocks: readonly (readonly string[])[]): string[] {
  return blocks.filter((block) => block.length > 0).flatMap((block, i) => (i === 0 ? block : ['', ...block]));
}

export function block(head: string, body: readonly string[]): string[] {
  return body.length === 0 ? [`${head} {}`] : [`${head} {`, ...indented(body), '}'];
}

/**
 * Adds a member at the end of a class, or after `previous`. `removed` are the members that the same change takes out.
 */
export function addMember(
  type: TypeDeclaration,
  lines: readonly string[],
  previous?: Declaration,
  removed: readonly Range[] = [],
): TextEdit {
  const { file, bodyRange } = type;
  const outer = marginAt(file, type.start);
  const sibling = [...type.fields, ...type.methods, ...type.nested].find(
    ({ start }) => start > bodyRange.start && startsLine(file, start),
  );
  const text = indented(lines, sibling ? marginAt(file, sibling.start) : outer + tab).join('\n');
  if (bodyRange.start === bodyRange.end) return insert(file, bodyRange.end, ` {\n${text}\n${outer}}`);
  if (previous) return insert(file, withComments(previous).end, `\n\n${text}`);
  const close = bodyRange.end - 1;
  const gaps = [bodyRange.start + 1, ...removed.flatMap(({ start, end }) => [start, end]), close].sort((a, b) => a - b);
  const isEmpty = gaps.every(
    (start, i) => i % 2 === 1 || textAt(file, { start, end: gaps[i + 1] ?? close }).trim() === '',
  );
  if (!startsLine(file, close)) return insert(file, close, `${isEmpty ? '' : '\n'}\n${text}\n${outer}`);
  const hasBlank = /[\r\n][ \t]*\r?\n$/.test(
    file.source.text.slice(bodyRange.start, lineStart(file, close)).replaceAll('\r\n', '\n'),
  );
  return insert(file, lineStart(file, close), `${isEmpty || hasBlank ? '' : '\n'}${text}\n`);
}

/** A sentence or two as Javadoc. */
export function javadoc(text: string): string[] {
  // A qualifier's string must not end the comment, or start a Unicode escape.
  const safe = text.replace(/[*\\](?=[/u])/g, '?').replace(/@\w+(\(.*?\))? \w+(<.*>)?|\w+<.*>/g, '{@code $&}');
  if (safe.length <= 90) return [`/** ${safe} */`];
  return ['/**', ...(safe.match(/\S.{0,92}(?=\s|$)|\S+/g) ?? []).map((line) => ` * ${line}`), ' */'];
}
