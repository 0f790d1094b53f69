import type { Element } from '../../read/index.js';
import { indentAt, indentStep, lineEnd, lineStart, type BuildEdits } from './build-edits.js';

/** An element to write: its name with any attributes, and its text or children. */
export type NewElement = readonly [name: string, content: string | readonly NewElement[]];

export function contentOf({ children }: Element): NewElement[] {
  return children.map((child) => [child.name, child.children.length > 0 ? contentOf(child) : child.text]);
}

function linesOf([name, content]: NewElement, step: string): string[] {
  if (typeof content === 'string') return [`<${name}>${content}</${name}>`];
  return [
    `<${name}>`,
    ...content.flatMap((child) => linesOf(child, step)).map((line) => step + line),
    `</${name.split(' ')[0]}>`,
  ];
}

function startsLine({ file, start }: Element): boolean {
  return file.text.slice(lineStart(file.text, start), start).trim() === '';
}

export function insertAfter(sibling: Element, elements: readonly NewElement[], edits: BuildEdits): void {
  const { file, start, end } = sibling;
  const lines = elements.flatMap((element) => linesOf(element, indentStep(file)));
  if (!startsLine(sibling)) return edits.insert(file, end, lines.map((line) => line.trim()).join(''));
  // A comment at the end of the line stays with the element that it is about.
  const rest = file.text.slice(end, lineEnd(file.text, end));
  const offset = /^\s*(<!--.*-->\s*)?$/.test(rest) ? end + rest.length : end;
  edits.insert(file, offset, lines.map((line) => `\n${indentAt(file, start)}${line}`).join(''));
}

/** Writes elements in the place of one. */
export function replaceElement(old: Element, elements: readonly NewElement[], edits: BuildEdits): void {
  const lines = elements.flatMap((element) => linesOf(element, indentStep(old.file)));
  if (lines.length === 0) edits.remove(old);
  else if (startsLine(old)) edits.replace(old, lines.join(`\n${indentAt(old.file, old.start)}`));
  else edits.replace(old, lines.map((line) => line.trim()).join(''));
}

export function insertBefore(sibling: Element, elements: readonly NewElement[], edits: BuildEdits): void {
  const { file, start } = sibling;
  const lines = elements.flatMap((element) => linesOf(element, indentStep(file)));
  const text = lines.map((line) => (startsLine(sibling) ? `${line}\n${indentAt(file, start)}` : line.trim()));
  edits.insert(file, start, text.join(''));
}

/** Adds elements as the last children at a path, and whatever part of the path is missing. */
export function insertInto(
  parent: Element,
  path: readonly string[],
  elements: readonly NewElement[],
  edits: BuildEdits,
): void {
  const [name, ...deeper] = path;
  if (name !== undefined) {
    const child = parent.first(name);
    if (child) return insertInto(child, deeper, elements, edits);
    return insertInto(
      parent,
      [],
      path.reduceRight((inner, outer): NewElement[] => [[outer, inner]], elements),
      edits,
    );
  }
  const last = parent.children.at(-1);
  if (last) return insertAfter(last, elements, edits);

  const { file, start, end } = parent;
  const indent = indentAt(file, start);
  const body = elements
    .flatMap((element) => linesOf(element, indentStep(file)))
    .map((line) => `\n${indent}${indentStep(file)}${line}`)
    .join('');
  if (file.text.startsWith('/>', end - 2))
    return edits.replace({ file, start: end - 2, end }, `>${body}\n${indent}</${parent.name}>`);
  const inner = file.text.slice(start, file.text.lastIndexOf('<', end - 1));
  const endsLine = /[\r\n]\s*$/.test(inner);
  edits.insert(file, start + inner.trimEnd().length, endsLine ? body : `${body}\n${indent}`);
}
