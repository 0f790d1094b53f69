import type { NodeOf, ScriptArgument, ScriptNode } from './script-syntax.js';
import { TokenStream } from './token-stream.js';
import { checkNesting, type Dialect, type Token } from './tokenizer.js';

/** From the loosest to the tightest. */
const operatorLevels = [
  ['?:', 'to'],
  ['||'],
  ['&&'],
  ['==', '!=', '=~', '==~', '<=>', '|', '&', '^'],
  ['<', '>', '<=', '>=', 'in', 'is', 'instanceof'],
  ['<<', '..', '..<'],
  ['+', '-'],
  ['*', '/', '%'],
];
const precedence = new Map(operatorLevels.flatMap((level, index) => level.map((operator) => [operator, index])));

/** Parses expressions, and never fails: what it does not know becomes an `opaque` node. */
export abstract class ExpressionParser extends TokenStream {
  constructor(
    tokens: readonly Token[],
    protected readonly dialect: Dialect,
    depth: number,
  ) {
    super(tokens, depth);
  }

  protected abstract statements(): ScriptNode[];
  protected abstract conditional(): ScriptNode;
  protected abstract interpolation(tokens: readonly Token[]): ScriptNode | undefined;

  protected expression(): ScriptNode {
    return this.nested(() => {
      const left = this.binary(0);
      if (this.continuesWith('=', '+=', '-=')) {
        const operator = this.next().text;
        return { kind: 'assign', operator, target: left, value: this.expression(), ...this.since(left.start) };
      }
      if (this.dialect === 'kotlin' || !this.accept('?')) return left;
      const yes = [this.expression()];
      const no = this.accept(':') ? [this.expression()] : [];
      return { kind: 'if', condition: left, yes, no, ...this.since(left.start) };
    });
  }

  protected argument(): ScriptArgument {
    const key = this.peek();
    const isNamed = key.kind !== 'symbol' && this.peek(1).text === (this.dialect === 'kotlin' ? '=' : ':');
    if (isNamed) this.skip(2);
    return { name: isNamed ? key.text.replace(/^['"]|['"]$/g, '') : undefined, value: this.expression() };
  }

  protected closure(): NodeOf<'closure'> {
    const { start } = this.next();
    let arrow = 0;
    while (this.peek(arrow).kind === 'name' || [',', '.', ':', '<', '>'].includes(this.peek(arrow).text)) arrow++;
    const parameters = this.peek(arrow).text === '->' ? this.parameters(arrow) : ['it'];
    const body = this.statements();
    this.accept('}');
    return { kind: 'closure', parameters, body, ...this.since(start) };
  }

  /** Takes the parameters that fill the next `count` tokens, and the token that closes them. */
  protected parameters(count: number): string[] {
    const groups: string[][] = [[]];
    for (let index = 0; index < count; index++) {
      const { text, kind } = this.peek(index);
      if (text === ',') groups.push([]);
      else if (text === '<') index = Math.max(index, this.afterTypeArguments(index) - 1);
      else if (kind === 'name' || text === '=') groups.at(-1)?.push(text);
    }
    this.skip(count + 1);
    const nameOf = (words: readonly string[]): string | undefined =>
      this.dialect === 'kotlin' ? words[0] : words[(words.includes('=') ? words.indexOf('=') : words.length) - 1];
    return groups.flatMap((words) => nameOf(words) ?? []);
  }

  protected opaque(start: number): ScriptNode {
    return { kind: 'opaque', ...this.since(start) };
  }

  private binary(loosest: number): ScriptNode {
    let left = this.unary();
    for (let length = 0; ; length++) {
      const { text: operator, startsLine } = this.peek();
      const level = precedence.get(operator);
      if (level === undefined || level < loosest) return left;
      if (startsLine && !['&&', '||', '?:'].includes(operator)) return left;
      checkNesting(length / 2);
      this.next();
      left = { kind: 'binary', operator, left, right: this.binary(level + 1), ...this.since(left.start) };
    }
  }

  private unary(): ScriptNode {
    const { start, text } = this.peek();
    if (!this.accept('!', '-', '+', '~', '*', '++', '--', '@')) return this.postfix(this.primary());
    const value = this.nested(() => this.unary());
    return text === '!' ? { kind: 'not', value, ...this.since(start) } : text === '*' ? value : this.opaque(start);
  }

  private postfix(first: ScriptNode): ScriptNode {
    const { start } = first;
    for (let node = first, length = 0; ; length++) {
      checkNesting(length);
      const afterTypes = this.peek().start === node.end ? this.afterTypeArguments(0) : 0;
      if (['(', '{'].includes(this.peek(afterTypes).text)) this.skip(afterTypes);
      if (this.accept('.', '?.', '*.', '::')) {
        this.accept('@', '&');
        const key = this.peek().kind === 'string' ? this.primary() : undefined;
        node = key
          ? { kind: 'index', target: node, index: key, ...this.since(start) }
          : { kind: 'member', target: node, name: this.next().text, ...this.since(start) };
      } else if (this.continuesWith('(')) {
        node = { kind: 'call', callee: node, args: this.list(')'), ...this.since(start) };
      } else if (this.continuesWith('[')) {
        const index = this.list(']')[0]?.value ?? this.opaque(start);
        node = { kind: 'index', target: node, index, ...this.since(start) };
      } else if (this.at('{') && ['name', 'member', 'call', 'string', 'index'].includes(node.kind)) {
        const [callee, args] = node.kind === 'call' ? [node.callee, node.args] : [node, []];
        node = {
          kind: 'call',
          callee,
          args: [...args, { value: this.nested(() => this.closure()) }],
          ...this.since(start),
        };
      } else if (this.continuesWith('as')) this.skip(this.afterType(1));
      else if (this.continuesWith('!!', '++', '--')) this.next();
      else return node;
    }
  }

  private primary(): ScriptNode {
    const { kind, text, start, parts = [] } = this.peek();
    if (kind === 'end' || this.at(')', ']', '}')) return { kind: 'opaque', start, end: start };
    if (this.at('{')) return this.closure();
    if (this.at('if')) return this.conditional();
    if (this.at('[')) {
      const isEmptyMap = this.peek(1).text === ':';
      const items = this.list(']').filter(() => !isEmptyMap);
      const isMap = isEmptyMap || items.some(({ name }) => name !== undefined);
      return { kind: 'collection', items, isMap, ...this.since(start) };
    }
    if (this.at('(')) {
      const inner = this.list(')')[0]?.value;
      // A wrapper, so that a statement which ends here ends after the bracket.
      return inner
        ? { kind: 'if', condition: trueAt(start), yes: [inner], no: [], ...this.since(start) }
        : this.opaque(start);
    }
    this.next();
    if (kind === 'string') {
      const template = parts.map(({ tokens, ...part }) => ({ ...part, value: tokens && this.interpolation(tokens) }));
      return { kind, parts: template, ...this.since(start) };
    }
    if (kind === 'number') return { kind, ...this.since(start) };
    if (kind !== 'name') return this.opaque(start);
    return {
      kind,
      name: text === 'new' && this.peek().kind === 'name' ? this.next().text : text,
      ...this.since(start),
    };
  }

  private list(close: string): ScriptArgument[] {
    this.next();
    const items: ScriptArgument[] = [];
    while (!this.isDone && !this.at(')', ']', '}')) {
      if (!this.accept(',', ';', ':')) items.push(this.argument());
    }
    this.accept(close);
    return items;
  }
}

function trueAt(start: number): ScriptNode {
  return { kind: 'name', name: 'true', start, end: start };
}
