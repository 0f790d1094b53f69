import type { Element } from '../files/xml.js';
import { gap, joinPieces, plainText, sliceText, writtenText, type Piece, type Text } from '../traced-text.js';

/** One `pom.xml`. Profiles count as active, since any of them may be. */
export class Pom {
  parent: Pom | undefined;
  // Hundreds of modules ask the same parent the same questions.
  readonly #own = new Map<string, Element[]>();
  #managed: Map<string, Element> | undefined;
  #properties: Map<string, Element> | undefined;
  #plugins: Element[] | undefined;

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
    const key = path.join('/');
    const found = this.#own.get(key) ?? [...this.root.all(...path), ...this.root.all('profiles', 'profile', ...path)];
    this.#own.set(key, found);
    return found;
  }

  /** The elements at a path here and in the ancestors, nearest first. */
  inherited(...path: readonly string[]): Element[] {
    return this.own(...path).concat(this.parent?.inherited(...path) ?? []);
  }

  /** A plugin wherever it is declared or managed, nearest first. */
  plugins(artifact: string): Element[] {
    this.#plugins ??= [
      ...this.inherited('build', 'plugins', 'plugin'),
      ...this.inherited('build', 'pluginManagement', 'plugins', 'plugin'),
    ];
    return this.#plugins.filter((plugin) => plugin.first('artifactId')?.text === artifact);
  }

  /** A plugin's settings of that name, those of its executions included. */
  pluginSettings(artifact: string, name: string): Element[] {
    return this.plugins(artifact).flatMap((plugin) => [
      ...plugin.all('configuration', name),
      ...plugin.all('executions', 'execution', 'configuration', name),
    ]);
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
    return this.#managed.get(`${group}:${name}`) ?? this.parent?.managed(group, name);
  }

  /** The group and the artifact that a dependency, an exclusion or a processor path names. */
  names(element: Element): { group: string; name: string } {
    return { group: this.value(element.first('groupId')), name: this.value(element.first('artifactId')) };
  }

  value(element: Element | undefined): string {
    return element?.text.includes('${') ? this.resolve(element).text : (element?.text ?? '');
  }

  /** The text of an element, with the properties that this project gives it. */
  resolve(element: Element | undefined, open: readonly Element[] = []): Text {
    if (element === undefined) return plainText('');
    if (open.includes(element) || open.length > 8) return plainText(gap);
    const written = writtenText(element.textSpan);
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
    return element ? this.resolve(element, open) : plainText(gap);
  }
}
