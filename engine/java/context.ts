import type { Expression } from '../facts/code.js';
import type { FileFacts, Method, Range, Scope, Variable } from '../facts/declarations.js';

/** What the readers of Java syntax carry along. */
export interface Context extends Scope {
  readonly locals: Locals | undefined;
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
  return { ...context, locals: { names: new Map(), outer: context.locals } };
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

export function noteUsage<Used extends Expression>(name: string, expression: Used): Used {
  const usages = expression.method.file.usages;
  const known = usages.get(name);
  if (known) known.push(expression);
  else usages.set(name, [expression]);
  return expression;
}
