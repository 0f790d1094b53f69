import { UserError } from '../../findings/index.js';
import { limits } from '../files/reading-limits.js';

export type Dialect = 'groovy' | 'kotlin' | 'toml';

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Plain text, an escape with its meaning, or an interpolation with its tokens. */
export interface StringPart extends Range {
  readonly escaped?: string;
  readonly tokens?: readonly Token[];
}

export interface Token extends Range {
  readonly kind: 'name' | 'number' | 'string' | 'symbol' | 'end';
  readonly text: string;
  readonly startsLine: boolean;
  readonly parts?: readonly StringPart[];
}

const scriptGap = /(?:\s|\\\r?\n|\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)|^#![^\r\n]*)*/y;
const tomlGap = /(?:\s|#[^\r\n]*)*/y;
const scriptName = /[\p{L}_$][\p{L}\p{N}_$]*|`[^`\r\n]+`/uy;
const tomlName = /[\w-]+/y;
const number = /\d\w*(?:\.\d\w*)*/y;
const symbol = /==~|<=>|\.\.<|\.\.|\?\.|\*\.|\?:|->|::|!!|&&|\|\||<<|=~|\+\+|--|[-+*=!<>]=|[^]/y;
const interpolatedName = /[\p{L}_][\p{L}\p{N}_]*/uy;
const escapes: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', '\n': '', '\r': '' };

export function tokenize(text: string, dialect: Dialect): Token[] {
  return new Tokenizer(text, dialect).tokens(0);
}

export function checkNesting(depth: number): void {
  if (depth > limits.scriptNesting) throw new UserError(`nests deeper than the limit of ${limits.scriptNesting}`);
}

/** Accepts any text: a string that is not closed ends with its line, and a comment with the file. */
class Tokenizer {
  private offset = 0;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
  ) {}

  /** Up to the end of the text or, inside a string, of the interpolation. */
  tokens(depth: number): Token[] {
    checkNesting(depth);
    const tokens: Token[] = [];
    for (let braces = 0; ;) {
      const startsLine = /[\r\n]/.test(
        this.take(this.dialect === 'toml' ? tomlGap : scriptGap).replace(/\\\r?\n/g, ''),
      );
      const start = this.offset;
      if (start >= this.text.length || (depth > 0 && braces === 0 && this.text[start] === '}')) {
        return [...tokens, { kind: 'end', text: '', start, end: start, startsLine: true }];
      }
      const { kind, parts } = this.next(tokens.at(-1), depth);
      const source = this.text.slice(start, this.offset);
      const text = kind === 'name' ? source.replaceAll('`', '') : source;
      tokens.push({ kind, text, start, end: this.offset, startsLine, ...(parts && { parts }) });
      braces += text === '{' ? 1 : text === '}' ? -1 : 0;
    }
  }

  private next(previous: Token | undefined, depth: number): Pick<Token, 'kind' | 'parts'> {
    const quotes = this.dialect === 'groovy' && !endsOperand(previous) ? ['/', '$/'] : [];
    const quote = ['"""', "'''", '"', "'", ...quotes].find((one) => this.text.startsWith(one, this.offset));
    if (quote !== undefined) return { kind: 'string', parts: this.string(quote, depth) };
    if (this.take(this.dialect === 'toml' ? tomlName : scriptName)) return { kind: 'name' };
    if (this.take(number)) return { kind: 'number' };
    this.take(symbol);
    return { kind: 'symbol' };
  }

  private string(quote: string, depth: number): StringPart[] {
    const close = quote === '$/' ? '/$' : quote;
    const interpolates = this.dialect !== 'toml' && !quote.startsWith("'");
    const isRaw = quote === '$/' || (this.dialect === 'kotlin' && quote === '"""');
    const parts: StringPart[] = [];
    let start = (this.offset += quote.length);
    while (this.offset < this.text.length && !this.text.startsWith(close, this.offset)) {
      const end = this.offset;
      const character = this.text[end];
      if (quote.length === 1 && (character === '\n' || character === '\r')) break;
      const special =
        character === '\\' && !isRaw
          ? this.escape()
          : character === '$' && interpolates
            ? this.interpolation(depth)
            : undefined;
      if (special === undefined) this.offset++;
      else {
        parts.push({ start, end }, special);
        start = this.offset;
      }
    }
    parts.push({ start, end: this.offset });
    if (this.text.startsWith(close, this.offset)) this.offset += close.length;
    return parts;
  }

  private escape(): StringPart {
    const start = this.offset;
    const character = this.text.charAt(start + 1);
    this.offset = Math.min(this.text.length, start + (this.text.startsWith('\r\n', start + 1) ? 3 : 2));
    return { start, end: this.offset, escaped: escapes[character] ?? character };
  }

  private interpolation(depth: number): StringPart | undefined {
    const start = this.offset++;
    if (this.text[this.offset] === '{') {
      this.offset++;
      const tokens = this.tokens(depth + 1);
      this.offset = Math.min(this.text.length, this.offset + 1);
      return { start, end: this.offset, tokens };
    }
    const tokens: Token[] = [];
    const push = (kind: Token['kind'], text: string): void => {
      tokens.push({ kind, text, start: this.offset - text.length, end: this.offset, startsLine: false });
    };
    for (let name = this.take(interpolatedName); name !== ''; name = this.take(interpolatedName)) {
      push('name', name);
      // Groovy reads `$a.b` as a property, and Kotlin as `a` followed by text.
      if (this.dialect !== 'groovy' || !this.take(/\.(?=[\p{L}_])/uy)) break;
      push('symbol', '.');
    }
    if (tokens.length === 0) {
      this.offset = start;
      return undefined;
    }
    push('end', '');
    return { start, end: this.offset, tokens };
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text)?.[0] ?? '';
    this.offset += found.length;
    return found;
  }
}

/** After an operand a slash divides; anywhere else it opens a string. */
function endsOperand(token: Token | undefined): boolean {
  if (token === undefined) return false;
  if (token.kind === 'symbol') return [')', ']', '}', '++', '--'].includes(token.text);
  return token.text !== 'return' && token.text !== 'case';
}
