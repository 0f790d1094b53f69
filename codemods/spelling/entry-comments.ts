// The comments in `@Module`. Those in `injects` go with their entries to the components.
import { entryOf, groupBy, memoized, sortedBy } from '../../engine/common/collections.js';
import { unitOf, type Module } from '../../engine/infer/index.js';
import type { GraphDeclaration, Member, Placed, Plan } from '../../engine/plan/index.js';
import { contains, isKotlin, type AnnotationElement, type FileFacts, type Range } from '../../engine/read/index.js';
import { textAt } from './text-edits.js';

function isOnOneLine(file: FileFacts, start: number, end: number): boolean {
  return !/[\r\n]/.test(textAt(file, { start, end }));
}

/** Of the items of a list, the one that a comment is about: that around it, before it on its line, or else after it. */
function subjectIn<Item extends Range>(file: FileFacts, items: readonly Item[], comment: Range): Item | undefined {
  const before = items.findLast(({ start }) => start <= comment.start);
  const after = items.find(({ start }) => start >= comment.end);
  const leadsIn = after && isOnOneLine(file, comment.end, after.start);
  const isBehind = before && (contains(before, comment) || (!leadsIn && isOnOneLine(file, before.end, comment.start)));
  return isBehind ? before : after;
}

/** Its lines without the marks. A bare `//`, which only kept a formatter from joining two lines, has none. */
function linesOf(file: FileFacts, comment: Range): string[] {
  const text = textAt(file, comment);
  const lines = text.startsWith('//')
    ? [text.slice(2).trimEnd()]
    : text
        .replace(/^\/\*+|\*+\/$/g, '')
        .split(/\r\n|\r|\n/)
        .map((line) => ` ${line.replace(/^\s*\*?\s*/, '')}`.trimEnd());
  // Java reads a Unicode escape even in a comment.
  return lines.filter(Boolean).map((line) => (isKotlin({ file }) ? line.replaceAll('\\u', '\\\\u') : line));
}

function isEntryList({ name }: AnnotationElement): boolean {
  return name === 'injects' || name === 'entryPoints';
}

/** Whether the comment says nothing, or is about an attribute that goes. */
export function goesWithAttribute({ annotation, declaration: { file } }: Module, comment: Range): boolean {
  const element = subjectIn(file, annotation.elements, comment);
  return (
    linesOf(file, comment).length === 0 ||
    (element !== undefined && (isEntryList(element) || /^(complete|library|addsTo|overrides)$/.test(element.name)))
  );
}

/** The entries of a list from one heading up to the next. */
interface Section {
  readonly heading: readonly string[];
  readonly rank: number;
}

interface Note {
  readonly module: Module;
  readonly section: Section | undefined;
  readonly position: number;
  /** The comment behind the entry. */
  readonly remark: string;
}

const commentedOutEntry = /^[\s\w.$]+(\.|::)class\b/;

/** By the name of the class. */
const notesOf = memoized<Plan, undefined, Map<string, Note[]>>(({ modules, idioms }) => {
  const notes = new Map<string, Note[]>();
  let rank = 0;
  for (const module of [...modules, ...(idioms?.emptyModules ?? []).map((removed) => removed.module)]) {
    const { annotation, declaration, injects } = module;
    const { file } = declaration;
    const literals = injects.map(({ literal }) => literal);
    const comments = file.comments.filter((comment) => {
      const element = contains(annotation, comment) ? subjectIn(file, annotation.elements, comment) : undefined;
      return element && isEntryList(element);
    });
    const byEntry = groupBy(comments, (comment) => subjectIn(file, literals, comment));
    let section: Section | undefined;
    for (const [position, { type, literal }] of injects.entries()) {
      const said = (isAbove: boolean): string[] =>
        (byEntry.get(literal) ?? [])
          .filter(({ start }) => start < literal.start === isAbove)
          .flatMap((comment) => linesOf(file, comment))
          .filter((line) => !commentedOutEntry.test(line));
      const [heading, remark] = [said(true), said(false).join('')];
      if (heading.length > 0) section = { heading, rank: rank++ };
      if (section || remark) entryOf(notes, type.name, () => []).push({ module, section, position, remark });
    }
  }
  return notes;
});

interface Printed {
  readonly member: Member;
  readonly lines: readonly string[];
}

/** Puts the authors' comments on a component's entries. `sections` have a heading each, and `rest` has none. */
export function withEntryComments(
  plan: Plan,
  { declaration, model }: Placed<GraphDeclaration>,
  printed: readonly Printed[],
): { sections: string[][]; rest: Printed[] } {
  const notes = notesOf(plan, undefined);
  const isTest = unitOf({ file: model }).isTest;
  const noteFor = ({ member, lines }: Printed): Note | undefined => {
    if (declaration.role === 'dependencies' || member.overrides || lines.length > 1) return undefined;
    const type = member.kind === 'inject' ? member.type : member.kind === 'provision' ? member.key.type : undefined;
    const seen = (type && notes.get(type.name))?.filter(({ module }) => isTest || !unitOf(module.declaration).isTest);
    const isInstalled = ({ module }: Note): boolean =>
      declaration.modules.some(({ name }) => name === module.declaration.qualifiedName);
    return seen?.find(isInstalled) ?? seen?.[0];
  };
  const noted = printed.map((each) => {
    const note = noteFor(each);
    return { ...each, note, lines: note?.remark ? each.lines.map((line) => `${line} //${note.remark}`) : each.lines };
  });
  const bySection = groupBy(noted, ({ note }) => note?.section);
  const sections = sortedBy(bySection, ([section]) => section?.rank ?? 0).flatMap(([section, entries]) => {
    const lines = sortedBy(entries, ({ note }) => note?.position ?? 0).flatMap((entry) => entry.lines);
    return section ? [[...section.heading.map((line) => `//${line}`), ...lines]] : [];
  });
  return { sections, rest: bySection.get(undefined) ?? [] };
}
