import type { TextEdit } from '../../engine/common/change.js';
import { defined } from '../../engine/common/collections.js';
import { keptAnnotations, type Plan } from '../../engine/plan/index.js';
import {
  hasBuilderDefault,
  hasModifier,
  isFinalUnderLombok,
  isStatic,
  type Field,
  type Method,
  type TypeDeclaration,
  type Variable,
} from '../../engine/read/index.js';
import { annotationText, qualifierText } from '../spelling/java-type-text.js';
import { addMember, block, copy, remove, textAt } from '../spelling/text-edits.js';

/** Replaces Lombok's annotation with the constructor that it stands for, and gives that `added` as well. */
export function writeOut(plan: Plan, constructor: Method, added: readonly string[]): TextEdit[] {
  const { file, owner, name, annotations, parameters, start, end } = constructor;
  const access = ['public', 'protected'].filter((word) => hasModifier(constructor, word));
  const head = [...access, `${name}(${parameters.map((each) => parameterText(plan, each)).join(', ')})`].join(' ');
  const body = owner.fields.flatMap((field) =>
    defined([valueFor(field, constructor)]).map((value) => `this.${field.name} = ${value};`),
  );
  const lines = [...annotations.map((each) => textAt(file, each)), ...added, ...block(head, body)];
  return [...(start < end ? [remove(file, constructor)] : []), addMember(owner, lines, lastLeadingField(owner))];
}

/** The field after which a new constructor goes. */
export function lastLeadingField({ methods, fields }: TypeDeclaration): Field | undefined {
  const firstMethod = methods.find(({ kind, isImplied }) => kind === 'method' && !isImplied);
  return fields.findLast(({ start }) => !firstMethod || start < firstMethod.start);
}

function parameterText(plan: Plan, parameter: Variable): string {
  const { nullable, pinned } = plan;
  const { file, type, name } = parameter;
  const pin = pinned.find(({ declaration }) => declaration === parameter);
  const mark = nullable.find(({ declaration }) => declaration === parameter);
  return defined([
    ...keptAnnotations(plan, parameter).map((each) => textAt(file, each)),
    pin && qualifierText(pin.key).trim(),
    mark && annotationText(mark.annotation),
    type && textAt(file, type),
    name,
  ]).join(' ');
}

function valueFor(field: Field, { parameters }: Method): string | undefined {
  const { name, type, initializer } = field;
  if (parameters.some((parameter) => parameter.name === name)) return name;
  if (initializer) return hasBuilderDefault(field) ? copy(initializer) : undefined;
  if (isStatic(field) || !isFinalUnderLombok(field)) return undefined;
  // `force = true` gives final fields their default value.
  if (type.dimensions > 0 || !/^(boolean|byte|char|short|int|long|float|double)$/.test(type.name)) return 'null';
  return type.name === 'boolean' ? 'false' : '0';
}
