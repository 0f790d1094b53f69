import type { Span, TextFile } from '../../common/project-file.js';

export interface Property {
  readonly value: string;
  readonly span: Span;
}

/** The entries of a `.properties` or Eclipse `.prefs` file. Values keep their escapes, so that offsets stay true. */
export function readProperties(file: TextFile | undefined): Map<string, Property> {
  const properties = new Map<string, Property>();
  if (file === undefined) return properties;
  for (const line of file.text.matchAll(/^[ \t]*([^\s#!=:][^\s=:]*)[ \t]*[=:]?[ \t]*(.*)$/gm)) {
    const [all, key = '', rest = ''] = line;
    const start = line.index + all.length - rest.length;
    const value = rest.trimEnd();
    properties.set(key, { value, span: { file, start, end: start + value.length } });
  }
  return properties;
}
