// Migrates every fixture with the built command. `support/fixtures.ts` lists the keys of a `case.txt`.
// One fixture: npx vitest run test/fixtures.test.ts -t single-graph     New snapshots: add -u
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { undo } from '../engine/write/index.js';
import { dagger1, dagger2, declaredDagger, hasBuildFile, shortcutsIn } from './oracle/dagger.js';
import { Oracle, oracleTools } from './oracle/oracle.js';
import { daggerMigrate, ensureBuilt } from './support/built.js';
import { mustRun } from './support/command.js';
import { makeScratch, readFiles, removeScratch, repository, textOf } from './support/files.js';
import { allFixtures, type Fixture } from './support/fixtures.js';
import { lacks } from './support/tools.js';

const noOracle = lacks(oracleTools, 'the comparison of the fixtures on the real Dagger 1 and 2');
const noGradle = lacks(['gradle'], 'the fixtures that are built with Gradle');
const oracle = new Oracle();
const fixtures = allFixtures();

beforeAll(() => ensureBuilt());
afterAll(() => oracle.close());

for (const fixture of fixtures) {
  describe(fixture.name, () => (fixture.settings.blocked.length > 0 ? blocked(fixture) : migrated(fixture)));
}

test('every snapshot belongs to a fixture', () => {
  const folder = join(repository, 'snapshots');
  const snapshots = existsSync(folder) ? Object.keys(readFiles(folder)) : [];
  const owned = fixtures.filter(({ settings }) => settings.blocked.length === 0).map(({ name }) => `${name}.patch`);
  expect(snapshots.filter((path) => path.endsWith('.patch') && !owned.includes(path))).toEqual([]);
});

function migrated(fixture: Fixture) {
  const { name, project, settings } = fixture;
  const { copy, migrate } = workspace(fixture);
  const before = readFiles(project);
  const result = once(async () => {
    const folder = copy('migrated');
    const { status, output } = await migrate(folder);
    expect(status, output).toBe(0);
    return { folder, output, after: readFiles(folder) };
  });

  test('the dry run prints the snapshot, and the run makes just those changes', async () => {
    const folder = copy('patched');
    const [dryRun, { after }] = await Promise.all([migrate(folder, '--dry-run'), result()]);
    expect(dryRun.status, dryRun.output).toBe(0);
    expect(readFiles(folder)).toEqual(before);
    expect(readdirSync(folder)).not.toContain('.dagger-migrate');
    await mustRun('git', ['-c', 'core.autocrlf=false', 'apply', '--whitespace=nowarn'], {
      cwd: folder,
      input: dryRun.stdout,
    });
    expect(after).toEqual(readFiles(folder));
    await expect(dryRun.stdout.toString()).toMatchFileSnapshot(join(repository, 'snapshots', `${name}.patch`));
  });

  test('the result is what case.txt asks for, with no ObjectGraph and no reflection', async () => {
    const { after, output } = await result();
    const text = textOf(after);
    const matches = (pattern: string) => new RegExp(pattern).test(text);
    expect.soft(shortcutsIn(before, after)).toEqual([]);
    expect
      .soft(
        settings.has.filter((pattern) => !matches(pattern)),
        'has',
      )
      .toEqual([]);
    expect.soft(settings.lacks.filter(matches), 'lacks').toEqual([]);
    for (const pattern of settings.says) expect.soft(output).toMatch(new RegExp(pattern));
    const added = Object.keys(after).filter((path) => !(path in before));
    for (const limit of settings['new-files']) expect.soft(added.length, added.join()).toBeLessThanOrEqual(+limit);
  });

  if (isRunnable(fixture)) {
    test.skipIf(cannotRun(fixture))('prints on Dagger 2 what it printed on Dagger 1', async () => {
      const [printed, { folder, after, output }] = await Promise.all([onDagger1(fixture), result()]);
      // Where no build file names Dagger, the tool tells the user which release to fetch.
      const dagger = hasBuildFile(before) ? declaredDagger(before, after) : dagger2(releaseNamedIn(output));
      expect(await oracle.behaviour(folder, settings, dagger)).toBe(printed);
    });
  }

  test('a second run changes nothing, and undo restores every byte', async () => {
    const { folder: original, after } = await result();
    const folder = copy('again', original);
    const again = await migrate(folder);
    expect(again.status, again.output).toBe(0);
    expect(readFiles(folder)).toEqual(after);
    undo(folder);
    expect(readFiles(folder)).toEqual(before);
  });
}

function blocked(fixture: Fixture) {
  const { project, settings } = fixture;
  const { copy, migrate } = workspace(fixture);

  test('is blocked with a file and a line, and nothing is written', async () => {
    const folder = copy('blocked');
    const { status, output } = await migrate(folder);
    expect(status, output).toBe(1);
    for (const file of settings.blocked) expect(output).toMatch(new RegExp(`${file.replace(/\W/g, '\\$&')}:\\d+`));
    for (const pattern of settings.says) expect(output).toMatch(new RegExp(pattern));
    expect(readFiles(folder)).toEqual(readFiles(project));
  });

  if (isRunnable(fixture)) {
    test.skipIf(cannotRun(fixture))('works on Dagger 1', async () => {
      await expect(onDagger1(fixture)).resolves.not.toBe('');
    });
  }
}

/** Copies of a fixture that last as long as its tests, and the command with the fixture's flags. */
function workspace({ project, settings }: Fixture) {
  let scratch: string | undefined;
  afterAll(() => {
    if (scratch) removeScratch(scratch);
  });
  const flags = settings.flags.flatMap((line) => line.split(' '));
  return {
    migrate: (folder: string, ...more: string[]) => daggerMigrate(folder, ...flags, ...more),
    copy(purpose: string, from = project) {
      // Every copy has the same folder name, in case the tool names something after it.
      const folder = join((scratch ??= makeScratch()), purpose, 'project');
      cpSync(from, folder, { recursive: true, verbatimSymlinks: true });
      return folder;
    },
  };
}

async function onDagger1({ project, settings, expected }: Fixture) {
  const printed = await oracle.behaviour(project, settings, dagger1);
  if (expected !== undefined) expect(printed, 'Dagger 1 against expected.txt').toBe(expected);
  return printed;
}

function isRunnable({ settings }: Fixture) {
  return settings.run.length + settings.maven.length + settings.gradle.length > 0;
}

function cannotRun({ settings }: Fixture) {
  return noOracle || (noGradle && settings.gradle.length > 0);
}

function releaseNamedIn(output: string) {
  const release = /\b2\.\d\d(\.\d+)?\b/.exec(output)?.[0];
  if (release === undefined) throw new Error(`The tool names no Dagger 2 release:\n${output}`);
  return release;
}

function once<T>(compute: () => Promise<T>) {
  let result: Promise<T> | undefined;
  return () => (result ??= compute());
}
