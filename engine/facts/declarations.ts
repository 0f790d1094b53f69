import type { SourceFile } from '../project/model.js';
import type { Expression, Statement } from './code.js';

/** Offsets into a file's text. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** What a front end knows of one file. Names are as written; `engine/symbols` resolves them. */
export interface FileFacts {
  readonly source: SourceFile;
  packageName: string;
  packageRange: Range | undefined;
  readonly imports: Import[];
  /** Every class of the file: nested, local and anonymous ones too. */
  readonly types: TypeDeclaration[];
  readonly typeReferences: TypeReference[];
  /** Expressions by the name they use: of a variable, field or method, or of the class they construct. */
  readonly usages: Map<string, Expression[]>;
  readonly comments: Range[];
  /** The offset of the first syntax error. */
  errorAt: number | undefined;
}

export interface Import extends Range {
  readonly name: string;
  readonly isStatic: boolean;
  readonly isWildcard: boolean;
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
}

export interface TypeParameter {
  readonly name: string;
  readonly bounds: readonly TypeReference[];
}

export interface Annotation extends Range {
  readonly type: TypeReference;
  readonly elements: readonly AnnotationElement[];
}

export interface AnnotationElement extends Range {
  readonly name: string;
  readonly value: Expression;
}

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
}

export interface Field extends Declaration {
  readonly kind: 'field';
  readonly owner: TypeDeclaration;
  readonly type: TypeReference;
  initializer: Expression | undefined;
}

/** A parameter or a local variable. */
export interface Variable extends Declaration {
  readonly kind: 'parameter' | 'local';
  readonly method: Method;
  /** Undefined where it is inferred. */
  readonly type: TypeReference | undefined;
  readonly isVarargs: boolean;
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
  /** For an element of an annotation type. */
  defaultValue?: Expression;
  /** For the initial value of a field. */
  field?: Field;
}

export function hasModifier(declaration: Declaration, word: string): boolean {
  return declaration.modifiers.some((modifier) => modifier.word === word);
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
