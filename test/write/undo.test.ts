import { existsSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { apply, undo } from '../../engine/write/index.js';
import { readFiles, writeFiles } from '../support/files.js';
import { changes, edits, folderWith, sampleProject, stateOf } from './sample.js';

function migrated() {
  const root = sampleProject();
  const before = stateOf(root);
  apply(root, changes);
  return { root, before };
}

test('restores every byte and mode, removes new folders, and works once', () => {
  const { root, before } = migrated();
  expect(undo(root).restored).toEqual(edits.map(([path]) => path));
  expect(stateOf(root)).toEqual(before);
  expect(() => undo(root)).toThrow(/nothing to undo/);
});

test('leaves no trace in a project that was never migrated', () => {
  const root = sampleProject();
  expect(() => undo(root)).toThrow(/nothing to undo/);
  expect(existsSync(join(root, '.dagger-migrate'))).toBe(false);
});

test.each(edits.map(([path]) => path))('does nothing if %s was written since', (path) => {
  const { root } = migrated();
  const edited = stateOf(writeFiles(root, { [path]: 'my edit' }));
  expect(() => undo(root)).toThrow(`since the migration to:\n  ${path}\n`);
  expect(stateOf(root)).toEqual(edited);
});

test('passes over files that the user has put back already', () => {
  const { root, before } = migrated();
  writeFiles(root, { 'build.gradle': 'dagger 1\n' });
  rmSync(join(root, 'src/new'), { recursive: true });
  expect(undo(root).restored).toEqual(['src/é b/Main.java', 'src/Dead.java']);
  expect(stateOf(root)).toEqual(before);
});

test('keeps a new folder that the user has added to', () => {
  const { root } = migrated();
  undo(writeFiles(root, { 'src/new/Mine.java': 'mine' }));
  expect(readFiles(join(root, 'src/new'))).toEqual({ 'Mine.java': 'mine' });
  expect(existsSync(join(root, 'src/new/di'))).toBe(false);
});

test('works after the project has moved', () => {
  const { root, before } = migrated();
  const moved = join(folderWith({}), 'moved');
  renameSync(root, moved);
  undo(moved);
  expect(stateOf(moved)).toEqual(before);
});

test('does not follow a link that has replaced a folder', () => {
  const { root } = migrated();
  const outside = folderWith({});
  renameSync(join(root, 'src'), join(outside, 'src'));
  symlinkSync(join(outside, 'src'), join(root, 'src'));
  const untouched = stateOf(outside);
  expect(() => undo(root)).toThrow(/symbolic link/);
  expect(stateOf(outside)).toEqual(untouched);
});

describe('refuses a journal', () => {
  const cases: [string, (journal: string, outside: string) => string, RegExp][] = [
    ['that is cut short', (journal) => journal.slice(0, 200), /damaged/],
    ['whose content was altered', (journal) => journal.replace('"base64": "', '"base64": "AAAA'), /damaged/],
    ['of a later format', (journal) => journal.replace('"version": 1', '"version": 3'), /has format 3/],
    ['with a file outside', (journal, to) => journal.replace('src/Dead', `../${basename(to)}/Dead`), /not a path/],
    ['with an absolute path', (journal, to) => journal.replace('src/Dead', `${to}/Dead`), /not a path/],
    ['with a folder outside', (journal, to) => journal.replace('"src/new"', `"../${basename(to)}"`), /not a path/],
    ["with a file in git's folder", (journal) => journal.replace('src/Dead', '.git/Dead'), /not a path/],
  ];
  test.each(cases)('%s', (_, alter, message) => {
    const { root } = migrated();
    const outside = folderWith({});
    const file = join(root, '.dagger-migrate/journal-done.json');
    writeFileSync(file, alter(readFileSync(file, 'utf8'), outside));
    const untouched = stateOf(root);
    expect(() => undo(root)).toThrow(message);
    expect(stateOf(root)).toEqual(untouched);
    expect(stateOf(outside)).toEqual({});
  });
});
