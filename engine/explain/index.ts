// Explanations, made only when someone asks.
// In: an `Analysis` with what was planned for it, and a name or a change. Out: `Explanation`s, plain sentences with
// places. Nothing is decided here.
export { explainChange } from './explain-change.js';
export { explainGraph } from './explain-component.js';
export { explainName, knownNames } from './explain-name.js';
export type { Explanation, ExplanationSection, Fact } from './explanation.js';
export { suppliersIn, type ModuleSupplier, type Outcome } from './graph-groups.js';
