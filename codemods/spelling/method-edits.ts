import type { TextEdit } from '../../engine/common/change.js';
import type { WrapperRewrite } from '../../engine/plan/index.js';
import type { Method } from '../../engine/read/index.js';
import { remove, removeParagraph, withComments } from './text-edits.js';

/** Removes methods with their comments, and the declarations and `@Override`s that tied them to an interface. */
export function removeMethods(methods: readonly Method[], { declarations, marks }: WrapperRewrite['ties']): TextEdit[] {
  return [
    ...[...methods, ...declarations].map((method) => removeParagraph(method.file, withComments(method))),
    ...marks.map(({ file, annotation }) => remove(file, annotation)),
  ];
}
