// The public API. The command line uses nothing else of the engine.
export type { Change, FileChange, NewFile, TextEdit } from '../../engine/common/change.js';
export { crossCheck, crossCheckMigrated, CrossCheckSession } from '../../engine/cross-check/index.js';
export type {
  Assumption,
  CrossCheck,
  CrossCheckOptions,
  MigratedCrossCheckOptions,
} from '../../engine/cross-check/index.js';
export type { Explanation, ExplanationSection, Fact, ModuleSupplier } from '../../engine/explain/index.js';
export { catalogue, UserError } from '../../engine/findings/index.js';
export type { CatalogueEntry, Finding, Location, Severity, TrailStep } from '../../engine/findings/index.js';
export type { Analysis } from '../../engine/infer/index.js';
export type { PlanOptions } from '../../engine/plan/index.js';
export { render, syntaxProblem } from '../../engine/render/index.js';
export {
  apply,
  interruptedRun,
  lastRunIsInPlace,
  refuseUncommitted,
  stateFolder,
  undo,
} from '../../engine/write/index.js';
export type { ApplyOptions, UndoOptions } from '../../engine/write/index.js';
export { explain, explainChange, explainedNames, explainGraph, suppliers } from './explanations.js';
export type {
  AnalyseOptions,
  ComponentSummary,
  GeneratedName,
  GraphSummary,
  Migration,
  ModuleSummary,
} from './migration.js';
export { nameProblem } from './new-names.js';
export { analyse, check, plan } from './pipeline.js';
