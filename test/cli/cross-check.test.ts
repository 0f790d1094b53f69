import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { lacks } from '../support/tools.js';
import { sarifErrors } from './sarif-schema.js';
import { Terminal } from './terminal.js';
import { main, workspace } from './workspace.js';

const agreement = '2 entries and 3 bindings in 1 variant agree on Dagger 1 and Dagger 2.60.1';
const withoutJdk = { PATH: '', JAVA_HOME: '' };

describe('without a verdict', () => {
  test('no JDK: exit 2, what to install, and nothing is written; a plain migration needs none', () => {
    const { scratch, files, original } = workspace('core/child-graph');
    const run = (...flags: string[]) =>
      spawnSync(process.execPath, [main, 'project', ...flags], { cwd: scratch, env: withoutJdk, encoding: 'utf8' });
    expect(run('--cross-check')).toMatchObject({ status: 2, stderr: expect.stringMatching(/DM563[^]*Install JDK 17/) });
    expect(files()).toEqual(original);
    expect(run().status).toBe(0);
  });

  test('Kotlin wiring is named, before and after the migration, and a dry run prints no patch', () => {
    const { run } = workspace('kotlin/kotlin-single-graph');
    const named = expect.stringMatching(/\.kt:\d+:\d+: error DM562: part of the wiring is in Kotlin/);
    expect(run('project', '--cross-check', '--dry-run')).toEqual({ status: 2, stdout: '', stderr: named });
    run('project');
    expect(run('cross-check', 'project')).toMatchObject({ status: 2, stdout: named });
  });

  test('the command needs a journal, and the flag something to migrate', () => {
    const { run, project } = workspace('core/child-graph');
    expect(run('cross-check', 'project')).toMatchObject({ status: 2, stderr: expect.stringContaining('no journal') });
    expect(existsSync(join(project, '.dagger-migrate'))).toBe(false);
    run('project');
    expect(run('project', '--cross-check')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no Dagger 1'),
    });
  });

  test('a review keeps its decisions', async () => {
    const { scratch, project, files, original } = workspace('core/child-graph');
    const terminal = new Terminal([main, 'project', '-i', '--cross-check'], { cwd: scratch, env: withoutJdk });
    onTestFinished(() => terminal.kill());
    await terminal.shows('Enter start');
    await terminal.press('\r', '1 of');
    await terminal.press('A', 'y write');
    expect(await terminal.finish('y')).toBe(2);
    expect(terminal.screen).toMatch(/DM563[^]*Your decisions are saved/);
    expect([files(), existsSync(join(project, '.dagger-migrate/review.json'))]).toEqual([original, true]);
  });
});

describe.skipIf(lacks(['javac'], 'the cross-check command'))('with a JDK', () => {
  test('the flag writes on agreement, every report has the result, and the command finds a later edit', () => {
    const { run, scratch, project, files, original } = workspace('core/child-graph');
    const reports = ['html', 'md', 'json', 'sarif', 'patch'].map((extension) => `report.${extension}`);
    const read = (name: string) => readFileSync(join(scratch, name), 'utf8');
    const migrated = run('project', '--cross-check', ...reports.flatMap((name) => ['--report', name]));
    expect(migrated).toMatchObject({ status: 0, stdout: expect.stringContaining(agreement) });
    expect(migrated.stdout).toMatch(/It assumes:[^]*It cannot see:/);
    expect(files()).not.toEqual(original);
    for (const name of reports) expect(read(name)).toContain(agreement);
    for (const name of reports.slice(0, 4)) expect(read(name)).toContain('create(ServerModule).plus(SessionModule)');
    expect(sarifErrors(JSON.parse(read('report.sarif')))).toEqual([]);
    expect(spawnSync('git', ['apply', '--check', '--reverse', '../report.patch'], { cwd: project }).status).toBe(0);

    const module = join(project, 'src/main/java/app/SessionModule.java');
    writeFileSync(module, readFileSync(module, 'utf8').replace('@SessionScope ', ''));
    expect(run('cross-check', 'project', '--report', 'report.json')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^src\/main\/java\/app\/Handler.java:\d+:\d+: error DM551: Handler.basket got one/),
    });
    expect(JSON.parse(read('report.json'))).toMatchObject({
      command: 'cross-check',
      crossCheck: { verdict: 'differ', findings: [{ code: 'DM551' }] },
    });
  });

  test('an edit in the review that changes the wiring is not written', async () => {
    const { scratch, files, original } = workspace('core/child-graph');
    const editor = join(scratch, 'editor.cjs');
    const change = `fs.readFileSync(file, 'utf8').replace('Handler handler();', '')`;
    writeFileSync(editor, `const fs = require('fs'), file = process.argv[2]; fs.writeFileSync(file, ${change});`);
    const env = { EDITOR: `"${process.execPath}" "${editor}"` };
    const terminal = new Terminal([main, 'project', '-i', '--cross-check'], { cwd: scratch, env });
    onTestFinished(() => terminal.kill());
    await terminal.shows('Enter start');
    await terminal.press('\r', /^1 of [^]*save and leave/);
    await terminal.press('jj', 'Components: 2 changes');
    await terminal.press('sj', 'Handler handler();');
    await terminal.press('e', /edit\w* by hand|edited/i);
    await terminal.press('A', 'y write');
    expect(await terminal.finish('y')).toBe(1);
    expect(terminal.screen).toMatch(/DM552[^]*Nothing was written/);
    expect(files()).toEqual(original);
  });

  test('it shows progress, and an interrupt writes nothing', async () => {
    const { scratch, files, original } = workspace('core/child-graph');
    const terminal = new Terminal([main, 'project', '--cross-check'], { cwd: scratch });
    onTestFinished(() => terminal.kill());
    await terminal.shows('Cross-checking');
    expect(await terminal.finish('\x03')).toBe(2);
    expect(terminal.screen).toContain('The cross-check was interrupted. Nothing was written.');
    expect(files()).toEqual(original);
  });
});
