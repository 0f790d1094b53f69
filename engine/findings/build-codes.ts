import type { CatalogueEntry } from './entry.js';

/** DM065 to DM069: builds that were only partly understood, or are partly on Dagger 2. */
export const buildCodes = {
  dependencyFromImports: {
    code: 'DM065',
    severity: 'warning',
    title: 'A dependency between projects was worked out from imports',
    remedy:
      'Nothing needs doing if the build has this dependency. If the class comes from a jar instead, build that jar again from the migrated code.',
  },
  stillNamesDagger1: {
    code: 'DM066',
    severity: 'warning',
    title: 'A build file still names Dagger 1',
    remedy:
      'If this file is in use, change the line to com.google.dagger by hand, with dagger-compiler as a processor.',
  },
  dagger2VersionChanged: {
    code: 'DM067',
    severity: 'warning',
    title: 'Code that is on Dagger 2 already gets another release',
    remedy:
      'Compile that code. Later releases check more, and their builders have no method for a module whose providers are all static: remove such a call.',
  },
  dagger2VersionStuck: {
    code: 'DM068',
    severity: 'error',
    title: 'A library of Dagger 2 is on another release than the migration needs',
    remedy: 'Move the code that uses it to that release by hand, and run again.',
  },
  sharedWithDagger2: {
    code: 'DM069',
    severity: 'error',
    title: 'A declaration that has to change may also serve a Dagger 2 component',
    remedy: 'Give the Dagger 2 component a class or module of its own, and run again.',
  },
} as const satisfies Record<string, CatalogueEntry>;
