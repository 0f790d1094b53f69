import { groupBy, memoized, unique } from '../common/collections.js';
import type { TypeDeclaration } from './facts/declaration-facts.js';
import { indexOf, type SourceIndex } from './source-index.js';

function endingsOf(qualifiedName: string): string[] {
  const segments = qualifiedName.split('.');
  return segments.map((_, count) => segments.slice(-count - 1).join('.'));
}

/** For the classes of one simple name: each ending of a qualified name, once for every class that has it. */
const endingsIn = memoized((index: SourceIndex, name: string): Map<string, string[]> => {
  const namesakes = index
    .declaring(name)
    .filter((source) => index.canRead(source))
    .flatMap((source) => index.facts(source).types)
    .filter((type) => type.name === name && !type.enclosingMethod);
  return groupBy(unique(namesakes.map(({ qualifiedName }) => qualifiedName)).flatMap(endingsOf), (ending) => ending);
});

/** For messages: the simple name, with as many outer classes and packages before it as tell it from its namesakes. */
export function distinctName({ name, qualifiedName, file, enclosingMethod }: TypeDeclaration): string {
  const index = indexOf(file);
  if (!index || enclosingMethod || name === '') return name;
  const endings = endingsIn(index, name);
  return endingsOf(qualifiedName).find((ending) => (endings.get(ending)?.length ?? 0) < 2) ?? qualifiedName;
}
