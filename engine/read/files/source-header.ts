export interface SourceHeader {
  readonly packageName: string;
  readonly imports: readonly string[];
}

const token = /\s+|\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)|("(?:\\.|[^"\\\r\n])*"|[\p{L}\p{N}_$`]+|[^])/uy;

const plainImport = / ([\w.]+);\s*/y;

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
  // Nearly all imports are written this way, and one match is much quicker than a token at a time.
  const plainName = (): string | undefined => {
    plainImport.lastIndex = offset;
    const name = plainImport.exec(text)?.[1];
    if (name === undefined) return undefined;
    offset = plainImport.lastIndex;
    word = next();
    return name;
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
    else if (word === 'import') imports.push(plainName() ?? dottedName());
    else if (word === ';') word = next();
    else if (word === 'as' || word === '@') {
      dottedName();
      skipArguments();
    } else return { packageName, imports };
  }
}
