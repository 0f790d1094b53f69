import type { Span, TextFile } from '../../common/project-file.js';

const entities: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const markup = /<!\[CDATA\[([^]*?)\]\]>|<!--[^]*?-->|<\?[^]*?\?>|<(?:"[^"]*"|'[^']*'|[^>"'])*>|&#?\w+;/g;
const noChildren: Element[] = [];

/** Unknown entities stay as they are, as Maven forgives HTML's. */
function decode(source: string): string {
  return source.replace(/\r\n?/g, '\n').replace(markup, (all, data: string | undefined) => {
    if (all.startsWith('<')) return data ?? '';
    const name = all.slice(1, -1);
    const code = name.startsWith('#') ? Number(`0${name.slice(1)}`) : NaN;
    return code <= 0x10ffff
      ? String.fromCodePoint(code)
      : Object.hasOwn(entities, name)
        ? (entities[name] ?? all)
        : all;
  });
}

/** An XML element that knows where it stands in its file. */
export class Element implements Span {
  end: number;
  #contentEnd: number;
  #children = noChildren;
  #text: string | undefined;
  #textSpan: Span | undefined;

  /** Joins the parent's children. `contentStart` is where the start tag ends. */
  constructor(
    readonly file: TextFile,
    readonly name: string,
    readonly parent: Element | undefined,
    readonly start: number,
    private readonly contentStart: number,
  ) {
    this.end = this.#contentEnd = contentStart;
    if (parent === undefined) return;
    if (parent.#children === noChildren) parent.#children = [this];
    else parent.#children.push(this);
  }

  /** Takes note of the end tag. */
  close(start: number, end: number): void {
    this.#contentEnd = start;
    this.end = end;
  }

  get children(): readonly Element[] {
    return this.#children;
  }

  get text(): string {
    if (this.#text !== undefined) return this.#text;
    const source = this.file.text.slice(this.contentStart, this.#contentEnd);
    return (this.#text = (/[<&\r]/.test(source) ? decode(source) : source).trim());
  }

  /** Where the text stands, without the white space and comments around it. */
  get textSpan(): Span {
    return (this.#textSpan ??= this.findText());
  }

  private findText(): Span {
    if (this.text !== '' && this.file.text.startsWith(this.text, this.contentStart) && !this.text.includes('<'))
      return { file: this.file, start: this.contentStart, end: this.contentStart + this.text.length };
    const source = this.file.text.slice(this.start, this.end).replace(/<!--[^]*?-->/g, (all) => ' '.repeat(all.length));
    const index = this.text === '' ? -1 : source.indexOf(this.text, source.indexOf('>'));
    if (index >= 0) return { file: this.file, start: this.start + index, end: this.start + index + this.text.length };
    return { file: this.file, start: this.start + source.indexOf('>') + 1, end: this.start + source.lastIndexOf('<') };
  }

  attribute(name: string): string | undefined {
    const span = this.attributeSpan(name);
    return span && decode(this.file.text.slice(span.start, span.end).replace(/\r\n|\s/g, ' '));
  }

  /** Where the value of an attribute stands. */
  attributeSpan(name: string): Span | undefined {
    const attributes = this.file.text
      .slice(this.start, this.contentStart)
      .matchAll(/([\w:.-]+)\s*=\s*("[^"]*"|'[^']*')/dg);
    const [start, end] = [...attributes].find((match) => match[1] === name)?.indices?.[2] ?? [];
    if (start === undefined || end === undefined) return undefined;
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
    return deeper.length === 0 ? this.#children.find((child) => child.name === name) : this.all(name, ...deeper)[0];
  }

  descendants(found: Element[] = []): Element[] {
    for (const child of this.children) {
      found.push(child);
      child.descendants(found);
    }
    return found;
  }
}
