import { distinctName, lastSegment, type Scope, type TypeDeclaration, type TypeParameter } from '../../read/index.js';

/** A resolved type. One without a declaration or a parameter comes from a library, or is primitive. */
export interface Type {
  /** Fully qualified, with dots. `?` for a wildcard, whose bound is its one argument. */
  readonly name: string;
  readonly args: readonly Type[];
  readonly dimensions: number;
  readonly declaration?: TypeDeclaration;
  readonly variable?: { readonly parameter: TypeParameter; readonly scope: Scope };
  /** Set for a type that the migration adds. */
  readonly packageName?: string;
  readonly variance?: 'extends' | 'super';
  /** Set where the name has no package, and one of these must be imported whole for it. `static a.B` means a class. */
  readonly possiblePackages?: readonly string[];
  /** Set for a library's class that nothing names in full, so that `name` is only the likeliest. */
  readonly guess?: Guess;
}

/** Where a class that is written without its package can come from. */
export interface Guess {
  readonly written: string;
  readonly ownPackage: string;
  /** What the file imports whole, in the form of `possiblePackages`. */
  readonly imported: readonly string[];
  /** The library classes that it may be inherited from. */
  readonly supertypes: readonly string[];
}

export function onDemand(name: string, possiblePackages: readonly string[]): Type {
  return { ...namedType(name), possiblePackages };
}

/** The qualified names that the class can have, unless it is inherited. */
export function possibleNames({ name, guess }: Type): string[] {
  if (!guess) return [name];
  const prefixes = [guess.ownPackage, ...guess.imported].map((prefix) => prefix.replace(/^static /, ''));
  return prefixes.map((prefix) => (prefix ? `${prefix}.${guess.written}` : guess.written));
}

/** A guess is written as its own file has it, with the same wildcard imports, which compiles whichever is right. */
export function printable(type: Type): Type {
  const { guess } = type;
  if (!guess || guess.imported.length === 0) return type;
  return onDemand(guess.written, [...guess.imported, guess.ownPackage].filter(Boolean));
}

/** Tells apart two classes of one name that come from different wildcard imports. */
export function typeId({ name, possiblePackages }: Type): string {
  return possiblePackages ? `{${possiblePackages.toSorted().join()}}.${name}` : name;
}

export function namedType(name: string, ...args: Type[]): Type {
  return { name, args, dimensions: 0 };
}

export function declaredType(declaration: TypeDeclaration): Type {
  return { name: declaration.qualifiedName, args: [], dimensions: 0, declaration };
}

export const objectType = namedType('java.lang.Object');

/** What an inferred type is where a library decides it. */
export const unknownType = namedType('java.lang.Object');

const boxes = new Map(
  Object.entries({
    boolean: 'Boolean',
    byte: 'Byte',
    char: 'Character',
    short: 'Short',
    int: 'Integer',
    long: 'Long',
    float: 'Float',
    double: 'Double',
  }).map(([primitive, box]) => [primitive, `java.lang.${box}`]),
);

export function isPrimitiveName(name: string): boolean {
  return boxes.has(name) || name === 'void';
}

export function isPrimitive(type: Type): boolean {
  return type.dimensions === 0 && isPrimitiveName(type.name);
}

export function boxed(type: Type): Type {
  const box = type.dimensions === 0 ? boxes.get(type.name) : undefined;
  return box ? namedType(box) : type;
}

export function isFinalLibraryClass(name: string): boolean {
  return name === 'java.lang.String' || name === 'java.lang.Class' || [...boxes.values()].includes(name);
}

export function isPlatformName(name: string): boolean {
  return /^(java|javax|android|kotlin)\./.test(name) || isPrimitiveName(name);
}

export function is(type: Type | undefined, name: string): boolean {
  return type?.name === name && type.dimensions === 0;
}

/** The type and all the types in its arguments. */
export function typesIn(type: Type): Type[] {
  return [type, ...type.args.flatMap(typesIn)];
}

export function printType(type: Type, printName: (type: Type) => string = ({ name }) => name): string {
  const args = type.args.map((arg) => printType(arg, printName)).join(', ');
  if (type.name === '?') return type.variance ? `? ${type.variance} ${args}` : '?';
  return printName(type) + (args && `<${args}>`) + '[]'.repeat(type.dimensions);
}

export function shortName(type: Type): string {
  return printType(type, ({ name }) => lastSegment(name));
}

/** For messages: a short name that tells the tree's classes of one simple name apart. */
export function describeType(type: Type): string {
  return printType(type, ({ name, declaration }) => (declaration ? distinctName(declaration) : lastSegment(name)));
}

/** A library's package is taken to end before the first capital letter. */
export function packageOf(type: Type): string {
  if (type.declaration) return type.declaration.file.packageName;
  if (type.packageName !== undefined) return type.packageName;
  const segments = type.name.split('.');
  const firstClass = segments.findIndex((segment) => /^\p{Lu}/u.test(segment));
  return segments.slice(0, firstClass).join('.');
}

export function substitute(type: Type, values: ReadonlyMap<TypeParameter, Type>): Type {
  if (values.size === 0) return type;
  const value = type.variable && values.get(type.variable.parameter);
  if (value) return { ...value, dimensions: value.dimensions + type.dimensions };
  return type.args.length > 0 ? { ...type, args: type.args.map((arg) => substitute(arg, values)) } : type;
}

export function argumentsByParameter(type: Type): Map<TypeParameter, Type> {
  const parameters = type.declaration?.typeParameters ?? [];
  return new Map(type.args.flatMap((arg, i) => (parameters[i] ? [[parameters[i], arg] as const] : [])));
}
