import type { Change } from '../../engine/common/change.js';
import type { Finding, Location } from '../../engine/findings/index.js';

export interface AnalyseOptions {
  /** Default: `dagger-migrate.json` in the project's folder, if there is one. */
  readonly configPath?: string;
  /** Folders or sources jars of libraries on Dagger 1, to be brought into the project and migrated with it. */
  readonly adopt?: readonly string[];
  /** Called with a short description whenever a phase starts. */
  readonly onProgress?: (phase: string) => void;
}

/** The one result that the one-shot run, the dry run, the review and every report show. Plain data. */
export interface Migration {
  /** `partial` means that there are changes, and that the errors among the findings are work left to do. */
  readonly status: 'nothing-to-do' | 'blocked' | 'ready' | 'partial';
  readonly findings: readonly Finding[];
  readonly dagger: { readonly version: string; readonly reason: string } | undefined;
  /** Parents come before their children. */
  readonly graphs: readonly GraphSummary[];
  readonly components: readonly ComponentSummary[];
  readonly names: readonly GeneratedName[];
  /** In the order that tells the story. Empty when blocked. */
  readonly changes: readonly Change[];
}

/** A Dagger 1 graph. Class names are fully qualified. */
export interface GraphSummary {
  readonly id: string;
  /** Where there are several, one of them. */
  readonly parent: string | undefined;
  /** Several if the paths of `plus` calls to it are endless or too many to list. It can then be among them itself. */
  readonly parents: readonly string[];
  /** The build variants that have it; empty if the build has no variants. */
  readonly variants: readonly string[];
  readonly modules: readonly ModuleSummary[];
  /** The keys of which this graph holds the one instance. */
  readonly singletons: readonly string[];
  /** What its own modules list in `injects`. */
  readonly targets: readonly string[];
  readonly createdAt: readonly Location[];
  /** The name of the component it becomes; undefined when blocked before planning. */
  readonly component: string | undefined;
}

export interface ModuleSummary {
  readonly name: string;
  /** Passed to `create` or `plus`, as opposed to included. */
  readonly given: boolean;
  readonly overrides: boolean;
  readonly includes: readonly string[];
}

export interface ComponentSummary {
  /** Simple and unique in the project. */
  readonly name: string;
  /** A dependent component is a child that takes its parent as a component dependency. */
  readonly kind: 'component' | 'subcomponent' | 'dependent';
  readonly parents: readonly string[];
  readonly scopes: readonly string[];
  readonly modules: readonly string[];
  /** More than one where variants differ. */
  readonly paths: readonly string[];
}

/** A type that the migration adds and the user may rename. */
export interface GeneratedName {
  /** The name it has when nobody renames it. */
  readonly id: string;
  readonly name: string;
  readonly kind: 'component' | 'scope' | 'helper';
}
