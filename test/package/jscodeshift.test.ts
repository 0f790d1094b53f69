import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { daggerMigrate, dist } from '../support/built.js';
import { mustRun, run } from '../support/command.js';
import { inScratch, readFiles, repository, textOf, writeFiles, type Files } from '../support/files.js';
import { folderWith } from '../write/sample.js';

const fixture = (name: string) => readFiles(join(repository, 'fixtures', name, 'project'));
const kotlinProject = fixture('kotlin/kotlin-single-graph');
const plain = fixture('core/child-graph');
const main = 'src/main/java/app/Main.java';

/** Has what the runner cannot do: a file in Latin-1 with CRLF, new files, and one to delete that comes in a late batch. */
const awkward: Files = {
  ...plain,
  [main]: `// caf\xe9\n${plain[main]}`.replaceAll('\n', '\r\n'),
  ...Object.fromEntries(
    Array.from({ length: 200 }, (_, n) => [`src/main/java/app/Plain${n}.java`, `package app;\nclass Plain${n} {}\n`]),
  ),
  'src/main/java/app/z/Old$$ModuleAdapter.java': 'package app.z;\nclass Old$$ModuleAdapter {}\n',
};

function jscodeshift(cwd: string, ...args: string[]) {
  const node = ['--require', join(repository, 'test/package/many-cores.cjs')];
  const runner = join(repository, 'node_modules/jscodeshift/bin/jscodeshift.js');
  const flags = ['-t', join(dist, 'cli/jscodeshift/transform.cjs'), '--extensions=java,kt', '--fail-on-error'];
  return run(process.execPath, [...node, runner, ...flags, ...args], { cwd });
}

function migratedByCli(files: Files, ...flags: string[]) {
  return inScratch(async (root) => {
    expect((await daggerMigrate(writeFiles(root, files), ...flags)).status).toBe(0);
    return readFiles(root);
  });
}

function within(folder: string, files: Files): Files {
  return Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));
}

test.each([
  ['--run-in-band', 'All done'],
  ['--cpus=1', 'Spawning 1 workers'],
  ['--cpus=3', 'Spawning 3 workers'],
])('with %s the tree ends up as the command line leaves it', async (flag, says) => {
  const root = folderWith(awkward);
  const { status, output } = await jscodeshift(root, flag, '.');
  expect(status, output).toBe(0);
  expect(output).toContain(says);
  expect(output.match(/Changed .* 1 deleted/g)).toHaveLength(1);
  expect(readFiles(root)).toEqual(await migratedByCli(awkward));
  expect(readFiles(root)[main]).toContain('// caf\xe9\r\n');
});

test('two projects in one run, one of them Kotlin, are each migrated once', async () => {
  const root = folderWith({ ...within('a', plain), ...within('b', kotlinProject) });
  const { status, output } = await jscodeshift(root, '--cpus=2', '--no-babel', 'a', 'b');
  expect(status, output).toBe(0);
  expect(output.match(/Changed /g)).toHaveLength(2);
  expect(readFiles(join(root, 'a'))).toEqual(await migratedByCli(plain));
  expect(readFiles(join(root, 'b'))).toEqual(await migratedByCli(kotlinProject));
});

test('--dry lists the files and leaves nothing behind', async () => {
  const root = folderWith(plain);
  const temporary = join(folderWith({}), 'tmp');
  mkdirSync(temporary);
  vi.stubEnv('TMPDIR', temporary);
  onTestFinished(() => void vi.unstubAllEnvs());
  const { status, output } = await jscodeshift(root, '--dry', '--cpus=2', '.');
  expect(status, output).toBe(0);
  expect(output).toMatch(/Would change [^]*Component\.java/);
  expect(readFiles(root)).toEqual(plain);
  expect(existsSync(join(root, '.dagger-migrate'))).toBe(false);
  expect(readdirSync(temporary).filter((name) => name.startsWith('dagger-migrate'))).toEqual([]);
});

test('a blocked run is an error that names the place', async () => {
  const blocked = fixture('apps/modules-by-reflection');
  const root = folderWith(blocked);
  const { status, output } = await jscodeshift(root, '--cpus=2', '--root=.', '.');
  expect(status).toBe(1);
  expect(output).toMatch(/\.java:\d+:\d+: [^]*Blocked by/);
  expect(readFiles(root)).toEqual(blocked);
});

test('uncommitted edits are an error, unless forced', async () => {
  const root = folderWith(plain);
  await mustRun('git', ['init'], { cwd: root });
  const refused = await jscodeshift(root, '--run-in-band', '.');
  expect(refused).toMatchObject({ status: 1, output: expect.stringContaining('uncommitted edits') });
  expect(readFiles(root)).toEqual(plain);
  expect((await jscodeshift(root, '--run-in-band', '--force=true', '--dagger-version=v2.40', '.')).status).toBe(0);
  expect(textOf(readFiles(root))).toContain('com.google.dagger:dagger:2.40');
});

test.each([
  { files: plain, flags: ['--dagger-version=2.50'], says: '--dagger-version=v2.50' },
  { files: plain, flags: ['--force', 'src'], says: '--force=true' },
  { files: { 'A.java': 'class A {}', 'B.java': 'class B {}' }, flags: [], says: '--root=DIR' },
])('it asks once for $says', async ({ files, flags, says }) => {
  const root = folderWith(files);
  const { status, output } = await jscodeshift(root, '--run-in-band', '--no-babel', ...flags, '.');
  expect(status).toBe(1);
  expect(output).toContain(says);
  expect(output.match(/Transformation error/g)).toHaveLength(1);
  expect(readFiles(root)).toEqual(files);
});
