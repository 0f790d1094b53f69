// Whether a field that starts out null has been set by the time some code runs.
import {
  codeWith,
  constructorsOf,
  isInner,
  isStatic,
  type Declaration,
  type Expression,
  type Field,
  type Method,
  type Range,
} from '../../read/index.js';
import {
  extendsClass,
  implementationIn,
  lineage,
  overridesLibraryMethod,
  runtimeClasses,
  subtypesOf,
} from '../symbols/hierarchy.js';
import type { Program } from '../symbols/program.js';
import { callersOf, creationsOf } from '../usage/references.js';
import { heldAfter, heldAt } from './null-checks.js';
import { hasAnnotationNamed, isOpenToOutside } from './null-question.js';

function sets(program: Program, field: Field, method: Method): boolean {
  return !heldAfter(program, field, method).includes('initial');
}

/** Mockito's runner, extension and rule make the mocks before any code of a test runs. */
function isMockOfRunner(program: Program, field: Field): boolean {
  const textOf = ({ file }: Declaration, { start, end }: Range): string => file.source.text.slice(start, end);
  return (
    hasAnnotationNamed(field, /^(Mock|Spy|Captor)$/) &&
    lineage(program, field.owner).some(
      (type) =>
        type.annotations.some((each) => /\bMockito(JUnitRunner|Extension)\b/.test(textOf(type, each))) ||
        type.fields.some((each) => each.type.name.endsWith('MockitoRule') && hasAnnotationNamed(each, /^Rule$/)),
    )
  );
}

export function isSetWhenBuilt(program: Program, field: Field): boolean {
  if (isMockOfRunner(program, field)) return true;
  const blocks = field.owner.methods.filter(
    (method) => method.kind === 'initializer' && !method.field && isStatic(method) === isStatic(field),
  );
  const constructors = isStatic(field) ? [] : constructorsOf(field.owner);
  return (
    blocks.some((block) => sets(program, field, block)) ||
    (constructors.length > 0 && constructors.every((constructor) => sets(program, field, constructor)))
  );
}

/**
 * Whether the reader belongs to an inner class, of which the outer one makes instances only after it has set the field.
 */
export function isSetBeforeCreation(program: Program, field: Field, { owner }: Method): boolean {
  if (owner.outer !== field.owner || !isInner(owner) || subtypesOf(program, owner).length > 1) return false;
  const creations = owner.creation ? [owner.creation] : creationsOf(program, owner);
  const isByOuter = (each: Expression): boolean =>
    each.kind === 'new' && !each.outer && each.method.owner === field.owner;
  return creations.length > 0 && creations.every((each) => isByOuter(each) && isSetAt(program, field, each));
}

/** Whether every way to this place has set the field: a static one, or that of `this`. */
export function isSetAt(program: Program, field: Field, place: Expression, visited: readonly Method[] = []): boolean {
  const { method } = place;
  if (!heldAt(program, field, place).includes('initial')) return true;
  if (visited.includes(method) || visited.length > 3 || method.kind === 'initializer') return false;
  if (!isStatic(field) && method.kind === 'constructor') return false;
  const classes = isStatic(field) ? [] : runtimeClasses(program, field.owner);
  const { calls, possibleCalls, references } = callersOf(program, method);
  if (possibleCalls.length + references.length > 0 || isOpenToOutside(method)) return false;
  // A call on `this` in another branch of the hierarchy is on an object that does not have the field.
  const isOnThis = (call: Expression): boolean =>
    call.kind === 'call' && (!call.target || call.target.kind === 'super' || call.target.kind === 'this');
  const isElsewhere = ({ method: { owner } }: Expression): boolean =>
    !owner.outer && !isStatic(field) && !classes.some((type) => extendsClass(program, type, owner));
  const isSetByCallers = calls.every(
    (call) =>
      (isOnThis(call) && isElsewhere(call)) ||
      ((isStatic(field) || isOnThis(call)) && isSetAt(program, field, call, [...visited, method])),
  );
  if (!isSetByCallers) return false;
  if (hasAnnotationNamed(method, /^Test$/))
    return field.owner.methods.some(
      (each) => hasAnnotationNamed(each, /^Before(Each|Method)?$/) && classes.length <= 1 && sets(program, field, each),
    );
  const isCalledUnseen =
    calls.length === 0 ||
    hasAnnotationNamed(method, /^(?!Override|Suppress|Deprecated)/) ||
    overridesLibraryMethod(program, method);
  // A framework reaches an overridden method only through `super`.
  const isOverridden =
    classes.length > 0 && classes.every((type) => implementationIn(program, type, method) !== method);
  return !isCalledUnseen || isOverridden;
}

/** Whether a constructor starts an injection, and so runs providers, before the field has one of these values. */
export function injectsBefore(program: Program, field: Field, values: readonly Expression[]): boolean {
  return lineage(program, field.owner)
    .flatMap(constructorsOf)
    .flatMap((constructor) => codeWith(constructor, 'inject'))
    .filter((code) => code.kind === 'call' && code.name.startsWith('inject'))
    .some(
      ({ method, end }) =>
        method.owner !== field.owner || values.some((value) => value.method === method && value.start >= end),
    );
}
