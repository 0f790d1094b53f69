// What the tool cannot read or follow blocks the run if it can affect the wiring, and only then.
import { expect, test } from 'vitest';
import { fixtureFiles, javaProject, migrate } from './project.js';

const java = fixtureFiles('core/child-graph');
const kotlin = fixtureFiles('kotlin/kotlin-single-graph');

test.each([
  ['Notes.java', 'package app;\nclass Notes { void f( { }', java],
  ['Notes.kt', 'package app\nclass Notes { fun f( { }', java],
  ['Notes.kt', 'package app\nclass Notes { fun f( { }', kotlin],
])('a broken %s outside the wiring is no obstacle', async (name, text, project) => {
  const broken = { [`src/main/java/app/${name}`]: text };
  expect(await migrate({ ...project, ...broken })).toMatchObject({ status: 'ready', after: broken });
});

test.each([
  [
    'Broken.java',
    'package app;\nimport dagger.ObjectGraph;\nclass Broken { ObjectGraph graph = ; }',
    'DM107 Broken.java:3',
  ],
  [
    'Broken.kt',
    'package app\nimport dagger.ObjectGraph\nclass Broken { val graph: ObjectGraph = ) }',
    'DM107 Broken.kt:3',
  ],
  [
    'Script.groovy',
    'package app\nimport dagger.ObjectGraph\nclass Script { ObjectGraph graph }',
    'DM108 Script.groovy:2',
  ],
])('%s in the wiring blocks the run at its line', async (name, text, error) => {
  const files = { ...(name.endsWith('.kt') ? kotlin : java), [`src/main/java/app/${name}`]: text };
  const { errors, after } = await migrate(files);
  expect(errors).toEqual([error]);
  expect(after).toEqual(files);
});

test('Kotlin that uses a graph without naming Dagger is migrated', async () => {
  const { after } = await migrate({
    ...javaProject({
      App: 'public class App { public static ObjectGraph getGraph() { return ObjectGraph.create(new AppModule()); } }',
      AppModule:
        '@Module(injects = Runnable.class) class AppModule { @Provides Runnable task() { return new Thread(); } }',
    }),
    'src/main/java/app/Job.kt': 'package app\n\nfun job() = App.getGraph().get(Runnable::class.java)\n',
  });
  expect(after['src/main/java/app/Job.kt']).toContain('.runnable()');
});

test.each([
  ['list.replaceAll(old -> new Debug());', 'list can be changed by replaceAll()'],
  ['new lib.Plugins().addTo(list);', 'list can be changed by addTo()'],
  ['lib.Plugins.addTo(list);', 'list can be changed by addTo()'],
  ['((Vector<Object>) list).insertElementAt(new Debug(), 0);', 'list can be changed by insertElementAt()'],
  ['Collections.copy(list, Arrays.asList(new Debug()));', 'list can be changed by copy()'],
  ['lib.Plugins.all().register(list);', 'list can be changed by register()'],
  ['new lib.Registry(list).start();', 'list can be changed by new lib.Registry()'],
])('a list that is changed out of sight blocks the run: %s', async (statement, note) => {
  const { errors, findings } = await migrate(
    javaProject({
      Main: `class Main { void start() { List<Object> list = new ArrayList<>(); ${statement} ObjectGraph.create(list.toArray()); } }`,
      Debug: '@Module class Debug {}',
    }),
  );
  expect(errors).toEqual(['DM101 Main.java:3']);
  expect(findings[0].message).toContain(note);
});

test.each([
  ['void load() { lib.Plugins.addTo(modules); }', 'modules can be changed by addTo()'],
  [
    'void load() { a(modules); } void a(List<Object> x) { b(x); } void b(List<Object> x) { c(x); } void c(List<Object> x) { d(x); } void d(List<Object> x) { x.replaceAll(null); }',
    'modules can be changed by replaceAll()',
  ],
])('so does a list in a field: %s', async (members, note) => {
  const { errors, findings } = await migrate(
    javaProject({
      Main: `class Main { List<Object> modules = new ArrayList<>(); ${members} void start() { ObjectGraph.create(modules.toArray()); } }`,
    }),
  );
  expect(errors).toEqual(['DM101 Main.java:3']);
  expect(findings[0].message).toContain(note);
});

test.each([
  'System.out.println(list.size() + " modules: " + list);',
  'Collections.reverse(list); Objects.requireNonNull(list);',
  'android.util.Log.d("modules", Arrays.toString(list.toArray()));',
  'for (Object module : list) if (list.indexOf(module) < 0 || list.isEmpty()) return;',
  'org.apache.log4j.Logger.getRootLogger().debug(list);',
  'Object[] more = org.apache.commons.lang3.ArrayUtils.addAll(list.toArray(), new Debug());',
  'List<Object> copy = new ArrayList<>(list); copy.addAll(list);',
])('reading a list is no obstacle: %s', async (statement) => {
  const { status } = await migrate(
    javaProject({
      Main: `class Main { void start() { List<Object> list = new ArrayList<>(); list.add(new Debug()); ${statement} ObjectGraph.create(list.toArray()); } }`,
      Debug: '@Module class Debug {}',
    }),
  );
  expect(status).toBe('ready');
});

test('an array that toArray() fills on the side blocks the run', async () => {
  const { errors } = await migrate(
    javaProject({
      Main: 'class Main { void start() { List<Object> list = new ArrayList<>(); Object[] all = new Object[1]; Object[] same = list.toArray(all); ObjectGraph.create(all); } }',
    }),
  );
  expect(errors).toEqual(['DM101 Main.java:3']);
});

test.each([
  'void start() { List<Object> list = new ArrayList<>(); if (Collections.addAll(list, new Debug())) ObjectGraph.create(list.toArray()); }',
  'List<Object> list = new ArrayList<>(); boolean more() { return Collections.addAll(list, new Debug()); } void start() { ObjectGraph.create(list.toArray()); }',
])('Collections.addAll() is followed where its result is used: %s', async (members) => {
  const { status, after } = await migrate(
    javaProject({ Main: `class Main { ${members} }`, Debug: '@Module class Debug {}' }),
  );
  expect(status).toBe('ready');
  expect(Object.values(after).join()).toContain('@Component(modules = Debug.class)');
});

test('a plain object is not taken for a module in a jar', async () => {
  const { findings } = await migrate(
    javaProject({ Main: 'class Main { void start() { ObjectGraph.create(new Object()); } }' }),
  );
  expect(findings[0].message).toBe('create() can be given a java.lang.Object, which is not a module');
});

test('every blocker is reported in one run, each with the values that led there', async () => {
  const { errors, findings } = await migrate(
    javaProject({
      First: `class First {
        void start(String name) throws Exception {
          Object module = Class.forName(System.getenv(name)).newInstance();
          ObjectGraph.create(module);
        }
      }`,
      Second: 'class Second { void start() { ObjectGraph.create(new lib.LibraryModule()); } }',
    }),
  );
  expect(errors).toEqual(['DM101 First.java:6', 'DM102 Second.java:3']);
  expect(findings[0].trail.map(({ note }) => note)).toContain('kept in module');
});

test('Kotlin classes with their bodies on one line are read, with braces in strings and comments', async () => {
  const lines = [
    'class Counter { companion object { var count = 0; private set } } // The last }',
    'object Marks {val close = "${listOf("}").size} }"; val char = \'}\'}',
    '@Module(injects = [Note::class]) class NoteModule { @Provides fun text(): String = "}" }',
    'class Note { @Inject lateinit var text: String }',
    'fun open() { ObjectGraph.create(NoteModule()).inject(Note()) }',
  ];
  const imports = ['dagger.Module', 'dagger.ObjectGraph', 'dagger.Provides', 'javax.inject.Inject'];
  const path = 'src/main/java/app/Notes.kt';
  const text = ['package app', ...imports.map((name) => `import ${name}`), ...lines, ''].join('\n');
  const { errors, after } = await migrate({ ...kotlin, [path]: text });
  expect(errors).toEqual([]);
  expect(String(after[path]).split('\n').slice(-6, -1)).toEqual([
    ...lines.slice(0, 2),
    '@Module class NoteModule { @Provides fun text(): String = "}" }',
    lines[3],
    'fun open() { DaggerNoteComponent.create().inject(Note()) }',
  ]);
});
