// Parsing a file only when a name leads there must give what parsing every file gives.
import { expect, test } from 'vitest';
import { inferProject } from '../../engine/infer/infer-wiring.js';
import { analyse, plan, render } from '../../cli/driver/index.js';
import { loadGrammar } from '../../engine/read/parsing/syntax-tree.js';
import { SourceIndex } from '../../engine/read/source-index.js';
import { allFixtures } from '../support/fixtures.js';
import { folderWith, javaProject } from './project.js';

function resultOf(analysis) {
  const { status, findings, changes } = plan(analysis);
  return { status, findings, files: render(analysis, changes).map(({ path, after }) => [path, after?.text]) };
}

async function bothWays(folder: string) {
  const lazy = await analyse(folder);
  await loadGrammar('kotlin');
  const index = new SourceIndex(lazy.project.sources, true);
  index.readsKotlin = true;
  const result = resultOf(lazy);
  expect(result).toEqual(resultOf(inferProject(lazy.project, lazy.config, index)));
  const parsed = (each) => each.parsedFiles().map(({ source }) => source.path.split('/').at(-1));
  return {
    files: Object.fromEntries(result.files),
    skipped: parsed(index).filter((name) => !parsed(lazy.index).includes(name)),
  };
}

test.each(allFixtures())('$name', ({ project }) => bothWays(project));

test('a call site in a file that never names Dagger is found, and an unrelated file is not parsed', async () => {
  const { files, skipped } = await bothWays(
    folderWith({
      ...javaProject({
        App: 'class App { static ObjectGraph graph() { return ObjectGraph.create(new AppModule()); } }',
        AppModule:
          '@Module(injects = Runnable.class) class AppModule { @Provides Runnable task() { return new Thread(); } }',
      }),
      'src/main/java/app/Job.java': 'package app; class Job { Runnable task = App.graph().get(Runnable.class); }',
      'src/main/java/app/Text.java': 'package app; class Text { int size; }',
    }),
  );
  expect(files['src/main/java/app/Job.java']).toContain('.runnable()');
  expect(skipped).toEqual(['Text.java']);
});
