import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import { readConfig } from '../../engine/read/config.js';
import { UserError } from '../../cli/driver/index.js';
import { repository } from '../support/files.js';
import { fixtureFiles, folderWith, javaProject, migrate } from './project.js';

const fitsSchema = new Ajv().compile(JSON.parse(readFileSync(join(repository, 'dagger-migrate.schema.json'), 'utf8')));
const file = (config) => ({ 'dagger-migrate.json': JSON.stringify(config) });
const read = (config) => readConfig(folderWith(file(config)), undefined);

describe('the reader and the schema agree', () => {
  test('on every key of format 1', () => {
    const config = {
      $schema: './dagger-migrate.schema.json',
      version: 1,
      exclude: ['legacy/'],
      names: { AppComponent: 'RootComponent' },
      calls: [{ at: 'src\\Main.java:7', modules: [['app.A', 'app.B'], []] }],
      libraryClasses: { 'lib.Clock': { singleton: true }, 'lib.Zone': false },
    };
    expect(fitsSchema(config)).toBe(true);
    expect(read(config)).toMatchObject({
      exclude: ['legacy/'],
      names: { AppComponent: 'RootComponent' },
      calls: [{ path: 'src/Main.java', line: 7, modules: [['app.A', 'app.B'], []] }],
      libraryClasses: new Map([['lib.Clock', { singleton: true }]]),
      classesWithoutInject: new Set(['lib.Zone']),
    });
  });

  test.each([
    [[], 'the top level must be an object'],
    [{ exlude: [] }, 'the unknown key "exlude"'],
    [{ version: 2 }, 'version must be 1'],
    [{ exclude: 'legacy' }, 'exclude must be a list'],
    [{ names: { AppComponent: 7 } }, 'names.AppComponent must be a string'],
    [{ calls: [{ at: 'Main.java', modules: [[]] }] }, 'calls[0].at must be a path, a colon and a line number'],
    [{ calls: [{ at: '../Main.java:1', modules: [[]] }] }, "inside the project's folder"],
    [{ calls: [{ at: '/Main.java:1', modules: [[]] }] }, "inside the project's folder"],
    [{ calls: [{ at: 'Main.java:1', modules: [] }] }, 'at least one set of modules'],
    [{ calls: [{ at: 'Main.java:1', modules: ['app.A'] }] }, 'calls[0].modules[0] must be a list'],
    [{ libraryClasses: { 'lib.Clock': {} } }, 'singleton must be true or false'],
  ])('against %j', (config, message) => {
    expect(fitsSchema(config)).toBe(false);
    expect(() => read(config)).toThrow(UserError);
    expect(() => read(config)).toThrow(message);
  });
});

test('a file that is not JSON is named', () => {
  expect(() => readConfig(folderWith({ 'dagger-migrate.json': '{,}' }), undefined)).toThrow(/json is not valid JSON/);
});

test('comments and trailing commas are allowed', () => {
  const text = '// Ours.\n{ "exclude": ["a//b", /* old */ "c",], }';
  expect(readConfig(folderWith({ 'dagger-migrate.json': text }), undefined).exclude).toEqual(['a//b', 'c']);
});

test.each([
  ['{\n"exclude": []\n"names": {} }', 'comma expected at line 3, column 1'],
  ['{\n"exclude": ["a",\n7] }', 'json:3: exclude[1] must be a string'],
  ['{\n\n"exlude":\n[] }', 'json:3: the top level has the unknown key "exlude"'],
  ['{ "calls": [\n{ "modules": [[]] }] }', 'json:2: calls[0].at must be a string'],
  ['{ "__proto__": {} }', 'unknown key "__proto__"'],
  ['', 'value expected at line 1'],
  ['['.repeat(20_000), 'nested too deeply'],
])('a fault is reported by line: %#', (text, message) => {
  expect(() => readConfig(folderWith({ 'dagger-migrate.json': text }), undefined)).toThrow(message);
});

describe('stated modules', () => {
  const project = javaProject({
    Main: `class Main {
      public static void main(String[] args) throws Exception {
        ObjectGraph.create(Class.forName(args[0]).newInstance()).get(Runnable.class).run();
      }
    }`,
    TaskModule: `@Module(injects = Runnable.class) class TaskModule { @Provides Runnable task() { return new Thread(); } }`,
  });

  const printedEntry = async (files) => (await migrate(files)).findings[0].remedy.split('\n').at(-1);
  const stating = (line, ...modules) => file({ calls: [{ at: `src/main/java/app/Main.java:${line}`, modules }] });

  test('the entry that the finding prints lifts the block once its gap is filled, and not before', async () => {
    expect((await migrate(project)).errors).toEqual(['DM101 Main.java:5']);
    const entry = await printedEntry(project);
    await expect(migrate({ ...project, 'dagger-migrate.json': entry })).rejects.toThrow('still has <fill in>');
    const filled = entry.replace('<fill in>', 'app.TaskModule');
    const { status, components } = await migrate({ ...project, 'dagger-migrate.json': filled });
    expect(status).toBe('ready');
    expect(components.map(({ name }) => name)).toEqual(['TaskComponent']);
  });

  describe('where some modules are known', () => {
    const partly = javaProject({
      Main: `class Main {
        public static void main(String[] args) throws Exception {
          Object task = args.length > 0 ? Class.forName(args[0]).newInstance() : new TaskModule();
          ObjectGraph.create(new BaseModule(), task).get(Runnable.class).run();
        }
      }`,
      BaseModule: `@Module class BaseModule {}`,
      TaskModule: `@Module(injects = Runnable.class) class TaskModule { @Provides Runnable task() { return new Thread(); } }`,
      JobModule: `@Module(injects = Runnable.class) class JobModule { @Provides Runnable job() { return new Thread(); } }`,
    });
    const [base, task, job] = ['app.BaseModule', 'app.TaskModule', 'app.JobModule'];

    test('the entry has those, and no guess', async () => {
      const { modules } = JSON.parse(await printedEntry(partly)).calls[0];
      expect(modules.toSorted()).toEqual([
        [base, '<fill in>'],
        [base, task],
      ]);
    });

    test.each([
      [
        [
          [base, job],
          [base, task],
        ],
        [],
      ],
      [[[base, job]], ['DM113 Main.java:6']],
      [
        [[task], [job]],
        ['DM113 Main.java:6', 'DM113 Main.java:6'],
      ],
    ])('stating %j gives %j', async (sets, errors) => {
      expect((await migrate({ ...partly, ...stating(6, ...sets) })).errors).toEqual(errors);
    });
  });

  test('sets with which a call always throws block the run', async () => {
    const files = { ...project, ...javaProject({ IdleModule: '@Module class IdleModule {}' }) };
    const { errors, findings } = await migrate({ ...files, ...stating(5, ['app.IdleModule']) });
    expect(errors).toEqual(['DM113 Main.java:5']);
    expect(findings[0].message).toContain('get() always throws for Runnable');
  });

  test('a module that the code makes and no stated set has blocks the run', async () => {
    const files = javaProject({
      Main: `class Main {
        public static void main(String[] args) {
          System.getProperties().put("module", new JobModule());
          ObjectGraph.create(System.getProperties().get(args[0])).get(Runnable.class).run();
        }
      }`,
      TaskModule: `@Module(injects = Runnable.class) class TaskModule { @Provides Runnable task() { return new Thread(); } }`,
      JobModule: `@Module(injects = Runnable.class) class JobModule { @Provides Runnable job() { return new Thread(); } }`,
    });
    expect((await migrate({ ...files, ...stating(6, ['app.TaskModule']) })).errors).toEqual(['DM210 Main.java:5']);
    expect((await migrate({ ...files, ...stating(6, ['app.TaskModule'], ['app.JobModule']) })).status).toBe('ready');
  });

  test.each([
    [{ at: 'src/main/java/app/Main.java:4', modules: [['app.TaskModule']] }, /Main.java:4/],
    [{ at: 'src/main/java/app/Main.java:5', modules: [['app.Missing']] }, /app.Missing/],
  ])('an entry that fits nothing is an error: %j', async (call, message) => {
    await expect(migrate({ ...project, ...file({ calls: [call] }) })).rejects.toThrow(message);
  });

  test('with partial, the open place gets a TODO and the rest is migrated', async () => {
    const { status, after } = await migrate(project, { partial: true });
    expect(status).toBe('partial');
    expect(after['src/main/java/app/Main.java']).toMatch(/\/\/ TODO.*DM101/);
    expect(after['src/main/java/app/TaskModule.java']).toContain('@Module class TaskModule');
  });
});

describe('names', () => {
  const project = fixtureFiles('core/child-graph');

  test('rename a type everywhere', async () => {
    const { after } = await migrate({ ...project, ...file({ names: { ServerComponent: 'Root' } }) });
    expect(after['src/main/java/app/Root.java']).toContain('interface Root ');
    expect(after['src/main/java/app/Main.java']).toContain('Root root = DaggerRoot.create();');
  });

  test('of a type that only another release generated are passed over', async () => {
    const { status, findings } = await migrate({ ...project, ...file({ names: { OldComponent2: 'Root' } }) });
    expect([status, ...findings.map(({ code }) => code)]).toEqual(['ready', 'DM316']);
  });

  test.each([
    [{ ServerComponent: 'Database' }, 'already uses the name Database'],
    [{ ServerComponent: 'a b' }, 'not a valid class name'],
    [{ Other: 'Root' }, 'but the new types are'],
  ])('are refused for %j', async (names, message) => {
    await expect(migrate({ ...project, ...file({ names }) })).rejects.toThrow(message);
  });
});

test('an excluded folder is neither read nor changed', async () => {
  const old = { 'src/main/java/old/Old.java': 'package old; class Old { dagger.ObjectGraph graph = ; }' };
  const project = { ...fixtureFiles('core/child-graph'), ...old };
  expect((await migrate(project)).errors).toEqual(['DM107 Old.java:1']);
  expect(await migrate({ ...project, ...file({ exclude: ['old/'] }) })).toMatchObject({ status: 'ready', after: old });
});
