// Most of a Java file is comments, imports and method bodies that the wiring never leads to. This finds them by a
// quick scan, so that the parser can do without. Whatever looks unusual stays in.
import type { Import, Range } from '../facts/declaration-facts.js';

export interface Outline {
  readonly comments: Range[];
  readonly imports: Import[];
  /** Blocks that look like the body of a method, and declare no class. */
  readonly bodies: Range[];
}

const mark = /[{}();"'/]/g;
const literal = /"""(?:\\[^]|[^\\])*?"""|"(?:\\.|[^"\\\r\n])*"|'(?:\\.|[^'\\\r\n])+'/y;
const comment = /\/\/[^\n]*|\/\*[^]*?\*\//y;
const plainImport = /^(\s*)import +(static +)?([\w$]+(?:\.[\w$]+)+)(\.\*)?;$/;
const classKeyword = /(?<![.\w$])(?:class|interface|enum)(?![\w$])|\brecord\s+[\w$]+\s*[(<]/;
const controlKeyword = /(?<=\b(?:if|for|while|switch|catch|synchronized|try)\s*)\(/y;

/** Undefined where the text is not plainly Java, as when its brackets do not match. */
export function outlineOf(text: string): Outline | undefined {
  return /\r(?!\n)/.test(text) ? undefined : new Scanner(text).scan();
}

class Scanner {
  private readonly outline: Outline = { comments: [], imports: [], bodies: [] };
  private readonly openParentheses: number[] = [];
  private classDepth = 0;
  /** The outermost block of code that the scan is in. */
  private block: { start: number; depth: number; isBody: boolean } | undefined;
  /** Where the words begin that lead up to the next mark. */
  private wordsStart = 0;
  /** Where the parenthesis opens that closes right before those words, if one does. */
  private closed: number | undefined;

  constructor(private readonly text: string) {}

  scan(): Outline | undefined {
    for (let end: number | undefined = 0; end !== undefined;) {
      mark.lastIndex = end;
      if (!mark.test(this.text)) return this.classDepth === 0 && !this.block ? this.outline : undefined;
      end = this.pass(mark.lastIndex - 1);
    }
    return undefined;
  }

  /** Returns where the scan goes on. */
  private pass(at: number): number | undefined {
    const sign = this.text[at];
    if (sign === '/') return this.passSlash(at);
    if (sign === '"' || sign === "'") return this.endOf(literal, at);
    if (sign === '{') this.open(at);
    else if (sign === '}') this.close(at + 1);
    else if (sign === '(') this.openParentheses.push(at);
    else if (sign === ';' && this.classDepth === 0 && !this.block) this.noteImport(at + 1);
    this.closed = sign === ')' ? this.openParentheses.pop() : undefined;
    this.wordsStart = at + 1;
    return this.classDepth < 0 ? undefined : at + 1;
  }

  private passSlash(at: number): number | undefined {
    const next = this.text[at + 1];
    if (next !== '/' && next !== '*') return at + 1;
    const end = this.endOf(comment, at);
    if (end === undefined) return undefined;
    this.outline.comments.push({ start: at, end });
    if (this.text.slice(this.wordsStart, at).trim() === '') this.wordsStart = end;
    return end;
  }

  private open(at: number): void {
    const words = this.text.slice(this.wordsStart, at);
    const followsParenthesis = this.closed !== undefined && /^\s*($|throws\s)/.test(words);
    if (this.block) {
      this.block.depth++;
      // `new Runnable() {`
      if (followsParenthesis && !this.endOf(controlKeyword, this.closed ?? 0)) this.block.isBody = false;
    } else if (!followsParenthesis && classKeyword.test(words)) this.classDepth++;
    else this.block = { start: at, depth: 1, isBody: followsParenthesis && this.classDepth > 0 };
  }

  private close(end: number): void {
    const { block } = this;
    if (!block) return void this.classDepth--;
    if (--block.depth > 0) return;
    if (block.isBody && !classKeyword.test(this.text.slice(block.start, end)))
      this.outline.bodies.push({ start: block.start, end });
    this.block = undefined;
  }

  private noteImport(end: number): void {
    const [, space, isStatic, name, wildcard] = plainImport.exec(this.text.slice(this.wordsStart, end)) ?? [];
    const start = this.wordsStart + (space?.length ?? 0);
    if (name) this.outline.imports.push({ start, end, name, isStatic: !!isStatic, isWildcard: !!wildcard });
  }

  private endOf(pattern: RegExp, start: number): number | undefined {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : undefined;
  }
}
