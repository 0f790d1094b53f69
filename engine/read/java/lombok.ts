// The getters and setters that Lombok writes are part of their class, although the source does not have them.
import { linked, type Expression, type Statement } from '../facts/code-facts.js';
import {
  hasModifier,
  lastSegment,
  type Annotation,
  type Field,
  type FileFacts,
  type Method,
  type Variable,
} from '../facts/declaration-facts.js';
import { noteUsage } from '../facts/usages.js';
import { impliedType, newMethod, textOf } from '../parsing/reading-context.js';

export function addLombokMembers(file: FileFacts): void {
  if (!file.source.text.includes('lombok')) return;
  for (const field of file.types.flatMap(({ fields }) => fields)) {
    const getter = annotationFor(field, ['Getter', 'Data', 'Value']);
    const setter = hasModifier(field, 'final') ? undefined : annotationFor(field, ['Setter', 'Data']);
    if (getter) addGetter(field, getter);
    if (setter) addSetter(field, setter);
  }
}

/** The field's own, or else its class's, which leaves static fields out. */
function annotationFor(field: Field, names: readonly string[]): Annotation | undefined {
  const { file, owner } = field;
  const isLomboks = ({ type: { name } }: Annotation): boolean =>
    name.startsWith('lombok.') ||
    file.imports.some(
      (imported) => imported.name.startsWith('lombok') && (imported.isWildcard || lastSegment(imported.name) === name),
    );
  return [...field.annotations, ...(hasModifier(field, 'static') ? [] : owner.annotations)].find(
    (annotation) => names.includes(lastSegment(annotation.type.name)) && isLomboks(annotation),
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
  const level = /\b(NONE|PRIVATE|PACKAGE|MODULE|PROTECTED)\b/.exec(textOf(annotation, field))?.[1] ?? 'PUBLIC';
  const isWritten = owner.methods.some((m) => m.name === name && m.parameters.length === Number(verb === 'set'));
  if (level === 'NONE' || isWritten) return undefined;
  const words = [level.toLowerCase(), ...(hasModifier(field, 'static') ? ['static'] : [])];
  const modifiers = words.map((word) => ({ start, end: start, word }));
  const method: Method = newMethod({ ...field, name, modifiers, annotations: [] }, 'method', owner);
  method.isImplied = true;
  owner.methods.push(method);
  return method;
}

function fieldIn(method: Method, field: Field): Expression {
  const { name, nameRange } = field;
  return noteUsage(name, { kind: 'name', ...nameRange, method, name, variable: undefined, backing: field });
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
  const { name, nameRange, type } = field;
  const at = { ...nameRange, method };
  const variable: Variable = { ...field, annotations: [], kind: 'parameter', method, type, isVarargs: false };
  const value = noteUsage<Expression>(name, { kind: 'name', ...at, name, variable });
  const assignment = linked<Expression>({
    kind: 'assign',
    ...at,
    target: fieldIn(method, field),
    operator: '=',
    value,
  });
  method.parameters = [variable];
  // A setter that does not chain returns nothing, and then no code that compiles asks for its type.
  method.returnType = impliedType(field.owner.name, nameRange, type.scope);
  method.body = linked<Statement>({ kind: 'expression', ...at, value: assignment });
}
