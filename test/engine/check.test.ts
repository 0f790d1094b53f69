import { describe, expect, test } from 'vitest';
import { analyse, check } from '../../cli/driver/index.js';
import { fixtureFiles, folderWith, javaProject, listed } from './project.js';
import { kotlinApp } from './ways-out/way-out.js';

async function findingsOf(files) {
  return check(await analyse(folderWith(files)));
}

const main = (statements: string) => `class Main { public static void main(String[] args) { ${statements} } }`;
const screen = 'class Screen { @Inject String title; }';

test('sound wiring has no findings', async () => {
  expect(await findingsOf(fixtureFiles('core/child-graph'))).toEqual([]);
});

test('a class in no injects list, with the module to add it to', async () => {
  const findings = await findingsOf(
    javaProject({
      Main: main('ObjectGraph.create(new AppModule()).inject(new Screen());'),
      Screen: screen,
      AppModule: '@Module(library = true) class AppModule { @Provides String title() { return ""; } }',
    }),
  );
  expect(findings.find(({ code }) => code === 'DM401')).toMatchObject({
    message: 'No inject registered for Screen in create(AppModule)',
    remedy: expect.stringContaining('Add Screen.class to injects in AppModule'),
  });
});

test('a missing binding, with the path to it', async () => {
  const findings = await findingsOf(
    javaProject({
      Main: main('ObjectGraph.create(new AppModule()).inject(new Screen());'),
      Screen: screen,
      AppModule: `@Module(injects = Screen.class, complete = false)
        class AppModule { @Provides String title(Integer count) { return ""; } }`,
    }),
  );
  const missing = findings.find(({ code }) => code === 'DM402');
  expect(missing?.trail.map(({ note }) => note)).toEqual(['count needs Integer', 'title needs String']);
});

test('a duplicate binding, with both providers', async () => {
  const module = (name: string) => `@Module(library = true) class ${name} { @Provides String title() { return ""; } }`;
  const findings = await findingsOf(
    javaProject({ Main: main('ObjectGraph.create(new A(), new B());'), A: module('A'), B: module('B') }),
  );
  const duplicate = findings.find(({ code }) => code === 'DM105');
  expect(duplicate?.message).toContain('String is provided twice');
  expect(duplicate?.trail.map(({ location }) => location?.path.at(-6))).toEqual(['A', 'B']);
});

test('a stale entry, and a module that is never installed', async () => {
  const findings = await findingsOf(
    javaProject({
      Main: main('ObjectGraph.create(new AppModule());'),
      Screen: screen,
      AppModule: '@Module(injects = Screen.class) class AppModule { @Provides String title() { return ""; } }',
      Idle: '@Module class Idle {}',
    }),
  );
  expect(listed(findings)).toEqual(['DM403 AppModule.java:3', 'DM404 Idle.java:3']);
});

test('what would block the migration', async () => {
  expect(listed(await findingsOf(fixtureFiles('blocked/cycle')))).toContain('DM201 Hen.java:6');
});

describe('a class that no module lists', () => {
  const base = (body: string, members = '') => `abstract class Screen { ${members} void open() { ${body} } }`;
  const inject = 'Main.graph.inject(this);';

  /** The faults of a project in which only `Home` is listed. */
  async function faults(classes: Record<string, string>, others = {}) {
    const files = javaProject({
      Main: `class Main { static ObjectGraph graph = ObjectGraph.create(new AppModule());
        public static void main(String[] args) { new Home().open(); new Setup().open(); } }`,
      Screen: base(inject),
      Home: 'class Home extends Screen { @Inject String title; }',
      Setup: 'class Setup extends Screen { @Inject String title; }',
      AppModule: '@Module(injects = Home.class) class AppModule { @Provides String title() { return ""; } }',
      ...classes,
    });
    const findings = await findingsOf({ ...files, ...others });
    return findings
      .filter(({ code }) => !['DM403', 'DM404'].includes(code) && code.startsWith('DM4'))
      .map(({ severity, code, message }) => `${severity} ${code}${/ depends on .*/.exec(message)?.[0] ?? ''}`);
  }

  const asking = (body: string) => base(body, 'boolean usesRoot() { return true; }');
  const answering = (answer: string) =>
    `class Setup extends Screen { @Override boolean usesRoot() { return ${answer}; } }`;
  const mainWith = (body: string, members = '') =>
    `class Main { static ObjectGraph graph = ObjectGraph.create(new AppModule()); ${members}
      public static void main(String[] args) { new Home().open(); ${body} } }`;
  const activity =
    'class Login extends android.app.Activity { @Override protected void onStart() { Main.graph.inject(this); } }';

  test.each<[string, Record<string, string>]>([
    ['a base class injects it', {}],
    ['it inherits a hook that says yes', { Screen: asking(`if (usesRoot()) ${inject}`) }],
    ['its override calls super', { Setup: 'class Setup extends Screen { @Override void open() { super.open(); } }' }],
    [
      'a method hands it on',
      {
        Screen: base('Main.wire(this);'),
        Main: mainWith('new Setup().open();', 'static void wire(Object it) { graph.inject(it); }'),
      },
    ],
    [
      'one of two ways has no condition',
      { Main: mainWith('if (args.length > 0) new Setup().open(); new Setup().open();') },
    ],
    ['its constructor injects it', { Screen: base('', `Screen() { ${inject} }`) }],
  ])('is an error where %s', async (_, classes) => {
    expect(await faults(classes)).toEqual(['error DM401']);
  });

  test.each<[string, Record<string, string>]>([
    ['its hook says no', { Screen: asking(`if (usesRoot()) ${inject}`), Setup: answering('false') }],
    [
      'its hook returns early',
      { Screen: asking(`if (!this.usesRoot()) return; ${inject}`), Setup: answering('false') },
    ],
    [
      'its hook guards a method further up',
      {
        Screen: asking(`if (usesRoot() && hashCode() > 0) wire(); } void wire() { ${inject}`),
        Setup: answering('false'),
      },
    ],
    ['its override does not call super', { Setup: 'class Setup extends Screen { @Override void open() {} }' }],
  ])('is no fault where %s', async (_, classes) => {
    expect(await faults(classes)).toEqual([]);
  });

  test.each<[string, Record<string, string>]>([
    ['the condition usesRoot()', { Screen: asking(`if (usesRoot()) ${inject}`), Setup: answering('hashCode() > 0') }],
    ['the condition done', { Screen: base(`if (done) return; ${inject}`, 'boolean done;') }],
    ['the condition args.length > 0', { Main: mainWith('if (args.length > 0) new Setup().open();') }],
    ['what the try statement catches', { Screen: base(`try { ${inject} } catch (IllegalArgumentException e) {}`) }],
    ['whether a framework creates and starts Login', { Main: mainWith(''), Setup: '', Login: activity }],
  ])('is a warning that depends on %s', async (reason, classes) => {
    expect(await faults(classes)).toEqual([`warning DM405 depends on ${reason}`]);
  });

  test('is an error where the manifest names it, but not in a comment', async () => {
    const withManifest = (text: string) =>
      faults({ Main: mainWith(''), Setup: '', Login: activity }, { 'src/main/AndroidManifest.xml': text });
    const entry = '<activity android:label="x" android:name=".Login"/>';
    expect(await withManifest(entry)).toEqual(['error DM401']);
    expect(await withManifest(`<!-- ${entry} -->`)).toEqual([expect.stringContaining('warning DM405')]);
  });

  test.each([
    ['if (usesRoot()) graph.inject(this)', 'true', ['error DM401']],
    ['if (usesRoot()) graph.inject(this)', 'false', []],
    ['if (!usesRoot()) return; graph.inject(this)', 'false', []],
    ['spare?.inject(this)', 'true', ['warning DM405']],
  ])('in Kotlin, with %s and a hook that says %s', async (body, answer, expected) => {
    const files = kotlinApp(`
      val graph: ObjectGraph = ObjectGraph.create(M())
      var spare: ObjectGraph? = graph
      abstract class Screen {
        open fun usesRoot(): Boolean = true
        fun open() { ${body.replace('; ', '\n')} }
      }
      class Setup : Screen() { override fun usesRoot() = ${answer} }
      fun main() { Setup().open() }`);
    const found = (await findingsOf(files)).filter(({ code }) => code !== 'DM403');
    expect(found.map(({ severity, code }) => `${severity} ${code}`)).toEqual(expected);
  });

  test('a missing binding behind a condition is a warning too', async () => {
    const classes = {
      Screen: base(`if (done) ${inject}`, 'boolean done;'),
      Setup: 'class Setup extends Screen { @Inject Integer step; }',
      AppModule: `@Module(injects = {Home.class, Setup.class}, complete = false)
        class AppModule { @Provides String title() { return ""; } }`,
    };
    expect(await faults(classes)).toEqual(['warning DM406 depends on the condition done']);
  });
});

test('a class that only a graph further up a chain lists is no fault, and its entry is in use', async () => {
  const files = javaProject({
    Main: main(`ObjectGraph graph = ObjectGraph.create(new AppModule());
      do { graph = graph.plus(new Step()); } while (graph.hashCode() > 0);
      graph.inject(new Screen());`),
    Screen: screen,
    AppModule: '@Module(injects = Screen.class) class AppModule { @Provides String title() { return ""; } }',
    Step: '@Module class Step {}',
  });
  expect(await findingsOf(files)).toEqual([]);
});
