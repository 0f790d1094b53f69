import { importedName, wordsIn, type FileFacts, type Import } from '../../read/index.js';
import { packageDeclares } from './known-packages.js';

/** The classes of the package `dagger` in Dagger 1. */
export const dagger1Classes = ['Lazy', 'MembersInjector', 'Module', 'ObjectGraph', 'Provides'];

const addedByDagger2 = ['Binds', 'BindsInstance', 'BindsOptionalOf', 'Component', 'MapKey', 'Reusable', 'Subcomponent'];

export function isDaggerStarImport({ name, isWildcard }: Pick<Import, 'name' | 'isWildcard'>): boolean {
  return isWildcard && name === 'dagger';
}

/** The names that the file may take from another star import, and that `import dagger.*` will bring too. */
export function namesHiddenByDagger2({ imports, types, source }: FileFacts): string[] {
  if (!imports.some(isDaggerStarImport)) return [];
  const others = imports.filter((each) => each.isWildcard && !/^dagger(\.|$)/.test(each.name));
  const words = wordsIn(source.text, false);
  return addedByDagger2.filter(
    (name) =>
      words.has(name) &&
      others.some((other) => packageDeclares(other.name, name) !== false) &&
      !imports.some((each) => !each.isWildcard && importedName(each) === name) &&
      !types.some((type) => !type.outer && type.name === name),
  );
}
