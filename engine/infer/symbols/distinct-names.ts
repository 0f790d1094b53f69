import { memoized } from '../../common/collections.js';
import type { TypeDeclaration } from '../../read/index.js';
import { isPartOf, type Program } from './program.js';

/** For messages: the simple name, with as many outer classes and packages before it as tell it from its namesakes. */
export const distinctName = memoized((program: Program, type: TypeDeclaration): string => {
  const { index } = program;
  if (type.enclosingMethod || type.name === '') return type.name;
  const namesakes = index
    .declaring(type.name)
    .filter((source) => index.canRead(source) && isPartOf(program, source))
    .flatMap((source) => index.facts(source).types)
    .filter(
      (other) => other.name === type.name && other.qualifiedName !== type.qualifiedName && !other.enclosingMethod,
    );
  const segments = type.qualifiedName.split('.');
  const endings = segments.map((_, count) => segments.slice(-count - 1).join('.'));
  const isOwn = (ending: string): boolean =>
    !namesakes.some(({ qualifiedName }) => `.${qualifiedName}`.endsWith(`.${ending}`));
  return endings.find(isOwn) ?? type.qualifiedName;
});
