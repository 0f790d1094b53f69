import { expect, test } from 'vitest';
import { analyse, plan } from '../../cli/driver/index.js';
import { inScratch } from '../support/files.js';
import { generateApp } from './generate-app.js';
import { generateProject } from './generate.js';

test.each([
  { size: 20, graphs: 2 },
  { size: 301, graphs: 6 },
])('a generated project of $size files migrates, and has $graphs graphs', ({ size, graphs }) =>
  inScratch(async (root) => {
    generateProject(root, size);
    const analysis = await analyse(root);
    const migration = plan(analysis);
    expect(analysis.project.sources).toHaveLength(size);
    expect(migration.status).toBe('ready');
    expect(migration.graphs).toHaveLength(graphs);
  }),
);

test('a generated app migrates, with a root graph for the app and one for each test', () =>
  inScratch(async (root) => {
    generateApp(root, 3);
    const analysis = await analyse(root);
    expect(plan(analysis).status).toBe('ready');
    const roots = analysis.wirings.flatMap(({ graphs }) => graphs.filter(({ parent }) => !parent).map(({ id }) => id));
    expect(new Set(roots).size).toBe(4);
  }));
