import type {
  Declaration,
  Field,
  FileFacts,
  Method,
  Range,
  Scope,
  TypeDeclaration,
  TypeReference,
  Variable,
} from '../facts/declaration-facts.js';
import { MethodFacts } from './method-facts.js';

/** What the readers of a syntax tree carry along. */
export interface Context extends Scope {
  readonly locals: Locals | undefined;
  /** Kotlin: the variables whose members need no receiver, innermost first. */
  readonly receivers?: readonly Variable[];
  /** Kotlin: what `field` means. */
  readonly backing?: Field;
  /** Kotlin: how a labelled return leaves the nearest lambda. One that runs in place yields. */
  readonly lambdaEnding?: 'return' | 'yield';
  /** Java: the bodies that the parser has left empty. */
  readonly skipped?: ReadonlySet<Range>;
}

export interface CodeContext extends Context {
  readonly method: Method;
  readonly locals: Locals;
}

/** One block's variables. A name mapped to undefined is a field that hides the variables further out. */
export interface Locals {
  readonly names: Map<string, Variable | undefined>;
  readonly outer: Locals | undefined;
}

export function inBlock(context: Context & { readonly method: Method }): CodeContext {
  return inMethod(context, context.method);
}

/** Spelled out, as spreading an object costs many times as much, and this runs for every block. */
export function inMethod(context: Context, method: Method): CodeContext {
  const { file, type, receivers, backing, lambdaEnding, skipped } = context;
  const locals = { names: new Map(), outer: context.locals };
  return { file, type, method, locals, receivers, backing, lambdaEnding, skipped };
}

export function findLocal(context: Context, name: string): Variable | undefined {
  for (let locals = context.locals; locals; locals = locals.outer) {
    if (locals.names.has(name)) return locals.names.get(name);
  }
  return undefined;
}

export function textOf(node: Range | undefined, context: { readonly file: FileFacts }): string {
  return node ? context.file.source.text.slice(node.start, node.end) : '';
}

export function newType(
  head: Declaration,
  kind: TypeDeclaration['kind'],
  body: Range,
  context: Context,
): TypeDeclaration {
  const prefix = context.type?.qualifiedName ?? context.file.packageName;
  const name = context.method ? `${head.name}$${head.start}` : head.name;
  const type: TypeDeclaration = {
    ...head,
    kind,
    qualifiedName: prefix ? `${prefix}.${name}` : name,
    outer: context.type,
    enclosingMethod: context.method,
    creation: undefined,
    typeParameters: [],
    supertypes: [],
    bodyRange: { start: body.start, end: body.end },
    fields: [],
    methods: [],
    nested: [],
  };
  context.file.types.push(type);
  if (!context.method) context.type?.nested.push(type);
  return type;
}

export function newMethod(head: Declaration, kind: Method['kind'], owner: TypeDeclaration): MethodFacts {
  return new MethodFacts(head, kind, owner);
}

/** A reference for a type that the source implies without naming it. */
export function impliedType(name: string, { start, end }: Range, scope: Scope): TypeReference {
  return { start, end, name, nameRange: { start, end }, args: [], dimensions: 0, scope };
}
