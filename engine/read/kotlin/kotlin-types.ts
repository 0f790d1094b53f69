import type { Scope, TypeParameter, TypeReference } from '../facts/declaration-facts.js';
import { impliedType, textOf } from '../parsing/reading-context.js';
import { childOf, childrenOf, type Syntax } from '../parsing/syntax-tree.js';

const typeNodes = ['user_type', 'nullable_type', 'function_type', 'parenthesized_type', 'non_nullable_type'];

export function typeNodeIn(node: Syntax | undefined, after = -1): Syntax | undefined {
  return childrenOf(node, ...typeNodes).find(({ start }) => start >= after);
}

export function identifierText(node: Syntax | undefined, scope: Pick<Scope, 'file'>): string {
  return textOf(node, scope).replaceAll('`', '');
}

export function dottedText(node: Syntax | undefined, scope: Pick<Scope, 'file'>): string {
  return childrenOf(node, 'identifier')
    .map((part) => identifierText(part, scope))
    .join('.');
}

export function readType(node: Syntax, scope: Scope, extraDimensions = 0): TypeReference {
  const reference = { ...readUnlisted(node, scope), start: node.start, end: node.end };
  const listed = { ...reference, dimensions: reference.dimensions + extraDimensions };
  scope.file.typeReferencesSoFar.push(listed);
  return listed;
}

function readUnlisted(node: Syntax, scope: Scope): TypeReference {
  const inner = typeNodeIn(node);
  if (node.type === 'function_type') {
    const parameters = (childOf(node, 'function_type_parameters')?.children ?? []).flatMap((each) =>
      each.type === 'parameter' ? (typeNodeIn(each) ?? []) : each,
    );
    const parts = [...childrenOf(node, ...typeNodes), ...parameters].sort((a, b) => a.start - b.start);
    const args = parts.map((part) => readType(part, scope));
    return { ...impliedType(`kotlin.jvm.functions.Function${args.length - 1}`, node, scope), args };
  }
  if (node.type !== 'user_type')
    return inner
      ? { ...readUnlisted(inner, scope), isNullable: node.type === 'nullable_type' }
      : impliedType('Any', node, scope);
  const names = childrenOf(node, 'identifier');
  const name = dottedText(node, scope);
  const projections = childrenOf(childrenOf(node, 'type_arguments').at(-1), 'type_projection');
  const element = name === 'Array' ? typeNodeIn(projections[0]) : undefined;
  if (element) {
    const read = readUnlisted(element, scope);
    return { ...read, dimensions: read.dimensions + 1 };
  }
  return {
    ...impliedType(name, { start: names[0]?.start ?? node.start, end: names.at(-1)?.end ?? node.end }, scope),
    args: projections.map((projection) => readProjection(projection, scope)),
    suppressesWildcards: textOf(childOf(node, 'type_modifiers'), scope).includes('JvmSuppressWildcards'),
  };
}

function readProjection(node: Syntax, scope: Scope): TypeReference {
  const type = typeNodeIn(node);
  const word = textOf(childOf(node, 'variance_modifier'), scope);
  if (type && !word) return readType(type, scope);
  return {
    ...impliedType('?', node, scope),
    args: type ? [readType(type, scope)] : [],
    variance: type && (word === 'in' ? 'super' : 'extends'),
  };
}

/** An empty reference at `offset`, for a declaration that has no written type. */
export function inferredType(offset: number, scope: Scope): TypeReference {
  return impliedType('', { start: offset, end: offset }, scope);
}

export function readTypeParameters(node: Syntax, scope: Scope): TypeParameter[] {
  return childrenOf(childOf(node, 'type_parameters'), 'type_parameter').map((parameter) => {
    const bound = typeNodeIn(parameter);
    return {
      name: identifierText(childOf(parameter, 'identifier'), scope),
      bounds: bound ? [readType(bound, scope)] : [],
    };
  });
}
