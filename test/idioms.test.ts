// The fixtures under fixtures/idioms show each idiom. This checks them against each other, and on other fixtures.
import { afterAll, describe, expect, test } from 'vitest';
import { idiomCodemods } from '../codemods/idioms/idiom-codemods.js';
import { analyse, plan, type PlanOptions } from '../cli/driver/index.js';
import { Oracle, oracleTools } from './oracle/oracle.js';
import { check } from './random/check.js';

import { readFiles } from './support/files.js';
import { allFixtures, type Fixture } from './support/fixtures.js';
import { lacks } from './support/tools.js';

const noOracle = lacks(oracleTools, 'the check of the idioms on the real Dagger 2');
const oracle = new Oracle();
const everything = { idioms: true, android: true };
const kinds = idiomCodemods.map(({ id }) => id);

afterAll(() => oracle.close());

function fixtureNamed(name: string) {
  return allFixtures().find((fixture) => fixture.name === name)!;
}

async function expectSameBehaviour({ project, settings }: Fixture, options: PlanOptions) {
  const lines = [...settings.run.map((line) => `run: ${line}`), ...settings.java.map((level) => `java: ${level}`)];
  const { verdict, details } = await check({ files: readFiles(project), settings: lines.join('\n') }, oracle, options);
  expect(verdict, details).toBe('same');
}

describe.each(['idioms/module-forms', 'idioms/view-models', 'idioms/android-base-activity'])('%s', async (name) => {
  const fixture = fixtureNamed(name);
  const analysis = await analyse(fixture.project);
  const offered = plan(analysis, everything).changes.filter(({ kind }) => kinds.includes(kind));

  test('declining every idiom gives the plain migration', () => {
    expect(offered.filter(({ required }) => required)).toEqual([]);
    const declined = new Set<string>();
    // Without one idiom, another may be on offer.
    for (let open = offered; open.length > 0;) {
      for (const { id } of open) declined.add(id);
      open = plan(analysis, { ...everything, declined }).changes.filter(({ kind }) => kinds.includes(kind));
    }
    expect(plan(analysis, { ...everything, declined }).changes).toEqual(plan(analysis, { declined }).changes);
  });

  const onePerKind = offered.filter((change, i) => offered.findIndex(({ kind }) => kind === change.kind) === i);
  test.skipIf(noOracle).for(onePerKind)('behaves the same without "$title"', async ({ id }) => {
    await expectSameBehaviour(fixture, { ...everything, declined: new Set([id]) });
  });
});

describe.skipIf(noOracle)('other fixtures behave the same with the idioms', () => {
  test.for([
    'core/nested-children',
    'core/set-bindings',
    'apps/child-rebinds-key',
    'apps/debug-overrides',
    'apps/modules-per-activity',
    'apps/test-application',
  ])('%s', async (name) => {
    await expectSameBehaviour(fixtureNamed(name), everything);
  });
});
