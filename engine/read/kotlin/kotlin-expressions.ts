import { dottedName, linked, type Expression, type Statement } from '../facts/code-facts.js';
import { lastSegment } from '../facts/declaration-facts.js';
import { noteUsage } from '../facts/usages.js';
import { findLocal, impliedType, inBlock, textOf, type CodeContext } from '../parsing/reading-context.js';
import { childOf, childrenOf, fieldOf, rangeOf, type Syntax } from '../parsing/syntax-tree.js';
import { readCall } from './kotlin-calls.js';
import { readObjectLiteral } from './kotlin-declarations.js';
import { declareVariable, impliedVariable, readParameters } from './kotlin-heads.js';
import { readLiteral } from './kotlin-literals.js';
import { block, isControl, readSequence, readStatement, type Ending } from './kotlin-statements.js';
import { identifierText, readType } from './kotlin-types.js';

export function readExpression(node: Syntax | undefined, context: CodeContext): Expression {
  if (!node) return { kind: 'broken', start: 0, end: 0, method: context.method };
  const isAsserted = node.type === 'unary_expression' && childOf(node, '!!') !== undefined;
  if (!isAsserted && !/^(parenthesized|annotated|labeled)_expression$/.test(node.type))
    return withOperatorNoted(linked(readUnlinked(node, context)), node);
  if (isControl(node, context)) return linked(readUnlinked(node, context));
  const inner = readExpression(isAsserted ? node.children[0] : node.children.at(-1), context);
  inner.parenthesized = rangeOf(node);
  return inner;
}

/** `a + b` may be a call of `plus`, and whoever looks for those has to find it. */
function withOperatorNoted(expression: Expression, { type }: Syntax): Expression {
  const isSum = 'operator' in expression && /^\+=?$/.test(expression.operator) && !type.endsWith('literal');
  return isSum ? noteUsage('plus', expression) : expression;
}

export function readArgument(node: Syntax, context: CodeContext): Expression {
  const written = node.children.at(-1);
  const isSpread = written?.type === 'spread_expression' || childOf(node, '*') !== undefined;
  const value = readExpression(written?.type === 'spread_expression' ? written.children.at(-1) : written, context);
  if (childOf(node, '=')) value.argumentName = identifierText(node.children[0], context);
  if (isSpread) value.isSpread = true;
  return value;
}

export function readArguments(node: Syntax, context: CodeContext): Expression[] {
  return childrenOf(childOf(node, 'value_arguments'), 'value_argument').map((argument) =>
    readArgument(argument, context),
  );
}

export function readName(name: string, range: { start: number; end: number }, context: CodeContext): Expression {
  const at = { start: range.start, end: range.end, method: context.method };
  const variable = findLocal(context, name);
  if (name === 'field' && context.backing && !variable) {
    const { backing } = context;
    return noteUsage(backing.name, { kind: 'name', ...at, name: backing.name, variable, backing });
  }
  return noteUsage(name, { kind: 'name', ...at, name, variable, receivers: variable ? undefined : context.receivers });
}

function readUnlinked(node: Syntax, context: CodeContext): Expression {
  const at = { start: node.start, end: node.end, method: context.method };
  const part = (field: string): Expression => readExpression(fieldOf(node, field), context);
  const operator = fieldOf(node, 'operator')?.type ?? '';
  const literal = readLiteral(node, context);
  if (literal) return literal;
  if (isControl(node, context)) return { kind: 'switchValue', ...at, body: readStatement(node, context, 'yield') };
  switch (node.type) {
    case 'identifier':
      return readName(identifierText(node, context), node, context);
    case 'this_expression':
      return readThis(node, context);
    case 'super_expression':
      return { kind: 'super', ...at };
    case 'navigation_expression':
      return readNavigation(node, context);
    case 'call_expression':
      return readCall(node, context);
    case 'callable_reference':
      return readNavigation(node, context);
    case 'collection_literal':
      return {
        kind: 'array',
        ...at,
        type: undefined,
        sizes: [],
        items: node.children.slice(1, -1).map((item) => readExpression(item, context)),
      };
    case 'index_expression':
      return {
        kind: 'index',
        ...at,
        target: readExpression(node.children[0], context),
        index: readExpression(node.children[2], context),
      };
    case 'as_expression':
      return { kind: 'cast', ...at, value: part('left'), type: readType(fieldOf(node, 'right') ?? node, context) };
    case 'is_expression': {
      const test = linked<Expression>({
        kind: 'instanceof',
        ...at,
        value: part('left'),
        variable: undefined,
        type: readType(fieldOf(node, 'right') ?? node, context),
      });
      return childOf(node, 'is') ? test : { kind: 'operator', ...at, operator: '!', operands: [test] };
    }
    case 'assignment':
      return { kind: 'assign', ...at, target: part('left'), operator, value: part('right') };
    case 'binary_expression':
      if (operator === '?:')
        return {
          kind: 'conditional',
          ...at,
          condition: { kind: 'broken', ...at, end: at.start },
          whenTrue: part('left'),
          whenFalse: part('right'),
        };
      return readOperatorRun(node, operator, context);
    case 'unary_expression':
      return { kind: 'operator', ...at, operator: operator === '--' ? '++' : operator, operands: [part('argument')] };
    case 'infix_expression': {
      const [left, word, right] = node.children as [Syntax, Syntax, Syntax];
      const name = identifierText(word, context);
      const [target, args] = [readExpression(left, context), [readExpression(right, context)]];
      return noteUsage(name, {
        kind: 'call',
        ...at,
        target,
        name,
        nameRange: rangeOf(word),
        args,
        argsRange: rangeOf(right),
      });
    }
    case 'lambda_literal':
    case 'anonymous_function':
      return readLambda(node, context);
    case 'object_literal':
      return readObjectLiteral(node, context);
    default: {
      const operands = node.children.filter(({ children, type }) => children.length > 0 || type === 'identifier');
      return {
        kind: 'operator',
        ...at,
        operator: 'other',
        operands: operands.map((operand) => readExpression(operand, context)),
      };
    }
  }
}

function readThis(node: Syntax, context: CodeContext): Expression {
  const label = childOf(node, 'identifier') && identifierText(childOf(node, 'identifier'), context);
  const receivers = context.receivers ?? [];
  const named =
    label && /^\p{Ll}/u.test(label)
      ? (receivers.find(({ kind }) => (kind === 'parameter') === (label === context.method.name)) ?? receivers[0])
      : undefined;
  const variable = label ? named : receivers[0];
  const at = { start: node.start, end: node.end, method: context.method };
  return variable
    ? noteUsage('this', { kind: 'name', ...at, name: 'this', variable })
    : { kind: 'this', ...at, qualifier: label };
}

function readNavigation(node: Syntax, context: CodeContext): Expression {
  const at = { start: node.start, end: node.end, method: context.method };
  const [first] = node.children;
  const last = node.children.at(-1);
  const name = identifierText(last, context);
  const written = first?.type === 'user_type' ? textOf(first, context) : undefined;
  const target = first?.type === '::' || written ? undefined : readExpression(first, context);
  if (!childOf(node, '::')) {
    if (target?.kind === 'classLiteral' && /^java(ObjectType)?$/.test(name))
      return { ...target, ...at, parenthesized: undefined };
    return noteUsage(name, { kind: 'member', ...at, target: target as Expression, name });
  }
  const typeName = written ?? (target && dottedName(target));
  if (name === 'class' && first && typeName && /^\p{Lu}/u.test(lastSegment(typeName))) {
    const type = impliedType(typeName, first, context);
    context.file.typeReferencesSoFar.push(type);
    return { kind: 'classLiteral', ...at, type };
  }
  return noteUsage(name, { kind: 'methodReference', ...at, target, name, nameRange: rangeOf(last ?? node) });
}

function readOperatorRun(node: Syntax, operator: string, context: CodeContext): Expression {
  const operands: (Syntax | undefined)[] = [];
  let left: Syntax | undefined = node;
  for (
    ;
    left?.type === 'binary_expression' && fieldOf(left, 'operator')?.type === operator;
    left = fieldOf(left, 'left')
  )
    operands.push(fieldOf(left, 'right'));
  const read = [left, ...operands.reverse()].map((operand) => readExpression(operand, context));
  return {
    kind: 'operator',
    ...rangeOf(node),
    method: context.method,
    operator: operator.replace(/^([=!]=)=$/, '$1'),
    operands: read,
  };
}

export function declareLambdaParameters(
  node: Syntax,
  kind: 'parameter' | 'local',
  context: CodeContext,
): ReturnType<typeof readParameters> {
  const list = childOf(node, 'lambda_parameters');
  if (!list) return [impliedVariable('it', kind, node.start, context)];
  const declared = list.children.flatMap((child) =>
    child.type === 'multi_variable_declaration' ? child.children : child,
  );
  return declared.map((each) => declareVariable(each, each, kind, context));
}

/** The statements of a lambda. The last one gives its value by `ending`. */
export function readLambdaBody(node: Syntax, context: CodeContext, ending: Ending): Statement {
  const statements = node.children.filter(({ type }) => type !== 'lambda_parameters' && type !== '->');
  return block(node, readSequence(statements, { ...context, lambdaEnding: ending ?? 'yield' }, ending), context);
}

function readLambda(node: Syntax, outer: CodeContext): Expression {
  const context = inBlock(outer);
  const isFunction = node.type === 'anonymous_function';
  const parameters = isFunction
    ? readParameters(childOf(node, 'function_value_parameters'), context)
    : declareLambdaParameters(node, 'parameter', context);
  const written = childOf(node, 'function_body');
  const body = isFunction
    ? readStatement(written?.children.at(-1), context, childOf(written, '=') && 'return')
    : readLambdaBody(node, context, 'return');
  const lambda: Expression = { kind: 'lambda', ...rangeOf(node), method: context.method, parameters, body };
  for (const parameter of parameters) parameter.source = { role: 'lambda', expression: lambda };
  return lambda;
}
