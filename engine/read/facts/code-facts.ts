import type {
  Annotation,
  Field,
  Method,
  Range,
  TypeDeclaration,
  TypeReference,
  Variable,
} from './declaration-facts.js';

interface Piece extends Range {
  readonly method: Method;
  parent?: Code;
  /** The range with the parentheses around it, if it has any. */
  parenthesized?: Range;
  /** Kotlin, on an argument: its name, and whether it has a `*`. */
  argumentName?: string;
  isSpread?: boolean;
  /** Kotlin, on a name or call with no receiver: the variables that may be its receiver. */
  receivers?: readonly Variable[];
  /** The field that this names without going through an accessor. */
  backing?: Field;
  /** The type arguments that a call is written with. */
  typeArguments?: readonly TypeReference[];
  /** On a call: it is written as a method reference, or in Kotlin with this operator, as a property, or with `?.`. */
  spelling?: '::' | '+' | '+=' | '[]' | 'property' | '?.';
}

type Kinds<Table> = { [Kind in keyof Table]: Piece & { readonly kind: Kind } & Readonly<Table[Kind]> };

type Expressions = Kinds<{
  /** `variable` is set where the name is a local or a parameter. */
  name: { name: string; variable: Variable | undefined };
  member: { target: Expression; name: string };
  call: { target: Expression | undefined; name: string; nameRange: Range; args: Expression[]; argsRange: Range };
  /** `this(...)` or `super(...)`. */
  delegate: { toSuper: boolean; args: Expression[] };
  new: { type: TypeReference; args: Expression[]; outer: Expression | undefined; body: TypeDeclaration | undefined };
  /** `items` is empty where only `sizes` are given. */
  array: { type: TypeReference | undefined; items: Expression[]; sizes: Expression[] };
  index: { target: Expression; index: Expression };
  cast: { type: TypeReference; value: Expression };
  conditional: { condition: Expression; whenTrue: Expression; whenFalse: Expression };
  assign: { target: Expression; operator: string; value: Expression };
  /** A run of one binary operator is flat, so that a long one is not deep. */
  operator: { operator: string; operands: Expression[] };
  instanceof: { value: Expression; type: TypeReference | undefined; variable: Variable | undefined };
  literal: { value: string | number | boolean | null; typeName: string };
  this: { qualifier: string | undefined };
  super: object;
  classLiteral: { type: TypeReference };
  /** An expression body is held as a `return`. */
  lambda: { parameters: Variable[]; body: Statement };
  methodReference: { target: Expression | undefined; name: string; nameRange: Range };
  /** Statements that `yield` a value: a switch, and Kotlin's `if`, `when`, `try` and scope functions. */
  switchValue: { body: Statement };
  annotation: { annotation: Annotation };
  /** Text that did not parse. */
  broken: object;
}>;

type Statements = Kinds<{
  block: { statements: Statement[] };
  local: { variable: Variable; value: Expression | undefined };
  expression: { value: Expression };
  if: { condition: Expression; whenTrue: Statement; whenFalse: Statement | undefined };
  loop: { condition: Expression | undefined; body: Statement; updates: Statement[]; runsOnce: boolean };
  forEach: { variable: Variable; source: Expression; body: Statement };
  switch: { value: Expression; cases: Statement[]; fallsThrough: boolean; hasDefault: boolean; isBreakable?: false };
  try: { body: Statement; catches: Statement[]; cleanup: Statement | undefined };
  return: { value: Expression | undefined };
  yield: { value: Expression };
  throw: { value: Expression };
  jump: { word: 'break' | 'continue'; label: string | undefined };
  labeled: { label: string; body: Statement };
}>;

export type Expression<Kind extends keyof Expressions = keyof Expressions> = Expressions[Kind];
export type Statement<Kind extends keyof Statements = keyof Statements> = Statements[Kind];
export type Code = Expression | Statement;
export type Invocation = Expression<'call' | 'new' | 'delegate'>;

/** The direct parts, in the order they run. The methods of an anonymous class are not parts. */
export function partsOf(code: Code): Code[] {
  return optionalParts(code).filter((part) => part !== undefined);
}

function optionalParts(code: Code): (Code | undefined)[] {
  switch (code.kind) {
    case 'member':
    case 'methodReference':
      return [code.target];
    case 'call':
      return [code.target, ...code.args];
    case 'delegate':
      return code.args;
    case 'new':
      return [code.outer, ...code.args];
    case 'array':
      return [...code.sizes, ...code.items];
    case 'index':
      return [code.target, code.index];
    case 'conditional':
    case 'if':
      return [code.condition, code.whenTrue, code.whenFalse];
    case 'assign':
      return [code.target, code.value];
    case 'operator':
      return code.operands;
    case 'lambda':
    case 'switchValue':
    case 'labeled':
      return [code.body];
    case 'block':
      return code.statements;
    case 'cast':
    case 'instanceof':
    case 'local':
    case 'expression':
    case 'return':
    case 'yield':
    case 'throw':
      return [code.value];
    case 'loop':
      return [code.condition, code.body, ...code.updates];
    case 'forEach':
      return [code.source, code.body];
    case 'switch':
      return [code.value, ...code.cases];
    case 'try':
      return [code.body, ...code.catches, code.cleanup];
    default:
      return [];
  }
}

/** The code and all that is in it, outermost first. `enter` can keep the walk out of a part. */
export function walk(root: Code | undefined, enter: (code: Code) => boolean = () => true): Code[] {
  const found: Code[] = [];
  const pending = root ? [root] : [];
  for (let code = pending.pop(); code; code = pending.pop()) {
    found.push(code);
    if (code === root || enter(code)) for (const part of partsOf(code).reverse()) pending.push(part);
  }
  return found;
}

export function ancestorsOf(code: Code): Code[] {
  const found: Code[] = [];
  for (let at = code.parent; at; at = at.parent) found.push(at);
  return found;
}

export function enclosingLambda(code: Code): Expression<'lambda'> | undefined {
  return ancestorsOf(code).find((ancestor) => ancestor.kind === 'lambda');
}

export function switchAround(expression: Expression): Expression | undefined {
  let code = expression.parent;
  while (code && code.kind !== 'switchValue') code = code.parent;
  return code;
}

/** What a method or lambda returns, without what the lambdas in it return. */
export function returnedValues(body: Statement | undefined): Expression[] {
  return walk(body, (code) => code.kind !== 'lambda').flatMap((code) =>
    code.kind === 'return' && code.value ? [code.value] : [],
  );
}

/** The expressions of which this one takes the value: itself, or the branches of a choice. */
export function branchesOf(expression: Expression): Expression[] {
  if (expression.kind === 'conditional') return [expression.whenTrue, expression.whenFalse].flatMap(branchesOf);
  if (expression.kind !== 'switchValue') return [expression];
  return walk(expression, (code) => code.kind !== 'lambda' && code.kind !== 'switchValue').flatMap((code) =>
    code.kind === 'yield' ? branchesOf(code.value) : [],
  );
}

export function statementsOf(body: Statement | undefined): Statement[] {
  return body?.kind === 'block' ? body.statements : body ? [body] : [];
}

export function withoutCasts(expression: Expression): Expression {
  return expression.kind === 'cast' ? withoutCasts(expression.value) : expression;
}

export function outerRange(code: Code): Range {
  return code.parenthesized ?? code;
}

/** Whether leaving the expression out, or running it later, can make no difference. */
export function isPure(expression: Expression): boolean {
  const pure = ['name', 'member', 'index', 'conditional', 'this', 'literal', 'classLiteral', 'cast'];
  return walk(expression).every((code) => pure.includes(code.kind));
}

/** `a.b.c` as text, if the expression is only that. */
export function dottedName(expression: Expression): string | undefined {
  if (expression.kind === 'name') return expression.variable ? undefined : expression.name;
  if (expression.kind !== 'member') return undefined;
  const target = dottedName(expression.target);
  return target && `${target}.${expression.name}`;
}

/** Makes the code the parent of its parts. */
export function linked<Whole extends Code>(code: Whole): Whole {
  for (const part of optionalParts(code)) if (part) part.parent = code;
  return code;
}

export function isArrayOf(expression: Expression | undefined): boolean {
  return expression?.kind === 'call' && expression.name === 'arrayOf' && !expression.target;
}

/** The items of an annotation's value, which may be an array in any spelling, or one item alone. */
export function itemsIn(value: Expression | undefined): Expression[] {
  if (value?.kind === 'array') return value.items;
  return value?.kind === 'call' && isArrayOf(value) ? value.args : value ? [value] : [];
}
