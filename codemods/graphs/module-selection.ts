import { groupBy } from '../../engine/common/collections.js';
import { isKotlin } from '../../engine/read/index.js';
import { ancestorsLines } from '../spelling/chain-text.js';
import type { Codemod } from '../spelling/codemod.js';
import { factoryLines, implement, listLines } from '../spelling/java-helper-text.js';
import { simpleName } from '../spelling/java-type-text.js';
import { implementInKotlin, kotlinFactoryLines, kotlinListLines } from '../spelling/kotlin-helper-text.js';
import { change, newFiles } from '../spelling/make-change.js';
import { writtenInside } from '../spelling/member-class-names.js';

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
          ? isInKotlin
            ? kotlinListLines(declaration)
            : listLines(declaration, placed)
          : declaration.kind === 'factory'
            ? (isInKotlin ? kotlinFactoryLines : factoryLines)(declaration)
            : declaration.kind === 'ancestors'
              ? ancestorsLines(declaration.type, placed)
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
        { edits: writtenInside(module, () => (isKotlin(module) ? implementInKotlin : implement)(module, own)) },
      ),
    ),
  ],
};
