import type { CatalogueEntry } from './entry.js';

function error(code: string, title: string, remedy: string): CatalogueEntry {
  return { code, severity: 'error', title, remedy };
}

/** DM22x: Dagger 2 reads a generic class or a name in another way than Dagger 1 did. */
export const genericsAndNamesCodes = {
  noTypeArguments: error(
    'DM220',
    'No type arguments are known for a generic class',
    'Dagger 2 injects no raw type. Write the class once with arguments that are within its bounds, for instance as the type of a field in the class itself. Which ones makes no difference.',
  ),
  erasedRequest: error(
    'DM221',
    'Dagger 2 would erase the type of an inherited field',
    'Write the type arguments of the superclass.',
  ),
  generatedNameTaken: error(
    'DM222',
    'A name that Dagger 2 generates is taken',
    'Rename one of the two. Dagger 2 has no setting for the names that it generates.',
  ),
  platformSuperclass: error(
    'DM223',
    'Dagger 1 skips the fields of a superclass',
    'Dagger 1 does not inject a superclass in a package under android, java or javax, and Dagger 2 does. Remove @Inject from its fields to keep them unset, or move the class to another package.',
  ),
  ambiguousStarImport: error(
    'DM224',
    'import dagger.* would make a name ambiguous',
    'Replace import dagger.* with an import of each class that the file uses.',
  ),
} as const;
