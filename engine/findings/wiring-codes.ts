import type { CatalogueEntry } from './entry.js';

export const wiringCodes = {} as const satisfies Record<string, CatalogueEntry>;
