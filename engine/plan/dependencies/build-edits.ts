import type { NewFile, TextEdit } from '../../common/change.js';
import type { Span, TextFile } from '../../common/project-file.js';
import { finding, locate, type Finding, type FindingDetails, type FindingName } from '../../findings/index.js';
import { isOutside } from '../../read/index.js';

/** Collects the edits of one change. A script that many projects share asks for the same edit many times. */
export class BuildEdits {
  private readonly replacements = new Map<string, TextEdit>();
  private readonly insertions = new Map<string, TextEdit>();
  readonly newFiles: NewFile[] = [];

  constructor(private readonly findings: Finding[]) {}

  get all(): TextEdit[] {
    return [...this.replacements.values(), ...this.insertions.values()].sort((a, b) =>
      a.path === b.path ? a.start - b.start || a.end - b.end : a.path < b.path ? -1 : 1,
    );
  }

  replace(span: Span, text: string): void {
    const { file, start, end } = span;
    if (!this.isEditable(span) || file.text.slice(start, end) === text) return;
    const other = this.overlapping(span)[0];
    // What has been cut out needs no other change.
    if (other?.text === '' && other.start <= start && end <= other.end) return;
    if (other === undefined) this.replacements.set(`${file.path}:${start}`, { path: file.path, start, end, text });
    else if (other.start !== start || other.end !== end || other.text !== text) {
      this.report('uneditableBuild', span, 'This text is used in two ways that need different changes.');
    }
  }

  /** Deletes a span, with the edits inside it. */
  cut(span: Span): void {
    const { file, start, end } = span;
    for (const edits of [this.replacements, this.insertions]) {
      for (const [key, edit] of edits) {
        const isInside = start <= edit.start && edit.end <= end && edit.start < end && start < edit.end;
        if (edit.path === file.path && isInside) edits.delete(key);
      }
    }
    this.replace(span, '');
  }

  /** Deletes a statement or an element, and its lines if nothing else stands on them. */
  remove({ file, start, end }: Span): void {
    const [first, last] = [lineStart(file.text, start), lineEnd(file.text, end)];
    const isAlone = first > 0 && /^[\s;]*$/.test(file.text.slice(first, start) + file.text.slice(end, last));
    const lineBreak = file.text.startsWith('\r\n', first - 2) ? 2 : 1;
    this.cut(isAlone ? { file, start: first - lineBreak, end: last } : { file, start, end });
  }

  /** Insertions at one place follow each other in the order in which they were asked for. */
  insert(file: TextFile, offset: number, text: string): void {
    if (!this.isEditable({ file, start: offset, end: offset })) return;
    const key = `${file.path}:${offset}`;
    const before = this.insertions.get(key)?.text ?? '';
    if (!before.includes(text))
      this.insertions.set(key, { path: file.path, start: offset, end: offset, text: before + text });
  }

  /** The first text that is asked for under a path stands. */
  addFile(path: string, body: string, styledAfter: TextFile): void {
    if (!this.newFiles.some((file) => file.path === path))
      this.newFiles.push({ path, packageName: '', body, styledAfter: styledAfter.path });
  }

  overlapping({ file, start, end }: Span): TextEdit[] {
    return [...this.replacements.values()]
      .filter((edit) => edit.path === file.path && edit.start < end && start < edit.end)
      .sort((a, b) => a.start - b.start);
  }

  /** The text of a span as the replacements so far leave it. */
  textAfter(span: Span): string {
    return this.overlapping(span).reduceRight(
      (text, edit) =>
        text.slice(0, Math.max(0, edit.start - span.start)) + edit.text + text.slice(edit.end - span.start),
      span.file.text.slice(span.start, span.end),
    );
  }

  report(name: FindingName, span: Span | undefined, message: string, details?: FindingDetails): void {
    const next = finding(name, span && locate(span.file, span.start), message, details);
    const isSame = ({ code, location }: Finding): boolean =>
      code === next.code && location?.path === next.location?.path && location?.line === next.location?.line;
    if (!this.findings.some(isSame)) this.findings.push(next);
  }

  private isEditable(span: Span): boolean {
    if (!isOutside(span.file.path)) return true;
    this.report(
      'buildFileOutside',
      span,
      'This has to change for Dagger 2, but the file is outside the folder being migrated.',
    );
    return false;
  }
}

export function lineStart(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return start;
}

export function lineEnd(text: string, offset: number): number {
  let end = offset;
  while (end < text.length && text[end] !== '\n' && text[end] !== '\r') end++;
  return end;
}

export function indentAt({ text }: TextFile, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, offset), offset))?.[0] ?? '';
}

/** One step of the file's indentation. */
export function indentStep({ text }: TextFile): string {
  return /^(\t| {2,4})(?=[\w<])/m.exec(text)?.[1] ?? '    ';
}
