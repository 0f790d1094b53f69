// Kotlin's grammar wants a line break after the last member of a class body. It gets over one `class A { val b = 1 }`,
// but not over several in a row. It wants one before an accessor too, where `var a = 1; private set` has none.
import type { Excerpt } from './excerpt.js';

const template = String.raw`\$\{(?:"(?:\\.|[^"\\\n])*"|[^"}\n])*\}`;
const notCode = [
  String.raw`//[^\r\n]*`,
  String.raw`/\*[^]*?(?:\*/|$)`,
  String.raw`"""[^]*?(?:"{3,}|$)`,
  String.raw`"(?:\\.|${template}|[^"\\\n])*"?`,
  String.raw`'(?:\\.|[^'\\\n])*'?`,
  '`[^`\\n]*`?',
];
const beforeAccessor = String.raw`;(?=[ \t]*(?:(?:private|protected|internal)[ \t]+set\b|get\(\)[ \t]*=))`;
const token = new RegExp(`${notCode.join('|')}|${beforeAccessor}|\\}`, 'g');

/** The text with a line break before each closing brace and such accessor, which never changes what the code means. */
export function withLineBreaks(written: string): Excerpt {
  const text = written.replace(token, (found) => (found === ';' ? '\n' : found));
  const braces = [...text.matchAll(token)].filter(([found]) => found === '}').map(({ index }) => index);
  const parts = [0, ...braces].map((start, i) => text.slice(start, braces[i]));
  // Offsets are asked for nearly in order, so the count of breaks up to one starts from the last answer.
  let breaks = 0;
  const breakAt = (i: number): number => (braces[i] ?? Infinity) + i;
  const origin = (offset: number): number => {
    while (breaks > 0 && breakAt(breaks - 1) > offset) breaks--;
    while (breakAt(breaks) <= offset) breaks++;
    return offset - breaks;
  };
  return { text: parts.join('\n'), origin };
}
