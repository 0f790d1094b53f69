// The samples are what the commit of the folder's name took and wrote for the fixture below. Never write them again.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Terminal } from '../cli/terminal.js';
import { fixtureFiles, folderWith, migrate } from '../engine/project.js';
import { dist } from '../support/built.js';
import { readFiles, repository } from '../support/files.js';

const sample = (name: string) =>
  readFileSync(join(repository, 'test/compatibility/fd0df12/generated-names', name), 'latin1');
const project = fixtureFiles('graph-holders/fragment-finds-its-graph');

test('names in a config file go to the types that took the place of their keys, or get a note', async () => {
  const config = sample('dagger-migrate.json');
  const { status, findings, names, after } = await migrate({ ...project, 'dagger-migrate.json': config });
  expect(status).toBe('ready');
  expect(after['src/main/java/app/HubComponent.java']).toContain('@Component\n');
  // A new type has this name by default, and gives way.
  expect(after['src/main/java/app/HostInjector.java']).toContain('WindowModule.class');
  const notes = findings.filter(({ code }) => code === 'DM316').map(({ message }) => message);
  const isUnderstood = ([key, chosen]) =>
    names.some(({ name }) => name === chosen) || notes.some((note) => note.includes(`has ${key},`));
  expect(Object.entries(JSON.parse(config).names).filter((entry) => !isUnderstood(entry))).toEqual([]);
});

test("a scope's old name goes to the scope that its singletons have now", async () => {
  const config = JSON.stringify({ names: { DialogOrScreenScope: 'PerPanel' } });
  const { after } = await migrate({ ...fixtureFiles('core/singleton-class-placement'), 'dagger-migrate.json': config });
  expect(after['src/main/java/app/PerPanel.java']).toContain('@Scope');
});

test('names in a saved review go to the types that took the place of their keys', async () => {
  const folder = folderWith({ ...project, '.dagger-migrate/review.json': sample('review.json') });
  const terminal = new Terminal([join(dist, 'cli/main.js'), '.', '-i'], { cwd: folder });
  onTestFinished(() => terminal.kill());
  await terminal.shows('Resuming');
  await terminal.press('A', 'y write');
  expect(await terminal.finish('y')).toBe(0);
  expect(Object.keys(readFiles(folder))).toEqual(
    expect.arrayContaining(['src/main/java/app/HubComponent.java', 'src/main/java/app/HostInjector.java']),
  );
});
