import type { Injector, InjectorModule, Parameter } from '../../engine/plan/index.js';
import { widthOf } from '../../engine/render/index.js';
import { annotationText, classLiteral, qualifierText, simpleName, typeText } from '../spelling/java-type-text.js';
import { block, indented, lineWidth, paragraphs } from '../spelling/text-edits.js';

const contributes = annotationText('dagger.android.ContributesAndroidInjector');

export function injectorModuleLines({ type, injectors }: InjectorModule): string[] {
  const body = paragraphs([...injectors.map(injectorLines), ...injectors.map(nestedLines)]);
  return [annotationText('dagger.Module'), ...block(`abstract class ${simpleName(type)}`, body)];
}

function methodLine({ name, type }: Parameter): string {
  return `abstract ${typeText(type)} ${name}();`;
}

function injectorLines(injector: Injector): string[] {
  const { scopes, modules, nested } = injector;
  const literals = [...modules.map(classLiteral), ...(nested ? [`${nested.name}.class`] : [])];
  const listed = literals.length === 1 ? literals.join() : `{${literals.join(', ')}}`;
  const line = literals.length === 0 ? contributes : `${contributes}(modules = ${listed})`;
  const list = indented(literals.map((literal, i) => literal + (i < literals.length - 1 ? ',' : '')));
  const annotation = widthOf(line) + 4 <= lineWidth ? [line] : [`${contributes}(modules = {`, ...list, '})'];
  return [...scopes.map(annotationText), ...annotation, methodLine(injector)];
}

function nestedLines({ type, nested }: Injector): string[] {
  if (!nested) return [];
  const aliases = nested.aliases.map(({ name, key }) => [
    `${annotationText('dagger.Binds')} ${qualifierText(key)}`.trim(),
    `abstract ${typeText(key.type)} ${name}(${typeText(type)} activity);`,
  ]);
  const fragments = nested.fragments.map((fragment) => [contributes, methodLine(fragment)]);
  return [
    annotationText('dagger.Module'),
    ...block(`abstract static class ${nested.name}`, paragraphs([...aliases, ...fragments])),
  ];
}
