// Stage 4, rendering.
// In: the accepted changes, whose text may hold the placeholders that codemods take from here. Out: the bytes of each
// file before and after, with imports settled, in the file's own style, and parsed once more.
export { isDagger1Import } from './imports.js';
export {
  className,
  copyOf,
  replaceClasses,
  replaceCopies,
  tab,
  widthOf,
  withShortNames,
  type ClassPlaceholder,
} from './placeholders.js';
export { render, syntaxProblem } from './render.js';
