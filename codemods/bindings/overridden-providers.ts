import type { TextEdit } from '../../engine/common/change.js';
import { groupBy } from '../../engine/common/collections.js';
import { declaredType, type Provider } from '../../engine/infer/index.js';
import { firstFree, type Plan, type Split } from '../../engine/plan/index.js';
import { isKotlin, type Annotation, type Declaration } from '../../engine/read/index.js';
import { copyOf, tab } from '../../engine/render/index.js';
import type { Codemod } from '../spelling/codemod.js';
import { annotationText, listInWords, typeText } from '../spelling/java-type-text.js';
import { change } from '../spelling/make-change.js';
import {
  addMember,
  block,
  javadoc,
  paragraphs,
  removeAll,
  removeParagraph,
  withComments,
} from '../spelling/text-edits.js';

export const overriddenProviders: Codemod = {
  id: 'overridden-providers',
  explanation:
    'Dagger 2 has no overrides. A provider that some graph replaces moves to a module of its own, which only the other components install.',
  changes: (plan) =>
    [...groupBy(plan.splits, ({ module }) => module.declaration)].map(([type, splits]) => {
      const { file } = type;
      const moved = splits.flatMap((split) => split.moved ?? []).map(withComments);
      const staying = splits.filter((split) => !split.moved).flatMap(({ providers }) => providers);
      const self = isKotlin(type)
        ? [`${annotationText('dagger.Provides')} fun provide${type.name}(): ${type.name} = this`]
        : [`${annotationText('dagger.Provides')} ${type.name} provide${type.name}() {`, `${tab}return this;`, '}'];
      const edits: TextEdit[] = [
        ...removeAll(file, moved, removeParagraph),
        ...staying.flatMap((provider) => removeAll(file, bindingAnnotations(provider))),
        ...(staying.length > 0
          ? [
              addMember(type, [
                ...javadoc('For the providers that were set apart, which need the state of this module.'),
                ...self,
              ]),
            ]
          : []),
        ...splits.map((split, i) =>
          addMember(split.host, moduleLines(plan, split), undefined, i === 0 && split.host === type ? moved : []),
        ),
      ];
      return change(
        overriddenProviders,
        `${file.source.path}#${type.qualifiedName}`,
        `Set apart the overridden providers of ${type.name}`,
        { edits },
      );
    }),
};

/** Whether a provider stays behind as a plain method. This codemod then sees to all of its annotations. */
export function isDelegatedTo({ splits }: Plan, declaration: Declaration): boolean {
  return splits.some(({ moved, providers }) => !moved && providers.some(({ method }) => method === declaration));
}

function bindingAnnotations({ method }: Provider): Annotation[] {
  return method.annotations.filter(
    ({ type }) => !/^(Override|SuppressWarnings|SuppressLint|TargetApi)$/.test(type.name),
  );
}

function moduleLines(plan: Plan, split: Split): string[] {
  const { module, moved, providers, replacedBy, name } = split;
  const members =
    moved?.map((method) => [copyOf(method.file, withComments(method), 1)]) ??
    providers.map((provider) => delegate(plan, split, provider));
  const isMain = !module.declaration.file.source.sourceSet.unit.isTest;
  const replacers =
    replacedBy.length > 3 || (isMain && split.isReplacedByTests) ? 'another module' : listInWords(replacedBy, 'or');
  return [
    ...javadoc(`Apart, so that a component can use ${replacers} in its place.`),
    annotationText('dagger.Module'),
    ...block(`${isKotlin(module.declaration) ? '' : 'public static final '}class ${name}`, paragraphs(members)),
  ];
}

/** The annotations are copied, so that they bring the edits of other changes along. */
function delegate(
  { renamedProviders, ignoredAnnotations, nullable }: Plan,
  { module }: Split,
  provider: Provider,
): string[] {
  const { method } = provider;
  const { file, parameters, returnType } = method;
  const name = renamedProviders.find((rename) => rename.method === method)?.name ?? method.name;
  const self = firstFree(['module', 'owner'], (word) => parameters.some((parameter) => parameter.name === word));
  const annotations = bindingAnnotations(provider).filter(
    (each) => !ignoredAnnotations.some(({ annotation }) => annotation === each),
  );
  const owner = typeText(declaredType(module.declaration));
  const declared = [
    isKotlin(method) ? `${self}: ${owner}` : `${owner} ${self}`,
    ...parameters.map((parameter) => copyOf(file, parameter)),
  ].join(', ');
  const call = `${self}.${name}(${parameters.map((each) => each.name).join(', ')})`;
  const result = returnType && !returnType.inferred ? copyOf(file, returnType) : '';
  const lines = isKotlin(method)
    ? [`fun ${name}(${declared})${result && `: ${result}`} = ${call}`]
    : block(`static ${result} ${name}(${declared})`, [`return ${call};`]);
  return [
    [
      ...annotations.map((annotation) => copyOf(file, annotation)),
      ...nullable
        .filter(({ declaration }) => declaration === method)
        .map(({ annotation }) => annotationText(annotation)),
    ].join(' '),
    ...lines,
  ];
}
