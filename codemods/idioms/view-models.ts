import type { ViewModelModule } from '../../engine/idioms/plan.js';
import { change, newFiles } from '../changes.js';
import type { Codemod } from '../codemod.js';
import { block, paragraphs } from '../java/text.js';
import { annotationText, classLiteral, simpleName, typeText } from '../java/types.js';

export const viewModels: Codemod = {
  id: 'view-models',
  explanation:
    'View models are asked for by class. With a multibound map, adding one takes a binding here, and no change to the component.',
  changes: ({ idioms }) =>
    (idioms?.viewModels ?? []).map(({ subject, copies }) =>
      change(viewModels, subject, `Bind the view models of ${subject} into a map`, {
        newFiles: copies.flatMap((copy) => newFiles(copy, moduleLines(copy.declaration))),
        required: false,
      }),
    ),
};

function moduleLines({ type, base, models }: ViewModelModule): string[] {
  const methods = models.map((model) => [
    annotationText('dagger.Binds'),
    annotationText('dagger.multibindings.IntoMap'),
    `${annotationText('dagger.multibindings.ClassKey')}(${classLiteral(model.type)})`,
    `${typeText(base)} ${model.name}(${typeText(model.type)} viewModel);`,
  ]);
  return [annotationText('dagger.Module'), ...block(`public interface ${simpleName(type)}`, paragraphs(methods))];
}
