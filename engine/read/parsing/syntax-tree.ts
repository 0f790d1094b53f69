import { fileURLToPath } from 'node:url';
import { existsSync } from 'node:fs';
import { Language, Parser, type Node, type Tree } from 'web-tree-sitter';
import { limits } from '../../common/limits.js';
import { UserError } from '../../findings/index.js';
import type { FileFacts, Range } from '../facts/declaration-facts.js';
import type { SourceFile } from '../project/project-model.js';
import { copyTree } from './copy-tree.js';
import { whole, type Excerpt } from './excerpt.js';
import { misreadDeclarations, withAnnotations } from './kotlin-annotations.js';
import { withLineBreaks } from './kotlin-one-line-bodies.js';
import { hoistPrefixOperators } from './kotlin-prefixes.js';
import { misreadTypeArguments, restoreTypeArguments } from './kotlin-type-arguments.js';
import { startRuntime } from './parser-runtime.js';

/** A node as plain data: the parser's own nodes are slow to visit and must be freed. */
export interface Syntax extends Range {
  readonly type: string;
  readonly field: string | undefined;
  readonly children: Syntax[];
}

export interface ParsedText {
  readonly root: Syntax;
  readonly comments: Range[];
  readonly errorAt: number | undefined;
  /** How deep the code nests, a run of binary operators counting once. */
  readonly depth: number;
}

export type Grammar = 'java' | 'kotlin';

const parsers = new Map<Grammar, Parser>();

let lastLoad: Promise<void> = Promise.resolve();

/** Loads take turns, as several analyses may start at once and tree-sitter links one grammar at a time. */
export function loadGrammar(grammar: Grammar): Promise<void> {
  const next = (): Promise<void> => load(grammar);
  return (lastLoad = lastLoad.then(next, next));
}

async function load(grammar: Grammar): Promise<void> {
  if (parsers.has(grammar)) return;
  await startRuntime();
  // This code runs as part of dist/cli/driver/index.js, as a file of its own in dist, or, in tests, from the source
  // tree.
  const places = ['../..', '../../..', '../../../dist'].map(
    (up) => new URL(`${up}/grammars/${grammar}.wasm`, import.meta.url),
  );
  const place = places.find(existsSync) ?? (places[0] as URL);
  parsers.set(grammar, new Parser().setLanguage(await Language.load(fileURLToPath(place))));
}

function withTree<Result>(grammar: Grammar, text: string, use: (tree: Tree) => Result): Result {
  // Both languages end a line at a bare CR, and their grammars do not.
  const lines = text.replace(/\r(?!\n)/g, '\n');
  // Kotlin's scanner never returns if the text ends in an annotation.
  const tree = parsers.get(grammar)?.parse(grammar === 'kotlin' ? `${lines}\n` : lines);
  if (!tree) throw new Error(`The ${grammar} parser is not loaded`);
  try {
    return use(tree);
  } finally {
    tree.delete();
  }
}

export function errorIn(grammar: Grammar, text: string): number | undefined {
  return grammar === 'kotlin'
    ? parse(grammar, text).errorAt
    : withTree(grammar, text, (tree) => firstError(grammar, tree.rootNode));
}

const kotlinTopLevel =
  /^(shebang|file_annotation|package_header|import|type_alias|getter|setter|\w+_(declaration|comment)|;)$/;

function firstError(grammar: Grammar, root: Node): number | undefined {
  // Kotlin's grammar can take an annotated declaration for an expression, and report nothing.
  const misread = grammar === 'kotlin' ? root.children.find(({ type }) => !kotlinTopLevel.test(type)) : undefined;
  const pending = root.hasError ? [root] : [];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.isError || node.isMissing) return node.startIndex;
    pending.push(...node.children.filter((child) => child.hasError || child.isMissing).reverse());
  }
  // What is left is the separator that the grammar misses after the last member of a one-line body. It does no harm.
  return misread?.startIndex;
}

function parse(grammar: Grammar, text: string): ParsedText {
  if (grammar === 'java') return parseExcerpt(grammar, whole(text));
  const first = parseKotlin(text, whole);
  if (first.errorAt === undefined) return first;
  const second = parseKotlin(text, withLineBreaks);
  return second.errorAt === undefined ? second : first;
}

/** Parses again without what Kotlin's grammar has misread, and then puts that back. */
function parseKotlin(text: string, excerptOf: (text: string) => Excerpt): ParsedText {
  const parsed = parseExcerpt('kotlin', excerptOf(text));
  const declarations = misreadDeclarations(parsed.root);
  const typeArguments = declarations.length > 0 ? [] : misreadTypeArguments(parsed.root);
  const ranges = [...declarations.flatMap(({ annotations }) => annotations), ...typeArguments];
  if (ranges.length === 0) {
    hoistPrefixOperators(parsed.root);
    return parsed;
  }
  const blanked = ranges.reduce(
    (rest, { start, end }) => rest.slice(0, start) + ' '.repeat(end - start) + rest.slice(end),
    text,
  );
  const again = parseKotlin(blanked, excerptOf);
  restoreTypeArguments(again.root, typeArguments);
  return { ...again, root: withAnnotations(again.root, declarations), comments: parsed.comments };
}

/** The offsets in the result are the file's. */
export function parseExcerpt(grammar: Grammar, excerpt: Excerpt): ParsedText {
  return withTree(grammar, excerpt.text, (tree) => {
    const { root, comments, depth } = copyTree(tree, excerpt, grammar);
    const errorAt = firstError(grammar, tree.rootNode);
    return { root, comments, depth, errorAt: errorAt === undefined ? undefined : excerpt.origin(errorAt) };
  });
}

export function parseFile(grammar: Grammar, source: SourceFile): { root: Syntax; file: FileFacts } {
  const parsed = parse(grammar, source.text);
  return { root: parsed.root, file: factsFor(source, parsed) };
}

/** The facts of a file before its declarations are read. */
export function factsFor(source: SourceFile, { comments, errorAt, depth }: ParsedText): FileFacts {
  refuseDeepNesting(source, depth);
  return {
    source,
    packageName: '',
    packageRange: undefined,
    imports: [],
    types: [],
    typeReferencesSoFar: [],
    usagesSoFar: new Map(),
    lateBodies: [],
    searched: new Set(),
    comments,
    errorAt,
  };
}

export function refuseDeepNesting({ path }: SourceFile, depth: number): void {
  if (depth > limits.nesting)
    throw new UserError(`${path} nests its code ${depth} levels deep; the limit is ${limits.nesting}.`);
}

export function fieldOf(node: Syntax | undefined, field: string): Syntax | undefined {
  return node?.children.find((child) => child.field === field);
}

export function fieldsOf(node: Syntax, field: string): Syntax[] {
  return node.children.filter((child) => child.field === field);
}

export function childOf(node: Syntax | undefined, ...types: string[]): Syntax | undefined {
  return node?.children.find((child) => types.includes(child.type));
}

export function childrenOf(node: Syntax | undefined, ...types: string[]): Syntax[] {
  return node?.children.filter((child) => types.includes(child.type)) ?? [];
}

export function rangeOf(node: Range): Range {
  return { start: node.start, end: node.end };
}
