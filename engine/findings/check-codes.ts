import type { CatalogueEntry } from './entry.js';

/** What `check` would call an error, DM401 or DM402, if it could prove that the class gets to the call. */
export const checkCodes = {
  perhapsNotRegistered: {
    code: 'DM405',
    severity: 'warning',
    title: 'A class that no module lists may get to inject() or get()',
    remedy: 'If it can get there, add it to injects in one of the modules of this graph.',
  },
  perhapsMissingBinding: {
    code: 'DM406',
    severity: 'warning',
    title: 'A class that lacks a binding may get to inject() or get()',
    remedy: 'If it can get there, provide the key in one of the modules of this graph.',
  },
} as const satisfies Record<string, CatalogueEntry>;
