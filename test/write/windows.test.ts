import { join } from 'node:path';
import { expect, test } from 'vitest';
import { renameFile } from '../../engine/write/file-system.js';
import { isProjectPath } from '../../engine/write/project-tree.js';
import { readFiles } from '../support/files.js';
import { folderWith, systemError, watched } from './sample.js';

test.each([
  'C:/app/Main.java',
  'D:Main.java',
  '\\\\server\\share\\Main.java',
  'src\\..\\..\\Main.java',
  'Main.java:stream',
  '.GIT\\config',
  '.git./config',
  '.git /config',
  'GIT~1/config',
  'src/NUL',
])('%s is within a project on Linux, but not on Windows', (path) => {
  expect(isProjectPath(path, 'linux')).toBe(true);
  expect(isProjectPath(path, 'win32')).toBe(false);
});

test('ordinary paths are within a project on Windows', () => {
  for (const path of ['src/main/Console.java', 'my app/build.gradle', '.github/Build.java']) {
    expect(isProjectPath(path, 'win32'), path).toBe(true);
  }
});

function renameHeldFile(platform: NodeJS.Platform, code: string, refusals: number) {
  const root = folderWith({ staged: 'new', target: 'old' });
  const fileSystem = watched((call) => {
    if (refusals-- > 0) throw systemError(code, call);
  });
  renameFile(fileSystem, join(root, 'staged'), join(root, 'target'), platform);
  return readFiles(root);
}

test('on Windows a rename waits for a file that is briefly held open, but not for ever', () => {
  expect(renameHeldFile('win32', 'EPERM', 3)).toEqual({ target: 'new' });
  expect(() => renameHeldFile('win32', 'EBUSY', Infinity)).toThrow('EBUSY');
});

test('no other failure of a rename is tried again', () => {
  expect(() => renameHeldFile('win32', 'ENOSPC', 1)).toThrow('ENOSPC');
  expect(() => renameHeldFile('linux', 'EPERM', 1)).toThrow('EPERM');
});
