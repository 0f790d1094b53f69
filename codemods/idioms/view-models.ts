import type { Placed, ViewModelModule } from '../../engine/plan/index.js';
import type { Codemod } from '../spelling/codemod.js';
import { annotationText, classLiteral, simpleName, typeText } from '../spelling/java-type-text.js';
import { kotlinClass, kotlinType } from '../spelling/kotlin-type-text.js';
import { change, newFiles } from '../spelling/make-change.js';
import { block, paragraphs } from '../spelling/text-edits.js';

export const viewModels: Codemod = {
  id: 'view-models',
  explanation:
    'View models are asked for by class. With a multibound map, adding one takes a binding here, and no change to the component.',
  changes: ({ idioms }) =>
    (idioms?.viewModels ?? []).map(({ subject, copies }) =>
      change(viewModels, subject, `Bind the view models of ${subject} into a map`, {
        newFiles: copies.flatMap((copy) => newFiles(copy, moduleLines(copy))),
        required: false,
      }),
    ),
};

function moduleLines({ declaration: { type, base, models }, dialect }: Placed<ViewModelModule>): string[] {
  const isKotlin = dialect === 'kotlin';
  const methods = models.map((model) => [
    annotationText('dagger.Binds'),
    annotationText('dagger.multibindings.IntoMap'),
    `${annotationText('dagger.multibindings.ClassKey')}(${(isKotlin ? kotlinClass : classLiteral)(model.type)})`,
    isKotlin
      ? `fun ${model.name}(viewModel: ${kotlinType(model.type)}): ${kotlinType(base)}`
      : `${typeText(base)} ${model.name}(${typeText(model.type)} viewModel);`,
  ]);
  return [
    annotationText('dagger.Module'),
    ...block(`${isKotlin ? '' : 'public '}interface ${simpleName(type)}`, paragraphs(methods)),
  ];
}
