import type { CatalogueEntry } from './entry.js';

/** DM080 to DM089: libraries that `--adopt` brings in. */
export const adoptionCodes = {
  cannotAdopt: {
    code: 'DM080',
    severity: 'error',
    title: 'A library cannot be brought into the project as it is',
    remedy: "Copy the library's source into the project by hand, remove its dependency, and run again without --adopt.",
  },
  adoptedNeedsUnknown: {
    code: 'DM081',
    severity: 'error',
    title: 'An adopted library needs another that the build would lack',
    remedy:
      "Declare that library in the build. Or put the adopted library's pom beside its jar, as NAME-VERSION.pom, with the poms of its parents.",
  },
  adoptedNotDeclared: {
    code: 'DM082',
    severity: 'warning',
    title: 'No dependency of the build was found to be the adopted library',
    remedy:
      'If it comes as a jar in the project, delete the jar. If it comes with another dependency, exclude it there. Otherwise its classes are on the class path twice.',
  },
  adoptedOtherVersion: {
    code: 'DM083',
    severity: 'warning',
    title: 'The adopted source is of another version than the build used',
    remedy: 'Adopt the source of the version that the build names, unless you mean to change it.',
  },
} as const satisfies Record<string, CatalogueEntry>;
