import type { TextEdit } from '../../engine/common/change.js';
import type { Provider } from '../../engine/infer/index.js';
import type { EmptyModule } from '../../engine/plan/index.js';
import { isKotlin, type Method, type TypeDeclaration } from '../../engine/read/index.js';
import { abstractMethodEdits, withoutBody } from '../bindings/binds.js';
import type { Codemod } from '../spelling/codemod.js';
import { annotationText } from '../spelling/java-type-text.js';
import { change } from '../spelling/make-change.js';
import { edit, insert, remove, removeParagraph, textAt, withComments } from '../spelling/text-edits.js';
import { handoverEdits } from './handover-edits.js';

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
    (idioms?.staticMethods ?? []).map(({ subject, module: { declaration }, methods }) => {
      const [title, edits] = isKotlin(declaration)
        ? [`Make ${declaration.name} an object`, madeObject(declaration)]
        : [`Make providers static in ${declaration.name}`, methods.map(madeStatic)];
      return change(staticProviders, subject, title, { edits, required: false });
    }),
};

function madeObject({ file, modifiers, headStart }: TypeDeclaration): TextEdit[] {
  return [
    ...modifiers.filter(({ word }) => word === 'open').map((word) => remove(file, word)),
    edit(file, { start: headStart, end: headStart + 'class'.length }, 'object'),
  ];
}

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
  return [edit(method.file, annotation, annotationText('dagger.multibindings.Multibinds')), withoutBody(method)];
}

export const emptyModules: Codemod = {
  id: 'empty-modules',
  explanation: 'This module binds nothing and includes nothing any more.',
  changes: ({ idioms }) =>
    (idioms?.emptyModules ?? []).map(({ subject, module: { declaration }, stays, isWholeFile, includers }) =>
      change(
        emptyModules,
        subject,
        stays ? `Leave ${declaration.name} out where it is overridden` : `Remove ${declaration.name}`,
        {
          ...(stays
            ? {
                why: 'All of its providers are overridden together, so they need no nested module. The components that keep them list this one themselves.',
              }
            : {}),
          edits: [...(isWholeFile || stays ? [] : [removeClass(declaration)]), ...includers.map(reduceIncludes)],
          deletions: isWholeFile ? [declaration.file.source.path] : [],
          required: false,
        },
      ),
    ),
};

/** At the end of a file, the blank line above goes with it. */
function removeClass(declaration: TypeDeclaration): TextEdit {
  const { text } = declaration.file.source;
  const removal = removeParagraph(declaration.file, withComments(declaration));
  const blank = removal.end === text.length ? /\n([ \t]*\r?\n)$/.exec(text.slice(0, removal.start))?.[1] : undefined;
  return { ...removal, start: removal.start - (blank?.length ?? 0) };
}

function reduceIncludes({
  module: {
    declaration: { file },
    annotation,
    includes,
  },
  kept,
}: EmptyModule['includers'][number]): TextEdit {
  const [first, second] = includes.map(({ literal }) => literal);
  if (!first || !second || kept.length === 0) return edit(file, annotation, `@${textAt(file, annotation.type)}`);
  const separator = textAt(file, { start: first.end, end: second.start });
  const list = { start: first.start, end: (includes.at(-1)?.literal ?? second).end };
  return edit(file, list, kept.map(({ literal }) => textAt(file, literal)).join(separator));
}
