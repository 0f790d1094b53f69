const tokens =
  /\/\*[\s\S]*?\*\/|\/\/[^\r\n]*|"""[\s\S]*?"""|"(?:\\.|[^"\\\r\n])*"|'(?:\\.|[^'\\\r\n])*'|\0[^\0]*\0|(?<![.\w])(?:import|package)\s[^;\r\n]*|(?:\.\s*)?[\p{L}_$][\p{L}\p{N}_$]*|\.\.\./gu;

/** The unqualified names that a file uses outside its imports, in code or in Javadoc links. */
export function wordsIn(text: string, withJavadoc = true): Set<string> {
  const words = new Set<string>();
  for (const token of new Set(text.match(tokens))) {
    if (token.startsWith('/**') && withJavadoc) {
      for (const [, target = ''] of token
        .replace(/\0[^\0]*\0/g, '.')
        .matchAll(/@(?:link|linkplain|see|throws|exception|value)[\s*]+([^\s(}]*(?:\([^)]*\))?)/g)) {
        for (const [word] of target.matchAll(/(?<![.#\p{L}\p{N}_$])[\p{L}_$][\p{L}\p{N}_$]*/gu)) words.add(word);
      }
    } else if (token.startsWith('"')) {
      // Kotlin's templates. In Java this can only keep an import that is not needed.
      for (const [template] of token.matchAll(/\$\{[^}]*|\$\w+/g))
        for (const [word] of template.matchAll(/(?<!\.)\b\w+/g)) words.add(word);
    } else if (/^[\p{L}_$][^\s;]*$/u.test(token)) {
      words.add(token);
    }
  }
  return words;
}
