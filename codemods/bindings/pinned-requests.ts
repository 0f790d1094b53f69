import { isKotlin } from '../../engine/read/index.js';
import type { Codemod } from '../spelling/codemod.js';
import { qualifierText } from '../spelling/java-type-text.js';
import { kotlinQualifier } from '../spelling/kotlin-type-text.js';
import { changePerFile } from '../spelling/make-change.js';
import { annotate, replace } from '../spelling/text-edits.js';

export const pinnedRequests: Codemod = {
  id: 'pinned-requests',
  explanation:
    "The parent graph linked this base class, Provider or Lazy first, so Dagger 1 used the parent's binding here although the child has its own. A qualifier of its own keeps the child's binding away from it. A field also needs one if its qualifier has a long that Dagger 2 cannot copy.",
  changes: ({ pinned }) =>
    changePerFile(
      pinnedRequests,
      (file) => `Keep the parent's bindings in ${file}`,
      pinned.map(({ declaration, key, replaced }) => {
        const qualifier = (isKotlin(declaration) ? kotlinQualifier(key) : qualifierText(key)).trim();
        return replaced
          ? replace(
              declaration.file,
              replaced,
              replaced.site ? qualifier.replace('@', `@${replaced.site}:`) : qualifier,
            )
          : annotate(declaration, qualifier);
      }),
    ),
};
