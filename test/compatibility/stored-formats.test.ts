// What users stored with a release must open whole. Each folder here holds samples as the commit of its name wrote or
// took them, for the fixture core/child-graph. Never write them again.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { undo } from '../../cli/driver/index.js';
import { Terminal } from '../cli/terminal.js';
import { fixtureFiles, folderWith, migrate } from '../engine/project.js';
import { dist } from '../support/built.js';
import { readFiles, repository } from '../support/files.js';

const samples = join(repository, 'test/compatibility/fd0df12');
const sample = (name: string) => readFileSync(join(samples, name), 'latin1');
const project = fixtureFiles('core/child-graph');

test('a config file of version 1 is taken', async () => {
  const { status, findings, after } = await migrate({
    ...project,
    'dagger-migrate.json': sample('dagger-migrate.json'),
  });
  expect([status, findings]).toEqual(['ready', []]);
  expect(after['src/main/java/app/Root.java']).toContain('interface Root ');
});

test('a journal of version 1 is undone', () => {
  const migrated = readFiles(join(samples, 'migrated'));
  const folder = folderWith({ ...migrated, '.dagger-migrate/journal-done.json': sample('journal-done.json') });
  undo(folder);
  expect(readFiles(folder)).toEqual(project);
});

test('a saved review of version 1 resumes with its answer, its name and its edit', async () => {
  const folder = folderWith({ ...project, '.dagger-migrate/review.json': sample('review.json') });
  const terminal = new Terminal([join(dist, 'cli/main.js'), '.', '-i'], { cwd: folder });
  onTestFinished(() => terminal.kill());
  await terminal.shows('Resuming: 1 of 9 decided');
  await terminal.press('A', 'y write');
  expect(await terminal.finish('y')).toBe(0);
  expect(readFiles(folder)['src/main/java/app/Hub.java']).toContain('interface Hub { // Mine.');
});
