import { describe, expect, test } from 'vitest';
import { textOf } from '../support/files.js';
import { fixtureFiles, javaProject, listed, migrate } from './project.js';

const screens = {
  AppModule: `@Module(injects = {Inbox.class, Archive.class}) class AppModule { @Provides String name() { return ""; } }`,
  Screen: `public abstract class Screen { void open() { App.instance.inject(this); } }`,
  Inbox: `class Inbox extends Screen { @Inject String name; }`,
  Archive: `class Archive extends Inbox { @Inject String year; }`,
  App: `public class App {
    static App instance = new App();
    private ObjectGraph graph = ObjectGraph.create(new AppModule());
    void inject(Object target) { graph.inject(target); }
    public static void main(String[] args) { new Archive().open(); }
  }`,
};

async function textAfter(files, options = {}) {
  const { errors, after } = await migrate(files, options);
  expect(errors).toEqual([]);
  return textOf(after);
}

describe('typed injection is optional', () => {
  test('a declined hook or accessor leaves the check of the class, with every subclass in it', async () => {
    const { changes, after } = await migrate(javaProject(screens));
    expect(textOf(after)).not.toContain('injectByClass');
    const optional = changes.filter(({ kind }) => kind === 'accessors' || kind === 'injection-hooks');
    expect(optional.map(({ required }) => required)).toEqual([false, false]);
    expect(optional[1].needs).toContain(optional[0].id);
    for (const { id } of optional) {
      const text = await textAfter(javaProject(screens), { declined: new Set([id]) });
      expect(text).toContain('void inject(Object target) { graph.injectByClass(target); }');
      expect(text).toMatch(/type == Archive\.class[\s\S]*type == Inbox\.class/);
      expect(text).not.toContain('injectFrom');
    }
  });

  test('a helper that nothing calls leaves its classes served, and stays where one is generated', async () => {
    const project = (listedClass: string) =>
      javaProject({
        AppModule: `@Module(injects = {Inbox.class, ${listedClass}.class}) class AppModule { @Provides String name() { return ""; } }`,
        Inbox: 'class Inbox { @Inject String name; }',
        Outbox: 'class Outbox { @Inject String name; }',
        App: `class App {
          static ObjectGraph graph = ObjectGraph.create(new AppModule());
          private static void fill(Object target) { graph.inject(target); }
          public static void main(String[] args) { graph.inject(new Inbox()); } }`,
      });
    const removed = await textAfter(project('Outbox'));
    expect(removed).not.toContain('fill(');
    expect(removed).toContain('void inject(Outbox target)');
    expect(await textAfter(project('Outbox_'))).toContain('fill(');
  });

  test('helpers that nothing calls stay if that is declined, and a warning names each', async () => {
    const files = fixtureFiles('targets/nested-wrappers');
    const { changes, findings } = await migrate(files);
    const declined = new Set(changes.filter(({ kind }) => kind === 'unused-helpers').map(({ id }) => id));
    expect(declined.size).toBe(2);
    expect(listed(findings).join()).not.toContain('DM306');
    const kept = await migrate(files, { declined });
    expect(textOf(kept.after)).toContain('getByClass(type)');
    const warnings = kept.findings.filter(({ code }) => code === 'DM306').map(({ message }) => message);
    expect(warnings).toEqual([expect.stringContaining('get()'), expect.stringContaining('plus()')]);
  });
});

describe('the check of the class stays', () => {
  const project = javaProject(screens);
  const cases = {
    'where a generated subclass is listed': javaProject({
      ...screens,
      AppModule: screens.AppModule.replace('Archive.class', 'Archive_.class'),
    }),
    "where a library's users can extend the base class": {
      ...project,
      'build.gradle': String(project['build.gradle']).replace("'java'", "'java-library'"),
    },
    'where a test mocks the class of the wrapper': {
      ...project,
      'src/test/java/app/AppTest.java': 'package app; class AppTest { App app = org.mockito.Mockito.mock(App.class); }',
    },
    'where a new method would change the version of stored objects': javaProject({
      ...screens,
      Inbox: screens.Inbox.replace('Screen', 'Screen implements java.io.Serializable'),
    }),
    'where the result of the call is used': javaProject({
      ...screens,
      Screen: `abstract class Screen { Screen open() { return App.instance.inject(this); } }`,
      App: screens.App.replace('void inject(Object target) {', '<T> T inject(T target) { return'),
    }),
    'where the wrapper goes on after injecting': javaProject({
      ...screens,
      App: screens.App.replace('graph.inject(target);', '$& System.out.println(target);'),
    }),
  };
  test.each(Object.keys(cases))('%s', async (name) => {
    const text = await textAfter(cases[name]);
    expect(text).toContain('injectByClass');
    expect(text).not.toContain('injectFrom');
  });
});

test('a hook is not abstract where a processor may extend a class, and would not implement it', async () => {
  const text = await textAfter(
    javaProject({ ...screens, Form: `@com.example.Generated abstract class Form extends Screen {}` }),
  );
  expect(text).toMatch(/class Form extends Screen \{\s+@Override protected void injectFrom.*\s+throw /);
});

test('modules stay a list where the method that takes them may make several graphs', async () => {
  const text = await textAfter(
    javaProject({
      ...screens,
      App: `class App {
        static App instance; ObjectGraph graph;
        void inject(Object target) { graph.inject(target); }
        void start(Object... modules) { for (int i = 0; i < 2; i++) graph = ObjectGraph.create(modules); }
        public static void main(String[] args) { new App().start(new AppModule()); }
      }`,
    }),
  );
  expect(text).toContain('void start(Object... modules)');
});

test("a hook takes no name that a subclass has from an interface's default method", async () => {
  const text = await textAfter(
    javaProject({
      ...screens,
      Archive: screens.Archive.replace('extends Inbox', '$& implements Importer'),
      Importer: 'interface Importer { default void injectFrom(Object source) {} }',
    }),
  );
  expect(text).toContain('protected void injectFromAppComponent(AppComponent component)');
  expect(text).not.toContain('injectFrom(AppComponent');
});

test.each([
  ['a provider', '@Module(library = true) class Restart { @Provides Long id() { App.restart(); return 1L; } }'],
  ['an override without @Override', 'class Restart implements Runnable { public void run() { App.restart(); } }'],
  ['toString', 'class Restart { public String toString() { App.restart(); return ""; } }'],
  ['a subscriber', 'class Restart { @com.squareup.otto.Subscribe void onLogin(Object event) { App.restart(); } }'],
  ['nothing but main', undefined],
])('with an argument that runs library code, and %s to replace the graph', async (_, restart) => {
  const text = await textAfter(
    javaProject({
      AppModule: '@Module(injects = Page.class) class AppModule { @Provides String name() { return ""; } }',
      Page: 'final class Page { @Inject String name; }',
      Restart: restart ?? 'class Restart {}',
      App: `class App {
        static ObjectGraph graph;
        static void restart() { graph = ObjectGraph.create(new AppModule()); }
        static void inject(Object target) { graph.inject(target); }
        static Page after(Runnable task) { task.run(); return new Page(); }
        static void open(Runnable task) { inject(after(task)); }
        public static void main(String[] args) { restart(); open(new Thread()); }
      }`,
    }),
  );
  expect(text.includes('static void inject(Object target)')).toBe(restart !== undefined);
});

test("a wrapper stays if it finds its graph in a library's field, which the argument may assign", async () => {
  const text = await textAfter(
    javaProject({
      AppModule: '@Module(injects = Page.class) class AppModule { @Provides String name() { return ""; } }',
      Page: 'final class Page { @Inject String name; }',
      Box: 'class Box extends java.io.PipedInputStream { final ObjectGraph graph = ObjectGraph.create(new AppModule()); }',
      App: `class App extends java.io.FilterInputStream {
        App() { super(new Box()); }
        Page next() { in = new Box(); return new Page(); }
        void inject(Object target) { ((Box) in).graph.inject(target); }
        public static void main(String[] args) { App app = new App(); app.inject(app.next()); }
      }`,
    }),
  );
  expect(text).toContain('void inject(Object target)');
});

test.each([
  ['only lists a module', 'static Object[] list() { return new Object[] {new Child()}; }', true],
  ['replaces the graph', 'static Object[] list() { App.restart(); return new Object[] {new Child()}; }', false],
  [
    'loads a class that does',
    'static { App.restart(); } static Object[] list() { return new Object[] {new Child()}; }',
    false,
  ],
])('a forwarder whose hook %s', async (_, hook, isTyped) => {
  const text = await textAfter(
    javaProject({
      AppModule: '@Module(injects = String.class) class AppModule { @Provides String name() { return ""; } }',
      Child: '@Module(library = true) class Child { @Provides Long id() { return 1L; } }',
      Modules: `class Modules { ${hook} }`,
      Restart: 'class Restart implements Runnable { public void run() { App.restart(); } }',
      App: `class App {
        static ObjectGraph graph;
        static void restart() { graph = ObjectGraph.create(new AppModule()); }
        static ObjectGraph scoped(Object... modules) { return graph.plus(modules); }
        public static void main(String[] args) { restart(); scoped(Modules.list()).get(String.class); }
      }`,
    }),
  );
  expect(!text.includes('plusModules')).toBe(isTyped);
});
