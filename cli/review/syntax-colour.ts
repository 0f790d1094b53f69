import { posix } from 'node:path';
import hljs from 'highlight.js/lib/core';
import groovy from 'highlight.js/lib/languages/groovy';
import java from 'highlight.js/lib/languages/java';
import kotlin from 'highlight.js/lib/languages/kotlin';
import xml from 'highlight.js/lib/languages/xml';
import type { Colors } from '../terminal/output.js';

for (const [name, language] of Object.entries({ groovy, java, kotlin, xml })) hljs.registerLanguage(name, language);

const languages: Record<string, string> = {
  '.java': 'java',
  '.kt': 'kotlin',
  '.kts': 'kotlin',
  '.gradle': 'groovy',
  '.xml': 'xml',
};

/** By highlight.js's names. Red and green are left to mean removed and added. */
const palette: Record<string, 'magenta' | 'cyan' | 'dim'> = {
  keyword: 'magenta',
  literal: 'magenta',
  name: 'magenta',
  string: 'cyan',
  number: 'cyan',
  comment: 'dim',
};

const entities: Record<string, string> = { '&lt;': '<', '&gt;': '>', '&amp;': '&', '&quot;': '"', '&#x27;': "'" };

/** Its patterns take long on the very long lines of generated code. */
const longestLine = 500;

/** Colours one line by itself, since a hunk may start anywhere. */
export function inSyntaxColour(line: string, path: string, colors: Colors): string {
  const language = languages[posix.extname(path)];
  if (!language || !colors.isColorSupported || line.length > longestLine) return line;
  if (/^\s*\*(\s|\/|$)/.test(line)) return colors.dim(line);

  const open: string[] = [];
  const html = hljs.highlight(line, { language, ignoreIllegals: true }).value;
  return html.replace(/<span class="([^" ]*)[^>]*>|<\/span>|([^<]+)/g, (_, scope?: string, text?: string) => {
    if (text === undefined) {
      if (scope === undefined) open.pop();
      else open.push(scope.replace('hljs-', ''));
      return '';
    }
    const colour = open.map((each) => palette[each]).findLast(Boolean);
    const plain = text.replace(/&[#\w]+;/g, (entity) => entities[entity] ?? entity);
    // To highlight.js, an annotation's arguments are part of it.
    if (open.at(-1) === 'meta') return plain.replace(/@[\w.:]+/g, (name) => colors.yellow(name));
    return colour ? colors[colour](plain) : plain;
  });
}
