import { memoized } from '../collections.js';
import { dottedName, isArrayOf, type Expression } from '../facts/code.js';
import { hasModifier, isStatic, scopeOf, type Annotation, type Dialect } from '../facts/declarations.js';
import { fieldNamedBy, staticImportOwners } from './members.js';
import type { Program } from './program.js';
import { findType, resolveType } from './type-names.js';
import { declaredType, namedType, type Type } from './type.js';

/** The value of an annotation's element. A field that cannot be read, such as a library's, stands for itself. */
export type Constant =
  | { readonly kind: 'literal'; readonly value: string | number | boolean; readonly typeName: string }
  | { readonly kind: 'field'; readonly owner: Type; readonly name: string }
  | { readonly kind: 'class'; readonly type: Type }
  | { readonly kind: 'array'; readonly items: readonly Constant[] }
  | { readonly kind: 'sum'; readonly items: readonly Constant[] }
  | { readonly kind: 'annotation'; readonly annotation: AnnotationValue }
  | { readonly kind: 'unreadable'; readonly text: string };

export interface AnnotationValue {
  readonly type: Type;
  /** Sorted by name, without those that have their default value. */
  readonly elements: readonly { readonly name: string; readonly value: Constant }[];
}

function unreadable(expression: Expression): Constant {
  return { kind: 'unreadable', text: expression.method.file.source.text.slice(expression.start, expression.end) };
}

export const constantOf: (program: Program, expression: Expression) => Constant = memoized(evaluate, () => ({
  kind: 'unreadable',
  text: '',
}));

function evaluate(program: Program, expression: Expression): Constant {
  switch (expression.kind) {
    case 'literal':
      return expression.value === null
        ? unreadable(expression)
        : { kind: 'literal', value: expression.value, typeName: expression.typeName };
    case 'classLiteral':
      return { kind: 'class', type: resolveType(program, expression.type) };
    case 'cast':
      return constantOf(program, expression.value);
    case 'annotation':
      return { kind: 'annotation', annotation: annotationValue(program, expression.annotation) };
    case 'array': {
      // `{x}` and `x` are the same value.
      const items = expression.items.map((item) => constantOf(program, item));
      return items.length === 1 && items[0] ? items[0] : { kind: 'array', items };
    }
    case 'call':
      return isArrayOf(expression)
        ? evaluate(program, { ...expression, kind: 'array', type: undefined, items: expression.args, sizes: [] })
        : unreadable(expression);
    case 'name':
    case 'member':
      return fieldConstant(program, expression);
    case 'operator':
      return operatorConstant(program, expression);
    default:
      return unreadable(expression);
  }
}

function fieldConstant(program: Program, expression: Expression<'name' | 'member'>): Constant {
  const { name, method } = expression;
  const field = fieldNamedBy(program, expression);
  if (field) {
    const isConstant = hasModifier(field, 'final') || (isStatic(field) && !hasModifier(field, 'static'));
    const value = isConstant && field.initializer ? constantOf(program, field.initializer) : undefined;
    return value && value.kind !== 'unreadable' ? value : { kind: 'field', owner: declaredType(field.owner), name };
  }
  const written = expression.kind === 'member' ? dottedName(expression.target) : undefined;
  const sibling = namedType([method.file.packageName, written].filter(Boolean).join('.'));
  const owner = written
    ? (findType(program, written, scopeOf(method)) ?? sibling)
    : staticImportOwners(program, method.file, name)[0];
  return owner ? { kind: 'field', owner, name } : unreadable(expression);
}

function operatorConstant(program: Program, expression: Expression<'operator'>): Constant {
  const items = expression.operands.map((operand) => constantOf(program, operand));
  const literals = items.filter((item) => item.kind === 'literal');
  const [first] = literals;
  if (!first || literals.length < items.length) {
    const isSum = expression.operator === '+' && items.every((item) => item.kind !== 'unreadable');
    return isSum ? { kind: 'sum', items } : unreadable(expression);
  }
  if (expression.operator === '-' && items.length === 1) return { ...first, value: -Number(first.value) };
  if (expression.operator !== '+') return unreadable(expression);
  return literals.reduce((sum, next) =>
    typeof sum.value === 'number' && typeof next.value === 'number'
      ? { ...sum, value: sum.value + next.value }
      : { kind: 'literal', value: `${sum.value}${next.value}`, typeName: 'java.lang.String' },
  );
}

export function annotationValue(program: Program, annotation: Annotation): AnnotationValue {
  const type = resolveType(program, annotation.type);
  const defaultOf = (name: string): string | undefined => {
    const written = type.declaration?.methods.find((element) => element.name === name)?.defaultValue;
    return written
      ? printConstant(constantOf(program, written))
      : type.name === 'javax.inject.Named'
        ? '""'
        : undefined;
  };
  const elements = annotation.elements
    .map(({ name, value }) => ({ name, value: constantOf(program, value) }))
    .filter(({ name, value }) => printConstant(value) !== defaultOf(name));
  return { type, elements: elements.sort((a, b) => (a.name < b.name ? -1 : 1)) };
}

type NamePrinter = (type: Type) => string;

/** As Java source. */
export function printAnnotation(
  { type, elements }: AnnotationValue,
  printName: NamePrinter = ({ name }) => name,
  dialect: Dialect = 'java',
): string {
  const isShort = elements.length === 1 && elements[0]?.name === 'value';
  const printed = elements.map(
    ({ name, value }) => (isShort ? '' : `${name} = `) + printConstant(value, printName, dialect),
  );
  return `@${printName(type)}${printed.length > 0 ? `(${printed.join(', ')})` : ''}`;
}

function printConstant(
  constant: Constant,
  printName: NamePrinter = ({ name }) => name,
  dialect: Dialect = 'java',
): string {
  switch (constant.kind) {
    case 'literal':
      if (typeof constant.value === 'string')
        return quote(constant.value, constant.typeName === 'char' ? "'" : '"', dialect);
      return `${constant.value}${constant.typeName === 'float' ? 'f' : Math.abs(Number(constant.value)) >= 2 ** 31 ? 'L' : ''}`;
    case 'field':
      return `${printName(constant.owner)}.${constant.name}`;
    case 'class':
      if (dialect === 'kotlin') return `${printName(constant.type)}::class`;
      return `${printName(constant.type)}${'[]'.repeat(constant.type.dimensions)}.class`;
    case 'array':
      return (dialect === 'kotlin' ? 'arrayOf(_)' : '{_}').replace('_', () =>
        constant.items.map((item) => printConstant(item, printName, dialect)).join(', '),
      );
    case 'sum':
      return constant.items.map((item) => printConstant(item, printName, dialect)).join(' + ');
    case 'annotation':
      return printAnnotation(constant.annotation, printName, dialect).slice(Number(dialect === 'kotlin'));
    case 'unreadable':
      return constant.text;
  }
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
