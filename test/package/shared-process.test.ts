import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { dist } from '../support/built.js';
import { run } from '../support/command.js';
import { repository } from '../support/files.js';

const projects = ['core/child-graph', 'kotlin/kotlin-single-graph', 'kotlin/kotlin-forms', 'core/set-bindings'].map(
  (name) => join(repository, 'fixtures', name, 'project'),
);

/** Each script gets a new process, as the parser is started only once in one. */
async function changesCounted(script: string) {
  const start = `
    const { analyse, plan } = await import(${JSON.stringify(pathToFileURL(join(dist, 'engine/index.js')).href)});
    const projects = ${JSON.stringify(projects)};
    const count = async (root) => console.log(root, plan(await analyse(root)).changes.length);`;
  const { status, output } = await run(process.execPath, ['--input-type=module', '-e', start + script], {
    cwd: repository,
  });
  expect(status, output).toBe(0);
  return output.trim().split('\n').sort();
}

const inTurn = 'for (const root of projects) await count(root);';
const ownParser = `import('web-tree-sitter').then(({ Parser }) => Parser.init())`;

test.each([
  ['all at once', 'await Promise.all(projects.map(count));'],
  ['after the program has started tree-sitter for itself', `await ${ownParser}; ${inTurn}`],
  ['while the program starts tree-sitter for itself', `await Promise.all([${ownParser}, ...projects.map(count)]);`],
])('the API analyses projects %s', async (_, script) => {
  const expected = await changesCounted(inTurn);
  expect(expected).toEqual(projects.map(() => expect.stringMatching(/project [1-9]\d*$/)));
  expect(await changesCounted(script)).toEqual(expected);
});
