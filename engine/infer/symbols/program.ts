import { entryOf } from '../../common/collections.js';
import type { FileFacts, SourceFile, SourceIndex, Unit, Variant } from '../../read/index.js';
import type { WorkBudget } from './work-budget.js';

/** The code of build variants that have the same main code. Within it a name means one thing. */
export interface Program {
  readonly index: SourceIndex;
  /** The first has all of the files. The others may lack some tests. */
  readonly variants: readonly Variant[];
  /** Classes outside the tree that have an `@Inject` constructor, by the user's word. */
  readonly libraryClasses: ReadonlyMap<string, { readonly singleton: boolean }>;
  readonly classesWithoutInject: ReadonlySet<string>;
  /** All programs of a project share one. */
  readonly budget: WorkBudget;
}

export function isPartOf(program: Program, source: SourceFile): boolean {
  return program.variants[0]?.sourceSets.has(source.sourceSet) ?? false;
}

export function unitOf(holder: { readonly file: FileFacts }): Unit {
  return holder.file.source.sourceSet.unit;
}

export function sourcesMentioning(program: Program, word: string): SourceFile[] {
  const { index } = program;
  const found = index.eager ? index.sources : index.mentioning(word);
  return found.filter((source) => index.canRead(source) && isPartOf(program, source));
}

export function filesMentioning(program: Program, word: string): FileFacts[] {
  return sourcesMentioning(program, word).map((source) => program.index.facts(source));
}

/** A search for a file worth parsing. It may say yes too often, and never says no wrongly. */
export function mayContain(program: Program, source: SourceFile, before: string, name: string, after = ''): boolean {
  return program.index.eager || source.language === 'kotlin' || hasText(source, before, name, after);
}

/** Whether the name stands between the two patterns, be it in a comment or a string. */
export function hasText({ text }: SourceFile, before: string, name: string, after = ''): boolean {
  const ending = `(?![\\w$])${after}`;
  if (before !== '' || !/^[\w$]+$/.test(name))
    return new RegExp(before + name.replaceAll('$', '\\$') + ending).test(text);
  // Compiling a pattern for each name would cost more than the search.
  const pattern = entryOf(endings, after, () => new RegExp(ending, 'y'));
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    pattern.lastIndex = at + name.length;
    if (pattern.test(text)) return true;
  }
  return false;
}

const endings = new Map<string, RegExp>();

/** Patterns for `mayContain`. Each can match a text in one way only, so a search cannot take exponential time. */
export const comment = String.raw`/\*(?:[^*]|\*(?!/))*\*/|//.*[\r\n]`;
export const gap = String.raw`(?:\s|${comment})`;
