import type { CatalogueEntry } from './entry.js';

export const projectCodes = {} as const satisfies Record<string, CatalogueEntry>;
