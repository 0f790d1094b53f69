import { describe, expect, onTestFinished, test } from 'vitest';
import { limits } from '../../engine/common/limits.js';
import { javaProject, migrate } from './project.js';

const range = (count: number) => Array.from({ length: count }, (_, i) => i);
const main = (body: string) =>
  `class Main { static ObjectGraph graph; public static void main(String[] args) { ${body} } }`;
const source = (after, name: string): string => after[`src/main/java/app/${name}.java`];
const kinds = ({ components }) => components.map(({ kind }) => kind).sort();

describe('which calls are chained', () => {
  const modules = { Root: '@Module class Root {}', A: '@Module class A {}', B: '@Module class B {}' };
  const start = 'ObjectGraph g = ObjectGraph.create(new Root());';

  test.each([
    ['a counted loop', `${start} for (int i = 0; i < 2; i++) g = g.plus(new A());`],
    [
      'a list with one module twice',
      `${start} for (Object m : Arrays.<Object>asList(new A(), new A())) g = g.plus(m);`,
    ],
    [
      'a list that is filled twice',
      `${start} List<Object> l = new ArrayList<>(); l.add(new A()); l.add(new A()); for (Object m : l) g = g.plus(m);`,
    ],
    ['a field that feeds itself', 'graph = ObjectGraph.create(new Root()); graph = graph.plus(new A());'],
  ])('%s gives a component that can be its own parent', async (_, body) => {
    const { components, findings } = await migrate(javaProject({ ...modules, Main: main(body) }));
    expect(findings).toEqual([]);
    expect(components.map(({ name, parents }) => [name, parents])).toEqual([
      ['RootComponent', []],
      ['AComponent', ['RootComponent', 'AComponent']],
    ]);
  });

  test('a tree without a cycle keeps its subcomponents', async () => {
    const body = `${start} g.plus(new A()).plus(new B()); g.plus(new B()).plus(new A());`;
    const result = await migrate(javaProject({ ...modules, Main: main(body) }));
    expect(kinds(result)).toEqual(['component', ...range(4).map(() => 'subcomponent')]);
  });

  test('modules that are chained at one call have no second component at another', async () => {
    const body = `${start} ObjectGraph once = g.plus(new A()); ObjectGraph h = g; while (args.length > 0) h = h.plus(new A());`;
    expect(kinds(await migrate(javaProject({ ...modules, Main: main(body) })))).toEqual(['component', 'dependent']);
  });

  test('a scope that takes one module or several gets a class as one', async () => {
    const open =
      'static ObjectGraph open(ObjectGraph g, Object m) { return m instanceof Collection ? g.plus(((Collection<?>) m).toArray()) : g.plus(m); }';
    const body = `${start} while (args.length > 0) g = Scopes.open(Scopes.open(g, A.class), new B());`;
    const { errors, components } = await migrate(
      javaProject({ ...modules, Scopes: `class Scopes { ${open} }`, Main: main(body) }),
    );
    expect([errors, components.length]).toEqual([[], 3]);
  });

  test('any of twelve screens inside any other needs twelve components', async () => {
    const screens = Object.fromEntries(range(12).map((i) => [`M${i}`, `@Module class M${i} {}`]));
    const body = `${start} for (Object m : Arrays.<Object>asList(${range(12).map((i) => `new M${i}()`)})) while (args.length > 0) g = g.plus(m);`;
    const { components, errors } = await migrate(javaProject({ Root: modules.Root, ...screens, Main: main(body) }));
    expect([errors, components.length]).toEqual([[], 13]);
  });
});

describe('what depends on the path in a way that no component can follow', () => {
  const chain = (classes: Record<string, string>) =>
    javaProject({
      Main: main(`graph = ObjectGraph.create(new Root());
        for (String arg : args) graph = graph.plus(arg.isEmpty() ? new A() : new B());
        graph.inject(new Page());`),
      Root: '@Module class Root {}',
      ...classes,
    });
  const page = (members: string) => ({
    Page: `class Page { ${members} }`,
    B: '@Module(injects = Page.class, complete = false) class B {}',
  });

  test.each([
    [
      'provide Set<String> as a whole',
      {
        Page: 'class Page { @Inject Set<String> all; }',
        A: '@Module(library = true) class A { @Provides Set<String> all() { return new HashSet<>(); } }',
        B: '@Module(injects = Page.class) class B { @Provides(type = Provides.Type.SET) String one() { return ""; } }',
      },
    ],
    [
      'only for a class that some of its own parents provide',
      {
        Page: 'class Page { @Inject Outer outer; }',
        Outer: 'class Outer { @Inject Outer(Inner inner) {} }',
        Inner: '@Singleton class Inner { @Inject Inner() {} }',
        A: '@Module(library = true) class A { @Provides Outer outer(Inner inner) { return new Outer(inner); } }',
        B: page('').B,
      },
    ],
  ])('is blocked: %s', async (words, classes) => {
    const { findings } = await migrate(chain(classes));
    expect(findings.filter(({ code }) => code === 'DM230').map(({ message }) => message)).toContainEqual(
      expect.stringContaining(words),
    );
  });

  test('a parent that builds a class in front of its own parent is blocked', async () => {
    const { errors } = await migrate(
      chain({
        Main: main(`ObjectGraph g = ObjectGraph.create(new Root()).plus(new Lister());
          for (String arg : args) g = g.plus(new B());
          g.inject(new Page());`),
        Root: '@Module(library = true) class Root { @Provides Part part() { return new Part(); } }',
        Lister: '@Module(injects = Part.class, complete = false) class Lister {}',
        Part: 'class Part { @Inject Part() {} }',
        ...page('@Inject Part part;'),
      }),
    );
    expect(errors).toEqual(['DM230 Main.java:4']);
  });

  test("a library's class that only some parents provide is in doubt, unless the library is known to have no @Inject", async () => {
    const providing = (type: string) =>
      migrate(
        chain({
          ...page(`@Inject ${type} value;`),
          A: `@Module(library = true) class A { @Provides ${type} value() { return new ${type}(); } }`,
        }),
      );
    expect((await providing('lib.Clock')).errors).toEqual(['DM231 Page.java:3']);
    expect((await providing('com.google.gson.Gson')).errors).toEqual([]);
  });
});

describe('a large app', () => {
  const screens = (count: number) => ({
    ...Object.fromEntries(range(count).map((i) => [`S${i}`, `class S${i} { @Inject Store store; }`])),
    Store: '@Singleton class Store { @Inject Store(String name, Long size) {} }',
    App: `@Module(injects = {${range(count).map((i) => `S${i}.class`)}}) class App {
      @Provides String name() { return ""; }
      @Provides Long size(String name) { return (long) name.length(); }
      @Provides(type = Provides.Type.SET) Short one() { return 1; } }`,
  });
  const injecting = (modules: string) => `ObjectGraph.create(${modules}).inject(System.getProperties().get(""));`;

  test('has no method with more than 500 branches', async () => {
    const { after } = await migrate(javaProject({ ...screens(1001), Main: main(injecting('new App()')) }));
    const methods = source(after, 'AppComponent')
      .split(/void injectByClass\w*\(/)
      .slice(1);
    expect(methods.map((text) => text.match(/type == /g)?.length)).toEqual([500, 500, 1]);
    expect(methods[0]).toContain('injectByClassInAppComponent2(target);');
    expect(methods[1]).toContain('injectByClassInAppComponent3(target);');
  });

  test('gets the same result whether or not the graphs of its tests are linked in full', async () => {
    const fakes = {
      Null: '@Module(overrides = true, library = true) class Null { @Provides String name() { return null; } }',
      Shared:
        '@Module(overrides = true, library = true) class Shared { @Provides @Singleton Long size(Helper helper) { return 1L; } }',
      Listing: '@Module(injects = Helper.class, complete = false) class Listing {}',
      Whole:
        '@Module(overrides = true, library = true) class Whole { @Provides Store store() { return new Store("", 0L); } }',
    };
    const body = ['new App()', ...Object.keys(fakes).map((name) => `new App(), new ${name}()`)].map(injecting).join('');
    const files = javaProject({
      ...screens(8),
      ...fakes,
      Helper: '@Singleton class Helper { @Inject String name; }',
      Main: main(body),
    });
    const inFull = await migrate(files);
    const { entriesOfRoots } = limits;
    onTestFinished(() => void Object.assign(limits, { entriesOfRoots }));
    Object.assign(limits, { entriesOfRoots: 0 });
    const inPart = await migrate(files);
    expect(inFull.errors).toEqual([]);
    expect(source(inFull.after, 'Store')).toContain('@Nullable String name');
    const sources = ({ after }) => Object.entries(after).filter(([path]) => !path.startsWith('.'));
    expect(sources(inPart)).toEqual(sources(inFull));
  });
});

test('a component that provides one class and builds another is given no second binding of the first', async () => {
  const layer = (name, provided) =>
    `@Module(injects = Page.class, library = true) class ${name} { @Provides ${provided} own() { return new ${provided}(); } }`;
  const { errors, after } = await migrate(
    javaProject({
      Main: main(`graph = ObjectGraph.create(new Root());
        for (String arg : args) (graph = graph.plus(arg.isEmpty() ? new A() : new B())).inject(new Page());`),
      Root: '@Module class Root {}',
      A: layer('A', 'Pen'),
      B: layer('B', 'Ink'),
      Page: 'class Page { @Inject Pen pen; @Inject Ink ink; }',
      Pen: 'class Pen { @Inject Pen() {} }',
      Ink: 'class Ink { @Inject Ink() {} }',
    }),
  );
  expect(errors).toEqual([]);
  const offerings = source(after, 'AncestorBindings').split('public interface ');
  const sharedIn = (component) =>
    [...source(after, component).matchAll(/(\w+)\.Shared\.class/g)]
      .map(([, type]) => offerings.find((text) => text.startsWith(`${type} `)))
      .flatMap((text) => [...text.matchAll(/@Provides static (\w+)/g)])
      .map(([, key]) => key);
  expect([sharedIn('AComponent'), sharedIn('BComponent')]).toEqual([['Ink'], ['Pen']]);
});
