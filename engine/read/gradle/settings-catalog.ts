import { plainText, unknownText, usedAt } from '../project/traced-text.js';
import { coordinatesOf } from './dependency-declarations.js';
import type { Site } from './script-interpreter.js';
import { dictionary, list, stringOf, stringsOf, unknown, type Model, type ScriptValue } from './script-values.js';

/** The version catalogs that `settings.gradle` builds with calls. */
export class SettingsCatalogs {
  /** References to aliases, which may be declared further down. */
  private readonly references: (() => void)[] = [];

  /** `entries` holds the values by their accessor, such as `libs.dagger.compiler`. */
  constructor(private readonly entries: Map<string, ScriptValue>) {}

  /** Undefined if the call is none of a catalog's builder. */
  call(model: Model, name: string, args: readonly ScriptValue[], site: Site): ScriptValue | undefined {
    const start = model.path.indexOf('versionCatalogs');
    const [catalog, library] = start < 0 ? [] : model.path.slice(start + 1);
    if (catalog === undefined) return undefined;
    const key = (table: string, alias: string | undefined): string =>
      [catalog, ...(table === '' ? [] : [table]), ...(alias ?? '').split(/[-_.]/)].join('.');
    const [first = unknown, second = unknown, third] = args;
    const alias = stringOf(first);
    if (!this.entries.has(catalog)) this.entries.set(catalog, dictionary());

    if (library !== undefined) {
      const entry = this.entries.get(key('', library));
      // `alias('a').to(…)` is how Gradle 7.0 to 7.3 say `library('a', …)`.
      if (name === 'to') this.entries.set(key('', library), libraryOf(first, args[1]));
      else if (name === 'version' && entry?.kind === 'map') entry.entries.set('version', versionOf(first));
      else if (name === 'versionRef' && entry?.kind === 'map')
        this.references.push(() => entry.entries.set('version', this.referred(key('versions', alias), site)));
      else return undefined;
      return model;
    }
    if (alias === undefined) return undefined;
    if (name === 'version') {
      this.entries.set(key('versions', alias), second);
      return first;
    }
    if (name === 'bundle') {
      const members = (): ScriptValue[] => stringsOf([second]).map((one) => this.entries.get(key('', one)) ?? unknown);
      this.references.push(() => this.entries.set(key('bundles', alias), list(members())));
      return unknown;
    }
    if (name === 'library') this.entries.set(key('', alias), libraryOf(second, third));
    return name === 'library' || name === 'alias' ? { ...model, path: [...model.path, alias] } : undefined;
  }

  /** Call it once the settings have run. */
  resolveReferences(): void {
    for (const resolve of this.references.splice(0)) resolve();
  }

  /** Where other libraries share the version, `versionRef(…)` can give way to `version(…)`. */
  private referred(key: string, { node, scope }: Site): ScriptValue {
    const version = this.entries.get(key);
    const start = (node.kind === 'call' ? node.callee.end : node.start) - 'versionRef'.length;
    const quote = scope.script.dialect === 'kotlin' ? '"' : "'";
    const use = { file: scope.script.file, start, end: node.end, before: `version(${quote}`, after: `${quote})` };
    return usedAt(version?.kind === 'text' ? version : plainText(unknownText), use);
  }
}

function libraryOf(first: ScriptValue, name: ScriptValue | undefined): ScriptValue {
  if (name === undefined) return coordinatesOf(first) ? first : unknown;
  return dictionary(Object.entries({ group: first, name }));
}

/** A block of constraints has no one place to change, and so blocks the run. */
function versionOf(value: ScriptValue): ScriptValue {
  return value.kind === 'text' ? value : plainText(unknownText);
}
