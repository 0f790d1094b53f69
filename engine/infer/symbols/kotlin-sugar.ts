import {
  getterName,
  isKotlin,
  linked,
  noteUsage,
  setterName,
  walk,
  type Expression,
  type Method,
  type Range,
  type Variable,
} from '../../read/index.js';
import { typeOf, variableType } from './expression-types.js';
import { upperBound } from './hierarchy.js';
import { isCollection } from './library-facts.js';
import { objectGraphName } from './library-types.js';
import { calleesOf, hasMember, lookUpField, propertyAccessors } from './member-lookup.js';
import type { Program } from './program.js';
import { is } from './type.js';

// What Kotlin writes as a property, an operator or a bare name may be a call on some receiver, and only types tell. The
// first time such an expression is looked at, it is turned in place into what it stands for.

const settled = new WeakSet<object>();

export function desugar(program: Program, expression: Expression): void {
  if (!isKotlin(expression.method) || settled.has(expression)) return;
  settled.add(expression);
  if (expression.receivers?.length) supplyReceiver(program, expression);
  if (expression.kind === 'name' || expression.kind === 'member') desugarProperty(program, expression);
  else if (expression.kind === 'operator' && expression.operator === '+') desugarSum(program, expression);
  else if (expression.kind === 'assign') desugarAssignment(program, expression);
  else if (expression.kind === 'index' && is(typeOf(program, expression.target), objectGraphName)) {
    become(expression, callOn(expression.target, 'get', [expression.index], expression, '[]'));
  }
}

/** For code that is about to be run or searched by its variables: desugaring can add uses of them. */
export function desugarMethod(program: Program, method: Method): void {
  if (!isKotlin(method) || settled.has(method)) return;
  settled.add(method);
  for (const code of walk(method.body)) {
    if (code.receivers?.length || (code.kind === 'assign' && code.operator === '+='))
      desugar(program, code as Expression);
  }
}

function become(expression: Expression, other: Expression): void {
  const { parent, parenthesized, argumentName, isSpread } = expression;
  for (const key of Object.keys(expression)) Reflect.deleteProperty(expression, key);
  Object.assign(expression, other, { parent, parenthesized, argumentName, isSpread });
  linked(expression);
  if ('name' in expression && !expression.method.file.usagesSoFar.get(expression.name)?.includes(expression))
    noteUsage(expression.name, expression);
}

function callOn(
  target: Expression | undefined,
  name: string,
  args: Expression[],
  { start, end, method }: Range & { method: Method },
  spelling: Expression['spelling'],
): Expression<'call'> {
  const nameRange = { start: target?.parenthesized?.end ?? target?.end ?? start, end };
  return linked({ kind: 'call', start, end, method, target, name, nameRange, args, argsRange: nameRange, spelling });
}

function useOf(variable: Variable, { start, method }: Expression): Expression {
  return noteUsage(variable.name, { kind: 'name', start, end: start, method, name: variable.name, variable });
}

function supplyReceiver(program: Program, expression: Expression): void {
  if (expression.kind !== 'call' && expression.kind !== 'name') return;
  const { name } = expression;
  const receiver = expression.receivers?.find((variable) => {
    const declared = variableType(program, variable);
    const type = declared && upperBound(program, declared);
    if (
      is(type, objectGraphName) &&
      expression.kind === 'call' &&
      /^(inject|get|plus|injectStatics|validate)$/.test(name)
    )
      return true;
    if (
      isCollection(type) &&
      expression.kind === 'call' &&
      /^(add|addAll|remove|removeAll|clear|put|toTypedArray|toList)$/.test(name)
    )
      return true;
    return type !== undefined && hasMember(program, type, expression);
  });
  if (!receiver) return;
  const target = useOf(receiver, expression);
  become(
    expression,
    expression.kind === 'call' ? { ...expression, target } : { ...expression, kind: 'member', target },
  );
}

function desugarProperty(program: Program, expression: Expression<'name' | 'member'>): void {
  const { parent, name } = expression;
  const isLocal = expression.kind === 'name' && expression.variable !== undefined;
  if (isLocal || expression.backing || /^\p{Lu}\p{Ll}/u.test(name)) return;
  if (parent?.kind === 'assign' && parent.target === expression) return desugar(program, parent);
  if (!goesThroughAccessor(program, expression, getterName(name))) return;
  become(
    expression,
    callOn(expression.kind === 'member' ? expression.target : undefined, getterName(name), [], expression, 'property'),
  );
}

function goesThroughAccessor(program: Program, expression: Expression<'name' | 'member'>, accessor: string): boolean {
  const field = lookUpField(program, expression);
  if (field && isKotlin(field)) return field.isBehindGetter === true;
  if (propertyAccessors(program, expression, accessor).length > 0) return true;
  // Android's getters tell an application from an activity.
  return !field && accessor.startsWith('get') && /^(application|applicationContext|activity)$/.test(expression.name);
}

function desugarSum(program: Program, sum: Expression<'operator'>): void {
  const [first, ...rest] = sum.operands;
  const type = first && rest.length > 0 ? typeOf(program, first) : undefined;
  if (!first || !(is(type, objectGraphName) || isCollection(type))) return;
  let left = first;
  for (const right of rest) {
    left = callOn(
      left,
      'plus',
      [right],
      { start: sum.start, end: right.parenthesized?.end ?? right.end, method: sum.method },
      '+',
    );
    if (right !== rest.at(-1)) noteUsage('plus', left);
  }
  become(sum, left);
}

function desugarAssignment(program: Program, assignment: Expression<'assign'>): void {
  const { target, value, operator } = assignment;
  if (target.kind !== 'name' && target.kind !== 'member') return;
  desugar(program, target);
  const type = operator === '+=' ? typeOf(program, target) : undefined;
  const declared = target.kind === 'name' && target.variable;
  if (isCollection(type) && !(declared && declared.type?.inferred))
    return become(assignment, callOn(target, 'plusAssign', [value], assignment, '+='));
  if (is(type, objectGraphName) || isCollection(type)) {
    const again = noteUsage(target.name, linked({ ...target, parent: undefined }));
    const sum = noteUsage('plus', callOn(again, 'plus', [value], assignment, '+='));
    return become(assignment, { ...assignment, operator: '=', value: sum });
  }
  const isProperty =
    operator === '=' && !declared && !target.backing && goesThroughAccessor(program, target, setterName(target.name));
  const call =
    isProperty &&
    callOn(
      target.kind === 'member' ? target.target : undefined,
      setterName(target.name),
      [value],
      assignment,
      'property',
    );
  if (call && calleesOf(program, call).length > 0) become(assignment, call);
  else for (const owner of [assignment, target]) linked(owner);
}
