import type { TextEdit } from '../../engine/common/change.js';
import type { Plan } from '../../engine/plan/index.js';
import { outerRange } from '../../engine/read/index.js';
import { className } from '../../engine/render/index.js';
import type { Codemod } from '../spelling/codemod.js';
import { changePerFile } from '../spelling/make-change.js';
import { edit, insert } from '../spelling/text-edits.js';

export const graphTypes: Codemod = {
  id: 'graph-types',
  explanation:
    'ObjectGraph is gone. Each variable takes the type of the component it holds, or a common type if it holds several.',
  changes: ({ retyped, casts }) =>
    changePerFile(graphTypes, (file) => `Replace the type ObjectGraph in ${file}`, [
      ...casts.flatMap(castEdits),
      ...retyped.map(({ mention, type }) =>
        edit(mention.scope.file, mention.nameRange, (mention.inferred ? ': ' : '') + className(type)),
      ),
    ]),
};

function castEdits({ graph, type }: Plan['casts'][number]): TextEdit[] {
  const { file } = graph.method;
  const needsParentheses = !graph.parenthesized && (graph.kind === 'conditional' || graph.kind === 'assign');
  const { start, end } = outerRange(graph);
  return [
    insert(file, start, `(${className(type)}) ${needsParentheses ? '(' : ''}`),
    ...(needsParentheses ? [insert(file, end, ')')] : []),
  ];
}
