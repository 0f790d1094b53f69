// The operators and conversions of constant expressions, as chapters 5 and 15 of the Java Language Specification define
// them.

/** A `long` is held as its digits, since a number cannot hold every one, and a `char` as a string. */
export interface Literal {
  readonly kind: 'literal';
  readonly value: string | number | boolean;
  readonly typeName: string;
}

export const stringName = 'java.lang.String';

const integerBits: Record<string, number | undefined> = { byte: 8, short: 16, char: 16, int: 32, long: 64 };

export function literal(value: Literal['value'], typeName: string): Literal {
  return { kind: 'literal', value, typeName };
}

function isFloating(typeName: string): boolean {
  return typeName === 'float' || typeName === 'double';
}

/** Undefined for a string or a boolean. */
export function numberOf({ value, typeName }: Literal): number | bigint | undefined {
  if (typeName === 'long') return BigInt(value);
  if (typeof value === 'string') return typeName === 'char' ? value.charCodeAt(0) : undefined;
  return typeof value === 'boolean' ? undefined : value;
}

/** A cast. Undefined where a constant expression allows none. */
export function convert(from: Literal, typeName: string): Literal | undefined {
  if (from.typeName === typeName) return from;
  const value = numberOf(from);
  if (value === undefined) return undefined;
  if (isFloating(typeName)) return literal(typeName === 'float' ? toFloat(value) : Number(value), typeName);
  if (!integerBits[typeName]) return undefined;
  const whole = isFloating(from.typeName) ? saturated(Number(value), typeName === 'long' ? 64n : 32n) : BigInt(value);
  return wrapped(whole, typeName);
}

function toFloat(value: number | bigint): number {
  if (typeof value === 'number' || Number.isSafeInteger(Number(value))) return Math.fround(Number(value));
  // Rounding to a double first could make a tie of what is none, so the low bits are gathered into one.
  return Math.fround(Number((value >> 12n) | ((value & 0xfffn) === 0n ? 0n : 1n)) * 4096);
}

function saturated(value: number, bits: bigint): bigint {
  const limit = 1n << (bits - 1n);
  if (Number.isNaN(value)) return 0n;
  return value >= limit ? limit - 1n : value <= -limit ? -limit : BigInt(Math.trunc(value));
}

export function wrapped(value: bigint, typeName: string): Literal {
  if (typeName === 'char') return literal(String.fromCharCode(Number(BigInt.asUintN(16, value))), typeName);
  const kept = BigInt.asIntN(integerBits[typeName] ?? 64, value);
  return literal(typeName === 'long' ? String(kept) : Number(kept), typeName);
}

/** The type in which an operator works on these operands. */
function promoted(...operands: Literal[]): string {
  return ['double', 'float', 'long'].find((name) => operands.some(({ typeName }) => typeName === name)) ?? 'int';
}

function valueAs(operand: Literal, typeName: string): number | bigint | undefined {
  const converted = convert(operand, typeName);
  const value = converted && numberOf(converted);
  return value === undefined || isFloating(typeName) ? value : BigInt(value);
}

export function foldUnary(operator: string, operand: Literal): Literal | undefined {
  if (operator === '!') return typeof operand.value === 'boolean' ? literal(!operand.value, 'boolean') : undefined;
  const typeName = promoted(operand);
  const value = valueAs(operand, typeName);
  if (value === undefined) return undefined;
  if (operator === '+') return convert(operand, typeName);
  if (typeof value === 'number') return operator === '-' ? literal(-value, typeName) : undefined;
  return operator === '-' ? wrapped(-value, typeName) : operator === '~' ? wrapped(~value, typeName) : undefined;
}

type Operators<Operand, Result = Operand> = Record<string, ((a: Operand, b: Operand) => Result) | undefined>;

const equality: Operators<unknown, boolean> = { '==': (a, b) => a === b, '!=': (a, b) => a !== b };

const comparisons: Operators<number | bigint, boolean> = {
  ...equality,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

const logic: Operators<boolean> = {
  '&&': (a, b) => a && b,
  '&': (a, b) => a && b,
  '||': (a, b) => a || b,
  '|': (a, b) => a || b,
  '^': (a, b) => a !== b,
};

const floating: Operators<number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};

const integral: Operators<bigint, bigint | undefined> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? undefined : a / b),
  '%': (a, b) => (b === 0n ? undefined : a % b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
};

export function foldBinary(operator: string, left: Literal, right: Literal): Literal | undefined {
  if (operator === '+' && (left.typeName === stringName || right.typeName === stringName)) {
    const [a, b] = [stringOf(left), stringOf(right)];
    return a === undefined || b === undefined ? undefined : literal(a + b, stringName);
  }
  if (/^(<<|>>>?)$/.test(operator)) return shift(operator, left, right);
  const truth = (value: boolean | undefined): Literal | undefined =>
    value === undefined ? undefined : literal(value, 'boolean');
  const typeName = promoted(left, right);
  const [a, b] = [valueAs(left, typeName), valueAs(right, typeName)];
  if (a === undefined || b === undefined) {
    const combined = logic[operator]?.(left.value === true, right.value === true);
    return truth(combined ?? equality[operator]?.(left.value, right.value));
  }
  if (operator in comparisons) return truth(comparisons[operator]?.(a, b));
  if (typeof a === 'bigint') {
    const result = integral[operator]?.(a, BigInt(b));
    return result === undefined ? undefined : wrapped(result, typeName);
  }
  const result = floating[operator]?.(a, Number(b));
  return result === undefined ? undefined : convert(literal(result, 'double'), typeName);
}

function shift(operator: string, left: Literal, right: Literal): Literal | undefined {
  const typeName = promoted(left);
  const [value, count] = [valueAs(left, typeName), valueAs(right, 'long')];
  if (typeof value !== 'bigint' || typeof count !== 'bigint') return undefined;
  const bits = integerBits[typeName] ?? 64;
  const distance = count & BigInt(bits - 1);
  if (operator === '<<') return wrapped(value << distance, typeName);
  return wrapped((operator === '>>' ? value : BigInt.asUintN(bits, value)) >> distance, typeName);
}

/** The type of `?:` depends on both branches: `true ? 1 : 2.0` is a double, and `true ? 65 : 'b'` a char. */
export function foldConditional(condition: Literal, whenTrue: Literal, whenFalse: Literal): Literal | undefined {
  const chosen = condition.value === true ? whenTrue : whenFalse;
  if (whenTrue.typeName === whenFalse.typeName) return chosen;
  const holds = (narrow: Literal, other: Literal): boolean => {
    const narrowed = /^(byte|short|char)$/.test(narrow.typeName) ? convert(other, narrow.typeName) : undefined;
    const isNarrowable = other.typeName === 'int' || (other.typeName === 'byte' && narrow.typeName === 'short');
    return isNarrowable && narrowed !== undefined && numberOf(narrowed) === other.value;
  };
  const narrow = holds(whenTrue, whenFalse) ? whenTrue : holds(whenFalse, whenTrue) ? whenFalse : undefined;
  return convert(chosen, narrow?.typeName ?? promoted(whenTrue, whenFalse));
}

/** The fewest digits that give the value back, with a point or an exponent. */
export function decimalOf(value: number, typeName: string): string {
  let shortest = value;
  for (let digits = 9; typeName === 'float' && digits > 0; digits--) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) shortest = rounded;
  }
  const text = Object.is(value, -0) ? '-0' : String(shortest);
  return /^-?\d+$/.test(text) ? `${text}.0` : text;
}

/** Undefined for a number that Java writes with an exponent, as the digits of those differ between JDKs. */
export function stringOf({ value, typeName }: Literal): string | undefined {
  if (typeof value !== 'number' || !isFloating(typeName) || !Number.isFinite(value)) return String(value);
  const size = Math.abs(value);
  return size === 0 || (size >= 1e-3 && size < 1e7) ? decimalOf(value, typeName) : undefined;
}
