// However the files are saved, the result is the clean one, saved the same way.
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { fixtureFiles, migrate } from './project.js';

const encode =
  (encoding: string, addBOM = false) =>
  (text: string) =>
    iconv.encode(text, encoding, { addBOM }).toString('latin1');
const plain = encode('utf8');

const forms: Record<string, { words: string; save: (text: string) => string; declared?: string }> = {
  'UTF-8': { words: 'Größe 漢字 😀', save: plain },
  'UTF-8 with a BOM': { words: 'Größe', save: encode('utf8', true) },
  'Latin-1': { words: 'Größe', save: encode('latin1') },
  'Windows-1252': { words: '“€”', save: encode('win1252') },
  // The second bytes of these are a backslash's.
  'Shift-JIS': { words: 'ソ表', save: encode('shift_jis'), declared: 'Shift_JIS' },
  'Shift-JIS that the build does not declare': { words: 'ソ表', save: encode('shift_jis') },
  GBK: { words: '汉字', save: encode('gbk'), declared: 'GBK' },
  'UTF-16LE': { words: '漢字', save: encode('utf16le', true) },
  'UTF-16BE': { words: '漢字', save: encode('utf16be', true) },
  CRLF: { words: 'size', save: (text) => plain(text.replaceAll('\n', '\r\n')) },
  tabs: { words: 'size', save: (text) => plain(text.replace(/^( {2})+/gm, (run) => '\t'.repeat(run.length / 2))) },
};

const main = 'src/main/java/app/Main.java';
const mapSources = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [path, path.endsWith('.java') ? change(text) : text]));

test.each(Object.entries(forms))('%s', async (_, { words, save, declared }) => {
  const files = fixtureFiles('core/child-graph');
  if (declared) files['build.gradle'] += `compileJava.options.encoding = '${declared}'\n`;
  // The words stand in a string ahead of an edit on the same line, and at the top of every file.
  files[main] = files[main].replace('ObjectGraph root', 'String label = "WORDS"; ObjectGraph root');
  const clean = mapSources(files, (text) => `// WORDS\n${text}`);
  const saved = (text: string) => save(text.replaceAll('WORDS', words));
  const [expected, actual] = [await migrate(clean), await migrate(mapSources(clean, saved))];
  expect(actual.status).toBe('ready');
  const old = (after) => Object.fromEntries(Object.keys(files).map((path) => [path, after[path]]));
  expect(old(actual.after)).toEqual(mapSources(old(expected.after), saved));
  const added = 'src/main/java/app/ServerComponent.java';
  const withoutBom = (text: string) => text.replace(/^\xEF\xBB\xBF/, '');
  expect(withoutBom(actual.after[added])).toBe(withoutBom(saved(expected.after[added])));
});

test('mixed line ends and a missing last newline stay', async () => {
  const files = fixtureFiles('core/child-graph');
  const mixed = (text: string) => text.trimEnd().replaceAll('true));\n', 'true));\r\n').replace('app;\n', 'app;\r\n');
  const [expected, actual] = [await migrate(files), await migrate({ ...files, [main]: mixed(files[main]) })];
  expect(actual.after[main]).toBe(mixed(expected.after[main]));
});

test('identifiers and paths outside ASCII', async () => {
  const renamed = (text: string) => text.replaceAll('Session', 'Séance').replaceAll('Handler', 'Größe');
  const rename = (files) =>
    Object.fromEntries(
      Object.entries(files).map(([path, text]) => [`mon café/${renamed(path)}`, plain(renamed(text))]),
    );
  const { status, after } = await migrate(rename(fixtureFiles('core/child-graph')));
  expect(status).toBe('ready');
  expect(after[`mon café/${main}`]).toContain(plain('SéanceComponent ann = root.plus(new SéanceModule("ann"));'));
  expect(after['mon café/src/main/java/app/SéanceComponent.java']).toContain(plain('Größe größe();'));
});
