import type { CatalogueEntry } from './entry.js';

/** Where the paths of `plus` calls are endless or too many to list, so that a component finds its parent at run time. */
export const chainCodes = {
  beyondChain: {
    code: 'DM230',
    severity: 'error',
    title: 'A binding depends on the path of plus() calls',
    remedy:
      "Make the binding the same on every path: list the class in injects of the root module, or provide it there and nowhere else, and take it out of the other modules' injects.",
  },
  maybeBuiltInChain: {
    code: 'DM231',
    severity: 'error',
    title: "A library's class is provided only on some paths of plus() calls",
    remedy: 'If the class has no @Inject, set it to false under "libraryClasses" in dagger-migrate.json.',
  },
  idiomsBesideChains: {
    code: 'DM530',
    severity: 'note',
    title: '--idioms and --android do not apply to chained components',
    remedy: 'Nothing to do. The plain migration behaves as before.',
  },
} as const satisfies Record<string, CatalogueEntry>;
