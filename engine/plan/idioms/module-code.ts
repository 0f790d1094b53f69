import { contains, walk, type Code, type Method, type Range } from '../../read/index.js';

/** The method, and those of the local and anonymous classes in it. */
function methodsIn(method: Method): Method[] {
  const inner = method.file.types.filter((type) => type !== method.owner && contains(method, type));
  return [method, ...inner.flatMap(({ methods }) => methods)];
}

export function codeIn(method: Method): Code[] {
  return methodsIn(method).flatMap(({ body }) => walk(body));
}

/** The names of all variables that are declared or used in the method. */
export function variablesIn(method: Method): string[] {
  const inCode = codeIn(method).flatMap((code) =>
    code.kind === 'lambda' ? code.parameters : 'variable' in code && code.variable ? code.variable : [],
  );
  return [...methodsIn(method).flatMap(({ parameters }) => parameters), ...inCode].map(({ name }) => name);
}

/** Where the text has the word. In Kotlin's strings, a `$` may stand before it. */
export function placesOfWord(text: string, word: string, isKotlin = false): Range[] {
  const pattern = new RegExp(`(?<![\\w${isKotlin ? '' : '$'}])${word.replaceAll('$', '\\$')}(?![\\w$])`, 'g');
  return [...text.matchAll(pattern)].map(({ index }) => ({ start: index, end: index + word.length }));
}
