import { linked, type Statement } from '../facts/code-facts.js';
import type { Annotation, Declaration, Field, Method, TypeDeclaration, Variable } from '../facts/declaration-facts.js';
import { parseBody } from '../parsing/parse-java.js';
import {
  impliedType,
  inMethod,
  newMethod,
  newType,
  textOf,
  type CodeContext,
  type Context,
} from '../parsing/reading-context.js';
import { childOf, childrenOf, fieldOf, fieldsOf, rangeOf, type Syntax } from '../parsing/syntax-tree.js';
import { readExpression } from './java-expressions.js';
import { readStatement } from './java-statements.js';
import { countDimensions, nameOf, readType, readTypeParameters, readTypesIn } from './java-types.js';

export const typeDeclarationKinds = new Map<string, TypeDeclaration['kind']>([
  ['class_declaration', 'class'],
  ['interface_declaration', 'interface'],
  ['enum_declaration', 'enum'],
  ['annotation_type_declaration', 'annotation'],
  ['record_declaration', 'record'],
]);

type Head = Declaration & { readonly annotations: Annotation[] };
type MemberContext = Context & { readonly type: TypeDeclaration };

/** The parts that all declarations have. The caller reads the annotations, once it has a scope for them. */
function readHead(node: Syntax, name: Syntax | undefined, context: Context): Head {
  const list = childOf(node, 'modifiers');
  const words = list?.children.filter((child) => !child.type.endsWith('annotation')) ?? [];
  return {
    start: node.start,
    end: node.end,
    name: textOf(name, context),
    nameRange: rangeOf(name ?? node),
    file: context.file,
    annotations: [],
    modifiers: words.map((word) => ({ start: word.start, end: word.end, word: textOf(word, context) })),
    headStart: node.children.find((child) => child !== list)?.start ?? node.start,
  };
}

function readAnnotations(node: Syntax, context: CodeContext): Annotation[] {
  const written = [...(childOf(node, 'modifiers')?.children ?? []), ...node.children];
  return written.filter((child) => child.type.endsWith('annotation')).map((child) => readAnnotation(child, context));
}

export function readAnnotation(node: Syntax, context: CodeContext): Annotation {
  const name = fieldOf(node, 'name') ?? node;
  const elements = (fieldOf(node, 'arguments')?.children ?? []).map((element) => {
    const isPair = element.type === 'element_value_pair';
    const value = readExpression(isPair ? fieldOf(element, 'value') : element, context);
    return {
      start: element.start,
      end: element.end,
      name: isPair ? textOf(fieldOf(element, 'key'), context) : 'value',
      value,
    };
  });
  return { start: node.start, end: node.end, type: impliedType(nameOf(name, context), name, context), elements };
}

export function readTypeDeclaration(node: Syntax, context: Context): TypeDeclaration {
  const head = readHead(node, fieldOf(node, 'name'), context);
  const body = fieldOf(node, 'body') ?? node;
  const type = newType(head, typeDeclarationKinds.get(node.type) ?? 'class', body, context);
  const inside = { ...context, type, method: undefined };
  head.annotations.push(...readAnnotations(node, inMethod(inside, newMethod(head, 'initializer', type))));
  type.typeParameters = readTypeParameters(node, inside);
  const lists = childrenOf(node, 'superclass', 'super_interfaces', 'extends_interfaces');
  type.supertypes = lists.flatMap((list) => readTypesIn(list, inside));
  if (type.kind === 'record') readRecordComponents(fieldOf(node, 'parameters'), inside);
  readMembers(body, inside);
  return type;
}

export function readAnonymousClass(body: Syntax, base: TypeDeclaration['supertypes'], at: Context): TypeDeclaration {
  const type = newType(readHead({ ...body, children: [] }, undefined, at), 'class', body, at);
  type.supertypes = base;
  readMembers(body, { ...at, type, method: undefined });
  return type;
}

function readMembers(body: Syntax, outer: MemberContext): void {
  const members = body.children.flatMap((child) => (child.type === 'enum_body_declarations' ? child.children : child));
  const declarators = members.flatMap((member) => fieldsOf(member, 'declarator'));
  const names = new Map(declarators.map((field) => [textOf(fieldOf(field, 'name'), outer), undefined]));
  const context = { ...outer, locals: outer.locals && { names, outer: outer.locals } };
  for (const member of members) {
    if (typeDeclarationKinds.has(member.type)) readTypeDeclaration(member, context);
    else if (member.type === 'field_declaration' || member.type === 'constant_declaration') readFields(member, context);
    else if (member.type === 'enum_constant') readEnumConstant(member, context);
    else if (member.type === 'block' || member.type === 'static_initializer') readInitializer(member, context);
    else if (member.type.endsWith('_declaration')) readMethod(member, context);
  }
}

function readMethod(node: Syntax, outer: MemberContext): void {
  const head = readHead(node, fieldOf(node, 'name'), outer);
  const method = newMethod(head, node.type.includes('constructor') ? 'constructor' : 'method', outer.type);
  const context = inMethod(outer, method);
  const [returnType, parameters, body, value] = ['type', 'parameters', 'body', 'value'].map((f) => fieldOf(node, f));
  head.annotations.push(...readAnnotations(node, context));
  method.typeParameters = readTypeParameters(node, context);
  method.returnType = returnType && readType(returnType, context, countDimensions(node));
  method.parameters = readParameters(parameters, context);
  method.parametersRange = rangeOf(parameters ?? head.nameRange);
  method.thrown = readTypesIn(childOf(node, 'throws'), context);
  if (body && outer.skipped?.has(body))
    method.readBodyLater(body, () => readStatement(parseBody(outer.file, body), context));
  else method.body = body && readStatement(body, context);
  method.defaultValue = value && readExpression(value, context);
  outer.type.methods.push(method);
}

export function readParameters(list: Syntax | undefined, context: CodeContext): Variable[] {
  return childrenOf(list, 'formal_parameter', 'spread_parameter', 'identifier').map((node) =>
    readVariable(node, childOf(node, 'variable_declarator') ?? node, 'parameter', context),
  );
}

/** Declares a variable. `node` has its modifiers and type, and `declarator` its name. */
export function readVariable(node: Syntax, declarator: Syntax, kind: Variable['kind'], at: CodeContext): Variable {
  const name = declarator.type === 'identifier' ? declarator : fieldOf(declarator, 'name');
  const head = readHead(node, name ?? childOf(declarator, 'identifier'), at);
  const isVarargs = node.type === 'spread_parameter';
  const written = fieldOf(node, 'type') ?? fieldOf(node, 'right') ?? childOf(node, 'catch_type')?.children[0];
  const dimensions = countDimensions(declarator) + (isVarargs ? 1 : 0);
  const type = written && textOf(written, at) !== 'var' ? readType(written, at, dimensions) : undefined;
  const variable: Variable = Object.assign(head, { kind, method: at.method, type, isVarargs });
  head.annotations.push(...readAnnotations(node, at));
  at.locals.names.set(variable.name, variable);
  return variable;
}

function readFields(node: Syntax, outer: MemberContext): void {
  let annotations: Annotation[] | undefined;
  for (const declarator of fieldsOf(node, 'declarator')) {
    const head = readHead(node, fieldOf(declarator, 'name'), outer);
    const context = inMethod(outer, newMethod({ ...head, name: '' }, 'initializer', outer.type));
    const type = readType(fieldOf(node, 'type') ?? node, context, countDimensions(declarator));
    const value = fieldOf(declarator, 'value');
    annotations ??= readAnnotations(node, context);
    const initializer = value && readExpression(value, context);
    const field: Field = Object.assign(head, {
      annotations,
      kind: 'field' as const,
      owner: outer.type,
      type,
      initializer,
    });
    addField(field, context.method);
  }
}

function addField(field: Field, initializer: Method): void {
  field.owner.fields.push(field);
  const value = field.initializer;
  if (!value) return;
  initializer.field = field;
  initializer.body = linked<Statement>({
    kind: 'expression',
    start: value.start,
    end: value.end,
    method: initializer,
    value,
  });
  field.owner.methods.push(initializer);
}

function readEnumConstant(node: Syntax, outer: MemberContext): void {
  const modifiers = ['public', 'static', 'final'].map((word) => ({ start: node.start, end: node.start, word }));
  const head = { ...readHead(node, fieldOf(node, 'name'), outer), modifiers };
  const context = inMethod(outer, newMethod({ ...head, name: '' }, 'initializer', outer.type));
  const type = impliedType(outer.type.name, head.nameRange, context);
  const initializer = readExpression(node, context);
  addField({ ...head, kind: 'field', owner: outer.type, type, initializer }, context.method);
}

function readRecordComponents(list: Syntax | undefined, context: MemberContext): void {
  for (const node of childrenOf(list, 'formal_parameter')) {
    const head = readHead(node, fieldOf(node, 'name'), context);
    const type = readType(fieldOf(node, 'type') ?? node, context);
    context.type.fields.push({ ...head, kind: 'field', owner: context.type, type, initializer: undefined });
    context.type.methods.push(Object.assign(newMethod(head, 'method', context.type), { returnType: type }));
  }
}

function readInitializer(node: Syntax, outer: MemberContext): void {
  const modifiers = childrenOf(node, 'static').map((word) => ({ start: word.start, end: word.end, word: 'static' }));
  const method = newMethod({ ...readHead(node, undefined, outer), modifiers }, 'initializer', outer.type);
  method.body = readStatement(node.type === 'block' ? node : childOf(node, 'block'), inMethod(outer, method));
  outer.type.methods.push(method);
}
