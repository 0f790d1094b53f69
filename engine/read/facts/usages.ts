// A Java method's body may not have been read yet. These read the bodies that can hold what is looked for.
import { sortedBy } from '../../common/collections.js';
import { walk, type Code, type Expression } from './code-facts.js';
import { isKotlin, nesting, type FileFacts, type Method, type TypeReference } from './declaration-facts.js';

/**
 * Under `this` only `this(...)` and `super(...)` are filed, and under `new` only `Type::new`. A slash can start a
 * comment between the parts.
 */
const spellings = new Map([
  ['this', { words: ['this', 'super'], followedBy: /\s*[(/]/y }],
  ['new', { words: ['::'], followedBy: /\s*(?:new|[</])/y }],
]);

/** The expressions that use a name: of a variable, field or method, or of the class they construct. */
export function usagesOf(file: FileFacts, name: string): readonly Expression[] {
  if (file.lateBodies.length > 0 && !file.searched.has(name)) {
    file.searched.add(name);
    const spelling = spellings.get(name);
    for (const word of spelling?.words ?? [name]) readBodiesWith(file, word, spelling?.followedBy);
    const found = file.usagesSoFar.get(name);
    // The order must not depend on which body was read first.
    if (found)
      file.usagesSoFar.set(
        name,
        sortedBy(found, ({ method }) => outermost(method).start),
      );
  }
  return file.usagesSoFar.get(name) ?? [];
}

export function typeReferencesWith(file: FileFacts, word: string): TypeReference[] {
  readBodiesWith(file, word);
  const found = file.typeReferencesSoFar.filter(({ name }) => name.includes(word));
  return file.lateBodies.length > 0 ? sortedBy(found, ({ start }) => start) : found;
}

/** The code of the methods whose text has this in it. Kotlin leaves too much unwritten for that, and gives all. */
export function codeWith(method: Method, text: string): Code[] {
  const { file, start, end } = method;
  return isKotlin(method) || file.source.text.slice(start, end).includes(text) ? walk(method.body) : [];
}

export function methodsIn(file: FileFacts): Method[] {
  return file.types.flatMap(({ methods }) => methods);
}

function readBodiesWith({ lateBodies, source: { text } }: FileFacts, word: string, followedBy?: RegExp): void {
  if (lateBodies.length === 0 || word === '') return;
  const isPartOfName = (at: number): boolean => word !== '::' && /[\w$]/.test(text.charAt(at));
  const isUse = (at: number): boolean => {
    if (isPartOfName(at - 1) || isPartOfName(at + word.length)) return false;
    if (followedBy) followedBy.lastIndex = at + word.length;
    return followedBy?.test(text) ?? true;
  };
  let at = text.indexOf(word);
  for (const { start, end, read } of lateBodies) {
    while (at >= 0 && (at < start || !isUse(at))) at = text.indexOf(word, at + 1);
    if (at >= 0 && at < end) read();
  }
}

function outermost(method: Method): Method {
  return nesting(method.owner).findLast(({ enclosingMethod }) => enclosingMethod)?.enclosingMethod ?? method;
}

export function noteUsage<Used extends Expression>(name: string, expression: Used): Used {
  const usages = expression.method.file.usagesSoFar;
  const known = usages.get(name);
  if (known) known.push(expression);
  else usages.set(name, [expression]);
  return expression;
}
