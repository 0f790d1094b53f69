import { chmodSync, chownSync, existsSync, readdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { UserError } from '../../engine/findings/user-error.js';
import { apply, interruptedRun, stateFolder, undo } from '../../engine/write/index.js';
import { mustRun } from '../support/command.js';
import { readFiles, writeFiles } from '../support/files.js';
import { change, changes, folderWith, sampleProject, stateOf, systemError, watched } from './sample.js';

const git = (cwd: string, ...args: string[]) =>
  mustRun('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], { cwd });

async function committed(root: string) {
  await git(root, 'init', '-q');
  await git(root, 'add', '.');
  await git(root, 'commit', '-qm', 'Start');
  return root;
}

function expectRefusal(root: string, action: () => void, message: RegExp) {
  const before = stateOf(root);
  expect(action).toThrow(UserError);
  expect(action).toThrow(message);
  expect(stateOf(root)).toEqual(before);
}

test('edits, deletes and creates files, and keeps their modes', () => {
  const root = sampleProject();
  apply(root, changes);
  expect(readFiles(root)).toEqual({
    'README.md': 'untouched\n',
    'build.gradle': 'dagger 2\n',
    'src/é b/Main.java': '// caf\xe9\r\nnew',
    'src/new/di/AppComponent.java': 'component\n',
  });
  expect(statSync(join(root, 'build.gradle')).mode & 0o777).toBe(0o775);
  expect(statSync(join(root, 'src/new/di/AppComponent.java')).mode).toBe(statSync(join(root, 'README.md')).mode);
  expect(readdirSync(stateFolder(root)).sort()).toEqual(['.gitignore', 'journal-done.json']);
  expect(interruptedRun(root)).toBeUndefined();
});

test.runIf(process.getuid?.() === 0)("keeps a file's owner when run as root", () => {
  const root = sampleProject();
  chownSync(join(root, 'build.gradle'), 1234, 5678);
  apply(root, changes);
  expect(statSync(join(root, 'build.gradle'))).toMatchObject({ uid: 1234, gid: 5678 });
});

test('a run with nothing to write keeps the undo of the run before it', () => {
  const root = sampleProject();
  const before = stateOf(root);
  apply(root, changes);
  apply(root, [change('README.md', 'untouched\n', 'untouched\n')]);
  undo(root);
  expect(stateOf(root)).toEqual(before);
});

test('refuses a read-only file', () => {
  const root = sampleProject();
  chmodSync(join(root, 'build.gradle'), 0o444);
  // Root may write anything, so there the system's refusal has to be played.
  const fileSystem = watched((call) => {
    if (call === 'accessSync' && process.getuid?.() === 0) throw systemError('EACCES', call);
  });
  expectRefusal(root, () => apply(root, changes, { fileSystem }), /Nothing was written: EACCES/);
});

test('refuses a folder that is not there', () => {
  expect(() => apply(join(folderWith({}), 'missing'), changes)).toThrow(/missing is not a folder/);
});

describe('a file that changed since it was read', () => {
  test.each(['build.gradle', 'src/Dead.java', 'src/new/di/AppComponent.java'])('%s stops even a forced run', (path) => {
    const root = writeFiles(sampleProject(), { [path]: 'my edit' });
    expectRefusal(root, () => apply(root, changes, { force: true }), new RegExp(`changed since.*\n  ${path}`));
    expect(existsSync(join(root, '.dagger-migrate'))).toBe(false);
  });

  test('is not brought back if it was deleted', () => {
    const root = sampleProject();
    rmSync(join(root, 'build.gradle'));
    expectRefusal(root, () => apply(root, changes), /build\.gradle/);
  });

  test('survives if it is saved in the middle of the run, and the rest rolls back', () => {
    const root = sampleProject();
    const before = readFiles(root);
    const fileSystem = watched((call, [, target]) => {
      if (call === 'renameSync' && target === join(root, 'build.gradle')) writeFiles(root, { 'src/Dead.java': 'mine' });
    });
    expect(() => apply(root, changes, { fileSystem })).toThrow(/changed since.*\n {2}src\/Dead\.java/);
    expect(readFiles(root)).toEqual({ ...before, 'src/Dead.java': 'mine' });
  });
});

describe('in git', () => {
  const edited = [change('app/é [1].java', 'edited', 'migrated')];

  test('goes on although other files are dirty, and hides its own folder', async () => {
    const root = writeFiles(await committed(sampleProject()), { 'README.md': 'dirty' });
    apply(root, changes);
    const status = await git(root, 'status', '--porcelain');
    expect(status).toContain('build.gradle');
    expect(status).not.toContain('.dagger-migrate');
  });

  test.each(['modified', 'staged', 'untracked'])('a file that is %s needs --force', async (state) => {
    const root = await committed(folderWith({ [state === 'untracked' ? 'other' : 'app/é [1].java']: 'original' }));
    writeFiles(root, { 'app/é [1].java': 'edited' });
    if (state === 'staged') await git(root, 'add', '.');
    expectRefusal(root, () => apply(root, edited), /uncommitted edits:\n {2}app\/é \[1\]\.java\n.*--force/);
    apply(root, edited, { force: true });
    expect(readFiles(root)['app/é [1].java']).toBe('migrated');
  });

  test('sees edits when the project is a folder of the repository', async () => {
    const top = await committed(folderWith({ 'sub/app/é [1].java': 'original' }));
    const root = writeFiles(join(top, 'sub'), { 'app/é [1].java': 'edited' });
    expectRefusal(root, () => apply(root, edited), /uncommitted/);
  });

  test('sees edits in a repository within the project', async () => {
    const root = folderWith({ 'app/é [1].java': 'original' });
    await committed(join(root, 'app'));
    writeFiles(await committed(root), { 'app/é [1].java': 'edited' });
    expectRefusal(root, () => apply(root, edited), /uncommitted/);
  });

  test('does not take a failure of git for a clean tree', async () => {
    const root = writeFiles(await committed(sampleProject()), { '.git/index': 'damaged' });
    expectRefusal(root, () => apply(root, changes), /git cannot tell.*--force/);
  });
});

describe('paths', () => {
  /** A project and a sibling folder, with links from the project as given. */
  function linked(links: Record<string, string>) {
    const top = folderWith({ 'project/src/A.java': 'old', 'outside/A.java': 'old' });
    for (const [path, target] of Object.entries(links)) symlinkSync(target, join(top, 'project', path));
    return { top, root: join(top, 'project') };
  }

  test.each(['../outside/B.java', 'src/../../outside/B.java', '.git/config', '.dagger-migrate/x', ''])(
    'refuses "%s"',
    (path) => {
      const { top, root } = linked({});
      expectRefusal(top, () => apply(root, [change(path, undefined, 'new')]), /not a path within/);
    },
  );

  test('refuses an absolute path', () => {
    const { top, root } = linked({});
    expectRefusal(top, () => apply(root, [change(join(top, 'outside/A.java'), 'old', 'new')]), /not a path within/);
  });

  test.each([
    ['a file outside', { 'L.java': '../outside/A.java' }, change('L.java', 'old', 'new'), /outside the project/],
    ['a folder outside', { lib: '../outside' }, change('lib/new/B.java', undefined, 'new'), /outside the project/],
    ['nowhere', { 'L.java': '../outside/B.java' }, change('L.java', undefined, 'new'), /leads nowhere/],
    ['itself', { 'L.java': 'L.java' }, change('L.java', undefined, 'new'), /leads nowhere/],
    ['a file to delete', { 'L.java': 'src/A.java' }, change('L.java', 'old', undefined), /is a symbolic link/],
  ])('refuses a link to %s', (_, links, fileChange, message) => {
    const { top, root } = linked(links);
    expectRefusal(top, () => apply(root, [fileChange]), message);
  });

  test('refuses a state folder that is a link', () => {
    const { top, root } = linked({ '.dagger-migrate': '../outside' });
    expectRefusal(top, () => apply(root, [change('src/A.java', 'old', 'new')]), /needs a folder of its own/);
    expectRefusal(top, () => stateFolder(root), /needs a folder of its own/);
  });

  test('edits a linked file once, and the link stays a link', () => {
    const { root } = linked({ 'L.java': 'src/A.java' });
    apply(root, [change('L.java', 'old', 'new'), change('src/A.java', 'old', 'new')]);
    expect(readFiles(root)).toEqual({ 'src/A.java': 'new' });
    expect(stateOf(root)['L.java']).toBe('link to src/A.java');
    expect(undo(root).restored).toEqual(['src/A.java']);
  });

  test('refuses two different edits of one file', () => {
    const { top, root } = linked({ 'L.java': 'src/A.java' });
    const both = [change('L.java', 'old', 'one'), change('src/A.java', 'old', 'two')];
    expectRefusal(top, () => apply(root, both), /two paths/);
  });

  test('takes a project that is itself reached through a link', () => {
    const { top, root } = linked({});
    symlinkSync('project', join(top, 'alias'));
    apply(join(top, 'alias'), [change('src/A.java', 'old', 'new')]);
    expect(readFiles(root)).toEqual({ 'src/A.java': 'new' });
  });
});
