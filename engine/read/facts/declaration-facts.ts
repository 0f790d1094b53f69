import type { SourceFile } from '../project/project-model.js';
import type { Expression, Statement } from './code-facts.js';

/** Offsets into a file's text. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** What a front end knows of one file. Names are as written; `engine/infer` resolves them. */
export interface FileFacts {
  readonly source: SourceFile;
  packageName: string;
  packageRange: Range | undefined;
  readonly imports: Import[];
  /** Every class of the file: nested, local and anonymous ones too. */
  readonly types: TypeDeclaration[];
  /** These two lack what is in bodies that are still unread. `usages.ts` gives whole answers. */
  readonly typeReferencesSoFar: TypeReference[];
  readonly usagesSoFar: Map<string, Expression[]>;
  /** The method bodies that are read on first use, in the order of the text. None of them declares a class. */
  readonly lateBodies: (Range & { readonly read: () => void })[];
  /** The names whose usages are complete. */
  readonly searched: Set<string>;
  readonly comments: Range[];
  /** The offset of the first syntax error in what has been read. */
  errorAt: number | undefined;
}

export interface Import extends Range {
  readonly name: string;
  readonly isStatic: boolean;
  readonly isWildcard: boolean;
  readonly alias?: string;
}

/** Where a name is written. */
export interface Scope {
  readonly file: FileFacts;
  readonly type: TypeDeclaration | undefined;
  readonly method: Method | undefined;
}

export interface TypeReference extends Range {
  /** With its dots, without arguments. `?` for a wildcard, whose bound is its one argument. */
  readonly name: string;
  readonly nameRange: Range;
  readonly args: readonly TypeReference[];
  readonly dimensions: number;
  readonly variance?: 'extends' | 'super';
  readonly scope: Scope;
  readonly isNullable?: boolean;
  readonly suppressesWildcards?: boolean;
  /** Set where no type is written. The reference is then empty, and stands where the type could be. */
  inferred?: { readonly from: Expression; readonly declaration: Field | Method | Variable };
}

export interface TypeParameter {
  readonly name: string;
  readonly bounds: readonly TypeReference[];
}

export interface Annotation extends Range {
  readonly type: TypeReference;
  readonly elements: readonly AnnotationElement[];
  /** Kotlin's use-site target, such as `field`. */
  readonly site?: string;
}

export interface AnnotationElement extends Range {
  readonly name: string;
  readonly value: Expression;
}

/** Kotlin's defaults are spelled out as Java's words, with empty ranges. */
export interface Modifier extends Range {
  readonly word: string;
}

export interface Declaration extends Range {
  readonly name: string;
  readonly nameRange: Range;
  readonly file: FileFacts;
  readonly annotations: readonly Annotation[];
  readonly modifiers: readonly Modifier[];
  /** Where the declaration goes on after its annotations and modifiers. */
  readonly headStart: number;
}

export interface TypeDeclaration extends Declaration {
  readonly kind: 'class' | 'interface' | 'enum' | 'annotation' | 'record';
  /** Package and enclosing classes included. A local or anonymous class gets its offset appended. */
  readonly qualifiedName: string;
  readonly outer: TypeDeclaration | undefined;
  /** For a local or anonymous class: the code that declares it. */
  readonly enclosingMethod: Method | undefined;
  /** For an anonymous class: the expression that creates it. */
  creation: Expression | undefined;
  typeParameters: readonly TypeParameter[];
  /** The superclass first, if one is written. */
  supertypes: readonly TypeReference[];
  readonly bodyRange: Range;
  readonly fields: Field[];
  readonly methods: Method[];
  readonly nested: TypeDeclaration[];
  /** Kotlin: an `object`, or the class that holds a file's top-level members. */
  role?: 'object' | 'facade';
  /** Kotlin: the type that this is another name for. */
  aliased?: TypeReference;
}

export interface Field extends Declaration {
  readonly kind: 'field';
  readonly owner: TypeDeclaration;
  readonly type: TypeReference;
  initializer: Expression | undefined;
  /** Kotlin: other code reads it through a getter that a subclass can override, or that does more. */
  isBehindGetter?: boolean;
}

/** A parameter or a local variable. */
export interface Variable extends Declaration {
  readonly kind: 'parameter' | 'local';
  readonly method: Method;
  /** Undefined where it is inferred. */
  type: TypeReference | undefined;
  readonly isVarargs: boolean;
  defaultValue?: Expression;
  /** What an inferred type comes from: the initial value, what a loop runs over, or the lambda that declares it. */
  source?: { readonly role: 'value' | 'element' | 'lambda'; readonly expression: Expression };
}

/** Anything that holds code. Initializer blocks and the initial values of fields count as `initializer`. */
export interface Method extends Declaration {
  readonly kind: 'method' | 'constructor' | 'initializer';
  readonly owner: TypeDeclaration;
  typeParameters: readonly TypeParameter[];
  parameters: readonly Variable[];
  parametersRange: Range;
  returnType: TypeReference | undefined;
  thrown: readonly TypeReference[];
  body: Statement | undefined;
  /** Answers without reading the body. */
  readonly hasBody: boolean;
  /** For an element of an annotation type. */
  defaultValue?: Expression;
  /** For the initial value of a field. */
  field?: Field;
  /** Kotlin: its first parameter is its receiver. */
  isExtension?: boolean;
  /** The source implies it, as a Kotlin property or Lombok's annotation does a getter. */
  isImplied?: boolean;
  /** Kotlin: the primary constructor, which is part of the class's header. */
  isPrimary?: boolean;
}

export function hasModifier(declaration: Declaration, word: string): boolean {
  return declaration.modifiers.some((modifier) => modifier.word === word);
}

export type Dialect = 'java' | 'kotlin';

export function dialectOf(holder: { readonly file: FileFacts }): Dialect {
  return isKotlin(holder) ? 'kotlin' : 'java';
}

export function isKotlin({ file }: { readonly file: FileFacts }): boolean {
  return file.source.language === 'kotlin';
}

/** The name by which the file knows what it imports. */
export function importedName({ name, alias }: Pick<Import, 'name' | 'alias'>): string {
  return alias ?? lastSegment(name);
}

export function getterName(property: string): string {
  return /^is\P{Ll}/u.test(property) ? property : `get${property.charAt(0).toUpperCase()}${property.slice(1)}`;
}

export function setterName(property: string): string {
  return getterName(property).replace(/^(get|is)/, 'set');
}

/** The name under which Kotlin code can use a method as a property. */
export function propertyName(method: string): string | undefined {
  const rest = /^[gs]et(\p{Lu}.*)$/u.exec(method)?.[1];
  return rest && rest.charAt(0).toLowerCase() + rest.slice(1);
}

export function isOverride(method: Method): boolean {
  return hasModifier(method, 'override') || method.annotations.some(({ type }) => type.name === 'Override');
}

export function isInterface(type: TypeDeclaration): boolean {
  return type.kind === 'interface' || type.kind === 'annotation';
}

export function isAbstract(type: TypeDeclaration): boolean {
  return isInterface(type) || hasModifier(type, 'abstract');
}

export function isStatic(member: Field | Method): boolean {
  return hasModifier(member, 'static') || (member.kind === 'field' && isInterface(member.owner));
}

/** Kotlin has an annotation in place of the keyword. */
export function isSynchronized(method: Method): boolean {
  return hasModifier(method, 'synchronized') || method.annotations.some(({ type }) => /Synchronized$/.test(type.name));
}

export function isPublic(declaration: TypeDeclaration | Field | Method): boolean {
  const owner = 'outer' in declaration ? declaration.outer : declaration.owner;
  return hasModifier(declaration, 'public') || (owner !== undefined && isInterface(owner));
}

/** Whether its instances belong to an instance of the class around it. */
export function isInner(type: TypeDeclaration): boolean {
  return type.kind === 'class' && type.outer !== undefined && !hasModifier(type, 'static') && !isInterface(type.outer);
}

export function constructorsOf(type: TypeDeclaration): Method[] {
  return type.methods.filter((method) => method.kind === 'constructor');
}

/** The class itself, then the classes around it. */
export function nesting(type: TypeDeclaration | undefined): TypeDeclaration[] {
  return type ? [type, ...nesting(type.outer)] : [];
}

export function scopeOf(method: Method): Scope {
  return { file: method.file, type: method.owner, method };
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function lastSegment(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}
