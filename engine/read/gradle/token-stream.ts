import { checkNesting, type Range, type Token } from './tokenizer.js';

const closers: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };

/** A cursor over tokens that stays on the last one, which marks the end. */
export class TokenStream {
  protected position = 0;

  constructor(
    private readonly tokens: readonly Token[],
    protected depth: number,
  ) {}

  peek(ahead = 0): Token {
    return this.tokens[Math.max(0, Math.min(this.position + ahead, this.tokens.length - 1))] as Token;
  }

  get isDone(): boolean {
    return this.peek().kind === 'end';
  }

  next(): Token {
    const token = this.peek();
    if (!this.isDone) this.position++;
    return token;
  }

  at(...texts: readonly string[]): boolean {
    return texts.includes(this.peek().text);
  }

  /** Like `at`, where a line break would have ended the statement. */
  continuesWith(...texts: readonly string[]): boolean {
    return this.at(...texts) && !this.peek().startsLine;
  }

  accept(...texts: readonly string[]): boolean {
    return this.at(...texts) && this.next().kind !== 'end';
  }

  /** From `start` to the end of the last token taken. */
  since(start: number): Range {
    return { start, end: Math.max(start, this.peek(-1).end) };
  }

  /** How far ahead the token after the bracket that opens at `ahead` is. */
  afterBrackets(ahead: number): number {
    const open = this.peek(ahead).text;
    for (let depth = 0, index = ahead; ; index++) {
      const { text, kind } = this.peek(index);
      depth += text === open ? 1 : text === closers[open] ? -1 : 0;
      if (depth === 0 || kind === 'end') return index + 1;
    }
  }

  /** How far ahead the token after type arguments at `ahead` is; `ahead` itself if there are none. */
  afterTypeArguments(ahead: number): number {
    if (this.peek(ahead).text !== '<') return ahead;
    for (let depth = 0, index = ahead; ; index++) {
      const { text, kind } = this.peek(index);
      depth += text === '<' ? 1 : text === '>' ? -1 : 0;
      if (depth === 0) return index + 1;
      if (kind !== 'name' && !['<', '>', ',', '.', '?', '*'].includes(text)) return ahead;
    }
  }

  /** How far ahead the token after a type such as `java.util.List<String>[]` is. */
  afterType(ahead: number): number {
    let index = ahead + 1;
    while (this.peek(index).text === '.' && this.peek(index + 1).kind === 'name') index += 2;
    index = this.afterTypeArguments(index);
    while (this.peek(index).text === '[' && this.peek(index + 1).text === ']') index += 2;
    return index;
  }

  skip(count: number): void {
    this.position = Math.min(this.position + count, this.tokens.length - 1);
  }

  protected nested<Result>(parse: () => Result): Result {
    checkNesting(++this.depth);
    const result = parse();
    this.depth--;
    return result;
  }
}
