import { className } from '../engine/edit/placeholders.js';
import { changePerFile } from './changes.js';
import type { Codemod } from './codemod.js';
import { edit } from './text/edits.js';

export const graphTypes: Codemod = {
  id: 'graph-types',
  explanation:
    'ObjectGraph is gone. Each variable takes the type of the component it holds, or a common type if it holds several.',
  changes: ({ retyped }) =>
    changePerFile(
      graphTypes,
      (file) => `Replace the type ObjectGraph in ${file}`,
      retyped.map(({ mention, type }) =>
        edit(mention.scope.file, mention.nameRange, (mention.inferred ? ': ' : '') + className(type)),
      ),
    ),
};
