import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Node } from 'ts-morph';
import { expect, test } from 'vitest';
import { repository } from '../support/files.js';
import { project, signatureOf } from './sources.js';

const exported = [...project.getSourceFileOrThrow(join(repository, 'cli/driver/index.ts')).getExportedDeclarations()]
  .flatMap(([name, declarations]) => declarations.map((declaration) => ({ name, declaration })))
  .sort((a, b) => (a.name < b.name ? -1 : 1));

test('the public API is as recorded', async () => {
  const texts = exported.map(({ name, declaration }) => {
    // Callers only pass it on.
    if (name === 'Analysis') return 'export interface Analysis { /* opaque */ }';
    if (name === 'CrossCheckSession') return 'export class CrossCheckSession { close(): Promise<void> }';
    if (Node.isVariableDeclaration(declaration)) return `export const ${name}`;
    return signatureOf(declaration).replace(/^ *\/\*\*[^]*?\*\/\n/gm, '');
  });
  await expect(`${texts.join('\n\n')}\n`).toMatchFileSnapshot('api.snap');
});

test('docs/api.md names every function, class and constant', () => {
  const page = readFileSync(join(repository, 'docs/api.md'), 'utf8');
  const missing = exported
    .filter(({ declaration }) => !Node.isInterfaceDeclaration(declaration) && !Node.isTypeAliasDeclaration(declaration))
    .filter(({ name }) => !new RegExp(`\`(await )?${name}[(\`]`).test(page));
  expect(missing.map(({ name }) => name)).toEqual([]);
});
