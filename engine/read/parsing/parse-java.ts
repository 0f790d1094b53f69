// Parses a Java file in parts: first its declarations, and a long method body only when it is asked for.
import type { FileFacts, Range } from '../facts/declaration-facts.js';
import type { SourceFile } from '../project/project-model.js';
import { without, wrapped, type Excerpt } from './excerpt.js';
import { outlineOf, type Outline } from './java-outline.js';
import { errorIn, factsFor, parseExcerpt, parseFile, refuseDeepNesting, type Syntax } from './syntax-tree.js';

/** A parse of its own costs more than a shorter body does. */
const longBody = 120;

export interface JavaFile {
  readonly root: Syntax;
  readonly file: FileFacts;
  /** The nodes of the bodies that were left empty. */
  readonly skipped: ReadonlySet<Syntax>;
}

export function parseJava(source: SourceFile, skipsBodies: boolean): JavaFile {
  const outline = skipsBodies ? outlineOf(source.text) : undefined;
  return (outline && parseOutline(source, outline)) ?? { ...parseFile('java', source), skipped: new Set() };
}

/** Undefined unless the parser agrees with the scan. */
function parseOutline(source: SourceFile, outline: Outline): JavaFile | undefined {
  const bodies = outline.bodies.filter(({ start, end }) => end - start >= longBody);
  const parsed = parseExcerpt('java', withoutBodies(source.text, [...outline.comments, ...outline.imports], bodies));
  const starts = new Set(bodies.map(({ start }) => start));
  const skipped = new Set(bodiesIn(parsed.root).filter(({ start }) => starts.has(start)));
  if (parsed.errorAt !== undefined || skipped.size < starts.size) return undefined;
  const file = factsFor(source, { ...parsed, comments: outline.comments });
  file.imports.push(...outline.imports);
  return { root: parsed.root, file, skipped };
}

function withoutBodies(text: string, others: readonly Range[], bodies: readonly Range[]): Excerpt {
  return without(text, [...others, ...bodies.map(({ start, end }) => ({ start: start + 1, end: end - 1 }))]);
}

function bodiesIn(node: Syntax): Syntax[] {
  if (node.type === 'method_declaration' || node.type === 'constructor_declaration') return node.children.slice(-1);
  return /^program$|_(body|declarations?)$/.test(node.type) ? node.children.flatMap(bodiesIn) : [];
}

export function parseBody(file: FileFacts, body: Range): Syntax | undefined {
  const parsed = parseExcerpt('java', wrapped(file.source.text, body, 'class A{A()', '}'));
  refuseDeepNesting(file.source, parsed.depth);
  if (parsed.errorAt !== undefined)
    file.errorAt = Math.min(file.errorAt ?? Infinity, Math.max(body.start, parsed.errorAt));
  return bodiesIn(parsed.root)[0];
}

/** Whether `text` is valid Java, leaving aside the methods and imports that it has from `before`. */
export function isValidEdit(before: string, text: string): boolean {
  const [old, outline] = [outlineOf(before), outlineOf(text)];
  if (!outline) return errorIn('java', text) === undefined;
  const parts = old ? [...old.bodies, ...old.imports, ...wholeMembers(before, old)] : [];
  const known = new Set(parts.map(({ start, end }) => before.slice(start, end)));
  const isKnown = ({ start, end }: Range): boolean => known.has(text.slice(start, end));
  const unchanged = [...outline.imports, ...wholeMembers(text, outline)].filter(isKnown);
  return (
    errorIn('java', withoutBodies(text, [...outline.comments, ...unchanged], outline.bodies.filter(isKnown)).text) ===
    undefined
  );
}

/** The stretches from the end of one method to the end of the next, where both are in one class. */
function wholeMembers(text: string, { bodies }: Outline): Range[] {
  return bodies.flatMap(({ start, end }, i) => {
    const from = bodies[i - 1]?.end;
    return from === undefined || /[{}]/.test(text.slice(from, start)) ? [] : { start: from, end };
  });
}
