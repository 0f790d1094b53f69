import type { TextEdit } from '../../engine/common/change.js';
import type { Provider } from '../../engine/infer/index.js';
import type { BindsModule } from '../../engine/plan/index.js';
import { isArrayOf, isKotlin, itemsIn } from '../../engine/read/index.js';
import { className, copyOf } from '../../engine/render/index.js';
import type { Codemod } from '../spelling/codemod.js';
import { annotationText } from '../spelling/java-type-text.js';
import { kotlinBrackets } from '../spelling/kotlin-type-text.js';
import { change } from '../spelling/make-change.js';
import {
  addMember,
  block,
  edit,
  insert,
  paragraphs,
  remove,
  removeAll,
  removeParagraph,
  textAt,
  withComments,
} from '../spelling/text-edits.js';
import { moduleAnnotations } from './module-annotations.js';

export const binds: Codemod = {
  id: 'binds',
  explanation:
    'A provider that only returns its parameter is what @Binds is for: Dagger generates no code for it and needs no module instance.',
  changes: (plan) =>
    plan.binds.map((planned) => {
      const { name, qualifiedName, file } = planned.module.declaration;
      const edits = [...planned.providers.flatMap(asBinds), ...abstractMethodEdits(planned)];
      const isReduced = planned.module.annotation.elements.some((element) => element.name !== 'includes');
      const needs = isReduced ? [`${moduleAnnotations.id}:${file.source.path}#${qualifiedName}`] : [];
      return change(binds, `${file.source.path}#${qualifiedName}`, `Use @Binds in ${name}`, {
        edits,
        required: false,
        needs,
      });
    }),
};

function asBinds({ method, annotation }: Provider): TextEdit[] {
  return [edit(method.file, annotation.type, className('dagger.Binds')), withoutBody(method)];
}

export function withoutBody(method: Provider['method']): TextEdit {
  const signatureEnd = (isKotlin(method) ? method.returnType : method.parametersRange)?.end ?? method.end;
  return edit(method.file, { start: signatureEnd, end: method.end }, isKotlin(method) ? '' : ';');
}

/** Gives methods that have lost their bodies a place where they can be abstract. */
export function abstractMethodEdits(planned: BindsModule): TextEdit[] {
  return planned.nestedName ? nested(planned, planned.nestedName) : madeAbstract(planned);
}

function madeAbstract({ module: { declaration }, providers }: BindsModule): TextEdit[] {
  const { file, modifiers, headStart } = declaration;
  const final = modifiers.find(({ word }) => word === 'final');
  // Replacing the keyword, not inserting before it, keeps this behind a `public` that another change inserts there.
  const keyword = { start: headStart, end: headStart + 'class'.length };
  if (isKotlin(declaration))
    return [
      edit(file, keyword, 'interface'),
      ...modifiers.filter(({ word }) => word === 'open').map((word) => remove(file, word)),
    ];
  return [
    final ? edit(file, final, 'abstract') : edit(file, keyword, 'abstract class'),
    ...providers.map(({ method }) => insert(file, method.headStart, 'abstract ')),
  ];
}

function nested({ module: { declaration, annotation }, providers }: BindsModule, name: string): TextEdit[] {
  const { file } = declaration;
  const ranges = providers.map(({ method }) => withComments(method));
  const [open, close] = isKotlin(declaration) ? kotlinBrackets(file) : ['', ''];
  const item = `${declaration.name}.${name}${isKotlin(declaration) ? '::' : '.'}class`;
  const literal = open + item + close;
  const includes = annotation.elements.find((element) => element.name === 'includes')?.value;
  const isList = includes?.kind === 'array' || isArrayOf(includes);
  const last = isList ? itemsIn(includes).at(-1) : undefined;
  const separator =
    last && /[\r\n]/.test(textAt(file, { start: includes?.start ?? 0, end: last.start }))
      ? `,\n${/[ \t]*$/.exec(file.source.text.slice(0, last.start))?.[0]}`
      : ', ';
  const included = !includes
    ? annotation.elements.length === 0
      ? edit(file, { start: annotation.type.end, end: annotation.end }, `(includes = ${literal})`)
      : insert(file, annotation.type.end, `(includes = ${literal})`)
    : last
      ? insert(file, last.end, separator + item)
      : edit(file, includes, isList ? literal : `{${textAt(file, includes)}, ${literal}}`);
  return [
    included,
    ...providers.flatMap(({ method }) =>
      method.modifiers.filter(({ start, end }) => start < end).map((modifier) => remove(file, modifier)),
    ),
    ...removeAll(file, ranges, removeParagraph),
    addMember(
      declaration,
      [
        annotationText('dagger.Module'),
        ...block(`interface ${name}`, paragraphs(ranges.map((range) => [copyOf(file, range, 1)]))),
      ],
      undefined,
      ranges,
    ),
  ];
}
