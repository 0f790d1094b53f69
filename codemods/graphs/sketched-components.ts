import { packageOf, type Type } from '../../engine/infer/index.js';
import type { ComponentSketch, Placed } from '../../engine/plan/index.js';
import type { Codemod } from '../spelling/codemod.js';
import { annotationText, classLiteral, listInWords, simpleName, typeText } from '../spelling/java-type-text.js';
import { kotlinBrackets, kotlinClass, kotlinType } from '../spelling/kotlin-type-text.js';
import { change, newFiles } from '../spelling/make-change.js';
import { block, paragraphs } from '../spelling/text-edits.js';

export const sketchedComponents: Codemod = {
  id: 'sketched-components',
  explanation:
    "No graph was inferred for this module, and Dagger 2's @Module cannot keep injects or addsTo. The component keeps them, for you to finish by hand.",
  changes: ({ sketches = [] }) =>
    sketches.map((placed) => {
      const { type, module } = placed.declaration;
      const title = `Sketch ${simpleName(type)} from ${nestedName(module)}`;
      const files = newFiles(placed, [...todoLines(placed.declaration), ...declarationLines(placed)]);
      return change(sketchedComponents, placed.paths.join(), title, { newFiles: files });
    }),
};

function todoLines({ module, addsTo, staticInjections, overriding }: ComponentSketch): string[] {
  const names = (types: readonly Type[]): string => listInWords(types.map(nestedName));
  const sentences = [
    `TODO(dagger-migrate): No graph was inferred for ${nestedName(module)}, so this is only what it declared.`,
    'Add the other modules of its graph, and build it in place of the call of create or plus.',
    addsTo &&
      `It had addsTo = ${nestedName(addsTo)}.class: the component of that module makes it, and its singletons need a scope of their own.`,
    overriding.length > 0 &&
      `${names(overriding)} had overrides = true: leave the providers that were overridden out of this component.`,
    staticInjections.length > 0 &&
      `It had staticInjections for ${names(staticInjections)}: Dagger 2 sets no static fields, so assign them.`,
  ];
  return (
    sentences
      .filter(Boolean)
      .join(' ')
      .match(/\S.{0,94}(?=\s|$)|\S+/g) ?? []
  ).map((line) => `// ${line}`);
}

function declarationLines({ declaration, dialect, model }: Placed<ComponentSketch>): string[] {
  const { type, module, addsTo, children, injected, provided } = declaration;
  const isKotlin = dialect === 'kotlin';
  const method = (result: Type | undefined, name: string, parameter?: readonly [string, Type]): string =>
    isKotlin
      ? `fun ${name}(${parameter ? `${parameter[0]}: ${kotlinType(parameter[1])}` : ''})${result ? `: ${kotlinType(result)}` : ''}`
      : `${result ? typeText(result) : 'void'} ${name}(${parameter ? `${typeText(parameter[1])} ${parameter[0]}` : ''});`;
  const modules = isKotlin ? kotlinBrackets(model).join(kotlinClass(module)) : classLiteral(module);
  const members = paragraphs([
    injected.map((target) => method(undefined, 'inject', ['target', target])),
    provided.map((each) => method(each.type, each.name)),
    children.map((child) => method(child.type, 'plus', ['module', child.module])),
  ]);
  return [
    ...(addsTo ? [] : [annotationText('javax.inject.Singleton')]),
    `${annotationText(addsTo ? 'dagger.Subcomponent' : 'dagger.Component')}(modules = ${modules})`,
    ...block(`${isKotlin ? '' : 'public '}interface ${simpleName(type)}`, members),
  ];
}

/** With its outer classes, since many a nested module is just called `Module`. */
function nestedName(type: Type): string {
  return type.name.slice(packageOf(type).length).replace(/^\./, '');
}
