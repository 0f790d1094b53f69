import { dottedName, linked, type Expression, type Statement } from '../facts/code-facts.js';
import type { Variable } from '../facts/declaration-facts.js';
import { noteUsage } from '../facts/usages.js';
import { findLocal, impliedType, inBlock, type CodeContext } from '../parsing/reading-context.js';
import { childOf, childrenOf, rangeOf, type Syntax } from '../parsing/syntax-tree.js';
import {
  declareLambdaParameters,
  readArguments,
  readExpression,
  readLambdaBody,
  readName,
} from './kotlin-expressions.js';
import { impliedVariable } from './kotlin-heads.js';
import { block } from './kotlin-statements.js';
import { identifierText, readType, typeNodeIn } from './kotlin-types.js';

interface ScopeFunction {
  /** How the block gets the subject. */
  readonly subject: 'it' | 'this' | undefined;
  readonly gives: 'subject' | 'result';
  /** It is called with `?.`, and so not at all on null. */
  readonly isSafe?: boolean;
}

/** The standard library's functions that run a block at once. */
const scopeFunctions = new Map<string, ScopeFunction>([
  ['let', { subject: 'it', gives: 'result' }],
  ['also', { subject: 'it', gives: 'subject' }],
  ['apply', { subject: 'this', gives: 'subject' }],
  ['run', { subject: 'this', gives: 'result' }],
  ['with', { subject: 'this', gives: 'result' }],
  ['synchronized', { subject: undefined, gives: 'result' }],
]);

export function readCall(node: Syntax, context: CodeContext): Expression {
  const at = { start: node.start, end: node.end, method: context.method };
  const lambda = childOf(childOf(node, 'annotated_lambda'), 'lambda_literal');
  // `f(a) { ... }` is parsed as a call of a call.
  const isSplit =
    lambda &&
    node.children[0]?.type === 'call_expression' &&
    !childOf(node, 'value_arguments') &&
    !childOf(node.children[0], 'annotated_lambda');
  const head = isSplit ? (node.children[0] as Syntax) : node;
  const callee = head.children[0] as Syntax;
  const nameNode =
    callee.type === 'navigation_expression'
      ? callee.children.at(-1)
      : callee.type === 'identifier'
        ? callee
        : undefined;
  const receiver = callee.type === 'navigation_expression' ? callee.children[0] : undefined;
  const name = identifierText(nameNode, context);
  const isValue = !nameNode || (!receiver && findLocal(context, name) !== undefined);
  const target = isValue ? readExpression(callee, context) : receiver && readExpression(receiver, context);
  const args = readArguments(head, context);
  const scope = lambda && !isValue ? scopeFunctions.get(name) : undefined;
  if (scope && lambda && args.length === Number(name === 'with' || name === 'synchronized'))
    return readScopeFunction(
      node,
      lambda,
      target ?? args[0],
      { ...scope, isSafe: childOf(callee, '?.') !== undefined },
      context,
    );
  if (lambda && name === 'buildList' && !target)
    return readScopeFunction(node, lambda, emptyList(callee, context), { subject: 'this', gives: 'subject' }, context);
  if (lambda) args.push(readExpression(lambda, context));
  const typeArguments = childrenOf(childOf(head, 'type_arguments'), 'type_projection')
    .flatMap((each) => typeNodeIn(each) ?? [])
    .map((each) => readType(each, context));
  const prefix = target && dottedName(target);
  if (!isValue && /^\p{Lu}/u.test(name) && (!target || prefix)) {
    const type = { ...impliedType(prefix ? `${prefix}.${name}` : name, callee, context), args: typeArguments };
    return noteUsage(name, { kind: 'new', ...at, type, args, outer: undefined, body: undefined });
  }
  const called = isValue ? 'invoke' : name;
  return noteUsage(called, {
    kind: 'call',
    ...at,
    target,
    name: called,
    nameRange: rangeOf(nameNode ?? callee),
    args,
    typeArguments,
    argsRange: rangeOf(childOf(head, 'value_arguments') ?? node),
    receivers: target ? undefined : context.receivers,
    spelling: childOf(callee, '?.') && '?.',
  });
}

/** `x.apply { ... }` is a block that keeps `x` in a local. So it runs in place, and what it does to a list is seen. */
function readScopeFunction(
  node: Syntax,
  lambda: Syntax,
  given: Expression | undefined,
  { subject, gives, isSafe }: ScopeFunction,
  outer: CodeContext,
): Expression {
  const at = { start: node.start, end: node.end, method: outer.method };
  let context = inBlock(outer);
  const value = given ?? (gives === 'subject' || subject === 'it' ? implicitSubject(node, outer) : undefined);
  let variable: Variable | undefined;
  if (value && subject === 'it') [variable] = declareLambdaParameters(lambda, 'local', context);
  if (value && subject === 'this') {
    variable = impliedVariable('this', 'local', lambda.start, context);
    context = { ...context, receivers: [variable, ...(outer.receivers ?? [])] };
  }
  if (value && variable) variable.source = { role: 'value', expression: value };
  const start =
    value &&
    linked<Statement>({
      ...rangeOf(value),
      method: at.method,
      ...(variable ? { kind: 'local', variable, value } : { kind: 'expression', value }),
    });
  const steps = readLambdaBody(lambda, context, gives === 'result' ? 'yield' : undefined);
  const body = isSafe && variable ? unlessNull(variable, steps) : steps;
  const end = { start: node.end, end: node.end };
  const result =
    gives === 'subject' &&
    variable &&
    linked<Statement>({
      kind: 'yield',
      ...end,
      method: at.method,
      value: noteUsage(variable.name, { kind: 'name', ...end, method: at.method, name: variable.name, variable }),
    });
  return {
    kind: 'switchValue',
    ...at,
    body: block(node, [...(start ? [start] : []), body, ...(result ? [result] : [])], context),
  };
}

function implicitSubject({ start }: Syntax, context: CodeContext): Expression {
  const at = { start, end: start };
  return context.receivers?.[0]
    ? readName('this', at, context)
    : { kind: 'this', ...at, method: context.method, qualifier: undefined };
}

function unlessNull(variable: Variable, whenTrue: Statement): Statement {
  const { start, end, method } = whenTrue;
  const at = { start, end: start, method };
  const subject = noteUsage(variable.name, { kind: 'name', ...at, name: variable.name, variable });
  const operands: Expression[] = [subject, { kind: 'literal', ...at, value: null, typeName: 'null' }];
  const condition = linked<Expression>({ kind: 'operator', ...at, operator: '!=', operands });
  return linked<Statement>({ kind: 'if', start, end, method, condition, whenTrue, whenFalse: undefined });
}

function emptyList(callee: Syntax, context: CodeContext): Expression {
  const type = impliedType('java.util.ArrayList', callee, context);
  return { kind: 'new', ...rangeOf(callee), method: context.method, type, args: [], outer: undefined, body: undefined };
}
