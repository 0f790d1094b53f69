export { analyse, type Analysis } from '../../engine/infer/infer-wiring.js';
export { check } from '../../engine/infer/checks/check-command.js';
export type { Change, FileChange, NewFile, TextEdit } from '../../engine/common/change.js';
export { render, syntaxProblem } from '../../engine/render/render.js';
export { catalogue } from '../../engine/findings/catalogue.js';
export type { CatalogueEntry, Severity } from '../../engine/findings/entry.js';
export type { Finding, Location, TrailStep } from '../../engine/findings/finding.js';
export { UserError } from '../../engine/findings/user-error.js';
export { nameProblem, plan } from './pipeline.js';
export type {
  AnalyseOptions,
  ComponentSummary,
  GeneratedName,
  GraphSummary,
  Migration,
  ModuleSummary,
  PlanOptions,
} from './migration.js';
export { apply, interruptedRun, refuseUncommitted, stateFolder, undo } from '../../engine/write/index.js';
export type { ApplyOptions, UndoOptions } from '../../engine/write/index.js';
