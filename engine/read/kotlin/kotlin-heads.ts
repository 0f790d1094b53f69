import type { Annotation, Declaration, Modifier, Variable } from '../facts/declaration-facts.js';
import { impliedType, textOf, type CodeContext, type Context } from '../parsing/reading-context.js';
import { childOf, childrenOf, rangeOf, type Syntax } from '../parsing/syntax-tree.js';
import { readArgument, readExpression } from './kotlin-expressions.js';
import { dottedText, identifierText, readType, typeNodeIn } from './kotlin-types.js';

export type Head = Declaration & { readonly annotations: Annotation[] };

/** The parts that all declarations have, with the Java modifiers that Kotlin's imply and those in `implied`. */
export function readHead(
  node: Syntax,
  name: Syntax | undefined,
  context: Context,
  implied: readonly string[] = [],
): Head {
  const list = childOf(node, 'modifiers', 'parameter_modifiers');
  const written = (list?.children ?? [])
    .filter(({ type }) => type !== 'annotation')
    .map((word) => ({ ...rangeOf(word), word: textOf(word, context) }));
  const has = (...words: string[]): boolean => written.some(({ word }) => words.includes(word));
  const headStart = node.children.find((child) => child !== list)?.start ?? node.start;
  const words = [
    ...implied,
    ...(has('private', 'protected', 'public') ? [] : ['public']),
    ...(has('sealed') ? ['abstract'] : []),
  ];
  const modifiers: Modifier[] = [...written, ...words.map((word) => ({ start: headStart, end: headStart, word }))];
  return {
    ...rangeOf(node),
    name: identifierText(name, context),
    nameRange: rangeOf(name ?? node),
    file: context.file,
    annotations: [],
    modifiers,
    headStart,
  };
}

export function hasWord(node: Syntax, context: Context, ...words: string[]): boolean {
  return (childOf(node, 'modifiers', 'parameter_modifiers')?.children ?? []).some((word) =>
    words.includes(textOf(word, context)),
  );
}

export function readAnnotations(node: Syntax, context: CodeContext): Annotation[] {
  return childrenOf(childOf(node, 'modifiers', 'parameter_modifiers'), 'annotation').flatMap((annotation) => {
    const site = textOf(childOf(annotation, 'use_site_target'), context).replace(/\s*:$/, '') || undefined;
    // `@field:[A B]` holds several.
    const parts = childrenOf(annotation, 'user_type', 'constructor_invocation');
    return parts.map((part) => {
      const name = childOf(part, 'user_type') ?? part;
      const args = childrenOf(childOf(part, 'value_arguments'), 'value_argument');
      const elements = args.map((arg) => {
        const value = readArgument(arg, context);
        return { ...rangeOf(arg), name: value.argumentName ?? 'value', value };
      });
      return {
        ...rangeOf(parts.length > 1 ? part : annotation),
        type: impliedType(dottedText(name, context), name, context),
        elements,
        site,
      };
    });
  });
}

/** Declares a variable from a node that has its name and perhaps its type. `marked` has its modifiers. */
export function declareVariable(node: Syntax, marked: Syntax, kind: Variable['kind'], context: CodeContext): Variable {
  const head = {
    ...readHead(marked, childOf(node, 'identifier'), context),
    start: Math.min(node.start, marked.start),
    end: Math.max(node.end, marked.end),
  };
  const isVarargs = hasWord(marked, context, 'vararg');
  const written = typeNodeIn(node);
  const variable: Variable = {
    ...head,
    kind,
    method: context.method,
    type: written && readType(written, context, Number(isVarargs)),
    isVarargs,
  };
  head.annotations.push(...readAnnotations(marked, context));
  context.locals.names.set(variable.name, variable);
  return variable;
}

/** A variable that the source does not declare: `it`, or `this` in an extension or a scope function. */
export function impliedVariable(
  name: string,
  kind: Variable['kind'],
  offset: number,
  context: CodeContext,
  type?: Variable['type'],
): Variable {
  const range = { start: offset, end: offset };
  const variable: Variable = {
    ...range,
    name,
    nameRange: range,
    file: context.file,
    annotations: [],
    modifiers: [],
    headStart: offset,
    kind,
    method: context.method,
    type,
    isVarargs: false,
  };
  context.locals.names.set(name, variable);
  return variable;
}

export function readParameters(list: Syntax | undefined, context: CodeContext): Variable[] {
  const parts = list?.children ?? [];
  return parts.flatMap((node, i) => {
    if (node.type !== 'parameter' && node.type !== 'class_parameter') return [];
    const before = parts[i - 1];
    const marked =
      before?.type === 'parameter_modifiers'
        ? { ...node, start: before.start, children: [before, ...node.children] }
        : node;
    const variable = declareVariable(node, marked, 'parameter', context);
    const siblings = node.type === 'parameter' ? parts.slice(i + 1, i + 3) : node.children.slice(-2);
    if (siblings[0]?.type === '=') variable.defaultValue = readExpression(siblings[1], context);
    return variable;
  });
}
