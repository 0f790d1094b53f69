import { linked, type Expression, type Statement } from '../facts/code-facts.js';
import { lastSegment } from '../facts/declaration-facts.js';
import { noteUsage } from '../facts/usages.js';
import { findLocal, impliedType, inBlock, textOf, type CodeContext } from '../parsing/reading-context.js';
import { childOf, childrenOf, fieldOf, rangeOf, type Syntax } from '../parsing/syntax-tree.js';
import { readAnnotation, readAnonymousClass, readParameters, readVariable } from './java-declarations.js';
import { readLiteral } from './java-literals.js';
import { readStatement, readSwitch } from './java-statements.js';
import { countDimensions, readType, readTypesIn } from './java-types.js';

export function readExpression(node: Syntax | undefined, context: CodeContext): Expression {
  if (!node) return { kind: 'broken', start: 0, end: 0, method: context.method };
  if (node.type !== 'parenthesized_expression') return linked(readUnlinked(node, context));
  const inner = readExpression(node.children[0], context);
  inner.parenthesized = rangeOf(node);
  return inner;
}

function readUnlinked(node: Syntax, context: CodeContext): Expression {
  const { start, end } = node;
  const { method } = context;
  const part = (field: string): Expression => readExpression(fieldOf(node, field), context);
  switch (node.type) {
    case 'identifier': {
      const name = textOf(node, context);
      return noteUsage(name, { kind: 'name', start, end, method, name, variable: findLocal(context, name) });
    }
    case 'this':
      return { kind: 'this', start, end, method, qualifier: undefined };
    case 'super':
      return { kind: 'super', start, end, method };
    case 'field_access': {
      const name = textOf(fieldOf(node, 'field'), context);
      if (name === 'this')
        return { kind: 'this', start, end, method, qualifier: textOf(fieldOf(node, 'object'), context) };
      return noteUsage(name, { kind: 'member', start, end, method, target: part('object'), name });
    }
    case 'method_invocation':
      return readCall(node, context);
    case 'explicit_constructor_invocation': {
      const toSuper = fieldOf(node, 'constructor')?.type === 'super';
      return noteUsage('this', { kind: 'delegate', start, end, method, toSuper, args: readArguments(node, context) });
    }
    case 'object_creation_expression':
    case 'enum_constant':
      return readCreation(node, context);
    case 'array_creation_expression':
    case 'array_initializer':
    case 'element_value_array_initializer':
      return readArray(node, context);
    case 'array_access':
      return { kind: 'index', start, end, method, target: part('array'), index: part('index') };
    case 'cast_expression':
      return {
        kind: 'cast',
        start,
        end,
        method,
        type: readType(fieldOf(node, 'type') ?? node, context),
        value: part('value'),
      };
    case 'ternary_expression': {
      const condition = part('condition');
      return {
        kind: 'conditional',
        start,
        end,
        method,
        condition,
        whenTrue: part('consequence'),
        whenFalse: part('alternative'),
      };
    }
    case 'assignment_expression':
      return {
        kind: 'assign',
        start,
        end,
        method,
        target: part('left'),
        operator: operatorOf(node),
        value: part('right'),
      };
    case 'binary_expression':
      return readOperatorRun(node, context);
    case 'unary_expression':
      return { kind: 'operator', start, end, method, operator: operatorOf(node), operands: [part('operand')] };
    case 'update_expression': {
      const operand = node.children.find((child) => child.type !== '++' && child.type !== '--');
      return { kind: 'operator', start, end, method, operator: '++', operands: [readExpression(operand, context)] };
    }
    case 'instanceof_expression': {
      const value = part('left');
      const variable = fieldOf(node, 'name') && readVariable(node, node, 'local', context);
      const right = fieldOf(node, 'right');
      return {
        kind: 'instanceof',
        start,
        end,
        method,
        value,
        variable,
        type: variable?.type ?? (right && readType(right, context)),
      };
    }
    case 'class_literal':
      return { kind: 'classLiteral', start, end, method, type: readType(node.children[0] ?? node, context) };
    case 'lambda_expression':
      return readLambda(node, context);
    case 'method_reference':
      return readMethodReference(node, context);
    case 'switch_expression':
      return { kind: 'switchValue', start, end, method, body: linked(readSwitch(node, context, true)) };
    case 'annotation':
    case 'marker_annotation':
      return { kind: 'annotation', start, end, method, annotation: readAnnotation(node, context) };
    default: {
      const literal = readLiteral(node.type, textOf(node, context));
      return literal
        ? { kind: 'literal', start, end, method, value: literal.value, typeName: literal.typeName }
        : { kind: 'broken', start, end, method };
    }
  }
}

function operatorOf(node: Syntax): string {
  return fieldOf(node, 'operator')?.type ?? '';
}

function readArguments(node: Syntax, context: CodeContext): Expression[] {
  return (fieldOf(node, 'arguments')?.children ?? []).map((argument) => readExpression(argument, context));
}

function readCall(node: Syntax, context: CodeContext): Expression {
  const receiver = childOf(node, 'super') ?? fieldOf(node, 'object');
  const nameRange = rangeOf(fieldOf(node, 'name') ?? node);
  const name = textOf(nameRange, context);
  const typeArguments = readTypesIn(fieldOf(node, 'type_arguments'), context);
  return noteUsage(name, {
    kind: 'call',
    ...(typeArguments.length > 0 ? { typeArguments } : {}),
    start: node.start,
    end: node.end,
    method: context.method,
    target: receiver && readExpression(receiver, context),
    name,
    nameRange,
    args: readArguments(node, context),
    argsRange: rangeOf(fieldOf(node, 'arguments') ?? node),
  });
}

function readCreation(node: Syntax, context: CodeContext): Expression {
  const written = fieldOf(node, 'type');
  const type = written ? readType(written, context) : impliedType(context.method.owner.name, node, context);
  const first = node.children[0];
  const outer = written && first?.type !== 'new' ? readExpression(first, context) : undefined;
  const args = readArguments(node, context);
  const members = childOf(node, 'class_body');
  const body = members && readAnonymousClass(members, [type], context);
  const creation: Expression = {
    kind: 'new',
    start: node.start,
    end: node.end,
    method: context.method,
    type,
    args,
    outer,
    body,
  };
  if (body) body.creation = creation;
  return noteUsage(lastSegment(type.name), creation);
}

function readArray(node: Syntax, context: CodeContext): Expression {
  const written = fieldOf(node, 'type');
  const items = (written ? fieldOf(node, 'value') : node)?.children ?? [];
  return {
    kind: 'array',
    start: node.start,
    end: node.end,
    method: context.method,
    type: written && readType(written, context, countDimensions(node)),
    sizes: childrenOf(node, 'dimensions_expr').map((size) => readExpression(size.children.at(-2), context)),
    items: items.map((item) => readExpression(item, context)),
  };
}

function readOperatorRun(node: Syntax, context: CodeContext): Expression {
  const operands: (Syntax | undefined)[] = [];
  let operator = operatorOf(node);
  let left: Syntax | undefined = node;
  // Conditions keep their structure. Arithmetic is flat even where its operators differ, as nothing evaluates that.
  const isArithmetic = (link: Syntax): boolean => '+-*/%'.includes(operatorOf(link));
  const continues = (link: Syntax): boolean =>
    link.type === 'binary_expression' &&
    (operatorOf(link) === operatorOf(node) || (isArithmetic(link) && isArithmetic(node)));
  for (; left && continues(left); left = fieldOf(left, 'left')) {
    if (operatorOf(left) !== operator) operator = 'mixed';
    operands.push(fieldOf(left, 'right'));
  }
  const read = [left, ...operands.reverse()].map((operand) => readExpression(operand, context));
  return { kind: 'operator', start: node.start, end: node.end, method: context.method, operator, operands: read };
}

function readLambda(node: Syntax, outer: CodeContext): Expression {
  const context = inBlock(outer);
  const list = fieldOf(node, 'parameters');
  const parameters = readParameters(list?.type === 'identifier' ? { ...list, children: [list] } : list, context);
  const written = fieldOf(node, 'body') ?? node;
  const { start, end } = written;
  const { method } = context;
  const body =
    written.type === 'block'
      ? readStatement(written, context)
      : linked<Statement>({
          kind: 'return',
          start,
          end,
          method,
          value: readExpression(fieldOf(node, 'body'), context),
        });
  const lambda: Expression = {
    kind: 'lambda',
    start: node.start,
    end: node.end,
    method: context.method,
    parameters,
    body,
  };
  for (const parameter of parameters) parameter.source = { role: 'lambda', expression: lambda };
  return lambda;
}

function readMethodReference(node: Syntax, context: CodeContext): Expression {
  const namesType = readTypesIn(node, context).length > 0;
  const target = namesType ? undefined : readExpression(node.children[0], context);
  const nameRange = rangeOf(node.children.at(-1) ?? node);
  const name = textOf(nameRange, context);
  return noteUsage(name, {
    kind: 'methodReference',
    start: node.start,
    end: node.end,
    method: context.method,
    target,
    name,
    nameRange,
  });
}
