import { expect, test } from 'vitest';
import { analyse, plan } from '../../cli/driver/index.js';
import { inScratch } from '../support/files.js';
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
