import { uniqueBy } from '../../engine/common/collections.js';
import type { Codemod } from '../spelling/codemod.js';
import { annotationText } from '../spelling/java-type-text.js';
import { change, changePerFile, newFiles } from '../spelling/make-change.js';
import { annotate, insert, javadoc } from '../spelling/text-edits.js';
import { isDelegatedTo } from './overridden-providers.js';

export const nullable: Codemod = {
  id: 'nullable',
  explanation:
    'Dagger 1 lets a provider return null. Dagger 2 throws, unless the provider and all that it feeds are @Nullable.',
  changes: (plan) => {
    const lines = [
      ...javadoc('Lets Dagger provide and inject null. Any annotation of this name will do.'),
      'public @interface Nullable {}',
    ];
    const own = plan.helpers.filter(({ declaration }) => declaration.kind === 'nullable');
    // Fields that are declared together share their annotations.
    const marks = uniqueBy(
      plan.nullable.filter(({ declaration }) => !isDelegatedTo(plan, declaration)),
      ({ declaration }) => `${declaration.file.source.path} ${declaration.start}`,
    );
    return [
      ...own.map((placed) =>
        change(nullable, placed.paths.join(), 'Add @Nullable', { newFiles: newFiles(placed, lines) }),
      ),
      ...changePerFile(nullable, (file) => `Allow null in ${file}`, [
        ...marks.map(({ declaration, annotation }) => annotate(declaration, annotationText(annotation))),
        ...plan.asserted.map((value) => insert(value.method.file, value.end, '!!')),
      ]),
    ];
  },
};
