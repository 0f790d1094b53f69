import { expect, test } from 'vitest';
import { fixtureFiles, javaProject, migrate } from './project.js';

const main = 'src/main/java/app';

test('the helpers of a chooser are nested in its class, under the names that the user chose', async () => {
  const { after, changes } = await migrate(fixtureFiles('apps/api-takes-modules'), { names: { ModuleList: 'Chosen' } });
  const added = changes.flatMap(({ newFiles }) => newFiles.map(({ path }) => path));
  expect(added.filter((path) => /Chosen|ModuleList|ComponentFactory/.test(path))).toEqual([]);
  expect(String(after['src/main/java/rpc/Components.java'])).toContain('public static final class Chosen {');
  const users = changes.filter(({ title }) => /build its component/.test(title));
  expect(users.length).toBeGreaterThan(0);
  for (const { needs } of users) expect(needs).toContain('components:Components');
});

test('a name for a chooser that was merged into another is passed over with a note', async () => {
  const config = JSON.stringify({ names: { WiringComponents: 'Children' } });
  const { status, findings, names } = await migrate({
    ...fixtureFiles('apps/enum-injector'),
    'dagger-migrate.json': config,
  });
  expect(status).toBe('ready');
  expect(names.map(({ id }) => id).filter((id) => id.endsWith('Components'))).toEqual(['Components']);
  expect(findings.some(({ message }) => message.includes('"names" has WiringComponents'))).toBe(true);
});

test('a component that only a test’s hook builds goes with the tests, although its modules are main code', async () => {
  const { after, errors } = await migrate({
    ...javaProject({
      App: `public class App {
        @Inject String name;
        void start() { ObjectGraph.create(modules().toArray()).inject(this); }
        protected List<Object> modules() { return Arrays.<Object>asList(new LiveModule()); }
      }`,
      LiveModule: '@Module(injects = App.class) class LiveModule { @Provides String name() { return "live"; } }',
      FakeModule: '@Module(injects = App.class) class FakeModule { @Provides String name() { return "fake"; } }',
    }),
    'src/test/java/app/FakeApp.java': `package app;
import java.util.*;
public class FakeApp extends App {
  @Override protected List<Object> modules() { return Arrays.<Object>asList(new FakeModule()); }
}`,
  });
  expect(errors).toEqual([]);
  const components = Object.keys(after).filter((path) => /^src.*Component\.java$/.test(path));
  const folders = components.map((path) => path.replace(/\/[^/]*$/, ''));
  expect(folders.sort()).toEqual([main, 'src/test/java/app']);
});

test('a class that a Javadoc link comes to name is imported like any other', async () => {
  const { after } = await migrate({
    ...javaProject({
      AppModule: '@Module(injects = String.class) public class AppModule { @Provides String name() { return ""; } }',
    }),
    'src/main/java/ui/Home.java': `package ui;
import dagger.ObjectGraph;
class Home {
  /** The {@link dagger.ObjectGraph} of the app. */
  ObjectGraph graph = ObjectGraph.create(new app.AppModule());
}`,
  });
  expect(String(after['src/main/java/ui/Home.java'])).toMatch(/import app\.AppComponent;[^]*\{@link AppComponent\}/);
});

test('a dispatch that only throws is written once, and no component repeats an abstract method', async () => {
  const { after, errors } = await migrate(
    javaProject({
      Main: `class Main {
        void run(int n, Object target) {
          ObjectGraph graph = n == 0 ? ObjectGraph.create(new A()) : n == 1 ? ObjectGraph.create(new B()) : ObjectGraph.create(new C());
          graph.inject(target);
          graph.get(Task.class);
        }
      }`,
      A: '@Module(injects = {Task.class, Page.class}) class A { @Provides Task task() { return new Task() {}; } }',
      B: '@Module(injects = Task.class) class B { @Provides Task task() { return new Task() {}; } }',
      C: '@Module(injects = Task.class) class C { @Provides Task task() { return new Task() {}; } }',
      Task: 'interface Task {}',
      Page: 'class Page { @Inject Task task; }',
    }),
  );
  expect(errors).toEqual([]);
  const having = (pattern) => Object.keys(after).filter((path) => pattern.test(String(after[path])));
  expect(having(/void injectByClass/).sort()).toEqual([`${main}/AComponent.java`, `${main}/Injector.java`]);
  expect(having(/Task task\(\);/)).toEqual([`${main}/Injector.java`]);
});
