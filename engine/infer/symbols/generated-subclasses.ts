import { memoized, sortedBy } from '../../common/collections.js';
import { hasModifier, lastSegment, type TypeDeclaration } from '../../read/index.js';
import type { Program } from './program.js';
import { findQualified } from './type-names.js';
import { isPlatformName, packageOf, type Type } from './type.js';

/**
 * The class of the tree that a missing class is taken to extend. Processors put a subclass into the package of its base
 * and name it after that: `MainActivity_`, `AutoValue_Outer_Inner`, `GeneratedScreen`, `ScreenImpl`.
 */
export function generatedBaseOf(program: Program, type: Type): TypeDeclaration | undefined {
  const isMissing = !type.declaration && !type.variable && type.dimensions === 0 && !isPlatformName(type.name);
  return isMissing ? basesByName(program, `${packageOf(type)} ${type.name}`) : undefined;
}

const affixes = [/^(.+?)_+$/, /^\$*[A-Za-z]+_(.+)$/, /^(.+?)(?:_|\$\$)\w+$/, /^Generated(.+)$/, /^(.+)Impl$/];

const basesByName = memoized((program: Program, key: string): TypeDeclaration | undefined => {
  const [packageName = '', name = ''] = key.split(' ');
  const stems = affixes.flatMap((affix) => affix.exec(lastSegment(name))?.[1] ?? []);
  const candidates = stems.flatMap((stem) => [stem, stem.replaceAll('_', '.')]);
  return sortedBy(candidates, ({ length }) => -length)
    .map((stem) => findQualified(program, packageName ? `${packageName}.${stem}` : stem, undefined)?.declaration)
    .find((base) => base?.kind === 'class' && !hasModifier(base, 'final'));
});
