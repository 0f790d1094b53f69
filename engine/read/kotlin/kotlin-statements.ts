import { linked, type Expression, type Statement } from '../facts/code-facts.js';
import type { Range } from '../facts/declaration-facts.js';
import { inBlock, textOf, type CodeContext } from '../parsing/reading-context.js';
import { childOf, childrenOf, fieldOf, fieldsOf, type Syntax } from '../parsing/syntax-tree.js';
import { readFunction, readTypeDeclaration } from './kotlin-declarations.js';
import { readExpression } from './kotlin-expressions.js';
import { declareVariable } from './kotlin-heads.js';
import { inferredType } from './kotlin-types.js';

/** What a construct does with the value of its last expression, where it is used as a value. */
export type Ending = 'return' | 'yield' | undefined;

export function block({ start, end }: Range, statements: Statement[], context: CodeContext): Statement {
  return linked({ kind: 'block', start, end, method: context.method, statements });
}

/** An expression to the grammar, and a statement to the facts. */
export function isControl(node: Syntax, context: CodeContext): boolean {
  const isJump =
    /^(identifier|labeled_expression)$/.test(node.type) && /^(break|continue)(@|$)/.test(textOf(node, context));
  return isJump || /^(if|when|try|return|throw)_expression$/.test(node.type);
}

export function readStatement(node: Syntax | undefined, context: CodeContext, ending?: Ending): Statement {
  return node ? linked(readUnlinked(node, context, ending)) : block(context.method.nameRange, [], context);
}

export function readSequence(nodes: readonly Syntax[], context: CodeContext, ending: Ending): Statement[] {
  return nodes.flatMap((node, i) => {
    if (node.type === 'property_declaration') return readLocal(node, context);
    if (node.type === 'class_declaration') readTypeDeclaration(node, context);
    else if (node.type === 'function_declaration')
      readFunction(node, { ...context, type: context.method.owner }, false);
    else return readStatement(node, context, i === nodes.length - 1 ? ending : undefined);
    return [];
  });
}

function readLocal(node: Syntax, context: CodeContext): Statement[] {
  const at = { start: node.start, end: node.end, method: context.method };
  const equals = node.children.findIndex(({ type }) => type === '=');
  const delegate = childOf(node, 'property_delegate')?.children.at(-1);
  const lazy =
    delegate && /^lazy\b/.test(textOf(delegate, context))
      ? childOf(childOf(delegate, 'annotated_lambda'), 'lambda_literal')
      : undefined;
  const written = equals < 0 ? delegate : node.children[equals + 1];
  const value = lazy
    ? linked<Expression>({
        kind: 'switchValue',
        ...at,
        body: block(lazy, readSequence(lazy.children, inBlock(context), 'yield'), context),
      })
    : written && readExpression(written, context);
  const declared = childOf(node, 'variable_declaration');
  if (!declared || (delegate && !lazy)) {
    for (const part of declared
      ? [declared]
      : childrenOf(childOf(node, 'multi_variable_declaration'), 'variable_declaration'))
      declareVariable(part, part, 'local', context);
    return value ? [linked<Statement>({ kind: 'expression', ...at, value })] : [];
  }
  const variable = declareVariable(declared, node, 'local', context);
  if (value) variable.source = { role: 'value', expression: value };
  // What a `var` is given later can need a wider type than its first value.
  if (value && !variable.type && childOf(node, 'var'))
    variable.type = {
      ...inferredType(variable.nameRange.end, context),
      inferred: { from: value, declaration: variable },
    };
  return [linked<Statement>({ kind: 'local', ...at, variable, value })];
}

function readUnlinked(node: Syntax, context: CodeContext, ending: Ending): Statement {
  const at = { start: node.start, end: node.end, method: context.method };
  const condition = (): Expression => readExpression(fieldOf(node, 'condition'), context);
  const text = /^(identifier|labeled_expression)$/.test(node.type) ? textOf(node, context) : '';
  const [, word, label] = /^(break|continue)(?:@(\w+))?$/.exec(text) ?? [];
  if (word) return { kind: 'jump', ...at, word: word === 'break' ? 'break' : 'continue', label };
  switch (node.type) {
    case 'block':
      return block(node, readSequence(node.children, inBlock(context), ending), context);
    case 'if_expression': {
      const parts = node.children.slice(node.children.findIndex(({ field }) => field === 'condition') + 1);
      const split = parts.findIndex(({ type }) => type === 'else');
      const test = condition();
      const whenTrue = readStatement(split === 0 ? undefined : parts[0], context, ending);
      return {
        kind: 'if',
        ...at,
        condition: test,
        whenTrue,
        whenFalse: split < 0 ? undefined : readStatement(parts[split + 1], context, ending),
      };
    }
    case 'when_expression':
      return readWhen(node, inBlock(context), ending);
    case 'try_expression': {
      const body = readStatement(childOf(node, 'block'), context, ending);
      const catches = childrenOf(node, 'catch_block').map((clause) => {
        const inner = inBlock(context);
        declareVariable(clause, { ...clause, children: [] }, 'local', inner);
        return readStatement(childOf(clause, 'block'), inner, ending);
      });
      const last = childOf(childOf(node, 'finally_block'), 'block');
      return { kind: 'try', ...at, body, catches, cleanup: last && readStatement(last, context) };
    }
    case 'for_statement':
    case 'while_statement':
    case 'do_while_statement': {
      const loop = linked(readLoop(node, inBlock(context)));
      const name = textOf(childOf(node, 'label'), context).replace('@', '');
      return name ? { kind: 'labeled', ...at, label: name, body: loop } : loop;
    }
    case 'return_expression': {
      const written = node.children.slice(1).find(({ field }) => field !== 'label');
      const value = written && readExpression(written, context);
      const leavesLambda =
        fieldOf(node, 'label') !== undefined && textOf(fieldOf(node, 'label'), context) !== context.method.name;
      if (!leavesLambda || context.lambdaEnding !== 'yield') return { kind: 'return', ...at, value };
      return value ? { kind: 'yield', ...at, value } : block(node, [], context);
    }
    case 'throw_expression':
      return { kind: 'throw', ...at, value: readExpression(node.children.at(-1), context) };
    default: {
      const value = readExpression(node, context);
      return { kind: node.type === 'assignment' ? 'expression' : (ending ?? 'expression'), ...at, value };
    }
  }
}

function readLoop(node: Syntax, context: CodeContext): Statement {
  const at = { start: node.start, end: node.end, method: context.method };
  if (node.type !== 'for_statement') {
    const runsOnce = node.type === 'do_while_statement';
    const written = runsOnce
      ? node.children[node.children.findIndex(({ type }) => type === 'do') + 1]
      : node.children.at(-1);
    const body = readStatement(written?.field === 'condition' ? undefined : written, context);
    return {
      kind: 'loop',
      ...at,
      condition: readExpression(fieldOf(node, 'condition'), context),
      body,
      updates: [],
      runsOnce,
    };
  }
  const from = node.children.findIndex(({ type }) => type === 'in');
  const source = readExpression(node.children[from + 1], context);
  const single = childOf(node, 'variable_declaration');
  const declared = single ? [single] : childrenOf(childOf(node, 'multi_variable_declaration'), 'variable_declaration');
  const variable = declared.map((each) => declareVariable(each, each, 'local', context)).at(-1);
  const body = readStatement(node.children[from + 2], context);
  if (!variable) return body;
  variable.source = { role: 'element', expression: source };
  return { kind: 'forEach', ...at, variable, source, body };
}

function readWhen(node: Syntax, context: CodeContext, ending: Ending): Statement {
  const at = { start: node.start, end: node.end, method: context.method };
  const subject = childOf(node, 'when_subject');
  const isDeclared = childOf(subject, 'variable_declaration') !== undefined;
  const before = subject && isDeclared ? readLocal(subject, context) : [];
  const value: Expression =
    subject && !isDeclared
      ? readExpression(subject.children.at(-1), context)
      : { kind: 'broken', ...at, end: at.start };
  const entries = childrenOf(node, 'when_entry');
  const cases = entries.map((entry) => {
    const tests = fieldsOf(entry, 'condition')
      .filter(({ type }) => !type.endsWith('_test'))
      .map((test) => readStatement(test, context));
    return block(entry, [...tests, readStatement(entry.children.at(-1), context, ending)], context);
  });
  const hasDefault = ending !== undefined || entries.some((entry) => childOf(entry, 'else'));
  return block(
    node,
    [
      ...before,
      linked<Statement>({ kind: 'switch', ...at, value, cases, fallsThrough: false, hasDefault, isBreakable: false }),
    ],
    context,
  );
}
