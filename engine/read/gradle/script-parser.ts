import type { TextFile } from '../../common/project-file.js';
import { UserError } from '../../findings/index.js';
import { ExpressionParser } from './expression-parser.js';
import type { ScriptNode } from './script-syntax.js';
import { checkNesting, tokenize, type Dialect, type Token } from './tokenizer.js';

export interface Script {
  readonly file: TextFile;
  readonly dialect: Dialect;
  readonly body: readonly ScriptNode[];
}

const modifiers = [
  'def',
  'val',
  'var',
  'fun',
  'const',
  'static',
  'final',
  'public',
  'private',
  'protected',
  'internal',
];
const primitives = ['void', 'int', 'long', 'boolean', 'double'];

export function parseScript(file: TextFile): Script {
  const dialect = /\.kts?$/.test(file.path) ? 'kotlin' : 'groovy';
  try {
    return { file, dialect, body: new ScriptParser(tokenize(file.text, dialect), dialect, 0).script() };
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${file.path} ${error.message}.`) : error;
  }
}

/** Parses statements. Java's constant classes in `buildSrc` pass for Groovy. */
class ScriptParser extends ExpressionParser {
  script(): ScriptNode[] {
    const body = this.statements();
    while (this.accept('}')) body.push(...this.statements());
    return body;
  }

  protected interpolation(tokens: readonly Token[]): ScriptNode | undefined {
    return new ScriptParser(tokens, this.dialect, this.depth + 1).script().at(-1);
  }

  protected statements(): ScriptNode[] {
    const body: ScriptNode[] = [];
    while (!this.isDone && !this.at('}')) {
      if (!this.accept(';', ',', ')', ']')) body.push(this.nested(() => this.statement()));
    }
    return body;
  }

  protected conditional(): ScriptNode {
    const { start } = this.next();
    const condition = this.parenthesized();
    const yes = this.branch();
    const no = this.accept('else') ? this.branch() : [];
    return { kind: 'if', condition, yes, no, ...this.since(start) };
  }

  private statement(): ScriptNode {
    const { start } = this.peek();
    if (this.at('if')) return this.conditional();
    if (this.at('for') && this.peek(1).text === '(') return this.loop();
    if (this.accept('import', 'package')) {
      while (!this.peek().startsLine && !this.at(';')) this.next();
      return this.opaque(start);
    }
    if (this.accept('return')) {
      const value = this.peek().startsLine ? this.opaque(start) : this.expression();
      return { kind: 'return', value, ...this.since(start) };
    }
    if (this.accept('try', 'catch', 'finally', 'while', 'switch', 'when')) {
      this.parenthesized();
      return { kind: 'if', condition: this.opaque(start), yes: this.branch(), no: [], ...this.since(start) };
    }
    return this.declaration() ?? this.command();
  }

  private parenthesized(): ScriptNode {
    const { start } = this.peek();
    if (!this.at('(')) return { kind: 'opaque', start, end: start };
    const after = this.position + this.afterBrackets(0);
    this.next();
    const value = this.expression();
    this.skip(Math.max(0, after - this.position));
    return value;
  }

  private branch(): readonly ScriptNode[] {
    return this.nested(() => (this.at('{') ? this.closure().body : [this.statement()]));
  }

  /** `for (x in xs) body` is read as `xs.each { x -> body }`. */
  private loop(): ScriptNode {
    const { start } = this.next();
    const length = this.afterBrackets(0);
    const after = this.position + length;
    let separator = 1;
    while (separator < length && !['in', ':'].includes(this.peek(separator).text)) separator++;
    const parameters = [this.peek(separator - 1).text];
    this.skip(Math.min(separator + 1, length));
    const target = separator < length ? this.expression() : this.opaque(start);
    this.skip(Math.max(0, after - this.position));
    const value: ScriptNode = { kind: 'closure', parameters, body: this.branch(), ...this.since(start) };
    const callee: ScriptNode = { kind: 'member', target, name: 'each', ...this.since(start) };
    return { kind: 'call', callee, args: [{ value }], ...this.since(start) };
  }

  private declaration(): ScriptNode | undefined {
    const { start } = this.peek();
    let isDeclaration = false;
    while (this.at(...modifiers) && this.peek(1).kind === 'name') isDeclaration = this.accept(...modifiers);
    if (this.at('class', 'object', 'interface') && this.peek(1).kind === 'name') return this.classDeclaration(start);
    const afterType = this.afterType(0);
    const looksLikeType = this.at(...primitives) || (this.peek().kind === 'name' && /^[A-Z]/.test(this.peek().text));
    const { kind, startsLine } = this.peek(afterType);
    if (this.dialect === 'groovy' && looksLikeType && kind === 'name' && !startsLine) this.skip(afterType);
    else if (!isDeclaration) return undefined;

    let name = this.next().text;
    while (this.dialect === 'kotlin' && this.accept('.')) name = this.next().text;
    const parameters = this.continuesWith('(') ? this.functionParameters() : undefined;
    if (this.accept(':')) this.skip(this.afterType(0));
    this.accept('?');
    const isDelegated = this.at('by');
    let value = this.accept('=', 'by') ? this.command() : this.opaque(start);
    if (parameters) {
      const body = this.at('{') ? this.closure().body : [value];
      value = { kind: 'closure', parameters, body, ...this.since(start) };
    }
    return { kind: 'declare', name, value, isDelegated, ...this.since(start) };
  }

  private functionParameters(): string[] {
    const length = this.afterBrackets(0);
    this.next();
    return this.parameters(Math.max(0, length - 2));
  }

  private classDeclaration(start: number): ScriptNode {
    this.next();
    const name = this.next().text;
    while (!this.at('{') && !this.peek().startsLine) this.next();
    return { kind: 'class', name, body: this.at('{') ? this.closure().body : [], ...this.since(start) };
  }

  /** An expression, or a call without brackets such as `id 'java' version '1'`. */
  private command(): ScriptNode {
    let node = this.expression();
    const { start } = node;
    for (let length = 0; this.startsArgument(); length++) {
      checkNesting(length);
      if (!['name', 'member', 'string', 'index'].includes(node.kind)) {
        if (this.peek().kind !== 'name') break;
        node = { kind: 'member', target: node, name: this.next().text, ...this.since(start) };
        if (!this.startsArgument()) break;
      }
      const args = [this.argument()];
      while (this.accept(',')) args.push(this.argument());
      node = { kind: 'call', callee: node, args, ...this.since(start) };
    }
    return node;
  }

  private startsArgument(): boolean {
    const { kind, startsLine, text } = this.peek();
    return !startsLine && text !== 'else' && (text === '!' || (kind !== 'symbol' && kind !== 'end'));
  }
}
