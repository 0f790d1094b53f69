import type { TextEdit } from '../../engine/common/change.js';
import type { Module } from '../../engine/infer/index.js';
import { copyOf } from '../../engine/render/index.js';
import type { Codemod } from '../spelling/codemod.js';
import { goesWithAttribute } from '../spelling/entry-comments.js';
import { change } from '../spelling/make-change.js';
import { commentsLost, edit, insert, marginAt, textAt } from '../spelling/text-edits.js';

export const moduleAnnotations: Codemod = {
  id: 'module-annotations',
  explanation:
    "Dagger 2's @Module keeps only includes. What a graph injects is now the component's business, and the compiler checks completeness itself.",
  changes: ({ modules }) =>
    modules
      .filter(({ annotation }) =>
        annotation.elements.some(({ name }) => name !== 'includes' && name !== 'subcomponents'),
      )
      .map((module) => {
        const { name, qualifiedName, file } = module.declaration;
        return change(moduleAnnotations, `${file.source.path}#${qualifiedName}`, `Reduce @Module on ${name}`, {
          edits: reduce(module),
        });
      }),
};

function reduce(module: Module): TextEdit[] {
  const { annotation } = module;
  const { file } = module.declaration;
  const includes = annotation.elements.find(({ name }) => name === 'includes');
  const list = { start: annotation.type.end, end: annotation.end };
  const margin = marginAt(file, annotation.start);
  const isMultiline =
    includes &&
    /[\r\n]/.test(textAt(file, includes)) &&
    /[\r\n]/.test(textAt(file, { start: list.start, end: includes.start }));
  const kept = includes ? copyOf(file, includes) : '';
  const text = !includes ? '' : isMultiline ? `(\n${marginAt(file, includes.start)}${kept}\n${margin})` : `(${kept})`;
  const comments = commentsLost(file, list, text)
    .filter((comment) => !goesWithAttribute(module, comment))
    .map((comment) => `${copyOf(file, comment)}\n${margin}`);
  return [...(comments.length > 0 ? [insert(file, annotation.start, comments.join(''))] : []), edit(file, list, text)];
}
