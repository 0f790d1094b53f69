import type { Scope, TypeParameter, TypeReference } from '../facts/declaration-facts.js';
import { textOf } from '../parsing/reading-context.js';
import { childOf, childrenOf, fieldOf, rangeOf, type Syntax } from '../parsing/syntax-tree.js';

const typeNodes = [
  'type_identifier',
  'scoped_type_identifier',
  'generic_type',
  'array_type',
  'annotated_type',
  'wildcard',
  'integral_type',
  'floating_point_type',
  'boolean_type',
  'void_type',
];

export function readTypesIn(node: Syntax | undefined, scope: Scope): TypeReference[] {
  return childrenOf(childOf(node, 'type_list') ?? node, ...typeNodes).map((type) => readType(type, scope));
}

export function readType(node: Syntax, scope: Scope, extraDimensions = 0): TypeReference {
  let core = node;
  let dimensions = extraDimensions;
  while (core.type === 'array_type' || core.type === 'annotated_type') {
    dimensions += countDimensions(core);
    const inner = childOf(core, ...typeNodes);
    if (!inner) break;
    core = inner;
  }
  const isWildcard = core.type === 'wildcard';
  const nameNode = core.type === 'generic_type' ? (core.children[0] ?? core) : core;
  const args = readTypesIn(isWildcard ? core : childOf(core, 'type_arguments'), scope);
  const reference: TypeReference = {
    start: node.start,
    end: node.end,
    name: isWildcard ? '?' : nameOf(nameNode, scope),
    nameRange: rangeOf(nameNode),
    args,
    dimensions,
    variance: isWildcard && args.length > 0 ? (childOf(core, 'super') ? 'super' : 'extends') : undefined,
    scope,
  };
  scope.file.typeReferencesSoFar.push(reference);
  return reference;
}

export function nameOf(node: Syntax, scope: Pick<Scope, 'file'>): string {
  if (!['scoped_type_identifier', 'scoped_identifier', 'generic_type'].includes(node.type)) return textOf(node, scope);
  return node.children
    .filter((child) => child.type.endsWith('identifier') || child.type === 'generic_type')
    .map((child) => nameOf(child, scope))
    .join('.');
}

export function countDimensions(node: Syntax): number {
  return childrenOf(node, 'dimensions', 'dimensions_expr').flatMap((part) => childrenOf(part, '[')).length;
}

export function readTypeParameters(node: Syntax, scope: Scope): TypeParameter[] {
  return childrenOf(fieldOf(node, 'type_parameters'), 'type_parameter').map((parameter) => ({
    name: textOf(childOf(parameter, 'type_identifier'), scope),
    bounds: readTypesIn(childOf(parameter, 'type_bound'), scope),
  }));
}
