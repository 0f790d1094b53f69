import { groupBy } from '../../engine/common/collections.js';
import { namesHiddenByDagger2 } from '../../engine/infer/index.js';
import { isDagger1Import } from '../../engine/render/index.js';
import type { Codemod } from '../spelling/codemod.js';
import { change } from '../spelling/make-change.js';
import { insert, removeAll, removeParagraph } from '../spelling/text-edits.js';

export const deadCode: Codemod = {
  id: 'dead-code',
  explanation: 'Nothing uses this, and it names a class that Dagger 2 does not have.',
  changes: ({ deadFields, touchedFiles, retyped, sites, modules }) => {
    const fields = groupBy(deadFields, ({ file }) => file);
    const edited = new Set([
      ...retyped.map(({ mention }) => mention.scope.file),
      ...sites.map(({ call }) => call.method.file),
    ]);
    const candidates = new Set([
      ...touchedFiles,
      ...modules
        .filter(({ providers }) => providers.every(({ annotation }) => annotation.elements.length === 0))
        .map(({ declaration }) => declaration.file),
    ]);
    const files = [...candidates].filter(
      (file) =>
        fields.has(file) ||
        (!edited.has(file) && (file.imports.some(isDagger1Import) || namesHiddenByDagger2(file).length > 0)),
    );
    // Imports are settled in every file that has an edit, so an empty one is enough.
    return files.map((file) =>
      change(
        deadCode,
        file.source.path,
        `Remove what is left of Dagger 1 in ${file.types[0]?.name ?? file.source.path}`,
        {
          edits: [
            insert(file, file.source.text.length, ''),
            ...removeAll(file, fields.get(file) ?? [], removeParagraph),
          ],
        },
      ),
    );
  },
};
