import type { Span } from '../../common/project-file.js';
import type { Text } from '../project/traced-text.js';
import type { Script } from './script-parser.js';
import type { NodeOf } from './script-syntax.js';
import { dictionary, type Model, type ScriptValue } from './script-values.js';

/** One thing that a script did to a project, such as `android.buildTypes.debug.minifyEnabled false`. */
export interface Action {
  readonly path: readonly string[];
  /** `set` replaces what was there; `call` and `add` add to it. */
  readonly kind: 'call' | 'set' | 'add';
  /** Named arguments come first, as one map. */
  readonly args: readonly ScriptValue[];
  readonly span: Span;
  readonly script: Script;
  readonly call: NodeOf<'call'> | undefined;
  /** It depends on a condition that could not be decided. */
  readonly isConditional: boolean;
  /** The conditions that hold where it stands. */
  readonly conditions: readonly Span[];
  /** The call in whose block it stands. */
  readonly within: Action | undefined;
}

/** Where a script applies or requests a plugin. */
export interface PluginSite {
  readonly id: string;
  readonly span: Span;
  readonly script: Script;
}

/** What the scripts of a build did to one of its projects. */
export class GradleProject {
  /** Extra properties, those of `gradle.properties`, and texts assigned to dotted names. */
  readonly properties = dictionary();
  readonly plugins = new Set<string>();
  readonly pluginSites: PluginSite[] = [];
  /** As the `plugins` block gives them. */
  readonly pluginVersions: { readonly id: string; readonly version: Text }[] = [];
  readonly actions: Action[] = [];
  readonly model: Model = { kind: 'model', project: this, path: [] };
  script: Script | undefined;
  scriptName: string | undefined;

  constructor(
    public name: string,
    public folder: string,
    readonly parent: GradleProject | undefined,
  ) {}

  get path(): string {
    return this.parent ? `${this.parent.path.replace(/^:$/, '')}:${this.name}` : ':';
  }

  isBelow(other: GradleProject): boolean {
    return this.parent !== undefined && (this.parent === other || this.parent.isBelow(other));
  }

  property(name: string): ScriptValue | undefined {
    return this.properties.entries.get(name) ?? this.parent?.property(name);
  }

  /** The actions whose path starts with these names. */
  under(...prefix: readonly string[]): Action[] {
    return this.actions.filter(({ path }) => prefix.every((name, index) => path[index] === name));
  }

  /** The actions whose path ends with one of these names. */
  named(...names: readonly string[]): Action[] {
    return this.actions.filter(({ path }) => names.includes(path.at(-1) ?? ''));
  }

  hasPlugin(pattern: RegExp): boolean {
    return [...this.plugins].some((id) => pattern.test(id));
  }
}
