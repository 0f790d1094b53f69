import type { CatalogueEntry } from './entry.js';

/** DM06x: what runs beside Dagger's processor, or runs it. */
export const processorCodes = {
  lombokComesLate: {
    code: 'DM060',
    severity: 'warning',
    title: 'Dagger’s processor may run before Lombok, and miss what that writes',
    remedy: 'Declare Lombok directly before dagger-compiler, in the same configuration.',
  },
  jackCompiler: {
    code: 'DM061',
    severity: 'warning',
    title: 'Dagger’s processor is known to fail under the Jack compiler',
    remedy: 'Turn Jack off. For Java 8, use Android plugin 3 or newer, or Retrolambda.',
  },
  unknownRelease: {
    code: 'DM062',
    severity: 'warning',
    title: 'The requested Dagger release is not known',
    remedy: 'Check that it is published, or leave out --dagger-version.',
  },
  kaptTooOld: {
    code: 'DM063',
    severity: 'error',
    title: 'The requested Dagger release does not start under the project’s kapt',
    remedy: 'Leave out --dagger-version, or raise Kotlin to 1.9 or newer.',
  },
} as const satisfies Record<string, CatalogueEntry>;
