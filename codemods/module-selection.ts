import { groupBy } from '../engine/collections.js';
import { isKotlin } from '../engine/facts/declarations.js';
import { change, newFiles } from './changes.js';
import type { Codemod } from './codemod.js';
import { factoryLines, implement, listLines } from './java/helpers.js';
import { simpleName } from './java/types.js';
import { implementInKotlin, kotlinFactoryLines, kotlinListLines } from './kotlin/helpers.js';

export const moduleSelection: Codemod = {
  id: 'module-selection',
  explanation:
    'Where modules are chosen at run time, the list is compared with the combinations that have a component. A module that the comparing code cannot see builds its component itself.',
  changes: ({ helpers, factories }) => [
    ...helpers.flatMap((placed) => {
      const { declaration, id } = placed;
      const isInKotlin = placed.dialect === 'kotlin';
      const lines =
        declaration.kind === 'moduleList'
          ? (isInKotlin ? kotlinListLines : listLines)(declaration)
          : declaration.kind === 'factory'
            ? (isInKotlin ? kotlinFactoryLines : factoryLines)(declaration)
            : undefined;
      return lines
        ? change(moduleSelection, id, `Add ${simpleName(declaration.type)}`, { newFiles: newFiles(placed, lines) })
        : [];
    }),
    ...[...groupBy(factories, ({ module }) => module)].map(([module, own]) =>
      change(
        moduleSelection,
        `${module.file.source.path}#${module.qualifiedName}`,
        `Let ${module.name} build its component`,
        { edits: (isKotlin(module) ? implementInKotlin : implement)(module, own) },
      ),
    ),
  ],
};
