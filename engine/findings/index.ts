// The closed catalogue of errors, warnings and notes, which every stage reports through.
// In: the name of an entry, a place and a message. Out: a `Finding`, or a `UserError` where the input is at fault.
export { catalogue, type FindingName } from './catalogue.js';
export type { CrossCheckFindingName } from './cross-check-codes.js';
export type { CatalogueEntry, Severity } from './entry.js';
export { finding, locate, type Finding, type FindingDetails, type Location, type TrailStep } from './finding.js';
export { foundIn, namingVariants } from './in-variants.js';
export { distinctFindings, inReadingOrder, isError } from './reading-order.js';
export { UserError } from './user-error.js';
