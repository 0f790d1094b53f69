// The getters and setters that Lombok writes are part of their class, although the source does not have them.
import { linked, type Statement } from '../facts/code-facts.js';
import { hasModifier, type Annotation, type Field, type FileFacts, type Method } from '../facts/declaration-facts.js';
import { impliedType, newMethod, textOf } from '../parsing/reading-context.js';
import { accessLevel, annotationsPutOn, isFinalUnderLombok, lombokAnnotation } from './lombok-annotations.js';
import { assignmentOf, fieldIn, parameterFor } from './lombok-code.js';
import { addLombokConstructors } from './lombok-constructors.js';

export function addLombokMembers(file: FileFacts): void {
  if (!file.source.text.includes('lombok')) return;
  file.types.forEach(addLombokConstructors);
  for (const field of file.types.flatMap(({ fields }) => fields)) {
    const getter = annotationFor(field, ['Getter', 'Data', 'Value']);
    const setter = isFinalUnderLombok(field) ? undefined : annotationFor(field, ['Setter', 'Data']);
    if (getter) addGetter(field, getter);
    if (setter) addSetter(field, setter);
  }
}

/** The field's own, or else its class's, which leaves static fields out. */
function annotationFor(field: Field, names: readonly string[]): Annotation | undefined {
  return (
    lombokAnnotation(field, names) ?? (hasModifier(field, 'static') ? undefined : lombokAnnotation(field.owner, names))
  );
}

function accessorName(field: Field, verb: 'get' | 'set'): string {
  const accessors = annotationFor(field, ['Accessors']);
  const options = accessors ? textOf(accessors, field) : '';
  const prefixes = [...options.matchAll(/"(\w+)"/g)].map(([, prefix = '']) => prefix);
  const prefix = prefixes.find((each) => field.name.startsWith(each) && /^\P{Ll}/u.test(field.name.slice(each.length)));
  const rest = field.name.slice(prefix?.length ?? 0);
  if (/fluent\s*=\s*true/.test(options)) return prefix ? rest.charAt(0).toLowerCase() + rest.slice(1) : rest;
  const isFlag = verb === 'get' && field.type.name === 'boolean';
  return (isFlag ? 'is' : verb) + rest.charAt(0).toUpperCase() + rest.slice(1);
}

/** Undefined where Lombok writes none, because it is told not to or the class has a method of that name. */
function addAccessor(field: Field, annotation: Annotation, verb: 'get' | 'set'): Method | undefined {
  const { owner, start } = field;
  const name = accessorName(field, verb);
  const level = accessLevel(annotation, 'value');
  const isWritten = owner.methods.some((m) => m.name === name && m.parameters.length === Number(verb === 'set'));
  if (level === 'NONE' || isWritten) return undefined;
  const words = [level.toLowerCase(), ...(hasModifier(field, 'static') ? ['static'] : [])];
  const modifiers = words.map((word) => ({ start, end: start, word }));
  const annotations = annotationsPutOn(annotation, 'onMethod');
  // An annotated accessor is more than its field implies, so it stands apart from the field and never goes with it.
  const range = annotations.map((each) => ({ start: each.start, end: each.end }))[0];
  const method: Method = newMethod({ ...field, ...range, name, modifiers, annotations }, 'method', owner);
  method.isImplied = true;
  owner.methods.push(method);
  return method;
}

function addGetter(field: Field, annotation: Annotation): void {
  const method = addAccessor(field, annotation, 'get');
  if (!method) return;
  method.returnType = field.type;
  method.body = linked<Statement>({ kind: 'return', ...field.nameRange, method, value: fieldIn(method, field) });
}

function addSetter(field: Field, annotation: Annotation): void {
  const method = addAccessor(field, annotation, 'set');
  if (!method) return;
  const parameter = parameterFor(field, method, []);
  method.parameters = [parameter];
  // A setter that does not chain returns nothing, and then no code that compiles asks for its type.
  method.returnType = impliedType(field.owner.name, field.nameRange, field.type.scope);
  method.body = assignmentOf(field, parameter);
}
