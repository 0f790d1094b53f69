import type { TextFile } from '../../common/project-file.js';
import { lineEnd, lineStart, type BuildEdits } from '../dependencies/build-edits.js';

interface Rule {
  readonly start: number;
  end: number;
  /** The option and its class specification, without the members. */
  readonly words: string[];
}

/** Without the `$$`, a pattern may be meant for the project's own classes, such as a list's adapter. */
const generatedClass = /\$\$(ModuleAdapter|InjectAdapter|StaticInjection)(\$[\w*]*)?\**$/;
const runtimeClass = /^dagger\..*(ModuleAdapter|StaticInjection)\**$/;
const dagger1Internal =
  /^dagger\.(ObjectGraph|internal\.(Binding|BindingsGroup|Linker|Loader|FailoverLoader|Keys|loaders\.|plugins\.))/;

/** Removes the rules that are only about classes which Dagger 2 neither has nor generates. */
export function removeDagger1Rules(file: TextFile, edits: BuildEdits): void {
  const { text } = file;
  for (const { start, end } of parseRules(text).filter(isAboutDagger1)) {
    const [from, to] = [lineStart(text, start), lineEnd(text, end)];
    const fillsLines = text.slice(from, start).trim() === '' && text.slice(end, to).trim() === '';
    const lineBreak = /^\r?\n?/.exec(text.slice(to, to + 2))?.[0].length ?? 0;
    const following = /^[ \t]*/.exec(text.slice(end, to))?.[0].length ?? 0;
    edits.replace(fillsLines ? { file, start: from, end: to + lineBreak } : { file, start, end: end + following }, '');
  }
}

function parseRules(text: string): Rule[] {
  const rules: Rule[] = [];
  let inMembers = false;
  for (const { 0: word, index } of text.matchAll(/#[^\r\n]*|[{},]|[^\s{},#]+/g)) {
    if (word.startsWith('#')) continue;
    const includesFile = /^@\S+\.(pro|txt|cfg)$/.test(word);
    if (!inMembers && (word.startsWith('-') || includesFile)) rules.push({ start: index, end: index, words: [] });
    const rule = rules.at(-1);
    if (word === '{' || word === '}') inMembers = word === '{';
    else if (!inMembers) rule?.words.push(word);
    if (rule) rule.end = index + word.length;
  }
  return rules;
}

function isAboutDagger1({ words: [option = '', ...words] }: Rule, index: number, rules: readonly Rule[]): boolean {
  // A rule after `-if` is that option's second half.
  if (!/^-(keep|dontwarn|dontnote)/.test(option) || rules[index - 1]?.words[0] === '-if') return false;
  const isDagger1 = (name: string): boolean =>
    [dagger1Internal, runtimeClass, generatedClass].some((pattern) => pattern.test(name));
  const supertype = words.findIndex((word) => word === 'extends' || word === 'implements');
  if (supertype >= 0 && isDagger1(words[supertype + 1] ?? '')) return true;
  const keyword = words.findIndex((word) => /^(class|@?interface|enum)$/.test(word));
  const names = words.slice(keyword + 1, supertype < 0 ? undefined : supertype).filter((word) => word !== ',');
  return names.length > 0 && names.every(isDagger1);
}
