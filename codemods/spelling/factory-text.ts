import type { GraphDeclaration } from '../../engine/plan/index.js';
import { tab, widthOf } from '../../engine/render/index.js';
import { annotationText } from './java-type-text.js';
import { lineWidth } from './text-edits.js';

export function factoryAnnotation({ role }: GraphDeclaration): string {
  return annotationText(role === 'subcomponent' ? 'dagger.Subcomponent.Factory' : 'dagger.Component.Factory');
}

/** On one line if that fits in a nested interface, and else with a line for each parameter. */
export function signatureLines(head: string, parameters: readonly string[], tail: string): string[] {
  const line = `${head}(${parameters.join(', ')})${tail}`;
  if (widthOf(line) + 8 <= lineWidth) return [line];
  return [
    `${head}(`,
    ...parameters.map((each, i) => `${tab}${tab}${each}${i < parameters.length - 1 ? ',' : `)${tail}`}`),
  ];
}
