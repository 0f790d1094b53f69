import type { Placed } from '../../engine/dagger2/plan.js';
import type { ViewModelModule } from '../../engine/idioms/plan.js';
import { change, newFiles } from '../changes.js';
import type { Codemod } from '../codemod.js';
import { block, paragraphs } from '../text/edits.js';
import { annotationText, classLiteral, simpleName, typeText } from '../java/types.js';
import { kotlinClass, kotlinType } from '../kotlin/types.js';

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
