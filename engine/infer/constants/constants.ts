// The values in annotations, and how they are written.
import type { Dialect } from '../../read/index.js';
import { isPrimitiveName, onDemand, typeId, type Type } from '../symbols/type.js';
import { decimalOf, numberOf, stringName, type Literal } from './folding.js';

export { annotationValue, constantOf } from './evaluate-constants.js';

/** The value of an annotation's element. A field that cannot be read, such as a library's, stands for itself. */
export type Constant =
  | Literal
  | {
      readonly kind: 'field';
      readonly owner: Type;
      readonly name: string;
      readonly isEnum?: boolean;
      /** Set where the name alone is written, and any of these may declare it. */
      readonly possibleOwners?: readonly Type[];
    }
  | { readonly kind: 'class'; readonly type: Type }
  | { readonly kind: 'array'; readonly items: readonly Constant[]; readonly itemType?: Type }
  /** What could not be folded: one, two or, for `?:`, three operands. */
  | { readonly kind: 'operation'; readonly operator: string; readonly items: readonly Constant[] }
  /** `isImplied` where a field's type makes the conversion. */
  | { readonly kind: 'cast'; readonly typeName: string; readonly value: Constant; readonly isImplied?: boolean }
  | { readonly kind: 'annotation'; readonly annotation: AnnotationValue }
  | { readonly kind: 'unreadable'; readonly text: string };

export interface AnnotationValue {
  readonly type: Type;
  /** Sorted by name, without those that have their default value. */
  readonly elements: readonly { readonly name: string; readonly value: Constant }[];
}

/** Kotlin's words for Java's operators on bits. */
export const infixWords: ReadonlyMap<string, string> = new Map(
  Object.entries({ '&': 'and', '|': 'or', '^': 'xor', '<<': 'shl', '>>': 'shr', '>>>': 'ushr' }),
);

type NamePrinter = (type: Type) => string;

/** An `id` is like Java, but gives equal values of an element one text, whatever their own types. */
type Form = Dialect | 'id';

export function annotationId(annotation: AnnotationValue): string {
  return printAnnotation(annotation, typeId, 'id');
}

export function constantId(constant: Constant): string {
  return printConstant(constant, typeId, 'id');
}

export function printAnnotation(
  { type, elements }: AnnotationValue,
  printName: NamePrinter,
  form: Form = 'java',
): string {
  const print = (value: Constant): string => printConstant(value, printName, form);
  const parameters = type.declaration?.methods.find(({ isPrimary }) => isPrimary)?.parameters;
  const isShort =
    elements.length === 1 &&
    elements[0]?.name === 'value' &&
    (form !== 'kotlin' || (parameters?.[0]?.name ?? 'value') === 'value');
  // Kotlin takes the array `value` of a Java annotation item by item.
  const isVarargs = form === 'kotlin' && (parameters?.[0]?.isVarargs ?? true);
  const printed = elements.map(({ name, value }) => {
    if (!isShort) return `${name} = ${print(value)}`;
    return isVarargs && value.kind === 'array' ? value.items.map(print).join(', ') : print(value);
  });
  return `@${printName(type)}${printed.length > 0 ? `(${printed.join(', ')})` : ''}`;
}

function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

function printConstant(constant: Constant, printName: NamePrinter, form: Form): string {
  const print = (part: Constant): string => printConstant(part, printName, form);
  // The type of an operand matters, as in `X + 1` and `X + 1.0`.
  const operand = (part: Constant): string => {
    const text = part.kind === 'literal' && form === 'id' ? printLiteral(part, 'java') : print(part);
    return part.kind === 'operation' || /^[-(]/.test(text) ? `(${text})` : text;
  };
  switch (constant.kind) {
    case 'literal':
      return printLiteral(constant, form);
    case 'field': {
      const { owner, name, possibleOwners } = constant;
      if (!possibleOwners) return `${printName(owner)}.${name}`;
      return printName(
        onDemand(
          name,
          possibleOwners.map((each) => `static ${each.name}`),
        ),
      );
    }
    case 'class':
      return form === 'kotlin'
        ? `${kotlinClassName(constant.type, printName)}::class`
        : `${isPrimitiveName(constant.type.name) ? constant.type.name : printName(constant.type)}${'[]'.repeat(constant.type.dimensions)}.class`;
    case 'array': {
      const items = constant.items.map(print).join(', ');
      // In Java, `{x}` and `x` are the same value.
      if (form !== 'kotlin') return constant.items.length === 1 ? items : `{${items}}`;
      const [first] = constant.items;
      const itemName = constant.itemType?.name ?? (first?.kind === 'literal' ? first.typeName : '');
      return `${isPrimitiveName(itemName) ? `${itemName}ArrayOf` : 'arrayOf'}(${items})`;
    }
    case 'operation': {
      const { operator, items } = constant;
      const [a = '', b, c] = items.map(operand);
      if (b === undefined) return form === 'kotlin' && operator === '~' ? `${a}.inv()` : operator + a;
      if (c !== undefined) return `${a} ? ${b} : ${c}`;
      const isRun = items[0]?.kind === 'operation' && items[0].operator === operator && items[0].items.length === 2;
      return `${isRun ? a.slice(1, -1) : a} ${(form === 'kotlin' && infixWords.get(operator)) || operator} ${b}`;
    }
    case 'cast':
      return form === 'kotlin'
        ? `${operand(constant.value)}.to${capitalized(constant.typeName)}()`
        : `(${constant.typeName}) ${operand(constant.value)}`;
    case 'annotation': {
      const text = printAnnotation(constant.annotation, printName, form);
      return form === 'kotlin' ? text.slice(1) + (constant.annotation.elements.length > 0 ? '' : '()') : text;
    }
    case 'unreadable':
      return constant.text;
  }
}

function kotlinClassName(type: Type, printName: NamePrinter): string {
  const item = { ...type, dimensions: type.dimensions - 1 };
  if (!isPrimitiveName(type.name) || type.dimensions > 1)
    return type.dimensions > 0 ? `Array<${kotlinClassName(item, printName)}>` : printName(type);
  return capitalized(type.name) + 'Array'.repeat(type.dimensions);
}

function printLiteral(constant: Literal, form: Form): string {
  const { value, typeName } = constant;
  const number = numberOf(constant);
  if (number === undefined)
    return typeName === stringName ? quote(String(value), '"', form === 'kotlin' ? form : 'java') : String(value);
  if (form === 'id') return Object.is(number, -0) ? '-0' : String(Number.isInteger(number) ? BigInt(number) : number);
  if (typeName === 'char') return quote(String(value), "'", form);
  if (typeof number === 'bigint') {
    // Kotlin reads the digits before the sign, and they are too many for a long.
    if (form === 'kotlin' && number === -(2n ** 63n)) return 'Long.MIN_VALUE';
    return `${number}L`;
  }
  if (typeName !== 'float' && typeName !== 'double') return String(number);
  const suffix = typeName === 'float' ? 'f' : '';
  if (Number.isFinite(number)) return decimalOf(number, typeName) + suffix;
  return `${capitalized(typeName)}.${Number.isNaN(number) ? 'NaN' : `${number > 0 ? 'POSITIVE' : 'NEGATIVE'}_INFINITY`}`;
}

/** In ASCII, which every encoding can hold. */
export function quote(text: string, mark = '"', dialect: Dialect = 'java'): string {
  const escaped = text.replace(/[^ -~]|[\\"']/g, (char) => {
    if (char === '\\' || char === mark) return `\\${char}`;
    if (char === '\n' || char === '\r') return char === '\n' ? '\\n' : '\\r';
    return char === '"' || char === "'" ? char : `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
  return mark + (dialect === 'kotlin' ? escaped.replaceAll('$', '\\$$') : escaped) + mark;
}

/** Whether it holds a long that is no valid Java without its `L`. */
export function exceedsInt(constant: Constant): boolean {
  if (constant.kind === 'array') return constant.items.some(exceedsInt);
  if (constant.kind === 'annotation') return constant.annotation.elements.some(({ value }) => exceedsInt(value));
  if (constant.kind !== 'literal' || constant.typeName !== 'long') return false;
  return BigInt.asIntN(32, BigInt(constant.value)) !== BigInt(constant.value);
}
