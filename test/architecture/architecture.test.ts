// Data moves one way: read -> infer -> plan -> codemods -> render -> write. docs/architecture.md tells the story.
import { posix } from 'node:path';
import { SyntaxKind } from 'ts-morph';
import { describe, expect, test } from 'vitest';
import { closure, groupBy } from '../../engine/common/collections.js';
import { described, imports, isIn, pathOf, signatureOf, sources } from './sources.js';

/** Plain data and small tools, whose files any code may import. */
const common = 'engine/common/';

/** Each stage may use what is common, and the entry files of the stages that it lists. */
const stages: Record<string, string[]> = {
  'engine/findings/': [],
  'engine/read/': ['findings'],
  'engine/infer/': ['findings', 'read'],
  'engine/plan/': ['findings', 'read', 'infer'],
  'engine/explain/': ['findings', 'read', 'infer', 'plan'],
  'engine/render/': ['findings', 'read', 'infer'],
  'engine/write/': ['findings'],
  'engine/cross-check/': ['findings', 'read', 'infer', 'plan', 'write'],
  'codemods/': ['findings', 'read', 'infer', 'plan', 'render'],
};

const driver = 'cli/driver/';
const ours = imports.filter(({ isOurs }) => isOurs);
const importsOf = (folder: string) =>
  ours.filter(({ from, to }) => isIn(from, [folder]) && !isIn(to, [folder, common]));

describe('stages', () => {
  test('every source file belongs to one', () => {
    expect(sources.map(pathOf).filter((path) => !isIn(path, ['cli/', common, ...Object.keys(stages)]))).toEqual([]);
  });

  test.each([[common, []], ...Object.entries(stages)])(
    '%s uses only the entry files of earlier ones',
    (folder, earlier) => {
      const entries = earlier.map((name) => `engine/${name}/index.ts`);
      expect(described(importsOf(folder).filter(({ to }) => !entries.includes(to)))).toEqual([]);
    },
  );

  test.each(Object.keys(stages))('%sindex.ts opens by saying what comes in and what goes out', (folder) => {
    const entry = sources.find((file) => pathOf(file) === `${folder}index.ts`);
    expect(/^(\/\/.*\n)*/.exec(entry!.getFullText())![0]).toMatch(/\bIn: [^]*\bOut: /);
  });

  test('the driver joins them through their entry files', () => {
    const entries = Object.keys(stages).map((folder) => `${folder}index.ts`);
    expect(new Set(importsOf(driver).map(({ to }) => to))).toEqual(new Set(entries));
  });

  test('the rest of the command line uses only the public API', () => {
    const found = ours.filter(
      ({ from, to }) => isIn(from, ['cli/']) && !isIn(from, [driver]) && (isIn(to, [driver]) || !isIn(to, ['cli/'])),
    );
    const allowed = [`${driver}index.ts`, `${common}collections.ts`];
    expect(described(found.filter(({ to }) => !allowed.includes(to)))).toEqual([]);
  });

  test('codemods take only types from the inference of graphs', () => {
    const inference = ['dagger1', 'flow', 'wiring', 'checks'].map((name) => `engine/infer/${name}/`);
    const values = namedImports(['codemods/']).filter(({ isTypeOnly }) => !isTypeOnly);
    expect(described(values.filter(({ to }) => isIn(to, inference)))).toEqual([]);
  });
});

describe('folders and files', () => {
  test('no folders import each other in a circle', () => {
    const edges = ours.map(({ from, to }) => [posix.dirname(from), posix.dirname(to)]).filter(([a, b]) => a !== b);
    const byFolder = groupBy(edges, ([from]) => from);
    const next = (folder: string) => (byFolder.get(folder) ?? []).map(([, to]) => to);
    expect([...byFolder.keys()].filter((folder) => closure(next(folder), next).includes(folder))).toEqual([]);
  });

  test('no two files have one name, but for the entry files', () => {
    const namesakes = [...groupBy(sources.map(pathOf), (path) => posix.basename(path))];
    expect(namesakes.filter(([name, paths]) => name !== 'index.ts' && paths.length > 1)).toEqual([]);
  });
});

/** Each name that these places import from the project, with the file that declares it, behind any entry file. */
function namedImports(places: readonly string[]) {
  return ours
    .filter(({ from }) => isIn(from, places))
    .flatMap(({ from, declaration }) =>
      (declaration?.getNamedImports() ?? []).flatMap((name) =>
        (name.getSymbol()?.getAliasedSymbol()?.getDeclarations() ?? []).map((declared) => ({
          from,
          to: pathOf(declared.getSourceFile()),
          declared,
          isTypeOnly: name.isTypeOnly() || declaration!.isTypeOnly(),
        })),
      ),
    );
}

describe('syntax trees', () => {
  const frontEnds = ['parsing', 'java', 'kotlin'].map((name) => `engine/read/${name}/`);
  const all = namedImports(['engine/', 'codemods/', 'cli/']);

  test('only engine/read/parsing talks to tree-sitter', () => {
    const found = imports.filter(({ from, to }) => to.includes('tree-sitter') && !isIn(from, ['engine/read/parsing/']));
    expect(described(found)).toEqual([]);
  });

  test('those of Java and Kotlin stay in the front ends', () => {
    const crossing = all.filter(({ from, to }) => !isIn(from, frontEnds) && isIn(to, frontEnds));
    expect(crossing).not.toEqual([]);
    expect(described(crossing.filter(({ declared }) => /\bSyntax\b/.test(signatureOf(declared))))).toEqual([]);
  });

  test('those of Gradle and XML stay in the code that reads and edits builds', () => {
    const trees = ['gradle/', 'maven/', 'files/xml'].map((name) => `engine/read/${name}`);
    const editors = ['dependencies', 'maven', 'gradle', 'builds'].map((name) => `engine/plan/${name}/`);
    expect(
      described(all.filter(({ from, to }) => isIn(to, trees) && !isIn(from, ['engine/read/', ...editors]))),
    ).toEqual([]);
  });
});

describe('I/O', () => {
  /** The first and last steps, and the cross-check's JVM. */
  const edges = ['cli/', 'engine/read/', 'engine/write/', 'engine/cross-check/'];

  test('only the edges import from Node or from a package', () => {
    expect(described(imports.filter(({ from, isOurs }) => !isOurs && !isIn(from, edges)))).toEqual([]);
  });

  test('only the edges use the process, the console or the network', () => {
    const globals = ['process', 'console', 'fetch', 'require', 'globalThis'];
    const found = sources
      .filter((file) => !isIn(pathOf(file), edges) && globals.some((name) => file.getFullText().includes(name)))
      .flatMap((file) => file.getDescendantsOfKind(SyntaxKind.Identifier))
      .filter((name) => globals.includes(name.getText()))
      .filter(
        (name) =>
          !name
            .getSymbol()
            ?.getDeclarations()
            .some((each) => sources.includes(each.getSourceFile())),
      );
    expect(found.map((name) => `${pathOf(name.getSourceFile())} uses ${name.getText()}`)).toEqual([]);
  });

  test('the stages that decide call nothing in a file that touches the disk', () => {
    const touching = imports.filter(({ to }) => /^node:(fs|child_process)/.test(to)).map(({ from }) => from);
    const values = namedImports(['codemods/', 'engine/infer/', 'engine/plan/']).filter(({ isTypeOnly }) => !isTypeOnly);
    expect(described(values.filter(({ to }) => touching.includes(to)))).toEqual([]);
  });
});
