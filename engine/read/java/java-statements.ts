import { linked, type Expression, type Statement } from '../facts/code-facts.js';
import type { Range } from '../facts/declaration-facts.js';
import { inBlock, textOf, type CodeContext } from '../parsing/reading-context.js';
import { childOf, childrenOf, fieldOf, fieldsOf, type Syntax } from '../parsing/syntax-tree.js';
import { readTypeDeclaration, readVariable, typeDeclarationKinds } from './java-declarations.js';
import { readExpression } from './java-expressions.js';

export function readStatement(node: Syntax | undefined, context: CodeContext): Statement {
  return node ? linked(readUnlinked(node, context)) : block(context.method.nameRange, [], context);
}

function block(range: Range, statements: Statement[], context: CodeContext): Statement {
  return linked({ kind: 'block', start: range.start, end: range.end, method: context.method, statements });
}

function readSequence(nodes: Syntax[], context: CodeContext): Statement[] {
  return nodes.flatMap((node) => {
    if (node.type === 'local_variable_declaration') {
      return fieldsOf(node, 'declarator').map((declarator) => readLocal(node, declarator, context));
    }
    if (!typeDeclarationKinds.has(node.type)) return [readStatement(node, context)];
    readTypeDeclaration(node, context);
    return [];
  });
}

function readLocal(node: Syntax, declarator: Syntax, context: CodeContext): Statement {
  const variable = readVariable(node, declarator, 'local', context);
  const written = fieldOf(declarator, 'value');
  const value = written && readExpression(written, context);
  if (value) variable.source = { role: 'value', expression: value };
  return linked({ kind: 'local', start: node.start, end: node.end, method: context.method, variable, value });
}

function readUnlinked(node: Syntax, context: CodeContext): Statement {
  const { start, end } = node;
  const { method } = context;
  const expression = (field: string): Expression => readExpression(fieldOf(node, field), context);
  const statement = (field: string): Statement => readStatement(fieldOf(node, field), context);
  // The first child of these statements is their keyword.
  const operand = (): Expression => readExpression(node.children[1], context);
  switch (node.type) {
    case 'block':
    case 'constructor_body':
      return block(node, readSequence(node.children, inBlock(context)), context);
    case 'expression_statement':
      return { kind: 'expression', start, end, method, value: readExpression(node.children[0], context) };
    case 'if_statement': {
      const [condition, whenTrue] = [expression('condition'), statement('consequence')];
      return {
        kind: 'if',
        start,
        end,
        method,
        condition,
        whenTrue,
        whenFalse: fieldOf(node, 'alternative') && statement('alternative'),
      };
    }
    case 'while_statement':
    case 'do_statement': {
      const runsOnce = node.type === 'do_statement';
      return {
        kind: 'loop',
        start,
        end,
        method,
        condition: expression('condition'),
        body: statement('body'),
        updates: [],
        runsOnce,
      };
    }
    case 'for_statement':
      return readFor(node, inBlock(context));
    case 'enhanced_for_statement': {
      const source = expression('value');
      const inner = inBlock(context);
      const variable = readVariable(node, node, 'local', inner);
      variable.source = { role: 'element', expression: source };
      return {
        kind: 'forEach',
        start,
        end,
        method,
        variable,
        source,
        body: readStatement(fieldOf(node, 'body'), inner),
      };
    }
    case 'switch_expression':
      return readSwitch(node, context, false);
    case 'try_statement':
    case 'try_with_resources_statement':
      return readTry(node, context);
    case 'return_statement':
      return { kind: 'return', start, end, method, value: node.children[1] && operand() };
    case 'yield_statement':
      return { kind: 'yield', start, end, method, value: operand() };
    case 'throw_statement':
      return { kind: 'throw', start, end, method, value: operand() };
    case 'break_statement':
    case 'continue_statement': {
      const word = node.type === 'break_statement' ? 'break' : 'continue';
      return {
        kind: 'jump',
        start,
        end,
        method,
        word,
        label: textOf(childOf(node, 'identifier'), context) || undefined,
      };
    }
    case 'labeled_statement': {
      const body = readStatement(node.children.at(-1), context);
      return { kind: 'labeled', start, end, method, label: textOf(node.children[0], context), body };
    }
    case 'synchronized_statement':
    case 'assert_statement':
      return block(
        node,
        readSequence(
          node.children.filter((child, i) => i > 0 && child.type !== ':'),
          context,
        ),
        context,
      );
    default:
      return { kind: 'expression', start, end, method, value: readExpression(node, context) };
  }
}

function readFor(node: Syntax, context: CodeContext): Statement {
  const before = readSequence(fieldsOf(node, 'init'), context);
  const condition = fieldOf(node, 'condition');
  const loop = linked<Statement>({
    kind: 'loop',
    start: node.start,
    end: node.end,
    method: context.method,
    condition: condition && readExpression(condition, context),
    updates: readSequence(fieldsOf(node, 'update'), context),
    body: readStatement(fieldOf(node, 'body'), context),
    runsOnce: false,
  });
  return block(node, [...before, loop], context);
}

export function readSwitch(node: Syntax, outer: CodeContext, yieldsValue: boolean): Statement {
  const context = inBlock(outer);
  const value = readExpression(fieldOf(node, 'condition'), context);
  const groups = childrenOf(fieldOf(node, 'body'), 'switch_block_statement_group', 'switch_rule');
  const cases = groups.map((group) => {
    for (const label of childrenOf(group, 'switch_label')) declarePattern(label, context);
    const body = group.children.filter((child) => !['switch_label', ':', '->'].includes(child.type));
    const statements = readSequence(body, context);
    const only = statements[0];
    const yields = yieldsValue && group.type === 'switch_rule' && only?.kind === 'expression';
    return yields ? linked<Statement>({ ...only, kind: 'yield' }) : block(group, statements, context);
  });
  const labels = groups.flatMap((group) => childrenOf(group, 'switch_label'));
  return {
    kind: 'switch',
    start: node.start,
    end: node.end,
    method: context.method,
    value,
    cases,
    fallsThrough: groups.every((group) => group.type !== 'switch_rule'),
    hasDefault: yieldsValue || labels.some((label) => childOf(label, 'default')),
  };
}

function declarePattern(label: Syntax, context: CodeContext): void {
  const pattern = childOf(childOf(label, 'pattern'), 'type_pattern');
  const [type, name] = pattern?.children.slice(-2) ?? [];
  if (pattern && type && name)
    readVariable({ ...pattern, children: [{ ...type, field: 'type' }] }, name, 'local', context);
}

function readTry(node: Syntax, outer: CodeContext): Statement {
  const context = inBlock(outer);
  const resources = childrenOf(fieldOf(node, 'resources'), 'resource').filter((resource) => fieldOf(resource, 'name'));
  const opened = resources.map((resource) => readLocal(resource, resource, context));
  const body = block(node, [...opened, readStatement(fieldOf(node, 'body'), context)], context);
  const catches = childrenOf(node, 'catch_clause').map((clause) => {
    const inner = inBlock(outer);
    const parameter = childOf(clause, 'catch_formal_parameter');
    if (parameter) readVariable(parameter, parameter, 'local', inner);
    return readStatement(fieldOf(clause, 'body'), inner);
  });
  const last = childOf(childOf(node, 'finally_clause'), 'block');
  const cleanup = last && readStatement(last, outer);
  return { kind: 'try', start: node.start, end: node.end, method: outer.method, body, catches, cleanup };
}
