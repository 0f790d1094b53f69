import type { TextEdit } from '../../engine/common/change.js';
import type { Provider } from '../../engine/infer/index.js';
import type { Codemod } from '../spelling/codemod.js';
import { annotationText } from '../spelling/java-type-text.js';
import { changePerFile } from '../spelling/make-change.js';
import { annotateAfter, replace } from '../spelling/text-edits.js';

export const setBindings: Codemod = {
  id: 'set-bindings',
  explanation: 'Provides.Type is gone: @IntoSet takes the place of SET, and @ElementsIntoSet that of SET_VALUES.',
  changes: ({ modules }) =>
    changePerFile(
      setBindings,
      (file) => `Mark the set contributions in ${file}`,
      modules.flatMap(({ providers }) => providers).flatMap(rewrite),
    ),
};

export function contributionAnnotation({ contributes }: Provider): string | undefined {
  return (
    contributes && annotationText(`dagger.multibindings.${contributes === 'element' ? 'IntoSet' : 'ElementsIntoSet'}`)
  );
}

function rewrite(provider: Provider): TextEdit[] {
  const { annotation, method } = provider;
  if (annotation.elements.length === 0) return [];
  const marker = contributionAnnotation(provider);
  const bare = replace(method.file, { start: annotation.type.end, end: annotation.end }, '');
  return [
    {
      ...bare,
      text: (bare.text && ` ${bare.text}`) + (marker ? annotateAfter(method.file, annotation, marker).text : ''),
    },
  ];
}
