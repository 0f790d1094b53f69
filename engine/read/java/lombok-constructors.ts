// The constructors that Lombok writes are part of their class, although the source does not have them.
import { defined } from '../../common/collections.js';
import { linked, type Expression, type Statement } from '../facts/code-facts.js';
import {
  constructorsOf,
  isKotlin,
  isStatic,
  type Annotation,
  type Field,
  type Method,
  type Range,
  type TypeDeclaration,
  type Variable,
} from '../facts/declaration-facts.js';
import { noteUsage } from '../facts/usages.js';
import { impliedType, newMethod } from '../parsing/reading-context.js';
import {
  accessLevel,
  annotationsPutOn,
  hasBuilderDefault,
  isFinalUnderLombok,
  lombokAnnotation,
  nonNullAnnotation,
} from './lombok-annotations.js';
import { assignmentOf, parameterFor, readOf } from './lombok-code.js';

const fieldsTaken: Record<string, (field: Field) => boolean> = {
  NoArgsConstructor: () => false,
  RequiredArgsConstructor: isRequired,
  AllArgsConstructor: isAssignable,
};

function isUnset(field: Field): boolean {
  return !field.initializer || hasBuilderDefault(field);
}

function isRequired(field: Field): boolean {
  return isUnset(field) && (isFinalUnderLombok(field) || nonNullAnnotation(field) !== undefined);
}

function isAssignable(field: Field): boolean {
  return isUnset(field) || !isFinalUnderLombok(field);
}

export function isLombokConstructor(method: Method): boolean {
  return method.kind === 'constructor' && !!method.isImplied && !isKotlin(method);
}

export function addLombokConstructors(type: TypeDeclaration): void {
  const hasWritten = constructorsOf(type).some((each) => !lombokAnnotation(each, ['Tolerate']));
  const asked = Object.entries(fieldsTaken).flatMap(([name, isTaken]) =>
    defined([lombokAnnotation(type, [name])]).map((annotation) => ({ annotation, isTaken })),
  );
  for (const { annotation, isTaken } of asked)
    addConstructor(type, annotation, annotation, accessLevel(annotation, 'access'), isTaken);
  if (hasWritten || asked.length > 0) return;

  // These write a constructor only for a class that has no other, and the first of them wins.
  for (const [name, level, isTaken] of [
    ['Builder', 'PACKAGE', isAssignable],
    ['Value', 'PUBLIC', isAssignable],
    ['Data', 'PUBLIC', isRequired],
  ] as const) {
    const annotation = lombokAnnotation(type, [name]);
    // The annotation stands for more than the constructor, which therefore has no text to remove.
    if (annotation)
      return addConstructor(type, annotation, { start: annotation.end, end: annotation.end }, level, isTaken);
  }
}

function addConstructor(
  type: TypeDeclaration,
  annotation: Annotation,
  { start, end }: Range,
  level: string,
  isTaken: (field: Field) => boolean,
): void {
  if (level === 'NONE') return;
  const fields = type.fields.filter((field) => !isStatic(field) && !field.name.startsWith('$') && isTaken(field));
  const add = (kind: Method['kind'], name: string, words: readonly string[], annotations: Annotation[]): Method => {
    const modifiers = words.map((word) => ({ start, end: start, word }));
    const head = {
      start,
      end,
      name,
      nameRange: { start, end },
      file: type.file,
      annotations,
      modifiers,
      headStart: start,
    };
    const method: Method = newMethod(head, kind, type);
    method.isImplied = true;
    method.parameters = fields.map((field) => parameterFor(field, method, field.annotations));
    type.methods.push(method);
    return method;
  };
  const named = annotation.elements.find(({ name }) => /^static(Name|Constructor)$/.test(name))?.value;
  const factoryName = named?.kind === 'literal' ? String(named.value) : '';
  const access = level.toLowerCase();
  const constructor = add(
    'constructor',
    type.name,
    [factoryName ? 'private' : access],
    annotationsPutOn(annotation, 'onConstructor'),
  );
  // A builder calls the constructor with values that no code shows, so the calls in the tree prove nothing about them.
  const stored = lombokAnnotation(type, ['Builder']) ? [] : fields;
  const statements = stored.flatMap((field, index) => storing(field, constructor.parameters[index] as Variable));
  constructor.body = linked<Statement>({ kind: 'block', start, end, method: constructor, statements });
  if (factoryName) returnNewInstance(add('method', factoryName, [access, 'static'], []));
}

function storing(field: Field, parameter: Variable): Statement[] {
  const store = assignmentOf(field, parameter);
  if (!nonNullAnnotation(field)) return [store];
  // Stands for the null check, so that the constructor is not taken for one that only stores its arguments.
  const { method, nameRange } = parameter;
  return [linked<Statement>({ kind: 'block', ...nameRange, method, statements: [] }), store];
}

function returnNewInstance(method: Method): void {
  const { owner, start, file } = method;
  const at = { start, end: start, method };
  const type = impliedType(owner.name, at, { file, type: owner, method });
  const args = method.parameters.map(readOf);
  const value = linked<Expression>({ kind: 'new', ...at, type, args, outer: undefined, body: undefined });
  method.returnType = type;
  method.body = linked<Statement>({ kind: 'return', ...at, value: noteUsage(owner.name, value) });
}
