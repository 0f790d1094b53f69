export { analyse, type Analysis } from './analyse.js';
export { check } from './check.js';
export type { Change, FileChange, NewFile, TextEdit } from './edit/change.js';
export { render, syntaxProblem } from './edit/render.js';
export { catalogue } from './findings/catalogue.js';
export type { CatalogueEntry, Severity } from './findings/entry.js';
export type { Finding, Location, TrailStep } from './findings/finding.js';
export { UserError } from './findings/user-error.js';
export { nameProblem, plan } from './migrate.js';
export type {
  AnalyseOptions,
  ComponentSummary,
  GeneratedName,
  GraphSummary,
  Migration,
  ModuleSummary,
  PlanOptions,
} from './migration.js';
export { apply, interruptedRun, refuseUncommitted, stateFolder, undo } from './write/index.js';
export type { ApplyOptions, UndoOptions } from './write/index.js';
