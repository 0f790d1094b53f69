// Works out the values in annotations. What a library's constant keeps from being folded stays as an expression.
import { defined, memoized, sortedBy, unique } from '../../common/collections.js';
import {
  dottedName,
  hasModifier,
  integerOf,
  isKotlin,
  isStatic,
  lastSegment,
  outerRange,
  type Annotation,
  type AnnotationElement,
  type Expression,
  type Field,
} from '../../read/index.js';
import { lookUpField } from '../symbols/member-lookup.js';
import { comment, type Program } from '../symbols/program.js';
import { resolveType } from '../symbols/type-names.js';
import { declaredType, isPrimitiveName, type Type } from '../symbols/type.js';
import { constantId, infixWords, type AnnotationValue, type Constant } from './constants.js';
import { convert, foldBinary, foldConditional, foldUnary, literal, stringName, stringOf, wrapped } from './folding.js';
import { classNamed, libraryConstant } from './library-constants.js';

function textOf({ method }: Expression, start: number, end: number): string {
  return method.file.source.text.slice(start, end);
}

function unreadable(expression: Expression): Constant {
  return { kind: 'unreadable', text: textOf(expression, expression.start, expression.end) };
}

export const constantOf: (program: Program, expression: Expression) => Constant = memoized(evaluate, () => ({
  kind: 'unreadable',
  text: '',
}));

function evaluate(program: Program, expression: Expression): Constant {
  const valueOf = (part: Expression): Constant => constantOf(program, part);
  switch (expression.kind) {
    case 'literal': {
      const { value, typeName, start, end } = expression;
      // A number cannot hold every long.
      const exact = typeName === 'long' ? integerOf(textOf(expression, start, end)) : undefined;
      if (exact !== undefined) return wrapped(exact, typeName);
      return value === null ? unreadable(expression) : literal(value, typeName);
    }
    case 'classLiteral':
      return { kind: 'class', type: resolveType(program, expression.type) };
    case 'cast': {
      const { name } = resolveType(program, expression.type);
      const value = valueOf(expression.value);
      // No other cast is constant, but the grammar takes `(NAME) + 1` for one.
      const isConstant = (isPrimitiveName(name) || name === stringName) && value.kind !== 'unreadable';
      return isConstant ? cast(value, name) : unreadable(expression);
    }
    case 'annotation':
      return { kind: 'annotation', annotation: annotationValue(program, expression.annotation) };
    case 'array':
      return { kind: 'array', items: expression.items.map(valueOf) };
    case 'call':
    case 'new':
      return (isKotlin(expression.method) && kotlinCall(program, expression)) || unreadable(expression);
    case 'name':
    case 'member':
      return fieldConstant(program, expression);
    case 'conditional': {
      const items = [expression.condition, expression.whenTrue, expression.whenFalse].map(valueOf);
      const [condition, a, b] = items.filter((item) => item.kind === 'literal');
      return (condition && a && b && foldConditional(condition, a, b)) ?? { kind: 'operation', operator: '?:', items };
    }
    case 'operator': {
      const [first, ...rest] = expression.operands.map(valueOf);
      const isRead = [first, ...rest].every((item) => item?.kind !== 'unreadable') && expression.operator !== 'other';
      if (!first || !isRead) return unreadable(expression);
      if (rest.length === 0) return unary(expression.operator, first);
      return rest.reduce((left, right, i) => {
        const result = binary(operatorAfter(expression, i), left, right);
        const isChar = (each: Constant): boolean => each.kind === 'literal' && each.typeName === 'char';
        // In Kotlin, 'a' + 1 is 'b'.
        const staysChar = isKotlin(expression.method) && isChar(left) && !isChar(right);
        return (staysChar && result.kind === 'literal' && convert(result, 'char')) || result;
      }, first);
    }
    default:
      return unreadable(expression);
  }
}

/** A run of different arithmetic operators is one expression, and only the text tells which stands where. */
function operatorAfter(run: Expression<'operator'>, i: number): string {
  const [left, right] = run.operands.slice(i, i + 2).map(outerRange);
  if (run.operator !== 'mixed' || !left || !right) return run.operator;
  return textOf(run, left.end, right.start).replace(new RegExp(comment, 'g'), '').trim();
}

function cast(value: Constant, typeName: string): Constant {
  if (!isPrimitiveName(typeName) || typeName === 'boolean') return value;
  return (value.kind === 'literal' && convert(value, typeName)) || { kind: 'cast', typeName, value };
}

function unary(operator: string, value: Constant): Constant {
  return (value.kind === 'literal' && foldUnary(operator, value)) || { kind: 'operation', operator, items: [value] };
}

function binary(operator: string, left: Constant, right: Constant): Constant {
  const folded = left.kind === 'literal' && right.kind === 'literal' && foldBinary(operator, left, right);
  if (folded) return folded;
  // `X + "a" + "b"` is `X + "ab"`.
  const [start, last] = left.kind === 'operation' && left.operator === '+' ? left.items : [];
  const isText = (each: Constant | undefined): boolean => each?.kind === 'literal' && each.typeName === stringName;
  if (operator === '+' && start && last && isText(last) && right.kind === 'literal' && stringOf(right) !== undefined)
    return binary(operator, start, binary(operator, last, right));
  // A template adds empty strings around its parts.
  if (operator === '+' && start && last && isText(start) && isText(right)) {
    if (constantId(right) === '""') return left;
    if (constantId(start) === '""') return binary(operator, last, right);
  }
  return { kind: 'operation', operator, items: [left, right] };
}

/** Kotlin writes arrays, nested annotations, casts and operations on bits as calls. */
function kotlinCall(program: Program, call: Expression<'call' | 'new'>): Constant | undefined {
  const { target, name } = call.kind === 'call' ? call : { target: undefined, name: '' };
  if (call.kind === 'new' || /^\p{Lu}/u.test(name)) {
    const path = defined([target && dottedName(target), name]).join('.');
    const type = call.kind === 'new' ? resolveType(program, call.type) : classNamed(program, path, call);
    const elements = call.args.map((value) => ({ name: value.argumentName ?? 'value', value }));
    return { kind: 'annotation', annotation: withElements(program, type, elements) };
  }
  const items = call.args.map((arg) => constantOf(program, arg));
  if (!target) return /^(a|[a-z]+A)rrayOf$|^emptyArray$/.test(name) ? { kind: 'array', items } : undefined;
  const value = constantOf(program, target);
  const operator = [...infixWords].find(([, word]) => word === name)?.[0];
  if (operator && items[0]) return binary(operator, value, items[0]);
  if (name === 'inv') return unary('~', value);
  if (name === 'toString') return binary('+', literal('', stringName), value);
  const typeName = /^to(Byte|Short|Char|Int|Long|Float|Double)$/.exec(name)?.[1];
  return typeName ? cast(value, typeName.toLowerCase()) : undefined;
}

function fieldConstant(program: Program, expression: Expression<'name' | 'member'>): Constant {
  const alias = expression.method.file.imports.find((each) => each.alias === expression.name);
  const named = alias && expression.kind === 'name' ? { ...expression, name: lastSegment(alias.name) } : expression;
  const field = lookUpField(program, named);
  return field ? valueOfField(program, field) : (libraryConstant(program, named) ?? unreadable(expression));
}

function valueOfField(program: Program, field: Field): Constant {
  const isFinal = hasModifier(field, 'final') || (isStatic(field) && !hasModifier(field, 'static'));
  const value = isFinal && field.initializer ? constantOf(program, field.initializer) : undefined;
  const isEnum = field.owner.kind === 'enum' && field.type.name === field.owner.name;
  if (!value || value.kind === 'unreadable' || isEnum)
    return { kind: 'field', owner: declaredType(field.owner), name: field.name, isEnum };
  const typeName = field.type.name && resolveType(program, field.type).name;
  const converted = cast(value, typeName);
  return converted.kind === 'cast' && converted !== value ? { ...converted, isImplied: true } : converted;
}

export function annotationValue(program: Program, annotation: Annotation): AnnotationValue {
  return withElements(program, resolveType(program, annotation.type), annotation.elements);
}

interface Element {
  readonly name: string;
  readonly type: Type | undefined;
  readonly defaultValue: Expression | undefined;
}

/** Kotlin declares them as the parameters of a constructor. */
function declaredElements(program: Program, { declaration }: Type): Element[] {
  const methods = declaration?.methods ?? [];
  const declared = methods.find(({ isPrimary }) => isPrimary)?.parameters ?? methods;
  return declared.map((each) => {
    const written = 'returnType' in each ? each.returnType : each.type;
    return { name: each.name, type: written && resolveType(program, written), defaultValue: each.defaultValue };
  });
}

type WrittenElement = Pick<AnnotationElement, 'name' | 'value'>;

/** Kotlin may give elements by position. */
function withNames(type: Type, written: readonly WrittenElement[]): WrittenElement[] {
  const byPosition = type.declaration?.methods.find(({ isPrimary }) => isPrimary)?.parameters ?? [];
  return written.map(({ name, value }, i) => {
    const isPositional = isKotlin(value.method) && !value.argumentName;
    const parameter = byPosition.find(({ isVarargs }, at) => at === i || (isVarargs && at < i));
    return { name: (isPositional && parameter?.name) || name, value };
  });
}

/** In the order of the text, with those that only repeat their default. */
export function writtenElementNames(program: Program, { type, elements }: Annotation): string[] {
  return unique(withNames(resolveType(program, type), elements).map(({ name }) => name));
}

function withElements(program: Program, type: Type, written: readonly WrittenElement[]): AnnotationValue {
  const declared = declaredElements(program, type);
  const given = new Map<string, Constant[]>();
  for (const { name, value } of withNames(type, written))
    given.set(name, [...(given.get(name) ?? []), constantOf(program, value)]);
  const elements = [...given].flatMap(([name, items]) => {
    const element = declared.find((each) => each.name === name);
    const value = assigned(items.length === 1 && items[0] ? items[0] : { kind: 'array', items }, element?.type);
    const byDefault = element?.defaultValue
      ? assigned(constantOf(program, element.defaultValue), element.type)
      : type.name === 'javax.inject.Named' && literal('', stringName);
    return byDefault && constantId(byDefault) === constantId(value) ? [] : { name, value };
  });
  return { type, elements: sortedBy(elements, ({ name }) => name) };
}

/** The value as an element of this type holds it: `1` may be a long, and `x` the array `{x}`. */
function assigned(value: Constant, type: Type | undefined): Constant {
  if (!type) return value;
  if (type.dimensions > 0) {
    const itemType = { ...type, dimensions: 0 };
    const items = (value.kind === 'array' ? value.items : [value]).map((item) => assigned(item, itemType));
    return { kind: 'array', items, itemType };
  }
  if (value.kind === 'literal') return convert(value, type.name) ?? value;
  // Without the cast that the element makes anyway, a library's constant has one spelling however it is reached.
  if (value.kind === 'cast' && value.isImplied && value.typeName === type.name) return assigned(value.value, type);
  const isEnum = value.kind === 'field' && !isPrimitiveName(type.name) && type.name !== stringName;
  return isEnum ? { kind: 'field', owner: type, name: value.name, isEnum } : value;
}
