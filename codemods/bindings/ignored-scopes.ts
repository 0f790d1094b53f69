import { groupBy } from '../../engine/common/collections.js';
import type { Codemod } from '../spelling/codemod.js';
import { changePerFile } from '../spelling/make-change.js';
import { removeAll } from '../spelling/text-edits.js';
import { isDelegatedTo } from './overridden-providers.js';

export const ignoredScopes: Codemod = {
  id: 'ignored-scopes',
  explanation:
    'Dagger 1 ignores every scope but @Singleton, and that one on a module or a constructor. Dagger 2 would obey or reject them.',
  changes: (plan) =>
    changePerFile(
      ignoredScopes,
      (file) => `Remove the scopes that Dagger 1 ignores in ${file}`,
      [
        ...groupBy(
          plan.ignoredAnnotations.filter(({ declaration }) => !isDelegatedTo(plan, declaration)),
          ({ declaration }) => declaration.file,
        ),
      ].flatMap(([file, own]) =>
        removeAll(
          file,
          own.map(({ annotation }) => annotation),
        ),
      ),
    ),
};
