import { changePerFile } from './changes.js';
import type { Codemod } from './codemod.js';
import { annotate, replace } from './java/text.js';
import { qualifierText } from './java/types.js';

export const pinnedFields: Codemod = {
  id: 'pinned-fields',
  explanation:
    "The parent graph linked this base class, so Dagger 1 gave the field the parent's binding even in classes that the child injects. A qualifier of its own keeps the child's binding away from it.",
  changes: ({ pinned }) =>
    changePerFile(
      pinnedFields,
      (file) => `Keep the parent's bindings in the fields of ${file}`,
      pinned.map(({ field, key, replaced }) => {
        const qualifier = qualifierText(key).trim();
        return replaced ? replace(field.file, replaced, qualifier) : annotate(field, qualifier);
      }),
    ),
};
