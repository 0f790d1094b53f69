import { className } from '../../engine/render/index.js';
import type { Codemod } from '../spelling/codemod.js';
import { annotationText, listInWords, simpleName } from '../spelling/java-type-text.js';
import { change, newFiles } from '../spelling/make-change.js';
import { edit, javadoc } from '../spelling/text-edits.js';

export const scopes: Codemod = {
  id: 'scopes',
  explanation:
    'In Dagger 1, @Singleton meant one instance in each graph that owns the binding. In Dagger 2 it would mean one in the root, so what a child owns gets the scope of that child.',
  changes: ({ helpers, scoped }) =>
    helpers.flatMap((placed) => {
      const { declaration, id } = placed;
      if (declaration.kind !== 'scope') return [];
      const owners =
        declaration.owners.length > 4 ? 'component that has this scope' : listInWords(declaration.owners, 'or');
      const lines = [
        ...javadoc(`One instance in each ${owners}.`),
        annotationText('javax.inject.Scope'),
        ...(placed.dialect === 'kotlin'
          ? [`annotation class ${simpleName(declaration.type)}`]
          : [
              `${annotationText('java.lang.annotation.Retention')}(${className('java.lang.annotation.RetentionPolicy')}.RUNTIME)`,
              `public @interface ${simpleName(declaration.type)} {}`,
            ]),
      ];
      const edits = scoped
        .filter(({ scopeId }) => scopeId === id)
        .map((each) => edit(each.declaration.file, each.annotation.type, className(each.scope)));
      return change(scopes, id, `Add the scope @${simpleName(declaration.type)}`, {
        newFiles: newFiles(placed, lines),
        edits,
      });
    }),
};
