import {
  isPrimitiveName,
  objectGraphName,
  printable,
  printAnnotation,
  printType,
  type Key,
  type Type,
} from '../../engine/infer/index.js';
import type { Plan } from '../../engine/plan/index.js';
import { lastSegment } from '../../engine/read/index.js';
import { className } from '../../engine/render/index.js';

export function typeText(type: Type, plan?: Pick<Plan, 'boundGraphType'>): string {
  return printType(type, (each) => {
    if (isPrimitiveName(each.name) || each.variable) return each.name;
    return className((each.name === objectGraphName && plan?.boundGraphType) || printable(each));
  });
}

export function classLiteral(type: Type): string {
  return `${typeText({ ...type, args: [] })}.class`;
}

export function annotationText(type: Type | string): string {
  return `@${className(type)}`;
}

/** A project can have a class of this name. */
export const override = annotationText('java.lang.Override');

/** With a space after it, or empty. */
export function qualifierText({ qualifier }: Pick<Key, 'qualifier'>): string {
  return qualifier ? `${printAnnotation(qualifier, (type) => className(printable(type)))} ` : '';
}

export function simpleName(type: Type): string {
  return lastSegment(type.name);
}

export function listInWords(items: readonly string[], word = 'and'): string {
  return items.length <= 1 ? items.join('') : `${items.slice(0, -1).join(', ')} ${word} ${items.at(-1)}`;
}
