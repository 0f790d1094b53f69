import type { Element } from '../files/xml.js';
import {
  joinPieces,
  plainText,
  sliceText,
  unknownText,
  writtenText,
  type Piece,
  type Text,
} from '../project/traced-text.js';

const settingsByPlugin = new WeakMap<Element, readonly Element[]>();

function remembered<Key, ScriptValue>(
  cache: { get(key: Key): ScriptValue | undefined; set(key: Key, value: ScriptValue): unknown },
  key: Key,
  compute: () => ScriptValue,
): ScriptValue {
  const known = cache.get(key);
  if (known !== undefined) return known;
  const value = compute();
  cache.set(key, value);
  return value;
}

/** Mostly one of the two is empty, and the other need not be copied. */
function joined(first: readonly Element[], second: readonly Element[] = []): readonly Element[] {
  return second.length === 0 ? first : first.length === 0 ? second : first.concat(second);
}

function settingsOf(plugin: Element): readonly Element[] {
  return remembered(settingsByPlugin, plugin, () =>
    [...plugin.all('configuration'), ...plugin.all('executions', 'execution', 'configuration')].flatMap(
      ({ children }) => children,
    ),
  );
}

/** One `pom.xml`. Profiles count as active, since any of them may be. */
export class Pom {
  parent: Pom | undefined;
  // Hundreds of modules ask the same parent the same questions.
  readonly #own = new Map<string, Element[]>();
  #managed: Map<string, Element> | undefined;
  #properties: Map<string, Element> | undefined;
  readonly #plugins = {
    declared: new Map<string, readonly Element[]>(),
    managed: new Map<string, readonly Element[]>(),
  };
  readonly #values = new Map<string, string>();
  readonly #inherited = new Map<string, readonly Element[]>();
  readonly #settings = new Map<string, readonly Element[]>();

  constructor(
    readonly root: Element,
    readonly folder: string,
  ) {}

  /** Itself, then its ancestors as far as they were found. */
  get lineage(): Pom[] {
    return [this, ...(this.parent?.lineage ?? [])];
  }

  get group(): string {
    return this.value(this.root.first('groupId') ?? this.root.first('parent', 'groupId'));
  }

  get version(): string {
    return this.value(this.root.first('version') ?? this.root.first('parent', 'version'));
  }

  get artifact(): string {
    return this.value(this.root.first('artifactId'));
  }

  /** The elements at a path in this file, those of profiles last. */
  own(...path: readonly string[]): readonly Element[] {
    return remembered(this.#own, path.join('/'), () => this.find(path));
  }

  /** The elements at a path here and in the ancestors, nearest first. */
  inherited(...path: readonly string[]): readonly Element[] {
    return this.inheritedAt(path.join('/'), path);
  }

  private inheritedAt(key: string, path: readonly string[]): readonly Element[] {
    return remembered(this.#inherited, key, () => joined(this.find(path), this.parent?.inheritedAt(key, path)));
  }

  private find(path: readonly string[]): readonly Element[] {
    const found = this.root.all(...path);
    return this.root.first('profiles') ? joined(found, this.root.all('profiles', 'profile', ...path)) : found;
  }

  /** A plugin wherever it is declared or managed, nearest first. */
  plugins(artifact: string): readonly Element[] {
    return joined(this.pluginsIn('declared', artifact), this.pluginsIn('managed', artifact));
  }

  private pluginsIn(section: 'declared' | 'managed', artifact: string): readonly Element[] {
    return remembered(this.#plugins[section], artifact, () => {
      const all =
        section === 'declared'
          ? this.own('build', 'plugins', 'plugin')
          : this.own('build', 'pluginManagement', 'plugins', 'plugin');
      const own = all.filter((plugin) => plugin.first('artifactId')?.text === artifact);
      return joined(own, this.parent?.pluginsIn(section, artifact));
    });
  }

  /** A plugin's settings of that name, those of its executions included. */
  pluginSettings(artifact: string, name: string): Element[] {
    const settings = remembered(this.#settings, artifact, () => this.plugins(artifact).flatMap(settingsOf));
    return settings.filter((setting) => setting.name === name);
  }

  /** The entry of `dependencyManagement` that completes a dependency. */
  managed(group: string, name: string): Element | undefined {
    this.#managed ??= new Map(
      this.own('dependencyManagement', 'dependencies', 'dependency')
        .map(
          (entry) => [`${this.value(entry.first('groupId'))}:${this.value(entry.first('artifactId'))}`, entry] as const,
        )
        .reverse(),
    );
    return (
      (this.#managed.size > 0 ? this.#managed.get(`${group}:${name}`) : undefined) ?? this.parent?.managed(group, name)
    );
  }

  /** The group and the artifact that a dependency, an exclusion or a processor path names. */
  names(element: Element): { group: string; name: string } {
    return { group: this.value(element.first('groupId')), name: this.value(element.first('artifactId')) };
  }

  value(element: Element | undefined): string {
    if (element === undefined) return '';
    return element.text.includes('${')
      ? remembered(this.#values, element.text, () => this.resolve(element).text)
      : element.text;
  }

  /** The text of an element, with the properties that this project gives it. */
  resolve(element: Element | undefined, open: readonly Element[] = []): Text {
    if (element === undefined) return plainText('');
    if (open.includes(element) || open.length > 8) return plainText(unknownText);
    const written = writtenText(element.textSpan);
    if (!written.text.includes('${')) return written;
    // Most references are all of their element.
    const only = /^\$\{([^}]+)\}$/.exec(written.text)?.[1];
    if (only !== undefined) return this.property(only, [...open, element]);
    const pieces: Piece[] = [];
    let offset = 0;
    for (const { 0: reference, 1: name = '', index } of written.text.matchAll(/\$\{([^}]+)\}/g)) {
      pieces.push(...sliceText(written, offset, index).pieces, ...this.property(name, [...open, element]).pieces);
      offset = index + reference.length;
    }
    return offset === 0 ? written : joinPieces([...pieces, ...sliceText(written, offset, Infinity).pieces]);
  }

  /** The element that gives a property its value. */
  definition(name: string): Element | undefined {
    this.#properties ??= new Map(
      this.own('properties')
        .flatMap(({ children }) => children)
        .map((one) => [one.name, one] as const)
        .reverse(),
    );
    return this.#properties.get(name) ?? this.parent?.definition(name);
  }

  private property(name: string, open: readonly Element[]): Text {
    if (/^(project\.)?basedir$/.test(name)) return plainText('.');
    if (name === 'project.build.directory') return plainText('target');
    const path = /^(?:project|pom)\.(.+)/.exec(name)?.[1]?.split('.');
    const element =
      this.definition(name) ?? (path && (this.root.all(...path)[0] ?? this.root.first('parent', ...path)));
    return element ? this.resolve(element, open) : plainText(unknownText);
  }
}
