export interface SourceHeader {
  readonly packageName: string;
  readonly imports: readonly string[];
}

const token = /\s+|\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)|("(?:\\.|[^"\\\r\n])*"|[\p{L}\p{N}_$`]+|[^])/uy;

/** Reads the package line and the imports of a Java, Kotlin, Groovy or Scala file, and stops at whatever follows. */
export function readHeader(text: string): SourceHeader {
  let offset = 0;
  const next = (): string => {
    for (token.lastIndex = offset; offset < text.length;) {
      const word = token.exec(text)?.[1];
      offset = token.lastIndex;
      if (word !== undefined) return word.replaceAll('`', '');
    }
    return '';
  };
  let word = next();
  const dottedName = (): string => {
    const parts = [next()];
    if (parts[0] === 'static') parts[0] = next();
    for (word = next(); word === '.' || word === ':'; word = next()) parts.push(next());
    return parts.join('.');
  };
  const skipArguments = (): void => {
    for (let depth = 0; word !== '' && (word === '(' || depth > 0); word = next()) {
      depth += word === '(' ? 1 : word === ')' ? -1 : 0;
    }
  };

  let packageName = '';
  const imports: string[] = [];
  for (;;) {
    if (word === 'package') packageName = dottedName();
    else if (word === 'import') imports.push(dottedName());
    else if (word === ';') word = next();
    else if (word === 'as' || word === '@') {
      dottedName();
      skipArguments();
    } else return { packageName, imports };
  }
}
