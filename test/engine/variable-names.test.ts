import { describe, expect, test } from 'vitest';
import { fixtureFiles, javaProject, migrate } from './project.js';

const classes = {
  AppModule: '@Module(injects = String.class) class AppModule { @Provides String text() { return "a"; } }',
  App: `public class App {
    private final ObjectGraph mObjectGraph = ObjectGraph.create(new AppModule());
    public ObjectGraph getObjectGraph() { return mObjectGraph; }
  }`,
  Main: `class Main { public static void main(String[] args) { new App().getObjectGraph().get(String.class); } }`,
};

async function appAfter(more: Record<string, string>, files: Record<string, string> = {}, options = {}) {
  const { after, errors } = await migrate({ ...javaProject({ ...classes, ...more }), ...files }, options);
  expect(errors).toEqual([]);
  return after['src/main/java/app/App.java'];
}

test('a field and its getter are renamed, each as a change that can be declined', async () => {
  expect(await appAfter({})).toContain('getComponent() { return mComponent; }');
  const declined = new Set(['variable-names:shared#objectGraph']);
  expect(await appAfter({}, {}, { declined })).toContain('getObjectGraph() { return mComponent; }');
});

describe('a name stays', () => {
  test('in the API of a library, whose private field changes', async () => {
    const build = javaProject({})['build.gradle'].replace("'java'", "'java-library'");
    expect(await appAfter({}, { 'build.gradle': build })).toContain('getObjectGraph() { return mComponent; }');
  });

  test.each([
    ['a string names it', { Spy: 'class Spy { String field = "mObjectGraph"; }' }, {}],
    ['a ProGuard rule names it', {}, { 'proguard-rules.pro': '-keepclassmembers class app.App { *** mObjectGraph; }' }],
    ['it has an unknown annotation', { App: classes.App.replace('private', '@lib.Saved private') }, {}],
  ])('where %s', async (_, more, files) => {
    expect(await appAfter(more, files)).toContain('return mObjectGraph;');
  });

  test('where it holds something else', async () => {
    const App = classes.App.replace('private', 'private Shelf shelfObjectGraph; private');
    expect(await appAfter({ App, Shelf: 'class Shelf {}' })).toContain('Shelf shelfObjectGraph;');
  });

  test.each([
    ['a library has it too', 'class Other { int size(lib.Heap heap) { return heap.getObjectGraph().size(); } }'],
    ['it is imported', 'import static lib.Heap.getObjectGraph; class Other {}'],
  ])('where %s', async (_, Other) => {
    expect(await appAfter({ Other })).toContain('getObjectGraph()');
  });
});

test.each([
  ['a subclass has the plain one', { Sub: 'class Sub extends App { int getComponent() { return 1; } }' }],
  ['an unknown superclass may have it', { App: classes.App.replace('class App', 'class App extends lib.Panel') }],
])('the name says which component where %s', async (_, more) => {
  expect(await appAfter(more)).toContain('AppComponent getAppComponent()');
});

test('a Kotlin property changes with the getter that Java calls, and in templates', async () => {
  const { 'pom.xml': pom } = fixtureFiles('nulls/nulls-in-kotlin');
  const java = javaProject({ AppModule: classes.AppModule, Main: classes.Main });
  delete java['build.gradle'];
  const { after, errors } = await migrate({
    ...java,
    'pom.xml': pom,
    'src/main/java/app/App.kt': `package app
      import dagger.ObjectGraph
      class App {
        var objectGraph: ObjectGraph = ObjectGraph.create(AppModule())
        fun check(other: App?) {
          (other?.objectGraph ?: App().objectGraph).validate()
        }
        private lateinit var childObjectGraph: ObjectGraph
        fun hasChild() = ::childObjectGraph.isInitialized
        fun describe() = "$objectGraph \${this.objectGraph}"
      }
      fun share(from: App, to: App) { to.objectGraph = with(from) { objectGraph } }`,
  });
  expect(errors).toEqual([]);
  expect(after['src/main/java/app/Main.java']).toContain('new App().getComponent().');
  expect(after['src/main/java/app/App.kt']).toContain('"$component ${this.component}"');
  expect(after['src/main/java/app/App.kt']).toContain('val unused = (other?.component ?: App().component)\n');
  expect(after['src/main/java/app/App.kt']).toContain('::childComponent.isInitialized');
  expect(after['src/main/java/app/App.kt']).toContain('to.component = with(from) { component }');
});
