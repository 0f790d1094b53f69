import { expect, test } from 'vitest';
import { javaProject, migrate } from './project.js';

const screen = (name: string, annotation = '') => `${annotation} class ${name} extends Screen { @Inject String title;
  @Module(injects = ${name}.class) static class Wiring { @Provides String title() { return "${name}"; } } }`;

/** The modules of each graph, and the codes of the findings. */
async function graphsOf(body: string, classes: Record<string, string> = {}, options = {}) {
  const { graphs, findings, after } = await migrate(
    javaProject({
      With: '@interface With { Class<?> value(); Class<?>[] more() default {}; String name() default ""; }',
      Screen: `abstract class Screen { void open(Properties settings, String[] args) throws Exception { ${body} } }`,
      Home: screen('Home', '@With(value = Home.Wiring.class, more = Extra.class, name = "app.Home$Wiring")'),
      Inbox: screen('Inbox', '@With(value = Inbox.Wiring.class, name = "app.Inbox$Wiring")'),
      Extra: '@Module(library = true) class Extra { @Provides Long size() { return 1L; } }',
      Stuck: '@Module(injects = Home.class, complete = false) class Stuck {}',
      Main: `class Main { public static void main(String[] args) throws Exception {
        new Home().open(new Properties(), args); new Inbox().open(new Properties(), args); } }`,
      ...classes,
    }),
    options,
  );
  const sets = graphs.map(({ modules }) =>
    modules
      .map(({ name }) => name.replace('app.', ''))
      .sort()
      .join('+'),
  );
  return { sets: sets.sort(), codes: findings.map(({ code }) => code), after };
}

const inject = (modules: string) => `ObjectGraph.create(${modules}).inject(this);`;
const annotation = 'getClass().getAnnotation(With.class)';
const own = ['Home.Wiring', 'Inbox.Wiring'];

test.each([
  [`${annotation}.value().newInstance()`, own],
  [`${annotation}.value()`, own],
  [`${annotation}.value().getConstructors()[0].newInstance()`, own],
  [`Class.forName(${annotation}.name()).newInstance()`, own],
  ['Class.forName(getClass().getName() + "$Wiring").newInstance()', own],
  ['Class.forName(String.format("app.%s$Wiring", this.getClass().getSimpleName())).newInstance()', own],
  [
    'getClass().getClassLoader().loadClass("app.Home" + "$Wiring").asSubclass(Object.class).newInstance()',
    ['Home.Wiring'],
  ],
])('%s is followed', async (modules, sets) => {
  expect(await graphsOf(inject(modules))).toMatchObject({ sets, codes: [] });
});

test("a screen gets the modules of its own annotation, and no other's", async () => {
  const body = `With with = ${annotation}; List<Object> all = new ArrayList<>(); all.add(with.value().newInstance());
    for (Class<?> type : with.more()) all.add(type.newInstance()); ${inject('all.toArray()')}`;
  expect((await graphsOf(body)).sets).toEqual(['Extra+Home.Wiring', 'Inbox.Wiring']);
});

test.each([
  ['Class.forName("app." + args[0] + "$Wiring").newInstance()', own],
  ['Class.forName(settings.getProperty("module")).newInstance()', ['Extra', ...own]],
  ['((Class<?>) settings.get("module")).getConstructor().newInstance()', ['Extra', ...own]],
])('%s gets every module that fits and can link, with a warning', async (modules, sets) => {
  expect(await graphsOf(inject(modules))).toMatchObject({ sets, codes: ['DM317'] });
});

test.each([
  ['Class.forName(args[0]).newInstance()', 'DM101'],
  ['Class.forName(System.getenv("MODULE")).newInstance()', 'DM101'],
  ['Class.forName("lib." + settings.getProperty("module")).newInstance()', 'DM101'],
  ['Class.forName("lib.Net").newInstance()', 'DM102'],
  ['lib.Factory.get().newInstance()', 'DM101'],
  ['((List<?>) Class.forName(settings.getProperty("list")).newInstance()).toArray()', 'DM101'],
])('%s may well be no module of the tree, and blocks', async (modules, code) => {
  expect((await graphsOf(inject(modules))).codes).toContain(code);
});

test('a module that only debug builds have is tried by its name in all', async () => {
  const { findings, graphs } = await migrate({
    ...javaProject({
      Main: `class Main { public static void main(String[] args) throws Exception {
        List<Object> all = new ArrayList<>(); all.add(new A());
        try { all.add(Class.forName("app.Debug").newInstance()); } catch (ClassNotFoundException release) {}
        ObjectGraph.create(all.toArray()).get(String.class); } }`,
      A: '@Module(injects = String.class) class A { @Provides String name() { return "a"; } }',
    }),
    'build.gradle':
      "apply plugin: 'com.android.application'\ndependencies { compile 'com.squareup.dagger:dagger:1.2.5' }",
    'src/debug/java/app/Debug.java': `package app; @dagger.Module(overrides = true, library = true)
      public class Debug { @dagger.Provides String name() { return "debug"; } }`,
  });
  expect(findings).toEqual([]);
  expect(graphs.map(({ modules, variants }) => `${modules.length} ${variants}`).sort()).toEqual([
    '1 debug,release',
    '2 debug',
  ]);
});

test('a name that another screen has left in a field is not taken for this one', async () => {
  const body = `String name = last; last = getClass().getName();
    if (this instanceof Home) return;
    ObjectGraph.create(Class.forName(name + "$Wiring").newInstance()).inject(this); } static String last; void more() {`;
  expect(await graphsOf(body)).toMatchObject({ sets: own, codes: ['DM317'] });
});

test('stating the modules replaces the guesses', async () => {
  const files = javaProject({
    Main: `class Main { public static void main(String[] args) throws Exception {
      ObjectGraph.create(Class.forName(new Properties().getProperty("m")).newInstance()).get(String.class); } }`,
    A: '@Module(injects = String.class) class A { @Provides String name() { return "a"; } }',
    B: '@Module(injects = String.class) class B { @Provides String name() { return "b"; } }',
  });
  const config = JSON.stringify({ calls: [{ at: 'src/main/java/app/Main.java:4', modules: [['app.A']] }] });
  expect((await migrate(files)).findings.map(({ code }) => code)).toEqual(['DM317']);
  const { findings, graphs } = await migrate({ ...files, 'dagger-migrate.json': config });
  expect([findings, graphs.length]).toEqual([[], 1]);
});

test('a branch for a collection of modules is dead only while every module is a single one', async () => {
  const body = `Object given = module();
    if (given instanceof Collection) { Collection<?> all = (Collection<?>) given; ${inject('all.toArray()')} }
    else ${inject('given')} } Object module() { if (this instanceof Home) return new Home.Wiring(); return OTHER;`;
  const single = await graphsOf(body.replace('OTHER', 'new Inbox.Wiring()'));
  expect(single).toMatchObject({ sets: own, codes: ['DM306', 'DM306'] });
  const several = await graphsOf(body.replace('OTHER', 'Arrays.asList(new Inbox.Wiring(), new Extra())'));
  expect(several.sets).toContain('Extra+Inbox.Wiring');
  expect(several.codes).not.toContain('DM306');
});

test('a service loader may give each implementation or not', async () => {
  const body = `List<Object> all = new ArrayList<>(); all.add(new Home.Wiring());
    for (Plugin plugin : ServiceLoader.load(Plugin.class)) all.add(plugin); ${inject('all.toArray()')}`;
  const classes = {
    Plugin: 'interface Plugin {}',
    Extra: '@Module(library = true) public class Extra implements Plugin {}',
  };
  expect((await graphsOf(body, classes)).sets).toEqual(['Extra+Home.Wiring', 'Home.Wiring']);
});

test('--idioms keeps a module that reflection makes as it can be made', async () => {
  const Home = `@With(Home.Wiring.class) class Home extends Screen { @Inject String title;
    @Module(injects = Home.class) static class Wiring { final String title; Wiring(String title) { this.title = title; }
      @Provides String title() { return title; } } }`;
  const body = inject(`${annotation}.value().getDeclaredConstructors()[0].newInstance("a")`);
  const { after } = await graphsOf(body, { Home }, { idioms: true });
  expect(after['src/main/java/app/Home.java']).toContain('Wiring(String title)');
  expect(after['src/main/java/app/Inbox.java']).not.toMatch(
    /abstract (static )?class Wiring|interface Wiring|private Wiring/,
  );
});
