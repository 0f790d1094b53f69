// docs/findings.md is this test's snapshot. `npm run docs:findings` rewrites it.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { catalogue } from '../../engine/findings/catalogue.js';
import type { CatalogueEntry } from '../../engine/findings/entry.js';
import { repository } from '../support/files.js';

const entries = Object.values<CatalogueEntry>(catalogue).sort((a, b) => a.code.localeCompare(b.code));

const introduction = `<!-- Generated from engine/findings by \`npm run docs:findings\`. -->

# Findings

A finding reads \`path/File.java:12:5: error DM101: what is wrong\`, followed by the source line, the values or bindings
that led there, and the way out. The way out that is printed may be more exact than the general one below.
Findings with one code and one way out are printed as one, with all of their places.

An **error** blocks the migration, or with \`--partial\` is work left to do. A **warning** asks for a look. A **note**
only informs. Codes do not change between releases, so scripts can filter the [JSON or SARIF report](cli.md#reports) by them.
`;

const escaped = (text: string) =>
  text
    .split(/(`[^`]*`)/)
    .map((part, index) => (index % 2 === 1 ? part : part.replace(/[<*_]/g, '\\$&')))
    .join('');

test('docs/findings.md lists the catalogue', async () => {
  const page = [
    introduction,
    ...entries.map(
      ({ code, severity, title }) => `- [${code}](#${code.toLowerCase()}), ${severity}: ${escaped(title)}`,
    ),
    ...entries.map(
      ({ code, severity, title, remedy }) =>
        `\n## ${code}\n\n**${escaped(title)}** (${severity})\n\n${escaped(remedy)}`,
    ),
  ].join('\n');
  const path = join(repository, 'docs/findings.md');
  await expect(
    await format(page, { ...(await resolveConfig(path)), parser: 'markdown', proseWrap: 'always' }),
  ).toMatchFileSnapshot(path);
});

test('no two lists use one name, which would hide a finding', async () => {
  const lists = await Promise.all(
    readdirSync(join(repository, 'engine/findings'))
      .filter((name) => name.endsWith('-codes.ts'))
      .map((name) => import(join(repository, 'engine/findings', name))),
  );
  const names = lists.flatMap((list) => Object.values<object>(list).flatMap((codes) => Object.keys(codes)));
  expect(names.sort()).toEqual(Object.keys(catalogue).sort());
});

test('no two findings share a code', () => {
  const codes = entries.map(({ code }) => code);
  expect(codes).toEqual([...new Set(codes)]);
});
