// Installs what git would commit, outside the checkout, and uses it there.
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { mustRun } from '../support/command.js';
import { makeScratch, readFiles, removeScratch, repository, textOf, writeFiles } from '../support/files.js';
import { lacks } from '../support/tools.js';

const scratch = makeScratch();
const checkout = join(scratch, 'checkout');
const fixture = (name: string) => readFiles(join(repository, 'fixtures', name, 'project'));
const kotlinProject = fixture('kotlin/kotlin-single-graph');

beforeAll(async () => {
  const list = ['ls-files', '-z', '--cached', '--others', '--exclude-standard', '--', ':!fixtures', ':!node_modules'];
  const paths = (await mustRun('git', list, { cwd: repository })).split('\0');
  for (const path of paths.filter((path) => path !== '' && existsSync(join(repository, path)))) {
    cpSync(join(repository, path), join(checkout, path));
  }
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'All']]) {
    await mustRun('git', args, { cwd: checkout });
  }
});

afterAll(() => removeScratch(scratch));

async function tarball() {
  symlinkSync(join(repository, 'node_modules'), join(checkout, 'node_modules'), 'junction');
  await mustRun('npm', ['pack'], { cwd: checkout });
  return join(
    checkout,
    readdirSync(checkout).find((name) => name.endsWith('.tgz'))!,
  );
}

describe.each([
  { from: 'a tarball', source: tarball },
  { from: 'a git URL', source: () => `git+${pathToFileURL(checkout)}` },
])('installed from $from', ({ from, source }) => {
  const user = join(scratch, from);
  const installed = join(user, 'node_modules/dagger-migrate');
  const command = join(user, 'node_modules/.bin/dagger-migrate');

  beforeAll(async () => {
    writeFiles(user, { 'package.json': '{ "private": true }' });
    await mustRun('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', await source()], { cwd: user });
  });

  test.each([
    { language: 'java', files: fixture('core/child-graph'), sources: /\.java$/ },
    { language: 'kotlin', files: kotlinProject, sources: /\.kt$/ },
  ])('it migrates a $language project and draws its report', async ({ language, files, sources }) => {
    const project = writeFiles(join(user, language), files);
    await mustRun(command, [project, '--report', 'report.html'], { cwd: user });
    const migrated = readFiles(project);
    expect(textOf(migrated, sources)).toMatch(/Dagger\w+Component/);
    expect(textOf(migrated)).not.toMatch(/ObjectGraph|com\.squareup\.dagger/);
    expect(readFileSync(join(user, 'report.html'), 'utf8')).toMatch(/class="explorer"[^]*Component/);
  });

  test('the example in docs/api.md runs', async () => {
    const example = /```js\n([^]*?)```/.exec(readFileSync(join(repository, 'docs/api.md'), 'utf8'))![1]!;
    writeFiles(user, { 'example.mjs': example });
    const project = writeFiles(join(user, 'example'), fixture('core/binds'));
    expect(await mustRun(process.execPath, ['example.mjs', 'example'], { cwd: user })).toMatch(/Component\.java$/m);
    const migrated = textOf(readFiles(project));
    expect(migrated).toContain('@Component');
    expect(migrated).not.toMatch(/ObjectGraph|@Binds/);
  });

  test('the jscodeshift transform runs from there', async () => {
    const project = writeFiles(join(user, 'transformed'), kotlinProject);
    const resolve = ['-p', "require.resolve('dagger-migrate/jscodeshift')"];
    const transform = (await mustRun(process.execPath, resolve, { cwd: user })).trim();
    const runner = join(repository, 'node_modules/jscodeshift/bin/jscodeshift.js');
    await mustRun(process.execPath, [runner, '-t', transform, '--extensions=java,kt', project], { cwd: user });
    expect(textOf(readFiles(project))).toContain('@Component');
  });

  // The two ways to install give the same files.
  test.skipIf(from !== 'a tarball' || lacks(['javac'], 'the installed cross-check'))('it cross-checks', async () => {
    const project = writeFiles(join(user, 'checked'), fixture('core/child-graph'));
    expect(await mustRun(command, [project, '--cross-check'], { cwd: user })).toContain('1 variant agree');
  });

  test('it holds the licences, the schema and the types', () => {
    for (const language of ['java', 'kotlin']) {
      expect(readFileSync(join(installed, `dist/grammars/${language}.LICENSE`), 'utf8')).toContain('MIT License');
    }
    const wanted = ['LICENSE', 'dagger-migrate.schema.json', 'dist/engine/index.d.ts'];
    expect(wanted.filter((path) => !existsSync(join(installed, path)))).toEqual([]);
  });

  test('it brings no install script, no native code and no jscodeshift', () => {
    expect(readFileSync(join(user, 'package-lock.json'), 'utf8')).not.toMatch(/hasInstallScript|jscodeshift/);
    const files = readdirSync(join(user, 'node_modules'), { recursive: true, encoding: 'utf8' });
    expect(files.filter((path) => /\.(node|gyp)$/.test(path))).toEqual([]);
  });
});

test('no development dependency builds or downloads when a git URL is installed', () => {
  const lock = JSON.parse(readFileSync(join(repository, 'package-lock.json'), 'utf8'));
  const scripted = Object.keys(lock.packages).filter((path) => lock.packages[path].hasInstallScript);
  // Both come with their binary; esbuild's script checks that npm installed it.
  expect(scripted.filter((path) => !/\/(esbuild|fsevents)$/.test(path))).toEqual([]);
});
