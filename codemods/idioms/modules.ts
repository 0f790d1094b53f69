import type { Provider } from '../../engine/dagger1/modules.js';
import type { TextEdit } from '../../engine/edit/change.js';
import type { Method } from '../../engine/facts/declarations.js';
import { abstractMethodEdits } from '../binds.js';
import { change } from '../changes.js';
import type { Codemod } from '../codemod.js';
import { edit, insert, removeParagraph, withComments } from '../java/text.js';
import { annotationText } from '../java/types.js';
import { handoverEdits } from './handover.js';

export const boundInstances: Codemod = {
  id: 'bound-instances',
  explanation:
    "This module only carried its constructor's arguments into the graph. The component's factory now takes them with @BindsInstance, so the compiler checks that none is forgotten.",
  changes: ({ idioms }) =>
    (idioms?.handovers ?? []).map((handover) =>
      change(
        boundInstances,
        handover.subject,
        `Use @BindsInstance for the arguments of ${handover.module.declaration.name}`,
        {
          edits: handoverEdits(handover),
          required: false,
        },
      ),
    ),
};

export const staticProviders: Codemod = {
  id: 'static-providers',
  explanation: 'Dagger 2 calls a static provider directly, and needs no instance of its module for it.',
  changes: ({ idioms }) =>
    (idioms?.staticMethods ?? []).map(({ subject, module, methods }) =>
      change(staticProviders, subject, `Make providers static in ${module.declaration.name}`, {
        edits: methods.map(madeStatic),
        required: false,
      }),
    ),
};

function madeStatic({ file, modifiers, headStart }: Method): TextEdit {
  const access = modifiers.find(({ word }) => /^(public|protected|private)$/.test(word));
  return access ? insert(file, access.end, ' static') : insert(file, modifiers[0]?.start ?? headStart, 'static ');
}

export const emptySets: Codemod = {
  id: 'empty-sets',
  explanation: 'A provider of no elements only made sure that the set exists. @Multibinds declares that without code.',
  changes: ({ idioms }) =>
    (idioms?.emptySets ?? []).map(({ subject, module, providers, placement }) =>
      change(emptySets, subject, `Use @Multibinds in ${module.declaration.name}`, {
        edits: [...providers.flatMap(asMultibinds), ...(placement ? abstractMethodEdits(placement) : [])],
        required: false,
      }),
    ),
};

function asMultibinds({ method, annotation }: Provider): TextEdit[] {
  return [
    edit(method.file, annotation, annotationText('dagger.multibindings.Multibinds')),
    edit(method.file, { start: method.parametersRange.end, end: method.end }, ';'),
  ];
}

export const emptyModules: Codemod = {
  id: 'empty-modules',
  explanation: 'This module binds nothing and includes nothing any more.',
  changes: ({ idioms }) =>
    (idioms?.emptyModules ?? []).map(({ subject, module: { declaration }, isWholeFile }) => {
      const { file, name } = declaration;
      const removal = isWholeFile
        ? { deletions: [file.source.path] }
        : { edits: [removeParagraph(file, withComments(declaration))] };
      return change(emptyModules, subject, `Remove ${name}`, { ...removal, required: false });
    }),
};
