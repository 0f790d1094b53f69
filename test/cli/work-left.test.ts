// Work that a run leaves to do by hand, and what a later run makes of it.
import { spawnSync } from 'node:child_process';
import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles } from '../support/files.js';
import { goTo, oneShot, position, reviewOf, sources, writeAll } from './reviewing.js';
import type { Terminal } from './terminal.js';

const fixture = 'core/child-graph';

function git(cwd: string, args: string[], input?: string) {
  const { status, stderr } = spawnSync('git', args, { cwd, input, encoding: 'utf8' });
  expect([status, stderr]).toEqual([0, '']);
}

async function decline(terminal: Terminal) {
  await terminal.press('n', 'decline anyway');
  await terminal.press('y', /^\d+ of [^]*save and leave/);
}

test('the screen names the change that retypes its variable, and a patch that applies is left', async () => {
  const { open, files, project, run } = reviewOf(fixture);
  const terminal = await open();
  await goTo(terminal, /Build the component in Main/);
  const here = position(terminal);
  await terminal.press('n', 'decline anyway');
  expect(terminal.screen).toMatch(/depends? on it\n( {2}- .*\n)* {2}- Replace the type ObjectGraph in Main/);
  await terminal.press('n', new RegExp(`^${here} of (?!.*declined)`));
  await decline(terminal);
  expect(await writeAll(terminal)).toBe(3);
  await terminal.shows(/Main\.java\n[^]*\d+ - .*ObjectGraph\.create[^]*git apply \.dagger-migrate\/declined\.patch/);

  git(project, ['apply', '.dagger-migrate/declined.patch']);
  expect(files()).toEqual(oneShot(fixture));
  expect(run('project')).toMatchObject({ status: 0, stdout: expect.stringContaining('nothing to do') });
});

test('a second run lists what is still left, and does not blame the code that the first one wrote', async () => {
  const { open, files, project, run } = reviewOf(fixture);
  const terminal = await open();
  await goTo(terminal, /Components:/);
  await decline(terminal);
  await goTo(terminal, /Module annotations:/);
  await decline(terminal);
  expect(await writeAll(terminal)).toBe(3);

  const half = files();
  const second = run('project');
  expect([second.status, second.stderr]).toEqual([3, '']);
  expect(second.stdout).toMatch(/ServerModule\.java[^]*git apply/);
  expect(files()).toEqual(half);
  expect(run('check', 'project').stderr).toContain('half migrated');

  const whole = oneShot(fixture);
  const done = `${sources}/ServerModule.java`;
  writeFiles(project, { [done]: whole[done] });
  appendFileSync(join(project, sources, 'SessionModule.java'), '// later\n');
  const rest = run('project', '--dry-run');
  expect([rest.status, rest.stdout.includes(`a/${done}`)]).toEqual([3, false]);
  git(project, ['apply'], rest.stdout);
  whole[`${sources}/SessionModule.java`] += '// later\n';
  expect(files()).toEqual(whole);
});

test('the patch keeps an edit by hand and the bytes of its file, and counts for nothing once the sources are back', async () => {
  const { open, files, project, original, run, willReplace } = reviewOf(fixture);
  const path = `${sources}/Main.java`;
  const start = {
    ...original,
    [path]: original[path].replace('ObjectGraph.create', '/* caf\xe9 */ $&').replaceAll('\n', '\r\n'),
  };
  writeFiles(project, start);
  const terminal = await open();
  await goTo(terminal, /Build the component in Main/);
  willReplace(/^/, '// mine\r\n');
  await terminal.press('e', 'Your edit is kept');
  await decline(terminal);
  expect(await writeAll(terminal)).toBe(3);
  const half = files();
  expect(run('project').status).toBe(3);
  git(project, ['apply', '--whitespace=nowarn', '.dagger-migrate/declined.patch']);
  expect(files()[path]).toMatch(/^\/\/ mine\r\n[^]*caf\xe9 \*\/ Dagger/);
  expect(files()[path]).not.toMatch(/ObjectGraph|[^\r]\n/);

  for (const added of Object.keys(half).filter((each) => !(each in start))) rmSync(join(project, added));
  writeFiles(project, start);
  expect(run('project').status).toBe(0);
});

test('--verify runs where there is nothing to do, and does not undo an earlier run', () => {
  const { run, files } = reviewOf(fixture);
  expect(run('project').status).toBe(0);
  const migrated = files();
  expect(run('project', '--verify', 'echo built')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/built\n$/),
  });
  expect(run('project', '--verify', 'exit 7')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('exit code 7'),
  });
  expect(files()).toEqual(migrated);
});

test('a run after --partial does not pass over the TODOs in silence', () => {
  const { run } = reviewOf('blocked/modules-from-a-service');
  expect(run('project', '--partial').status).toBe(3);
  expect(run('project').stdout).toMatch(/TODO\(dagger-migrate\) in\n.*Component\.java\n.*Main\.java/);
});
