import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import type { Span } from '../build-unit.js';
import type { TextFile } from '../model.js';

/** An XML element that knows where it stands in its file. */
export class Element implements Span {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  #children: readonly Element[] | undefined;
  #text: string | undefined;
  #textSpan: Span | undefined;

  constructor(
    readonly file: TextFile,
    private readonly node: XmlElement,
    readonly parent: Element | undefined,
    private readonly shift: number,
  ) {
    this.name = node.name;
    this.start = node.start + shift;
    this.end = node.end + shift;
  }

  /** Made on first use, as most of a pom is never looked at. */
  get children(): readonly Element[] {
    return (this.#children ??= this.node.children
      .filter((child) => child instanceof XmlElement)
      .map((child) => new Element(this.file, child, this, this.shift)));
  }

  get text(): string {
    return (this.#text ??= this.node.text.trim());
  }

  /** Where the text stands, without the white space and comments around it. */
  get textSpan(): Span {
    return (this.#textSpan ??= this.findText());
  }

  private findText(): Span {
    const source = this.file.text.slice(this.start, this.end).replace(/<!--[^]*?-->/g, (all) => ' '.repeat(all.length));
    const index = this.text === '' ? -1 : source.indexOf(this.text, source.indexOf('>'));
    if (index >= 0) return { file: this.file, start: this.start + index, end: this.start + index + this.text.length };
    return { file: this.file, start: this.start + source.indexOf('>') + 1, end: this.start + source.lastIndexOf('<') };
  }

  attribute(name: string): string | undefined {
    return this.node.attributes[name];
  }

  /** Where the value of an attribute stands. */
  attributeSpan(name: string): Span | undefined {
    const attributes = this.file.text.slice(this.start, this.end).matchAll(/([\w:.-]+)\s*=\s*("[^"]*"|'[^']*')/dg);
    const [start, end] = [...attributes].find((match) => match[1] === name)?.indices?.[2] ?? [];
    if (start === undefined || end === undefined || this.attribute(name) === undefined) return undefined;
    return { file: this.file, start: this.start + start + 1, end: this.start + end - 1 };
  }

  /** The elements reached by going down through children of these names. */
  all(...names: readonly string[]): Element[] {
    let found: Element[] = [this];
    for (const name of names) {
      const next: Element[] = [];
      for (const { children } of found) for (const child of children) if (child.name === name) next.push(child);
      found = next;
    }
    return found;
  }

  first(name: string, ...deeper: readonly string[]): Element | undefined {
    return deeper.length === 0 ? this.children.find((child) => child.name === name) : this.all(name, ...deeper)[0];
  }

  descendants(found: Element[] = []): Element[] {
    for (const child of this.children) {
      found.push(child);
      child.descendants(found);
    }
    return found;
  }
}

export interface XmlFault {
  readonly offset: number;
  readonly message: string;
}

export function readXml(file: TextFile): Element | XmlFault {
  // Maven forgives blank lines before the declaration, and HTML's entities.
  const shift = file.text.length - file.text.trimStart().length;
  try {
    const { root } = parseXml(file.text.slice(shift), { includeOffsets: true, ignoreUndefinedEntities: true });
    return root ? new Element(file, root, undefined, shift) : { offset: 0, message: 'It has no root element' };
  } catch (error) {
    if (error instanceof RangeError) return { offset: 0, message: 'It is nested too deeply' };
    if (!(error instanceof XmlError)) throw error;
    return { offset: error.pos + shift, message: error.message.split(' (line')[0] ?? error.message };
  }
}
