import { linked, returnedValues, type Expression, type Statement } from '../facts/code-facts.js';
import {
  getterName,
  hasModifier,
  isInterface,
  setterName,
  type Field,
  type Method,
  type Range,
  type Variable,
} from '../facts/declaration-facts.js';
import { noteUsage } from '../facts/usages.js';
import { impliedType, inBlock, newMethod, textOf, type CodeContext } from '../parsing/reading-context.js';
import { childOf, rangeOf, type Syntax } from '../parsing/syntax-tree.js';
import { enterFunction, readFunctionBody, type MemberContext, type Placement } from './kotlin-declarations.js';
import { readExpression, readLambdaBody } from './kotlin-expressions.js';
import { hasWord, impliedVariable, readAnnotations, readHead } from './kotlin-heads.js';
import { readStatement } from './kotlin-statements.js';
import { inferredType, readType, typeNodeIn } from './kotlin-types.js';

// A property is a field with a getter and a setter. Kotlin code reads a plain one as the field, and Java code calls
// them.

/** `INSTANCE` or `Companion`, through which Java reaches an object. */
export function addInstanceField(name: string, context: MemberContext): void {
  const { type } = context;
  const range = { start: type.nameRange.end, end: type.nameRange.end };
  const modifiers = ['public', 'static', 'final'].map((word) => ({ ...range, word }));
  const head = {
    ...range,
    name,
    nameRange: range,
    file: context.file,
    annotations: [],
    modifiers,
    headStart: range.start,
  };
  type.fields.push({
    ...head,
    kind: 'field',
    owner: type,
    type: impliedType(type.name, range, context),
    initializer: undefined,
  });
}

/** `this.name`, which is always the field itself. */
function fieldAccess(field: Field, { start, end }: Range, method: Method): Expression {
  const at = { start, end, method };
  const target: Expression = hasModifier(field, 'static')
    ? { kind: 'name', ...at, name: field.owner.name, variable: undefined }
    : { kind: 'this', ...at, qualifier: undefined };
  return noteUsage(field.name, linked<Expression>({ kind: 'member', ...at, target, name: field.name, backing: field }));
}

function assignment(field: Field, value: Expression): Statement {
  const at = { start: value.start, end: value.end, method: value.method };
  const target = fieldAccess(field, { start: value.start, end: value.start }, value.method);
  return linked({
    kind: 'expression',
    ...at,
    value: linked<Expression>({ kind: 'assign', ...at, target, operator: '=', value }),
  });
}

function use(variable: Variable): Expression {
  return noteUsage(variable.name, {
    kind: 'name',
    ...variable.nameRange,
    method: variable.method,
    name: variable.name,
    variable,
  });
}

function isOverridable(node: Syntax, context: MemberContext): boolean {
  return hasWord(node, context, 'open', 'abstract', 'override') || isInterface(context.type);
}

export function readConstructorProperty(node: Syntax, parameter: Variable, context: CodeContext): Statement {
  const owner = context.method.owner;
  const outer = { ...context, type: owner };
  const head = readHead(node, childOf(node, 'identifier'), context, childOf(node, 'val') ? ['final'] : []);
  const annotations = parameter.annotations.filter(({ site }) => site === 'field');
  const type = parameter.type ?? impliedType('Any', node, context);
  const field: Field = {
    ...head,
    annotations,
    kind: 'field',
    owner,
    type,
    initializer: undefined,
    isBehindGetter: isOverridable(node, outer),
  };
  owner.fields.push(field);
  addAccessors(field, { ...node, children: node.children.filter(({ type: word }) => word === 'var') }, outer);
  return assignment(field, use(parameter));
}

export function readProperty(
  node: Syntax,
  outer: MemberContext,
  { isStatic, hasStaticFields, setUp }: Placement,
): void {
  const declared = childOf(node, 'variable_declaration');
  const implied = [
    ...(childOf(node, 'val') ? ['final'] : []),
    ...(isStatic || (hasStaticFields && !isOverridable(node, outer)) ? ['static'] : []),
  ];
  const head = readHead(node, childOf(declared, 'identifier'), outer, implied);
  const own = inBlock({ ...outer, method: newMethod({ ...head, name: '' }, 'initializer', outer.type) });
  const written = typeNodeIn(declared);
  const type = written ? readType(written, own) : inferredType(head.nameRange.end, own);
  const isComputed =
    childOf(childOf(node, 'getter'), 'function_body') !== undefined || childOf(node, 'property_delegate') !== undefined;
  const isBehindGetter = isComputed || isOverridable(node, outer);
  const field: Field = { ...head, kind: 'field', owner: outer.type, type, initializer: undefined, isBehindGetter };
  head.annotations.push(...readAnnotations(node, own));
  outer.type.fields.push(field);
  const equals = node.children.findIndex(({ type: word }) => word === '=');
  const context = setUp && setUp.context.method.parameters.length > 0 ? setUp.context : own;
  const value = equals < 0 ? undefined : readExpression(node.children[equals + 1], context);
  if (value && !written) type.inferred = { from: value, declaration: field };
  if (value && context !== own) setUp?.statements.push(assignment(field, value));
  if (value && context === own) {
    [field.initializer, own.method.field] = [value, field];
    own.method.body = linked<Statement>({ kind: 'expression', ...rangeOf(value), method: own.method, value });
    outer.type.methods.push(own.method);
  }
  addAccessors(field, node, { ...outer, locals: context.locals });
}

function addAccessors(field: Field, node: Syntax, outer: MemberContext): void {
  if (hasModifier(field, 'private') && !field.isBehindGetter && !childOf(childOf(node, 'setter'), 'function_body'))
    return;
  const hasNoValue = hasModifier(field, 'abstract') || isInterface(field.owner);
  const accessor = (name: string): CodeContext => {
    const method: Method = newMethod({ ...field, name, annotations: [] }, 'method', field.owner);
    method.isImplied = true;
    field.owner.methods.push(method);
    return enterFunction(method, typeNodeIn(node), outer);
  };
  const getter = accessor(getterName(field.name));
  const custom = childOf(childOf(node, 'getter'), 'function_body');
  const delegate = childOf(node, 'property_delegate')?.children.at(-1);
  const plain = (): Statement =>
    linked({
      kind: 'return',
      ...field.nameRange,
      method: getter.method,
      value: fieldAccess(field, field.nameRange, getter.method),
    });
  if (custom) readFunctionBody(custom, { ...getter, backing: field }, false);
  else getter.method.body = delegate ? delegatedBody(delegate, getter) : hasNoValue ? undefined : plain();
  getter.method.returnType = field.type;
  const [result] = returnedValues(getter.method.body);
  if (field.type.name === '' && !field.type.inferred && result && (custom ?? delegate))
    field.type.inferred = { from: result, declaration: field };
  if (!childOf(node, 'var')) return;
  const setter = accessor(setterName(field.name));
  const written = childOf(node, 'setter');
  const value = impliedVariable(
    textOf(childOf(written, 'identifier'), setter) || 'value',
    'parameter',
    field.nameRange.end,
    setter,
    field.type,
  );
  setter.method.parameters = [...setter.method.parameters, value];
  const body = childOf(written, 'function_body')?.children.at(-1);
  setter.method.body =
    hasNoValue && !body
      ? undefined
      : body
        ? readStatement(body, { ...setter, backing: field })
        : assignment(field, use(value));
}

/** For the flow of values it makes no difference that `lazy` runs its block only once. */
function delegatedBody(delegate: Syntax, context: CodeContext): Statement {
  const lambda = childOf(childOf(delegate, 'annotated_lambda'), 'lambda_literal');
  if (lambda && /^lazy\b/.test(textOf(delegate, context))) return readLambdaBody(lambda, context, 'return');
  const at = { ...rangeOf(delegate), method: context.method };
  const target = readExpression(delegate, context);
  const value = linked<Expression>({
    kind: 'call',
    ...at,
    target,
    name: 'getValue',
    nameRange: rangeOf(delegate),
    args: [],
    argsRange: rangeOf(delegate),
    spelling: 'property',
  });
  return linked({ kind: 'return', ...at, value });
}
