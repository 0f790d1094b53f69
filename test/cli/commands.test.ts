import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseXml } from '@rgrove/parse-xml';
import { describe, expect, onTestFinished, test } from 'vitest';

import { mustRun } from '../support/command.js';
import { repository, textOf, writeFiles } from '../support/files.js';
import { sarifErrors } from './sarif-schema.js';
import { screensProject } from './screens-project.js';
import { Terminal } from './terminal.js';
import { main, workspace } from './workspace.js';

const mainJava = 'src/main/java/app/Main.java';
const reportFlags = ['patch', 'html', 'md', 'json', 'sarif'].flatMap((type) => ['--report', `out/report.${type}`]);

describe('usage', () => {
  test.each([
    [[], "missing required argument 'dir'"],
    [['nowhere'], 'no such folder: nowhere'],
    [['no\x1b[2J\nwhere'], 'no\\x1b[2J\\x0awhere'],
    [['project/build.gradle'], 'is not a folder'],
    [['project', 'more'], 'too many arguments'],
    [['project', '--dryrun'], 'Did you mean --dry-run?'],
    [['project', '--dry-run', '--verify', 'true'], 'cannot be used with'],
    [['project', '--verify', ''], 'It is empty'],
    [['project', '--report', 'a.txt'], '.patch .html .md .json .sarif'],
    [['project', '--report', 'project/dagger-migrate.json'], 'config'],
    [['project', '--report', 'project/build.gradle/a.md'], 'cannot write the report'],
    [['project', '--config', 'none.json'], 'none.json'],
    [['project', '--dagger-version', "2.50'"], 'such as 2.50'],
    [['project', '-i'], '--dry-run'],
    [['graph', 'project', '--format', 'png'], 'text, dot, mermaid, svg, json'],
    [['--dry-run', 'undo', 'project'], '--dry-run cannot come before'],
  ])('%j gets one line and exit code 2', (args, reason) => {
    const { run, files, original } = workspace('core/child-graph');
    const { status, stdout, stderr } = run(...args);
    expect(stderr).toMatch(/^dagger-migrate: .*\n$/);
    expect(stderr).toContain(reason);
    expect([status, stdout]).toEqual([2, '']);
    expect(files()).toEqual(original);
  });

  test('the help has examples, fits 80 columns, and names just the flags that the docs do', () => {
    const { status, stdout } = workspace('core/child-graph').run('--help');
    expect([status, stdout.includes('Examples:')]).toEqual([0, true]);
    expect(stdout.split('\n').filter((line) => line.length > 80)).toEqual([]);
    const docs = readFileSync(join(repository, 'docs/cli.md'), 'utf8').replace('code --wait', '');
    expect(new Set(docs.match(/--[a-z][a-z-]+/g))).toEqual(new Set(stdout.match(/--[a-z][a-z-]+/g)));
  });

  test("--version prints the package's", () => {
    const { version } = JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8'));
    expect(workspace('core/child-graph').run('--version')).toMatchObject({ status: 0, stdout: `${version}\n` });
  });

  test('a folder without Dagger 1 is said to be so, and left alone', () => {
    const { run, scratch } = workspace('core/child-graph');
    const folder = writeFiles(join(scratch, 'plain'), { 'A.java': 'class A {}\n' });
    for (const command of [[], ['check'], ['graph']]) {
      expect(run(...command, 'plain')).toMatchObject({ status: 0, stdout: expect.stringContaining('No Dagger 1') });
    }
    expect(run('plain', '--dry-run')).toMatchObject({ status: 0, stdout: '' });
    expect(readdirSync(folder)).toEqual(['A.java']);
  });
});

describe('one shot', () => {
  test('sums up without colour, and undo takes it back', () => {
    const { run, files, original } = workspace('core/child-graph');
    const { status, stdout, stderr } = run('project', '--dagger-version', '2.48');
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(/Dagger 2\.48[^]*ServerComponent.*\n.*└─ SessionComponent[^]*gradle build[^]*undo project/);
    expect(stdout).not.toContain('\x1b');
    expect(files()['build.gradle']).toContain('dagger:2.48');
    expect(run('undo', 'project').status).toBe(0);
    expect(files()).toEqual(original);
  });

  test('on a terminal has colour and progress, unless NO_COLOR is set', async () => {
    const { scratch } = workspace('core/child-graph');
    const [coloured, plain] = ['', '1'].map(
      (NO_COLOR) => new Terminal([main, 'project', '--dry-run'], { cwd: scratch, env: { NO_COLOR } }),
    );
    await Promise.all([coloured, plain].map((terminal) => terminal.shows('Nothing was written')));
    expect(coloured.raw).toContain('\x1b[32m+ ');
    expect(coloured.raw).toContain('Planning...');
    expect(plain.raw).not.toContain('\x1b');
    expect(coloured.screen).toBe(plain.screen);
  });

  test('stops at uncommitted edits, unless forced', async () => {
    const { run, project, files } = workspace('core/child-graph');
    await mustRun('git', ['init'], { cwd: project });
    await mustRun('git', ['add', '.'], { cwd: project });
    const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
    await mustRun('git', [...identity, 'commit', '-m', 'First'], { cwd: project });
    appendFileSync(join(project, mainJava), '// mine\n');
    const edited = files();
    expect(run('project')).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('--force') });
    const review = new Terminal([main, project, '-i'], { cwd: project });
    onTestFinished(() => review.kill());
    await review.shows('have uncommitted edits');
    expect(await review.exited).toBe(2);
    expect(review.raw).not.toContain('Enter start');
    expect(files()).toEqual(edited);
    expect(run('project', '--force').status).toBe(0);
    expect(files()[mainJava]).toMatch(/DaggerServerComponent[^]*\/\/ mine/);
  });

  test('takes names from --config', () => {
    const { run, scratch } = workspace('core/child-graph');
    writeFileSync(join(scratch, 'names.json'), JSON.stringify({ names: { SessionComponent: 'Visit' } }));
    expect(run('project', '--dry-run', '--config', 'names.json').stdout).toContain('/Visit.java');
  });

  test('with --partial writes the rest, lists what is left and exits with 3', () => {
    const { run, files } = workspace('apps/modules-by-reflection');
    const { status, stdout } = run('project', '--partial');
    expect(status).toBe(3);
    expect(stdout).toMatch(/Left to do by hand\n.*Main\.java:\d+:\d+: error DM\d+/);
    expect(textOf(files())).toContain('TODO');
  });
});

describe('a pipe', () => {
  function withLongPatch() {
    const space = workspace('core/child-graph');
    const path = join(space.project, mainJava);
    writeFileSync(path, readFileSync(path, 'utf8').replace('package app;', `package app; // ${'x'.repeat(500_000)}`));
    return space;
  }

  test('gets all of a patch that is larger than its buffer', () => {
    const { run, scratch } = withLongPatch();
    const { stdout } = run('project', '--dry-run', '--report', 'whole.patch');
    expect(stdout.length).toBeGreaterThan(500_000);
    expect(stdout === readFileSync(join(scratch, 'whole.patch'), 'utf8')).toBe(true);
  });

  test('may close early', async () => {
    const child = spawn(process.execPath, [main, withLongPatch().project, '--dry-run']);
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await once(child, 'close')).toEqual([0, null]);
    expect(stderr).toMatch(/^Would migrate/);
  });
});

describe('--verify', () => {
  test('runs in the migrated project, and keeps the migration if it passes', () => {
    const { run, files } = workspace('core/child-graph');
    expect(run('project', '--verify', 'grep -q com.google.dagger build.gradle').status).toBe(0);
    expect(files()['build.gradle']).toContain('com.google.dagger');
  });

  test.each([
    ['fails', 'echo broken; exit 7', 'exit code 7'],
    ['does not exist', './no-such-build', 'exit code 127'],
    ['is interrupted', 'kill -INT $PPID; exec sleep 600', 'interrupted'],
  ])('undoes the migration if the build %s', (_, command, reason) => {
    const { run, files, original } = workspace('core/child-graph');
    const { status, stdout, stderr } = run('project', '--verify', command);
    expect(stderr).toContain(`${reason}, so the migration was undone`);
    expect(stdout).not.toContain('Migrated');
    expect(status).toBe(1);
    expect(files()).toEqual(original);
  });
});

describe('--report', () => {
  test.each([
    ['core/set-bindings', 0, 'ready'],
    ['apps/modules-by-reflection', 1, 'blocked'],
  ])('writes all five formats for %s', (fixture, exitCode, status) => {
    const { run, scratch, project } = workspace(fixture);
    const result = run(project, '--dry-run', ...reportFlags);
    const report = (type: string) => readFileSync(join(scratch, `out/report.${type}`), 'utf8');
    expect(result.status).toBe(exitCode);
    expect(report('patch')).toBe(result.stdout);

    const json = JSON.parse(report('json'));
    expect(json).toMatchObject({ formatVersion: 1, status });
    expect(sarifErrors(JSON.parse(report('sarif')))).toEqual([]);
    for (const type of ['html', 'md', 'json', 'sarif']) {
      expect(report(type)).toContain(json.findings[0].code);
      expect(report(type)).not.toContain(scratch);
    }
  });
});

describe('graph', () => {
  test('shows each graph under its parent, with what it becomes', () => {
    const { status, stdout } = workspace('core/child-graph').run('graph', 'project');
    expect(status).toBe(0);
    expect(stdout).toMatchInlineSnapshot(`
      "create(ServerModule)
      │  becomes      ServerComponent (@Singleton component)
      │  created at   src/main/java/app/Main.java:7
      │  supplied by  Main  src/main/java/app/Main.java:7
      │  modules      ServerModule
      │  singletons   Database
      │  targets      Database
      │
      └─ plus(SessionModule)
            becomes      SessionComponent (@SessionScope subcomponent)
            created at   src/main/java/app/Main.java:8
                         src/main/java/app/Main.java:9
            supplied by  Main  src/main/java/app/Main.java:8
            modules      SessionModule
            singletons   Basket
            targets      Handler

      2 graphs, migrated as 2 components.
      "
    `);
  });

  test('prints the other formats alone on standard output', () => {
    const { run } = workspace('core/child-graph');
    const printed = (format: string) => run('graph', 'project', '--format', format).stdout;
    expect(printed('dot')).toMatch(/^digraph [^]*SessionComponent[^]*n0 -> n1;\n}\n$/);
    expect(printed('mermaid')).toMatch(/^flowchart [^]*SessionComponent[^]*n0 --> n1\n$/);
    expect(parseXml(printed('svg')).text).toContain('becomes SessionComponent');
    const [root, child] = JSON.parse(printed('json')).graphs;
    expect([root.parent, child.parent, child.component]).toEqual([null, root.id, 'SessionComponent']);
    expect(child.suppliedBy).toMatchObject([{ name: 'app.Main', modules: ['app.SessionModule'] }]);
  });
});

describe('explain', () => {
  test('says who builds a class, what it gets and what it becomes, with places', () => {
    const { run, files, original } = workspace('core/child-graph');
    const { status, stdout } = run('explain', 'project', 'Handler');
    expect(stdout).toMatch(/^Handler is built and injected by SessionComponent\.\n/);
    expect(stdout).toContain(
      'Database database comes from ServerModule.provideDatabase(), one in each ServerComponent  src/main/java/app/ServerModule.java:9',
    );
    expect(stdout).toContain('Becomes\n  - the method Handler handler() of SessionComponent');
    expect([status, files()]).toEqual([0, original]);
  });

  test('suggests a name for one that is mistyped', () => {
    const { status, stdout, stderr } = workspace('core/child-graph').run('explain', 'project', 'handlr');
    expect([status, stdout, stderr]).toEqual([2, '', expect.stringContaining('Did you mean Handler?')]);
  });
});

describe('check', () => {
  test('prints nine findings with one remedy as one, and keeps nine in JSON and SARIF', () => {
    const { run, scratch } = workspace('core/child-graph');
    writeFiles(join(scratch, 'screens'), screensProject(9, 9));
    const { stdout } = run('check', 'screens', '--report', 'all.json', '--report', 'all.sarif');
    expect([/DM403/g, /Remove it/g, /Module\.java:3:\d+/g].map((each) => stdout.match(each)?.length)).toEqual([
      1, 1, 9,
    ]);
    const report = (name: string) => JSON.parse(readFileSync(join(scratch, name), 'utf8'));
    expect([report('all.json').findings.length, report('all.sarif').runs[0].results.length]).toEqual([9, 9]);
  });

  test('passes sound wiring, and writes nothing', () => {
    const { run, project, files, original } = workspace('core/child-graph');
    expect(run('check', 'project')).toMatchObject({ status: 0, stdout: expect.stringContaining('no faults') });
    expect(files()).toEqual(original);
    expect(existsSync(join(project, '.dagger-migrate'))).toBe(false);
  });

  test('finds a class that is in no injects list, and names the module to add it to', () => {
    const { run, project, scratch, original } = workspace('core/child-graph');
    const module = 'src/main/java/app/SessionModule.java';
    writeFiles(project, { [module]: original[module].replace('injects = Handler.class, ', '') });
    const { status, stdout } = run('check', 'project', '--report', 'check.sarif');
    expect(stdout).toMatch(/Main\.java:10:\d+: error DM\d+: .*Handler[^]*SessionModule/);
    expect(status).toBe(1);
    expect(JSON.parse(readFileSync(join(scratch, 'check.sarif'), 'utf8')).runs[0].results).toContainEqual(
      expect.objectContaining({ level: 'error' }),
    );
  });
});
