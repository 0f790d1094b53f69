// Finds the row of the library table for a call, and gives each argument its role.
import { groupBy, memoized } from '../../common/collections.js';
import { isKotlin, lastSegment, type Expression } from '../../read/index.js';
import { libraryView, typeOf } from './expression-types.js';
import { librarySupertypes } from './hierarchy.js';
import { isCollection } from './library-facts.js';
import {
  arrayOwner,
  isContainerName,
  kotlinOwner,
  libraryMethods,
  unknownOwner,
  type Change,
  type LibraryMethod,
  type Result,
  type Role,
} from './library-table.js';
import { calleesOf, fieldNamedBy, spreadsArguments, staticImportOwners, typeNamedBy } from './member-lookup.js';
import type { Program } from './program.js';
import { resolveType } from './type-names.js';
import { isPrimitive, namedType, type Type } from './type.js';

export interface Argument {
  readonly value: Expression;
  /** `either` is left only where the argument's type is not known. */
  readonly role: Exclude<Role, 'varargs'>;
}

export interface LibraryCall {
  readonly place: Expression;
  readonly name: string;
  readonly subject: Expression | undefined;
  readonly args: readonly Argument[];
  readonly change: Change;
  readonly result: Result;
}

const byName = groupBy(libraryMethods, ({ name }) => name);
const byPrefix = libraryMethods.filter(({ name }) => name.endsWith('*'));

function rowsNamed(name: string): LibraryMethod[] {
  return [...(byName.get(name) ?? []), ...byPrefix.filter((row) => name.startsWith(row.name.slice(0, -1)))];
}

export function isContainer(type: Type | undefined): boolean {
  return isCollection(type) || (!!type && !type.declaration && isContainerName(ownerName(type)));
}

/** The class that a receiver names. One that only a star import can bring in is known by its simple name. */
export function classNamedBy(program: Program, target: Expression | undefined): Type | undefined {
  const isClass = target?.kind === 'name' && !target.variable && /^\p{Lu}\p{Ll}/u.test(target.name);
  return (
    target &&
    (typeNamedBy(program, target) ?? (isClass && !fieldNamedBy(program, target) ? namedType(target.name) : undefined))
  );
}

/** What a call, a `new` or a Kotlin property does, if it is a library's and the table has it. */
export const libraryCall = memoized(
  (program: Program, place: Expression): LibraryCall | undefined => {
    if (place.kind === 'new') {
      const { name, declaration } = resolveType(program, place.type);
      return declaration ? undefined : lookUp(program, place, 'constructor', [name], 'new', place.args);
    }
    if (place.kind === 'member') {
      const isProperty = !fieldNamedBy(program, place) && !classNamedBy(program, place.target);
      return isProperty ? onReceiver(program, place, place.target, place.name, []) : undefined;
    }
    if (place.kind !== 'call' || calleesOf(program, place).length > 0) return undefined;
    const { target, name, args, method } = place;
    const named = classNamedBy(program, target);
    if (target && !named) return onReceiver(program, place, target, name, args);
    const classes = named
      ? [named]
      : [...staticImportOwners(program, method.file, name), ...librarySupertypes(program, method.owner)];
    const owners = [
      ...classes.map((type) => lastSegment(type.name)),
      ...(!named && isKotlin(method) ? [kotlinOwner] : []),
    ];
    return lookUp(program, place, 'static', owners, name, args);
  },
  () => undefined,
);

/** The row for a method reference such as `list::add` or `List::stream`, when it gets that many arguments. */
export function referencedMethod(
  program: Program,
  { target, name }: Expression<'methodReference'>,
  count: number,
): LibraryMethod | undefined {
  const named = classNamedBy(program, target);
  const owner = ownerName(libraryView(program, target));
  return rowsNamed(name).find((row) => {
    if (row.kind === 'static') return named && row.owner.test(lastSegment(named.name)) && takes(row, count);
    const isUnbound = row.kind === 'instance' && named !== undefined;
    return row.owner.test(owner) && takes(row, count - Number(isUnbound));
  });
}

function ownerName(type: Type | undefined): string {
  if (!type || type.dimensions > 0) return type ? arrayOwner : unknownOwner;
  // Of several packages that are imported whole, the one that has such a class is the one.
  return type.possiblePackages?.map((each) => `${each}.${type.name}`).find(isContainerName) ?? type.name;
}

function onReceiver(
  program: Program,
  place: Expression,
  receiver: Expression,
  name: string,
  args: readonly Expression[],
): LibraryCall | undefined {
  const found = lookUp(program, place, 'instance', [ownerName(libraryView(program, receiver))], name, args);
  if (found) return { ...found, subject: receiver };
  // `list.toArray(array)` as a statement is there to fill the array.
  const [array] = args;
  if (name !== 'toArray' || !array) return undefined;
  const isFilling = place.parent?.kind === 'expression' && !place.method.field;
  return isFilling
    ? {
        place,
        name,
        subject: array,
        args: [{ value: receiver, role: 'elements' }],
        change: 'replaces',
        result: 'other',
      }
    : { place, name, subject: receiver, args: [{ value: array, role: 'kept' }], change: 'reads', result: 'copy' };
}

function takes({ roles, repeats }: LibraryMethod, count: number): boolean {
  return repeats ? count >= roles.length - 1 : count === roles.length;
}

function lookUp(
  program: Program,
  place: Expression,
  kind: LibraryMethod['kind'],
  owners: readonly string[],
  name: string,
  given: readonly Expression[],
): LibraryCall | undefined {
  const roleAt = ({ roles }: LibraryMethod, i: number): Role => roles[Math.min(i, roles.length - 1)] as Role;
  const row = rowsNamed(name).find(
    (each) =>
      each.kind === kind &&
      owners.some((owner) => each.owner.test(owner)) &&
      takes(each, given.length) &&
      given.every((value, i) => fits(program, value, roleAt(each, i))),
  );
  if (!row) return undefined;
  const args = given.map((value, i): Argument => {
    const role = roleAt(row, i);
    if (role === 'varargs') return { value, role: varargsRole(program, value, given.slice(row.roles.length - 1)) };
    // Kotlin's `removeAll { }` and `first { }` take a lambda where others take a value.
    if (role === 'read' && value.kind === 'lambda') return { value, role: 'callback' };
    const type = role === 'either' ? typeOf(program, value) : undefined;
    return { value, role: type ? (isContainer(type) ? 'elements' : 'element') : role };
  });
  const [first] = args;
  if (name === 'asList' && args.length === 1 && first?.role === 'elements' && !first.value.isSpread)
    return { place, name, subject: first.value, args: [], change: 'reads', result: 'view' };
  const subject = args.find(({ role }) => role === 'subject')?.value;
  return {
    place,
    name,
    subject,
    args: args.filter(({ role }) => role !== 'subject'),
    change: row.change,
    result: row.result,
  };
}

function varargsRole(program: Program, value: Expression, all: readonly Expression[]): Argument['role'] {
  if (value.isSpread || !spreadsArguments(program, all)) return 'elements';
  // A library's method may return an array, and then that is the list.
  const mayBeArray = all.length === 1 && value.kind === 'call' && !isKotlin(value.method) && !typeOf(program, value);
  return mayBeArray ? 'either' : 'element';
}

function fits(program: Program, value: Expression, role: Role): boolean {
  if (role === 'index') return isNumber(program, value);
  if (role === 'fresh') return isFresh(value);
  if (role !== 'collector') return true;
  if (value.kind !== 'call' || calleesOf(program, value).length > 0) return false;
  const [supplier] = value.args;
  return supplier
    ? value.name === 'toCollection' && isFresh(supplier)
    : /^to(Unmodifiable|Immutable)?(List|Set)$/.test(value.name);
}

function isFresh(value: Expression): boolean {
  return (
    (value.kind === 'array' && value.items.length === 0) || (value.kind === 'methodReference' && value.name === 'new')
  );
}

function isNumber(program: Program, value: Expression): boolean {
  const type = typeOf(program, value);
  if (type) return isPrimitive(type) || type.name === 'java.lang.Integer';
  if (value.kind === 'operator')
    return !isKotlin(value.method) || value.operands.some((each) => isNumber(program, each));
  return (value.kind === 'call' || value.kind === 'member') && /^(size|length|indexOf|max|min)$/.test(value.name);
}

export function argumentsIn(call: LibraryCall, ...roles: Role[]): Expression[] {
  return call.args.filter(({ role }) => roles.includes(role)).map(({ value }) => value);
}

/** Whether a change of the result is a change of the subject, and the other way round. */
export function isLive(result: Result): boolean {
  return ['same', 'view', 'part', 'filtered', 'keys', 'entries'].includes(result);
}
