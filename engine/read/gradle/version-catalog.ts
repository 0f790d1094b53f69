import type { TextFile } from '../../common/project-file.js';
import { plainText, splitText, unknownText, usedAt, writtenText, type Text } from '../project/traced-text.js';
import { dictionary, list, unknown, type ScriptValue } from './script-values.js';
import { TokenStream } from './token-stream.js';
import { tokenize } from './tokenizer.js';

interface Entry {
  readonly key: readonly string[];
  readonly text: Text;
  readonly keyStart: number;
  readonly end: number;
}

/** Reads `libs.versions.toml` into values by their accessor, such as `libs.dagger.compiler`. */
export function readCatalog(file: TextFile, name: string): Map<string, ScriptValue> {
  const tables = new Map<string, Entry[]>();
  const accessor = (table: string, alias: string): string =>
    [name, ...(table === 'libraries' ? [] : [table]), ...alias.split(/[-_.]/)].join('.');
  for (const entry of readToml(file)) {
    const key = accessor(entry.key[0] ?? '', entry.key[1] ?? '');
    tables.set(key, [...(tables.get(key) ?? []), entry]);
  }

  const catalog = new Map<string, ScriptValue>();
  for (const [key, entries] of tables) {
    const field = (path: string): Entry | undefined => entries.find((entry) => entry.key.slice(2).join('.') === path);
    const reference = field('version.ref');
    const referred =
      reference && (tables.get(accessor('versions', reference.text.text))?.[0]?.text ?? plainText(unknownText));
    const before = reference && file.text.startsWith('ref', reference.keyStart) ? 'require = "' : 'version = "';
    const version =
      reference && referred
        ? usedAt(referred, { file, start: reference.keyStart, end: reference.end, before, after: '"' })
        : entries.find((entry) => entry.key[2] === 'version')?.text;
    const [group = field('group')?.text, module = field('name')?.text] = field('module')
      ? splitText((field('module') as Entry).text, ':')
      : [];
    const fields = Object.entries({ group, name: module, id: field('id')?.text, version });
    const present = fields.flatMap(([label, value]) => (value ? [[label, value] as const] : []));
    catalog.set(key, present.length > 0 ? dictionary(present) : (entries[0]?.text ?? unknown));
  }
  for (const [key, entries] of tables) {
    if (entries[0]?.key[0] !== 'bundles') continue;
    catalog.set(key, list(entries.map(({ text }) => catalog.get(accessor('libraries', text.text)) ?? unknown)));
  }
  return catalog;
}

/** Every string of a TOML file under its full key. */
function readToml(file: TextFile): Entry[] {
  const tokens = new TokenStream(tokenize(file.text, 'toml'), 0);
  const entries: Entry[] = [];
  const readKey = (): string[] => {
    const key: string[] = [];
    do key.push(tokens.next().text.replace(/["']/g, ''));
    while (tokens.accept('.'));
    return key;
  };
  // The key of each table, inline table or array that is open.
  const open: string[][] = [[]];
  while (!tokens.isDone) {
    const keyStart = tokens.peek().start;
    if (open.length === 1 && tokens.accept('[')) open[0] = readKey();
    else if (tokens.at('}', ']', ',')) {
      if (tokens.next().text !== ',' && open.length > 1) open.pop();
    } else {
      const isItem = tokens.peek().kind === 'string' && !['=', '.'].includes(tokens.peek(1).text);
      const key = [...(open.at(-1) ?? []), ...(isItem ? [] : readKey())];
      if (!isItem && !tokens.accept('=')) continue;
      const { text, parts: [part] = [], end } = tokens.next();
      if (text === '{' || text === '[') open.push(key);
      if (part) entries.push({ key, text: writtenText({ file, start: part.start, end: part.end }), keyStart, end });
    }
  }
  return entries;
}
