import type { TextEdit } from '../../engine/common/change.js';
import type { Type } from '../../engine/infer/index.js';
import type { WrapperRewrite } from '../../engine/plan/index.js';
import type { Method, Range } from '../../engine/read/index.js';
import { kotlinType } from './kotlin-type-text.js';
import { edit, remove, removeParagraph, textAt, withComments } from './text-edits.js';

/** Removes methods with their comments, and the declarations and `@Override`s that tied them to an interface. */
export function removeMethods(methods: readonly Method[], { declarations, marks }: WrapperRewrite['ties']): TextEdit[] {
  return [
    ...[...methods, ...declarations].map((method) => removeParagraph(method.file, withComments(method))),
    ...marks.map(({ file, annotation }) => remove(file, annotation)),
  ];
}

/** Writes the result type of a Kotlin function, whether or not it had one. */
export function kotlinResultEdit({ file, parametersRange: { end }, returnType }: Method, type: Type): TextEdit {
  return edit(file, { start: end, end: returnType?.end ?? end }, `: ${kotlinType(type)}`);
}

/** The lines of the method's comment that describe these parameters, each with the place of the name. */
export function parameterTags({ file, start }: Method, names: readonly string[]): (Range & { nameRange: Range })[] {
  const comment = file.comments.findLast(({ end }) => end <= start);
  if (!comment || textAt(file, { start: comment.end, end: start }).trim() !== '') return [];
  const tags = /^([ \t]*\*[ \t]*@param[ \t]+)(\S+)(?:(?!\*\/).)*\r?\n(?:[ \t]*\*[ \t]+[^@\s](?:(?!\*\/).)*\r?\n)*/gm;
  return [...textAt(file, comment).matchAll(tags)].flatMap(({ index, 0: tag, 1: lead = '', 2: name = '' }) => {
    const from = comment.start + index;
    const nameRange = { start: from + lead.length, end: from + lead.length + name.length };
    return names.includes(name) ? { start: from, end: from + tag.length, nameRange } : [];
  });
}
