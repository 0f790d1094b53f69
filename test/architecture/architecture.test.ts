// Data moves one way: files -> facts -> Dagger 1 graphs -> Dagger 2 plan -> changes -> review -> write.
import { SyntaxKind } from 'ts-morph';
import { describe, expect, test } from 'vitest';
import { described, imports, isIn, pathOf, signatureOf, sources } from './sources.js';

const engine = (...names: string[]) => names.map((name) => `engine/${name}`);

/** Plain data and small tools, which any part of the engine may use. */
const basics = engine('collections.ts', 'limits.ts', 'versions.ts', 'facts/', 'findings/');
/** Also what the reader hands in and the writer takes out. */
const common = [...basics, ...engine('project/model.ts', 'edit/change.ts')];
const frontEnds = engine('parsing/', 'java/', 'kotlin/');
const dagger1 = engine('flow/', 'dagger1/');
const planners = engine('dagger2/', 'idioms/');

/** Each part may import itself, what is common, and what it lists. */
const parts: Record<string, { is: string[]; uses: string[] }> = {
  'the basics': { is: basics, uses: [] },
  'the project reader': { is: engine('project/', 'config.ts'), uses: [] },
  'the front ends': { is: frontEnds, uses: [] },
  symbols: { is: engine('symbols/'), uses: frontEnds },
  'Dagger 1': { is: dagger1, uses: engine('symbols/', 'config.ts') },
  'the build editor': { is: engine('build/'), uses: engine('project/') },
  'the planners': { is: planners, uses: [...dagger1, ...engine('symbols/', 'build/', 'analyse.ts', 'migration.ts')] },
  codemods: { is: ['codemods/'], uses: [...dagger1, ...planners, ...engine('symbols/', 'build/', 'edit/')] },
  rendering: { is: engine('edit/'), uses: engine('symbols/', 'parsing/') },
  writing: { is: engine('write/'), uses: [] },
  'the driver': {
    is: engine('index.ts', 'analyse.ts', 'check.ts', 'migrate.ts', 'migration.ts', 'summaries.ts'),
    uses: ['engine/', 'codemods/index.ts'],
  },
};

const ours = imports.filter(({ isOurs }) => isOurs);

describe('imports', () => {
  test('every source file belongs to a part', () => {
    const places = ['cli/', ...Object.values(parts).flatMap(({ is }) => is)];
    expect(sources.map(pathOf).filter((path) => !isIn(path, places))).toEqual([]);
  });

  test.each(Object.entries(parts))('%s: only from earlier parts', (_, { is, uses }) => {
    const own = ours.filter(({ from }) => isIn(from, is));
    expect(own).not.toEqual([]);
    expect(described(own.filter(({ to }) => !isIn(to, [...is, ...uses, ...common])))).toEqual([]);
  });

  test('the command line uses only the public API', () => {
    const found = ours.filter(({ from, to }) => isIn(from, ['cli/']) && !isIn(to, ['cli/', 'engine/index.ts']));
    expect(described(found)).toEqual([]);
  });

  test('codemods take only the types of the analysis', () => {
    const found = ours.filter(({ from, to }) => isIn(from, ['codemods/']) && isIn(to, dagger1));
    expect(described(found.filter(({ declaration }) => !declaration?.isTypeOnly()))).toEqual([]);
  });
});

describe('syntax trees', () => {
  test('only engine/parsing talks to tree-sitter', () => {
    const found = imports.filter(({ from, to }) => to.includes('tree-sitter') && !isIn(from, engine('parsing/')));
    expect(described(found)).toEqual([]);
  });

  test('those of Java and Kotlin stay in the front ends', () => {
    const crossing = ours
      .filter(({ from, to }) => !isIn(from, frontEnds) && isIn(to, frontEnds))
      .flatMap(({ from, declaration }) =>
        (declaration?.getNamedImports() ?? []).flatMap((name) =>
          (name.getSymbol()?.getAliasedSymbol()?.getDeclarations() ?? []).map((each) => ({
            from,
            to: signatureOf(each),
          })),
        ),
      );
    expect(crossing).not.toEqual([]);
    expect(described(crossing.filter(({ to }) => /\bSyntax\b/.test(to)))).toEqual([]);
  });

  test('those of Gradle and XML stay in the code that reads and edits builds', () => {
    const trees = [...engine('project/gradle/', 'project/maven/', 'project/files/xml'), '@rgrove/parse-xml'];
    const found = imports.filter(({ from, to }) => isIn(to, trees) && !isIn(from, engine('project/', 'build/')));
    expect(described(found)).toEqual([]);
  });
});

describe('I/O', () => {
  /** The first and last steps, and the loading of the grammars. */
  const edges = ['cli/', ...engine('project/', 'config.ts', 'parsing/', 'write/')];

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

  test('codemods and planners call no file that touches the disk', () => {
    const touching = imports.filter(({ to }) => /^node:(fs|child_process)/.test(to)).map(({ from }) => from);
    const deciding = ['codemods/', ...planners, ...dagger1, ...engine('build/', 'migrate.ts')];
    const found = ours.filter(({ from, to }) => isIn(from, deciding) && touching.includes(to));
    expect(described(found.filter(({ declaration }) => !declaration?.isTypeOnly()))).toEqual([]);
  });
});
