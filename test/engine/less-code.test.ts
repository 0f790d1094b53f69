// What is written once, or in the project's own manner, where the plainest way would repeat it.
import { expect, test } from 'vitest';
import { javaProject, migrate } from './project.js';

const android = `apply plugin: 'com.android.application'
dependencies { compile 'com.squareup.dagger:dagger:1.2.5' }`;

const header = 'package app; import dagger.Module; import dagger.*; import javax.inject.*; import java.util.*;\n';

async function newFiles(files) {
  const result = await migrate(files);
  expect(result.errors).toEqual([]);
  const paths = result.changes.flatMap((change) => change.newFiles.map(({ path }) => path));
  const textOf = (name) => String(result.after[paths.find((path) => path.endsWith(`${name}.java`))]);
  return { ...result, paths: paths.filter((path) => path.endsWith('.java')), textOf };
}

const dispatching = (members) =>
  javaProject({
    AppModule: '@Module(injects = {Feed.class, Page.class}) class AppModule { @Provides String name() { return ""; } }',
    Feed: 'class Feed { @Inject String name; }',
    Page: 'class Page { @Inject String name; }',
    Main: `public class Main {
      public static void fill(List<Object> all) { for (Object each : all) ObjectGraph.create(new AppModule()).inject(each); }
      ${members}
    }`,
  });

test.each([
  ['one', 'void stop(int n) {\n  if (n == 0) return;\n}', false],
  ['one on two lines', 'void stop(int n) {\n  if (n == 0)\n    return;\n}', false],
  ['none', 'void stop(int n) {\n  if (n == 0) {\n    return;\n  }\n}', true],
  ['one only in a comment', '/*\n  if (n == 0) return;\n*/', true],
])('a project with %s of the ifs that lack braces', async (_, members, hasBraces) => {
  const { textOf } = await newFiles(dispatching(members));
  expect(textOf('AppComponent').includes('else if (type == Page.class) inject((Page) target);')).toBe(!hasBraces);
});

test('an if without braces in a test says nothing about main code', async () => {
  const loose = `${header}class Loose { void stop(int n) {\n  if (n == 0) return;\n} }`;
  const { textOf } = await newFiles({ ...dispatching(''), 'src/test/java/app/Loose.java': loose });
  expect(textOf('AppComponent')).toContain('if (type == Feed.class) {');
});

test('device tests give the build types no components of their own', async () => {
  const { paths, graphs } = await newFiles({
    ...javaProject({
      AppModule: '@Module(injects = String.class) public class AppModule { @Provides String name() { return ""; } }',
      Layer: '@Module(library = true) public class Layer { @Provides Long id() { return 1L; } }',
      App: `public class App {
        static ObjectGraph graph = ObjectGraph.create(new AppModule());
        public static void open(Object module) { (graph = graph.plus(module)).get(String.class); }
        public static void main(String[] args) { open(new Layer()); }
      }`,
    }),
    'build.gradle': android,
    'src/androidTest/java/app/Fakes.java': `${header}@Module(library = true, injects = Long.class, complete = false)
      public class Fakes { @org.junit.Test public void opens() { App.open(new Fakes()); } }`,
  });
  expect(paths.filter((path) => /src\/(debug|release)/.test(path))).toEqual([]);
  expect(Object.fromEntries(graphs.map(({ id, variants }) => [id, variants.toSorted()]))).toEqual({
    '[app.AppModule]': ['debug', 'release'],
    'any > [app.Layer]': ['debug', 'release'],
    'any > [app.Fakes]': ['debug'],
  });
});

test('a graph of main modules that only a device test makes is in no other variant', async () => {
  const { graphs } = await newFiles({
    ...javaProject({
      Live: '@Module(injects = String.class) public class Live { @Provides String name() { return ""; } }',
      Demo: '@Module(injects = String.class) public class Demo { @Provides String name() { return "demo"; } }',
      App: `public class App extends android.app.Application {
        protected Object module() { return new Live(); }
        @Override public void onCreate() { ObjectGraph.create(module()).get(String.class); }
      }`,
    }),
    'build.gradle': android,
    'src/androidTest/java/app/TestApp.java': `${header}public class TestApp extends App {
      @Override protected Object module() { return new Demo(); } }`,
  });
  expect(graphs.map(({ id, variants }) => `${id} ${variants.toSorted()}`)).toEqual([
    '[app.Demo] debug',
    '[app.Live] debug,release',
  ]);
});

test('a component for the tests of one build type stays out of the tests that all have', async () => {
  const { paths } = await newFiles({
    ...javaProject({
      AppModule: '@Module(injects = String.class) public class AppModule { @Provides String name() { return ""; } }',
      App: 'public class App { public String name = ObjectGraph.create(new AppModule()).get(String.class); }',
    }),
    'build.gradle': android,
    'src/testDebug/java/app/Fakes.java': `${header}@Module(overrides = true, library = true)
      public class Fakes { @Provides String name() { return "fake"; } }`,
    'src/testDebug/java/app/NameTest.java': `${header}class NameTest {
      @org.junit.Test public void names() { ObjectGraph.create(new AppModule(), new Fakes()).get(String.class); } }`,
  });
  expect(paths.map((path) => path.split('/')[1]).sort()).toEqual(['main', 'testDebug']);
});

test('what a child takes from its parent in all variants is listed once', async () => {
  const screen = (more) =>
    `${header}public class Screen { @Inject String name; @Inject Long id; @Inject Short size; @Inject Byte level; ${more} }`;
  const { paths, textOf } = await newFiles({
    ...javaProject({
      AppModule: `@Module(library = true) public class AppModule {
        @Provides String name() { return ""; } @Provides Long id() { return 1L; } @Provides Short size() { return 1; }
        @Provides Byte level() { return 1; } @Provides Float scale() { return 1f; } }`,
      ScreenModule: `@Module(injects = Screen.class, complete = false, overrides = true)
        public class ScreenModule { @Provides String name() { return "own"; } }`,
      Main: `class Main { public static void main(String[] args) {
        ObjectGraph.create(new AppModule()).plus(new ScreenModule()).inject(new Screen()); } }`,
    }),
    'build.gradle': android,
    'src/debug/java/app/Screen.java': screen('@Inject Float scale;'),
    'src/release/java/app/Screen.java': screen(''),
  });
  expect(paths).toContain('src/main/java/app/BaseScreenDependencies.java');
  expect(
    textOf('BaseScreenDependencies')
      .match(/\w+(?= \w+\(\);)/g)
      .sort(),
  ).toEqual(['Byte', 'Long', 'Short']);
  expect(textOf('debug/java/app/ScreenDependencies')).toMatch(
    /extends BaseScreenDependencies \{\s+Float \w+\(\);\s+\}/,
  );
});

test("a call that a library's chooser can serve gets none of its own", async () => {
  const build = (more) => `apply plugin: 'java'
dependencies { compile 'com.squareup.dagger:dagger:1.2.5'; ${more} }`;
  const { paths, after } = await newFiles({
    'settings.gradle': "include 'core', 'app'",
    'core/build.gradle': build(''),
    'core/src/main/java/app/Scopes.java': `${header}public class Scopes {
      public static ObjectGraph graph;
      public static void open(Object... modules) { graph = graph.plus(modules); } }`,
    'app/build.gradle': build("compile project(':core')"),
    'app/src/main/java/app/Root.java': `${header}@Module public class Root {}`,
    'app/src/main/java/app/Red.java': `${header}@Module(injects = String.class) public class Red { @Provides String name() { return ""; } }`,
    'app/src/main/java/app/Blue.java': `${header}@Module(injects = Long.class) public class Blue { @Provides Long id() { return 1L; } }`,
    'app/src/main/java/app/Main.java': `${header}class Main { public static void main(String[] args) {
      Scopes.graph = ObjectGraph.create(new Root());
      Object module = args.length > 0 ? new Red() : new Blue();
      Scopes.open(module);
      Scopes.graph = Scopes.graph.plus(module); } }`,
  });
  expect(paths.filter((path) => path.endsWith('Components.java'))).toEqual(['core/src/main/java/app/Components.java']);
  expect(String(after['app/src/main/java/app/Main.java'])).toContain('Components.plus(Scopes.graph, module)');
});
