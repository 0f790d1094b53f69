import { describe, expect, test } from 'vitest';
import { javaProject, migrate } from './project.js';

const main = (body: string) => `class Main { public static void main(String[] args) { ${body} } }`;
const page = 'class Page { @Inject String name; }';
const provider = '@Provides String name() { return "a"; }';
const source = (after, name: string) => String(after[`src/main/java/app/${name}.java`]);

function withModule(module: string, others = {}, body = 'ObjectGraph.create(new M()).inject(new Page());') {
  return javaProject({ M: module, Page: page, Main: main(body), ...others });
}

describe('attributes', () => {
  test("Dagger 0.9's entryPoints are injected", async () => {
    const { errors, after } = await migrate(withModule(`@Module(entryPoints = Page.class) class M { ${provider} }`));
    expect(errors).toEqual([]);
    expect(Object.values(after).join()).toContain('void inject(Page ');
  });

  test.each([
    ['strict = true', '@Provides'],
    ['subcomponents = Page.class', '@Provides'],
    ['includes = Other.MODULES', '@Provides'],
    ['overrides = lib.Flags.DEBUG', '@Provides'],
    ['staticInjections = lib.Fonts.class', '@Provides'],
    ['library = true', '@Provides(type = Provides.Type.MAP)'],
    ['library = true', '@Provides(eager = true)'],
  ])('%s with %s blocks', async (attribute, provides) => {
    const module = `@Module(injects = Page.class, ${attribute}) class M { ${provider} ${provides} Long n() { return 1L; } }`;
    expect((await migrate(withModule(module))).errors).toEqual(['DM112 M.java:3']);
  });

  test('inherited providers block', async () => {
    const module = `@Module(injects = Page.class) class M extends Base { ${provider} }`;
    const { errors } = await migrate(withModule(module, { Base: 'class Base { @Provides Long n() { return 1L; } }' }));
    expect(errors).toEqual(['DM208 M.java:3']);
  });
});

describe('creating an included module', () => {
  const others = {
    Loud: 'class Loud { Loud() { System.gc(); } }',
    Quiet: 'class Quiet { int count = 1; }',
    State: 'class State { static int count; static final int MAX = 3; }',
  };
  const isCreated = async (rest: string, options = {}) => {
    const files = withModule(`@Module(injects = Page.class, includes = N.class) class M { ${provider} }`, {
      N: `@Module class N ${rest}`,
      ...others,
    });
    const { errors, after } = await migrate(files, options);
    expect(errors).toEqual([]);
    return source(after, 'Main').includes('new N()');
  };

  test.each([
    'extends Loud {}',
    'extends lib.Base {}',
    '{ static { State.count = 1; } }',
    '{ static int made; N() { made = 1; } }',
    '{ int seen = State.count; }',
    '{ Object loud = new Loud() {}; }',
    '{ Object thread = new Thread(); }',
    '{ String text = "" + new Quiet(); }',
  ])('is kept for %s', async (rest) => expect(await isCreated(rest)).toBe(true));

  test('is kept by the idioms too', async () => {
    expect(await isCreated('{ static { System.gc(); } }', { idioms: true })).toBe(true);
  });

  test.each([
    'extends Quiet {}',
    '{ static final String TAG = N.class.getSimpleName(); int max = State.MAX * 2; }',
    '{ Map<String, Quiet> all = new HashMap<>(); Quiet quiet = new Quiet(); }',
    '{ Runnable later = () -> System.gc(); }',
  ])('is left out for %s', async (rest) => expect(await isCreated(rest)).toBe(false));
});

describe('modules that Dagger 1 creates with an effect', () => {
  const modules = {
    A: '@Module class A { A() { System.gc(); } }',
    B: '@Module class B { B() { System.gc(); } }',
  };
  const run = (body: string) => migrate(javaProject({ ...modules, Main: main(body) }));

  test('block where one child would need two orders', async () => {
    const { errors } = await run(
      'ObjectGraph g = ObjectGraph.create(); g.plus(A.class, B.class);\ng.plus(B.class, A.class);',
    );
    expect(errors).toEqual(['DM209 Main.java:4']);
  });

  test('block where one call creates a class twice', async () => {
    expect((await run('ObjectGraph.create(A.class, A.class);')).errors).toEqual(['DM209 Main.java:3']);
  });

  test('stay ahead of the statements of a method that gives the other modules', async () => {
    const text = `class Main {
      static Object more() { System.out.println(); return new B(); }
      public static void main(String[] args) { ObjectGraph.create(new A(), more()); } }`;
    const { errors, after } = await migrate(javaProject({ ...modules, Main: text }));
    expect(errors).toEqual([]);
    expect(source(after, 'Main')).toContain('(new A(), more())');
  });
});

test.each([
  ['@Provides @dagger.Element Long n() { return 1L; }', '', 'DM112 M.java:3'],
  ['', 'g.detectProblems();', 'DM209 Main.java:3'],
  ['', 'ObjectGraph.get(new M());', 'DM209 Main.java:3'],
])('what only the first builds of Dagger 1 had blocks: %s%s', async (member, statement, error) => {
  const module = `@Module(injects = Page.class) class M { ${provider} ${member} }`;
  const { errors } = await migrate(withModule(module, {}, `ObjectGraph g = ObjectGraph.create(new M()); ${statement}`));
  expect(errors).toEqual([error]);
});

test.each([
  [provider, []],
  ['', ['DM209 Main.java:3']],
  [`${provider} @Provides Long unused() { return 1L; }`, ['DM209 Main.java:3']],
  ['@Provides String name(Page page) { return "a"; }', ['DM209 Main.java:3']],
])('a caught validate() goes only if it cannot throw: %s', async (members, expected) => {
  const body = 'ObjectGraph g = ObjectGraph.create(new M()); try { g.validate(); } catch (RuntimeException e) {}';
  const module = `@Module(injects = Page.class, complete = false) class M { ${members} }`;
  expect((await migrate(withModule(module, {}, body))).errors).toEqual(expected);
});

describe('injectStatics()', () => {
  test('goes where no module of the graph lists a class', async () => {
    const module = `@Module(injects = Page.class) class M { ${provider} }`;
    const body = 'ObjectGraph g = ObjectGraph.create(new M()); g.injectStatics(); g.inject(new Page());';
    expect(source((await migrate(withModule(module, {}, body))).after, 'Main')).not.toContain('injectStatics');
  });

  test("stays where a library's callers bring the modules", async () => {
    const files = javaProject({
      Kernel: `public class Kernel {
        public void start(Object[] app, Object[] screen) {
          ObjectGraph root = ObjectGraph.create(app);
          root.injectStatics();
          ObjectGraph child = root.plus(screen);
          child.injectStatics();
        } }`,
    });
    files['build.gradle'] = String(files['build.gradle']).replace(
      "'java'",
      "'java-library'\napply plugin: 'maven-publish'",
    );
    const { errors, after } = await migrate(files);
    expect(errors).toEqual([]);
    expect(source(after, 'Kernel')).toMatch(/root\.injectStatics\(\)[^]*child\.injectStatics\(\)/);
  });
});

test.each([
  ['class Holder { private ObjectGraph graph; }', false],
  ['@lombok.Data class Holder { private ObjectGraph graph; }', true],
  [
    'class Holder { private ObjectGraph graph; Object f() throws Exception { return getClass().getDeclaredField("graph"); } }',
    true,
  ],
])('the unread field of %s stays: %s', async (holder, stays) => {
  const { errors, after } = await migrate(
    withModule(`@Module(injects = Page.class) class M { ${provider} }`, { Holder: holder }),
  );
  expect(errors).toEqual([]);
  expect(source(after, 'Holder').includes(' graph;')).toBe(stays);
});
