import type { Coordinates } from '../coordinates.js';
import type { Element } from '../files/xml.js';
import { gap, joinPieces, plainText, sliceText, usedAt, writtenText, type Piece, type Text } from '../traced-text.js';

/** One `pom.xml`. Profiles count as active, since any of them may be. */
export class Pom {
  parent: Pom | undefined;

  constructor(
    readonly root: Element,
    readonly folder: string,
  ) {}

  /** Itself, then its ancestors as far as they were found. */
  get lineage(): Pom[] {
    return [this, ...(this.parent?.lineage ?? [])];
  }

  get group(): string {
    return this.resolve(this.root.first('groupId') ?? this.root.first('parent', 'groupId')).text;
  }

  get artifact(): string {
    return this.resolve(this.root.first('artifactId')).text;
  }

  /** The elements at a path in this file, those of profiles last. */
  own(...path: readonly string[]): Element[] {
    return [...this.root.all(...path), ...this.root.all('profiles', 'profile', ...path)];
  }

  /** The elements at a path here and in the ancestors, nearest first. */
  inherited(...path: readonly string[]): Element[] {
    return this.lineage.flatMap((pom) => pom.own(...path));
  }

  /** A plugin wherever it is declared or managed, nearest first. */
  plugins(artifact: string): Element[] {
    return [
      ...this.inherited('build', 'plugins', 'plugin'),
      ...this.inherited('build', 'pluginManagement', 'plugins', 'plugin'),
    ].filter((plugin) => plugin.first('artifactId')?.text === artifact);
  }

  /** A plugin's settings of that name, those of its executions included. */
  pluginSettings(artifact: string, name: string): Element[] {
    return this.plugins(artifact).flatMap((plugin) => [
      ...plugin.all('configuration', name),
      ...plugin.all('executions', 'execution', 'configuration', name),
    ]);
  }

  coordinates(element: Element): Coordinates {
    const version = element.first('version');
    return {
      group: this.resolve(element.first('groupId')),
      name: this.resolve(element.first('artifactId')),
      version: version && this.resolve(version),
    };
  }

  /** The entry of `dependencyManagement` that completes a dependency. */
  managed(group: string, name: string): Element | undefined {
    return this.inherited('dependencyManagement', 'dependencies', 'dependency').find(
      (entry) =>
        this.resolve(entry.first('artifactId')).text === name && this.resolve(entry.first('groupId')).text === group,
    );
  }

  /** The text of an element, with the properties that this project gives it. */
  resolve(element: Element | undefined, open: readonly Element[] = []): Text {
    if (element === undefined) return plainText('');
    if (open.includes(element) || open.length > 8) return plainText(gap);
    const span = element.textSpan;
    const written = writtenText(span);
    const pieces: Piece[] = [];
    let offset = 0;
    for (const { 0: reference, 1: name = '', index } of written.text.matchAll(/\$\{([^}]+)\}/g)) {
      const use = { file: span.file, start: span.start + index, end: span.start + index + reference.length };
      const value = this.property(name, [...open, element]);
      pieces.push(
        ...sliceText(written, offset, index).pieces,
        ...usedAt(value, { ...use, before: '', after: '' }).pieces,
      );
      offset = index + reference.length;
    }
    return offset === 0 ? written : joinPieces([...pieces, ...sliceText(written, offset, Infinity).pieces]);
  }

  private property(name: string, open: readonly Element[]): Text {
    if (/^(project\.)?basedir$/.test(name)) return plainText('.');
    if (name === 'project.build.directory') return plainText('target');
    const [first, ...others] = this.inherited('properties', name);
    const path = /^(?:project|pom)\.(.+)/.exec(name)?.[1]?.split('.');
    const builtIn = path && (this.root.first(...path) ?? this.root.first('parent', ...path));
    const element = first ?? builtIn;
    if (element === undefined) return plainText(gap);
    // The project's own version, or one that a profile can change, must not be taken for a library's.
    const isUncertain = first === undefined || others.some((other) => other.parent?.parent?.name === 'profile');
    const text = this.resolve(element, open);
    return isUncertain ? joinPieces(text.pieces.map((piece) => ({ ...piece, isUncertain }))) : text;
  }
}
