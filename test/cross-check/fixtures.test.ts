// Every fixture that migrates is right, as running it shows, so the cross-check must raise no alarm on any.
import { afterAll, describe, expect, test } from 'vitest';
import { analyse, crossCheck, CrossCheckSession, plan, render } from '../../cli/driver/index.js';
import { readFiles, textOf } from '../support/files.js';
import { allFixtures } from '../support/fixtures.js';
import { lacks } from '../support/tools.js';

const session = new CrossCheckSession();
afterAll(() => session.close());

describe.skipIf(lacks(['javac'], 'the cross-check of the fixtures'))('the cross-check', () => {
  const migrating = allFixtures().filter(({ settings }) => settings.blocked.length === 0);

  test.each(migrating)('$name', async ({ project, settings }) => {
    const flags = settings.flags.join(' ');
    const analysis = await analyse(project);
    const migration = plan(analysis, {
      idioms: flags.includes('--idioms'),
      android: flags.includes('--android'),
      daggerVersion: /--dagger-version (\S+)/.exec(flags)?.[1],
    });
    const checked = await crossCheck(analysis, migration, render(analysis, migration.changes), { session });

    if (/dagger\.|javax\.inject/.test(textOf(readFiles(project), /\.kt$/))) {
      expect(checked.verdict).toBe('cannot-judge');
      expect(checked.findings[0]).toMatchObject({ code: 'DM562', location: { path: expect.stringMatching(/\.kt$/) } });
    } else {
      expect(checked.findings.map(({ location, message }) => `${location?.path}:${location?.line} ${message}`)).toEqual(
        [],
      );
      expect(checked.verdict).toBe('agree');
    }
  });
});
