import type { TextEdit } from '../../engine/common/change.js';
import { only, unique } from '../../engine/common/collections.js';
import type { Plan } from '../../engine/plan/index.js';
import type { FileFacts } from '../../engine/read/index.js';
import { className } from '../../engine/render/index.js';
import type { Codemod } from '../spelling/codemod.js';
import { changePerFile } from '../spelling/make-change.js';
import { edit, textAt } from '../spelling/text-edits.js';

export const javadocLinks: Codemod = {
  id: 'javadoc-links',
  explanation: 'A Javadoc link to a class or method that is gone fails the javadoc build.',
  changes: (plan) => {
    const hooks = plan.sites.flatMap((site) => (site.kind === 'hook' ? site.hook : []));
    const renamed = [
      ...hooks.flatMap(({ methods, name }) => methods.map((method) => ({ method, name }))),
      ...plan.accessors,
      ...plan.injection.wrappers.flatMap(({ methods, becomes }) =>
        becomes.kind === 'accessor' ? methods.map((method) => ({ method, name: becomes.name })) : [],
      ),
    ];
    const files = unique([...plan.touchedFiles, ...renamed.map(({ method }) => method.file)]);
    const edits = files.flatMap((file) => [
      ...graphLinks(plan, file),
      ...renamed
        .filter(({ method }) => method.file === file)
        .flatMap(({ method, name }) =>
          matches(
            file,
            new RegExp(
              `(?<=@(?:link|linkplain|see)\\s+\\w*#)${method.name.replaceAll('$', '\\$')}\\b(\\([^)]*\\))?`,
              'g',
            ),
            () => name,
          ),
        ),
    ]);
    return changePerFile(javadocLinks, (file) => `Update the Javadoc links in ${file}`, edits, false);
  },
};

function matches(file: FileFacts, pattern: RegExp, replacement: (match: RegExpExecArray) => string): TextEdit[] {
  return file.comments.flatMap((comment) => {
    const text = textAt(file, comment);
    const found = text.startsWith('/**') ? [...text.matchAll(pattern)] : [];
    return found.map((match) =>
      edit(
        file,
        { start: comment.start + match.index, end: comment.start + match.index + match[0].length },
        replacement(match),
      ),
    );
  });
}

function graphLinks({ retyped }: Plan, file: FileFacts): TextEdit[] {
  const isDaggers = file.imports.some(({ name }) => name === 'dagger' || name === 'dagger.ObjectGraph');
  const types = retyped.filter(({ mention }) => mention.scope.file === file).map(({ type }) => type);
  const type = only(types.map(({ name }) => name)) && types[0];
  const target = `(?:dagger\\.)${isDaggers ? '?' : ''}ObjectGraph\\b((?:#\\w+(?:\\([^)]*\\))?)?)`;
  const plain = (member = ''): string => `ObjectGraph${member.replace('#', '.')}`;
  return [
    ...matches(file, new RegExp(`\\{@link(?:plain)?\\s+${target}\\s*([^}\\r\\n]*)\\}`, 'g'), ([, member, label]) =>
      type && !member ? `{@link ${className(type)}${label ? ` ${label}` : ''}}` : label || `{@code ${plain(member)}}`,
    ),
    ...matches(file, new RegExp(`(?<=@see\\s+)${target}`, 'g'), ([, member]) =>
      type && !member ? className(type) : `"${plain(member)}"`,
    ),
  ];
}
