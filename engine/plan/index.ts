// Stage 3, planning.
// In: an `Analysis` and the user's options. Out: a `Plan`, which holds every decision: components, scopes, names, the
// new form of each call, and the edits to build files. The codemods turn that into changes.
export { planAdoption } from './adopt/plan-adoption.js';
export type { Split } from './bindings/split-overrides.js';
export type { BuildPlan } from './builds/plan-build.js';
export { sketchComponents } from './component-sketches.js';
export { rangeOfArguments } from './calls/forwarders.js';
export { isInUnusedHelper } from './calls/unused-helpers.js';
export type { Widened } from './components/packages-and-visibility.js';
export type { Generated, GraphPlan, Layout } from './model/graph-plans.js';
export { capitalized, firstFree, isIdentifier } from './model/java-names.js';
export type { PlanOptions } from './model/plan-options.js';
export { isUsedIn } from './names/name-types.js';
export { placesLeftOpen } from './places-left-open.js';
export { planRenamings } from './renaming/graph-names.js';
export { planMigration } from './plan-migration.js';
export type { ComponentSketch } from './result/component-sketch.js';
export type {
  AndroidInjection,
  EmptyModule,
  Handover,
  IdiomMember,
  InjectionCall,
  Injector,
  InjectorModule,
  Leftovers,
  ViewModelModule,
} from './result/idiom-plan.js';
export type { LookupModule, LookupProvider } from './result/chain-plan.js';
export type {
  BindsModule,
  DispatchTarget,
  Branch,
  Build,
  BuilderArgument,
  Parameter,
  Placed,
} from './result/plan-parts.js';
export type { HookBody, InjectionHook, InjectionRewrite, WrapperRewrite } from './result/injection-plan.js';
export type {
  Accessor,
  Alias,
  Carrier,
  FactoryModule,
  GraphDeclaration,
  HelperDeclaration,
  Hook,
  Member,
  Nesting,
  TestNesting,
  OperationRewrite,
  Plan,
  SiteRewrite,
  StaticFields,
} from './result/plan.js';
export type { Renaming } from './result/renaming.js';
export { constructorsToWriteOut, keptAnnotations } from './result/written-constructors.js';
