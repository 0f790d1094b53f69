import { linked, type Expression, type Statement } from '../facts/code-facts.js';
import type { Method, TypeDeclaration } from '../facts/declaration-facts.js';
import { noteUsage } from '../facts/usages.js';
import {
  impliedType,
  inBlock,
  newMethod,
  newType,
  type CodeContext,
  type Context,
} from '../parsing/reading-context.js';
import { childOf, childrenOf, fieldOf, rangeOf, type Syntax } from '../parsing/syntax-tree.js';
import { readArguments, readExpression } from './kotlin-expressions.js';
import { hasWord, impliedVariable, readAnnotations, readHead, readParameters } from './kotlin-heads.js';
import { addInstanceField, readConstructorProperty, readProperty } from './kotlin-properties.js';
import { block, readStatement } from './kotlin-statements.js';
import { inferredType, readType, readTypeParameters, typeNodeIn } from './kotlin-types.js';

export type MemberContext = Context & { readonly type: TypeDeclaration };

/** Where the members of a body go. */
export interface Placement {
  readonly isStatic: boolean;
  readonly hasStaticFields?: boolean;
  /** The primary constructor, if initializers can see parameters of it. */
  readonly setUp: { readonly context: CodeContext; readonly statements: Statement[] } | undefined;
}

export function readTypeDeclaration(node: Syntax, context: Context): TypeDeclaration {
  const has = (...words: string[]): boolean => hasWord(node, context, ...words);
  const kind = childOf(node, 'interface')
    ? 'interface'
    : has('enum')
      ? 'enum'
      : has('annotation')
        ? 'annotation'
        : 'class';
  const implied = [
    ...(kind === 'class' && !has('open', 'abstract', 'sealed') ? ['final'] : []),
    ...(has('inner') || context.method ? [] : ['static']),
  ];
  const head = readHead(node, fieldOf(node, 'name'), context, implied);
  const body = childOf(node, 'class_body', 'enum_class_body');
  const type = newType(head, kind, body ?? { start: node.end, end: node.end }, context);
  const inside = { ...context, type, method: undefined, receivers: undefined };
  head.annotations.push(...readAnnotations(node, inBlock({ ...inside, method: newMethod(head, 'initializer', type) })));
  type.typeParameters = readTypeParameters(node, inside);
  if (node.type === 'object_declaration') {
    type.role = 'object';
    addInstanceField('INSTANCE', inside);
  }
  readBody(node, inside);
  return type;
}

export function readObjectLiteral(node: Syntax, context: CodeContext): Expression {
  const body = childOf(node, 'class_body') ?? node;
  const type = newType(readHead({ ...body, children: [] }, undefined, context), 'class', body, context);
  readBody(node, { ...context, type, method: undefined, receivers: undefined });
  const base = type.supertypes[0] ?? impliedType('Any', node, context);
  type.creation = {
    kind: 'new',
    ...rangeOf(node),
    method: context.method,
    type: base,
    args: [],
    outer: undefined,
    body: type,
  };
  return type.creation;
}

function readBody(node: Syntax, context: MemberContext): void {
  const { type } = context;
  const specifiers = childrenOf(childOf(node, 'delegation_specifiers'), 'delegation_specifier').map(
    ({ children }) => children.at(-1) as Syntax,
  );
  const call = specifiers.find((specifier) => specifier.type === 'constructor_invocation');
  const written = [...(call ? [call] : []), ...specifiers.filter((specifier) => specifier !== call)];
  type.supertypes = written.map((specifier) =>
    readType(specifier.type === 'user_type' ? specifier : (typeNodeIn(specifier) ?? specifier), context),
  );
  const setUp = readPrimaryConstructor(childOf(node, 'primary_constructor'), call, context);
  readMembers(childOf(node, 'class_body', 'enum_class_body')?.children ?? [], context, {
    isStatic: false,
    hasStaticFields: type.role === 'object',
    setUp,
  });
  if (setUp) setUp.context.method.body = block(node, setUp.statements, setUp.context);
}

function readPrimaryConstructor(
  node: Syntax | undefined,
  superCall: Syntax | undefined,
  outer: MemberContext,
): Placement['setUp'] {
  const { type } = outer;
  const passesArguments = (childOf(superCall, 'value_arguments')?.children.length ?? 0) > 0;
  if (!node && !passesArguments) return undefined;
  const at = node ?? {
    type: 'implied',
    field: undefined,
    start: type.nameRange.end,
    end: type.nameRange.end,
    children: [],
  };
  const head = { ...readHead(at, undefined, outer), name: type.name, nameRange: type.nameRange };
  const method: Method = Object.assign(newMethod(head, 'constructor', type), { isPrimary: true, isImplied: !node });
  const context = inBlock({ ...outer, method });
  const list = childOf(node, 'class_parameters');
  head.annotations.push(...readAnnotations(at, context));
  method.parameters = readParameters(list, context);
  method.parametersRange = rangeOf(list ?? at);
  type.methods.push(method);
  const statements: Statement[] = [];
  if (superCall && passesArguments) {
    const range = { ...rangeOf(superCall), method };
    const value = noteUsage(
      'this',
      linked<Expression>({ kind: 'delegate', ...range, toSuper: true, args: readArguments(superCall, context) }),
    );
    statements.push(linked({ kind: 'expression', ...range, value }));
  }
  childrenOf(list, 'class_parameter').forEach((parameter, i) => {
    const variable = method.parameters[i];
    if (variable && childOf(parameter, 'val', 'var'))
      statements.push(readConstructorProperty(parameter, variable, context));
    if (variable && type.kind === 'annotation')
      type.methods.push(Object.assign(newMethod(variable, 'method', type), { defaultValue: variable.defaultValue }));
  });
  return { context, statements };
}

export function readMembers(members: readonly Syntax[], context: MemberContext, placement: Placement): void {
  members.forEach((member, i) => {
    if (member.type === 'class_declaration' || member.type === 'object_declaration')
      readTypeDeclaration(member, context);
    else if (member.type === 'function_declaration') readFunction(member, context, placement.isStatic);
    else if (member.type === 'secondary_constructor') readFunction(member, context, false);
    else if (member.type === 'anonymous_initializer') readInitializer(member, context, placement);
    else if (member.type === 'enum_entry') readEnumEntry(member, context);
    else if (member.type === 'property_declaration') {
      // An accessor on a line of its own may be parsed as the property's sibling.
      const accessors = members
        .slice(i + 1, i + 3)
        .filter((next, n, all) => all.slice(0, n + 1).every(({ type }) => /^[gs]etter$/.test(type)));
      readProperty({ ...member, children: [...member.children, ...accessors] }, context, placement);
    } else if (member.type === 'companion_object') {
      // A companion's members are the class's static ones, which is how Kotlin code sees them.
      addInstanceField(readHead(member, fieldOf(member, 'name'), context).name || 'Companion', context);
      readMembers(childOf(member, 'class_body')?.children ?? [], context, { isStatic: true, setUp: undefined });
    }
  });
}

/** The context for the code of a function or accessor, with its receiver as a first parameter if it extends a type. */
export function enterFunction(method: Method, receiver: Syntax | undefined, outer: Context): CodeContext {
  const context = inBlock({ ...outer, method });
  if (!receiver) return context;
  const self = impliedVariable('this', 'parameter', receiver.start, context, readType(receiver, context));
  method.isExtension = true;
  method.parameters = [self];
  return { ...context, receivers: [self, ...(outer.receivers ?? [])] };
}

export function readFunction(node: Syntax, outer: MemberContext, isStatic: boolean): Method {
  const isConstructor = node.type === 'secondary_constructor';
  const name = fieldOf(node, 'name');
  const list = childOf(node, 'function_value_parameters');
  const read = readHead(node, name, outer, isStatic ? ['static'] : []);
  const head = isConstructor ? { ...read, name: outer.type.name } : read;
  const method = newMethod(head, isConstructor ? 'constructor' : 'method', outer.type);
  method.typeParameters = readTypeParameters(node, { ...outer, method });
  const first = typeNodeIn(node);
  const context = enterFunction(method, first && name && first.end <= name.start ? first : undefined, outer);
  head.annotations.push(...readAnnotations(node, context));
  method.parameters = [...method.parameters, ...readParameters(list, context)];
  method.parametersRange = rangeOf(list ?? node);
  const result = typeNodeIn(node, list?.end);
  method.returnType = isConstructor
    ? undefined
    : result
      ? readType(result, context)
      : impliedType('Unit', { start: method.parametersRange.end, end: method.parametersRange.end }, context);
  if (isConstructor) method.body = readConstructorBody(node, context);
  else readFunctionBody(childOf(node, 'function_body'), context, !result);
  outer.type.methods.push(method);
  return method;
}

export function readFunctionBody(node: Syntax | undefined, context: CodeContext, infersType: boolean): void {
  const { method } = context;
  if (!node) return;
  if (!childOf(node, '=')) return void (method.body = readStatement(node.children[0], context));
  const value = readExpression(node.children.at(-1), context);
  method.body = linked<Statement>({ kind: 'return', ...rangeOf(node), method, value });
  if (infersType)
    method.returnType = {
      ...inferredType(method.parametersRange.end, context),
      inferred: { from: value, declaration: method },
    };
}

function readConstructorBody(node: Syntax, context: CodeContext): Statement {
  const call = childOf(node, 'constructor_delegation_call');
  const range = { ...rangeOf(call ?? node), method: context.method };
  const value =
    call &&
    noteUsage(
      'this',
      linked<Expression>({
        kind: 'delegate',
        ...range,
        toSuper: !!childOf(call, 'super'),
        args: readArguments(call, context),
      }),
    );
  const body = childOf(node, 'block');
  const statements = [
    ...(value ? [linked<Statement>({ kind: 'expression', ...range, value })] : []),
    ...(body ? [readStatement(body, context)] : []),
  ];
  return block(node, statements, context);
}

function readInitializer(node: Syntax, outer: MemberContext, { isStatic, setUp }: Placement): void {
  if (setUp) return void setUp.statements.push(readStatement(childOf(node, 'block'), setUp.context));
  const method = newMethod(readHead(node, undefined, outer, isStatic ? ['static'] : []), 'initializer', outer.type);
  method.body = readStatement(childOf(node, 'block'), inBlock({ ...outer, method }));
  outer.type.methods.push(method);
}

function readEnumEntry(node: Syntax, outer: MemberContext): void {
  const head = readHead(node, childOf(node, 'identifier'), outer, ['static', 'final']);
  const context = inBlock({ ...outer, method: newMethod({ ...head, name: '' }, 'initializer', outer.type) });
  const type = impliedType(outer.type.name, head.nameRange, context);
  const members = childOf(node, 'class_body');
  const body =
    members && newType(readHead({ ...members, children: [] }, undefined, context), 'class', members, context);
  const range = { ...rangeOf(node), method: context.method };
  const value = noteUsage(
    type.name,
    linked<Expression>({ kind: 'new', ...range, type, args: readArguments(node, context), outer: undefined, body }),
  );
  if (body && members) {
    [body.supertypes, body.creation] = [[type], value];
    readMembers(members.children, { ...context, type: body, method: undefined }, { isStatic: false, setUp: undefined });
  }
  context.method.field = { ...head, kind: 'field', owner: outer.type, type, initializer: value };
  context.method.body = linked<Statement>({ kind: 'expression', ...range, value });
  outer.type.fields.push(context.method.field);
  outer.type.methods.push(context.method);
}
