import { defined, only } from '../../common/collections.js';
import {
  calleesOf,
  canSwap,
  containerCopiers,
  containerFactories,
  desugar,
  isCollection,
  isInert,
  isStaticCall,
  moduleOf,
  resolveType,
  spreadsArguments,
  typeOf,
  usesOfVariable,
  type Module,
  type Program,
} from '../../infer/index.js';
import {
  contains,
  isPure,
  statementsOf,
  walk,
  withoutCasts,
  type Code,
  type Expression,
  type Method,
  type Range,
  type Statement,
  type Variable,
} from '../../read/index.js';
import { additionsTo, argumentsListedBy, type Addition } from './list-helpers.js';

// Reads module lists that the source spells out with no choice in them. These can be replaced by a typed call.

export type WrittenItem = WrittenModule | { readonly hook: Expression<'call'> };

export interface WrittenModule {
  readonly module: Module;
  /** Undefined for a class literal. */
  readonly instance: Expression | undefined;
  /** The instance is written with a wider type than the module's. */
  readonly needsCast?: boolean;
}

export interface WrittenList {
  readonly items: readonly WrittenItem[];
  /** The statements that only build the list. */
  readonly statements: readonly Statement[];
}

/** The arguments of a call that takes modules as varargs, or as one list. */
export function readArguments(program: Program, call: Expression<'call'>): WrittenList | undefined {
  const reader = new WrittenListReader(program, call);
  const [first] = call.args;
  if (call.args.length > 1 && call.args.some(({ isSpread }) => isSpread)) return undefined;
  const isList = first && call.args.length === 1 && isCollection(typeOf(program, first));
  const items = isList ? reader.list(first) : reader.elements(call.args);
  return items && reader.finish(items);
}

/** What a method returns, if its last statements spell that out. */
export function readResult(program: Program, method: Method): WrittenList | undefined {
  const last = statementsOf(method.body).at(-1);
  const returns = walk(method.body, ({ kind }) => kind !== 'lambda').filter(({ kind }) => kind === 'return');
  if (last?.kind !== 'return' || !last.value || returns.length > 1 || !method.returnType) return undefined;
  const reader = new WrittenListReader(program, last.value);
  const items = isCollection(resolveType(program, method.returnType))
    ? reader.list(last.value)
    : reader.elements([last.value]);
  return items && reader.finish(items);
}

class WrittenListReader {
  private readonly statements: Statement[] = [];

  constructor(
    private readonly program: Program,
    private readonly consumer: Expression,
  ) {}

  /** The statements must come right before the consumer's, so that dropping them moves nothing past anything else. */
  finish(items: WrittenItem[]): WrittenList | undefined {
    if (this.statements.length === 0) return { items, statements: [] };
    const siblings = statementsOf(this.statements[0]?.parent as Statement | undefined);
    const own = siblings.findIndex((statement) => contains(statement, this.consumer));
    const before = siblings.slice(Math.max(0, own - this.statements.length), Math.max(0, own));
    const isPlain = ['expression', 'local', 'return'].includes(siblings[own]?.kind ?? '');
    const isUnconditional = walk(siblings[own]).every(
      (code) => !['conditional', 'lambda', 'operator'].includes(code.kind) || !contains(code, this.consumer),
    );
    const span: Range = { start: before[0]?.start ?? 0, end: siblings[own]?.start ?? 0 };
    const hasComments = this.consumer.method.file.comments.some((comment) => contains(span, comment));
    const isContiguous =
      before.length === this.statements.length && before.every((statement) => this.statements.includes(statement));
    return isPlain && isUnconditional && isContiguous && !hasComments && this.keepsOrder(items, siblings[own])
      ? { items, statements: before }
      : undefined;
  }

  /** Without their statements, the items are evaluated in the list's order, and after what precedes the consumer. */
  private keepsOrder(items: readonly WrittenItem[], statement: Statement | undefined): boolean {
    const { program, consumer } = this;
    const acting = defined(items.map((each) => ('hook' in each ? each.hook : each.instance))).filter(
      (code) => !isInert(program, code),
    );
    const isInOrder = acting.every((code, i) => code.start >= (acting[i - 1]?.start ?? 0));
    const isReceiver = (code: Code): boolean => consumer.kind === 'call' && code === consumer.target;
    const isAround = (code: Code): boolean => contains(code, consumer) && !isReceiver(code);
    const earlier = walk(statement, isAround).filter(
      (code) => isReceiver(code) || (code.end <= consumer.start && code.parent?.kind !== 'assign'),
    );
    return acting.length === 0 || (isInOrder && canSwap(program, earlier, acting));
  }

  elements(expressions: readonly Expression[]): WrittenItem[] | undefined {
    const found = expressions.map((expression) => this.element(expression));
    return found.includes(undefined) ? undefined : defined(found);
  }

  private element(expression: Expression): WrittenItem | undefined {
    const { program } = this;
    const plain = withoutCasts(expression);
    const isLiteral = plain.kind === 'classLiteral';
    const instance = [plain, expression].find((written) => this.moduleOf(written));
    const module = isLiteral ? this.moduleOf(plain) : instance && this.moduleOf(instance);
    if (module) return { module, instance: isLiteral ? undefined : instance };
    return plain.kind === 'call' && only(calleesOf(program, plain)) ? { hook: plain } : undefined;
  }

  private moduleOf(expression: Expression): Module | undefined {
    const type =
      expression.kind === 'classLiteral'
        ? resolveType(this.program, expression.type)
        : typeOf(this.program, expression);
    return type?.dimensions === 0 && type.declaration ? moduleOf(this.program, type.declaration) : undefined;
  }

  list(written: Expression): WrittenItem[] | undefined {
    const { program } = this;
    const expression = withoutCasts(written);
    desugar(program, expression);
    switch (expression.kind) {
      case 'array':
        return expression.sizes.every((size) => size.kind === 'literal' && size.value === 0)
          ? this.elements(expression.items)
          : undefined;
      case 'name':
        return expression.variable && this.local(expression.variable, expression);
      case 'new': {
        const sources = expression.args.filter(({ kind }) => kind !== 'literal');
        if (expression.body || !isCollection(resolveType(program, expression.type))) return undefined;
        return sources[0] ? this.list(sources[0]) : [];
      }
      case 'call': {
        const { name, target, args } = expression;
        const listed = argumentsListedBy(program, expression);
        if (listed) return this.added(listed);
        if (calleesOf(program, expression).length > 0)
          return only(calleesOf(program, expression)) && [{ hook: expression }];
        if (name === 'plus' && target && args.length === 1 && isCollection(typeOf(program, target))) {
          const [added] = args as [Expression];
          const parts = [
            this.list(target),
            isCollection(typeOf(program, added)) ? this.list(added) : this.elements(args),
          ];
          return parts.includes(undefined) ? undefined : defined(parts).flat();
        }
        if (/^to(Typed)?Array$/.test(name) && target)
          return args.every((arg) => arg.kind === 'array' && [...arg.sizes, ...arg.items].every(isPure))
            ? this.list(target)
            : undefined;
        if (!isStaticCall(program, expression)) return undefined;
        if (containerCopiers.has(name) && args.length === 1) return this.list(args[0] as Expression);
        if (!containerFactories.has(name)) return undefined;
        return spreadsArguments(program, args) ? this.elements(args) : this.list(args[0] as Expression);
      }
      default:
        return undefined;
    }
  }

  private added(additions: readonly Addition[]): WrittenItem[] | undefined {
    const parts = additions.map(({ value, isList }) => (isList ? this.list(value) : this.elements([value])));
    return parts.includes(undefined) ? undefined : defined(parts).flat();
  }

  private local(variable: Variable, read: Expression): WrittenItem[] | undefined {
    const initial = variable.source?.role === 'value' ? variable.source.expression : undefined;
    if (initial?.parent?.kind !== 'local') return undefined;
    // The statement cannot go if it declares another variable too.
    const siblings = statementsOf(initial.parent.parent as Statement | undefined);
    if (siblings.filter(({ start }) => start === initial.parent?.start).length > 1) return undefined;
    this.statements.push(initial.parent);
    const parts = [this.list(initial)];
    for (const use of usesOfVariable(variable).filter((other) => other !== read)) {
      const statement = use.parent?.parent;
      const additions = statement?.kind === 'expression' && additionsTo(this.program, variable, statement);
      if (!additions) return undefined;
      this.statements.push(statement);
      parts.push(this.added(additions));
    }
    return parts.includes(undefined) ? undefined : defined(parts).flat();
  }
}
