import { describe, expect, test } from 'vitest';
import { javaProject, listed, migrate } from './project.js';

const main = (body = 'ObjectGraph.create(new M()).get(Root.class);') =>
  `class Main { public static void main(String[] args) { ${body} } }`;
const module = (members = '', head = 'class M') =>
  `@Module(injects = Root.class, library = true) ${head} { ${members} }`;
const app = (classes) =>
  javaProject({ Main: main(), M: module(), Root: 'class Root { @Inject Root() {} }', ...classes });
const source = (result, name) => String(result.after[`src/main/java/app/${name}.java`]);

/** `«before|after»` marks what the way out changes. */
function versions(classes) {
  return ['$1', '$2'].map((side) =>
    Object.fromEntries(
      Object.entries(classes).map(([name, text]) => [name, String(text).replace(/«(.*?)\|(.*?)»/g, side)]),
    ),
  );
}

async function expectBlockedUntilMended(classes, error, words, build = app) {
  const [before, after] = versions(classes);
  const { errors, findings } = await migrate(build(before));
  expect(errors).toContain(error);
  expect(findings.map(({ message }) => message).join('\n')).toContain(words);
  expect((await migrate(build(after))).errors).toEqual([]);
}

const Q = '@Qualifier @interface Q { int a() default 1; long b() default 2; }';

describe('a class that no graph uses blocks until it is mended', () => {
  test.each([
    ['is private', 'class X { @Inject «private|» String s; }'],
    ['is private', 'class X { @jakarta.inject.Inject «private|» String s; }'],
    ['is final', 'class X { @Inject «final|» String s = ""; }'],
    ['is a method', 'class X { «@Inject|» void set(String s) {} }'],
    ['in a private class', 'class X { «private|» static class Y { @Inject String s; } }'],
    ['in an inner class', 'class X { «|static» class Y { @Inject Y() {} } }'],
    ['not the only', 'class X { @Inject X() {} «@Inject|» X(String s) {} }'],
    ['exception', 'class X { @Inject X() «throws java.io.IOException|» {} }'],
    ['exception', 'class X { @Inject X() throws E {} static class E extends «Exception|IllegalStateException» {} }'],
    ['raw Provider', 'class X { @Inject Provider«|<String>» p; }'],
    ['raw Provider', 'class X { @Inject X(Provider<dagger.Lazy«|<String>»> p) {} }'],
    ['wildcard', 'class X { @Inject Provider<«? extends |»Number> p; }'],
    ['with a qualifier', 'class X { @Inject «@Q|» dagger.MembersInjector<Root> p; }'],
    ['without all its arguments', 'class X<T> { @Inject dagger.MembersInjector<X«|<String>»> p; }'],
    ['map of a raw', 'class X { @Inject Map<String, Provider«|<String>»> p; }'],
    ['more than one qualifier', 'class X { @Inject @Q «@Named("a")|» String s; }'],
    ['varargs', 'class X { @Inject X(Root«...|[]» all) {} Object o = new X(«|new Root[0]»); }'],
    ['too large', 'class X { «@Inject @Q(b = 1L << 40) String s;|@Inject X(@Q(b = 1L << 40) String s) {}» }'],
    ['module with type parameters', '@Module class X«<T>|» {}'],
    ['includes itself', '@Module«(includes = X.class)|» class X {}'],
    ['not a module', '@Module«(includes = Root.class)|» class X {}'],
    ['private module', 'class X { @Module «private|» static class Y {} }'],
  ])('%s: %s', (words, X) => expectBlockedUntilMended({ X, Q }, 'DM208 X.java:3', words));
});

describe('a provider blocks until it is mended', () => {
  test.each([
    ['is private', '@Provides «private|» String s() { return ""; }'],
    ['type parameters', '@Provides «<T>|» String s() { return ""; }'],
    ['returns nothing', '«@Provides|» void s() {}'],
    ['only Dagger 2 itself', '@Provides «Provider<String>|String» s() { return «() -> |»""; }'],
    ['only Dagger 2 itself', '@Provides «dagger.MembersInjector<Root>|Runnable» s() { return «r|()» -> {}; }'],
    [
      'wildcard Set',
      '@Provides(type = Provides.Type.SET_VALUES) Set<«? extends |»Number> s() { return new HashSet<>(); }',
    ],
    ['exception', '@Provides String s() «throws Exception|» { return ""; }'],
    ['more than one qualifier', '@Provides @Q «@Named("a")|» String s() { return ""; }'],
    ['superclass', '«@Provides|@Provides String n() { return name(); }» String name() { return ""; }'],
  ])('%s: %s', (words, members) =>
    expectBlockedUntilMended(
      { M: module(members, 'class M extends Base'), Base: 'class Base { String name() { return "a"; } }', Q },
      'DM208 M.java:3',
      words,
    ),
  );
});

test('a provider may implement an interface and declare an unchecked exception', async () => {
  const M = module(
    '@Provides public String name() throws IllegalStateException { return ""; }',
    'class M implements I',
  );
  expect((await migrate(app({ M, I: 'interface I { String name(); }' }))).errors).toEqual([]);
});

test('the constructor of an abstract class loses its @Inject', async () => {
  const result = await migrate(app({ X: 'abstract class X { @Inject X(Provider raw) {} }' }));
  expect(result.errors).toEqual([]);
  expect(source(result, 'X')).toContain('{ X(Provider raw) {} }');
});

describe('Kotlin', () => {
  const withKotlin = ({ X }) => ({
    ...app({}),
    'build.gradle': `apply plugin: 'kotlin'\napply plugin: 'kotlin-kapt'\n${String(app({})['build.gradle']).replace('annotationProcessor', 'kapt')}`,
    'src/main/java/app/X.kt': `package app\nimport dagger.*\nimport javax.inject.*\n${X}\n`,
  });

  test('the qualifier of a getter is not a second one of the parameter', async () => {
    const X = 'class X @Inject constructor(@Named("a") @get:Named("a") val s: String)';
    expect((await migrate(withKotlin({ X }))).errors).toEqual([]);
  });

  test('a protected property becomes public', async () => {
    const { errors, after } = await migrate(
      withKotlin({ X: 'open class X { @Inject protected lateinit var s: String }' }),
    );
    expect(errors).toEqual([]);
    expect(String(after['src/main/java/app/X.kt'])).toContain('@Inject lateinit var s');
  });

  test.each([
    ['protected Kotlin', 'open class X { @Inject «protected|» open lateinit var s: String }'],
    ['extension', '@Module class X { @Provides fun «Int.s()|s(n: Int)»: String = "" }'],
    ['exception', 'class X @Inject «@Throws(Exception::class)|» constructor()'],
  ])('%s blocks until it is mended', (words, X) => expectBlockedUntilMended({ X }, 'DM208 X.kt:4', words, withKotlin));
});

test.each([
  ['«@jakarta.inject.Singleton|» class Root { @Inject Root() {} }'],
  ['class Root { @Inject Root() {} «@jakarta.inject.Inject|» String s; }'],
  ['«@Root.S|» class Root { @Inject Root() {} @jakarta.inject.Scope @interface S {} }'],
])('jakarta: %s', (Root) => expectBlockedUntilMended({ Root }, 'DM212 Root.java:3', 'means nothing to Dagger 1'));

test.each([
  ['@Named', '@Named(«""|"b"»)'],
  ['@Q', '@Q(a = «1|3»)'],
  ['@Q(a = 5, b = 6)', '@Q(b = «6|7», a = 5)'],
])('%s and %s are two keys to Dagger 1', (one, other) => {
  const M = module(`@Provides ${one} String a() { return "a"; } @Provides ${other} String b() { return "b"; }`);
  return expectBlockedUntilMended({ M, Q }, 'DM211 M.java:3', 'two keys in Dagger 1');
});

test.each([
  ['Provider of a Provider', { Root: 'class Root { @Inject «Provider<Provider<X>>|Provider<X>» x; }' }, 'Root'],
  ['is abstract', { X: '«abstract|» class X { @Inject X() {} }' }, 'X'],
])('a request blocks until it is mended: %s', (words, classes, file) =>
  expectBlockedUntilMended(
    { Root: 'class Root { @Inject X x; }', X: 'class X { @Inject X() {} }', ...classes },
    `DM202 ${file}.java:3`,
    words,
  ),
);

test('a child that gets an overridden set blocks until it overrides the set too', () =>
  expectBlockedUntilMended(
    {
      Main: main('ObjectGraph.create(new M(), new Fake()).plus(new Child()«|, new Fake()»).get(Leaf.class);'),
      M: module('@Provides(type = Provides.Type.SET) String a() { return "a"; }'),
      Fake: '@Module(overrides = true) class Fake { @Provides Set<String> none() { return new HashSet<>(); } }',
      Child: '@Module(injects = Leaf.class) class Child {}',
      Leaf: 'class Leaf { @Inject Set<String> all; }',
    },
    'DM213 Leaf.java:3',
    'Fake overrides that set',
  ));

describe('@Binds', () => {
  const set = '@Provides(type = Provides.Type.SET)';
  test.each([
    [2, `${set} I a(A a) { return a; } ${set} I b(B b) { return b; }`],
    [0, `${set} I a(A a) { return a; } ${set} I b(A a) { return a; }`],
    [1, `${set} I a(A a) { return a; } ${set} I b(I i) { return i; } @Provides I i(A a) { return a; }`],
    [0, '@Provides List<String> a(ArrayList raw) { return raw; }'],
    [0, '@Provides Object a(String... all) { return all; }'],
    [0, '@Provides long a(Integer n) { return n; }'],
  ])('is used %i times in %s', async (count, members) => {
    const [A, B] = ['A', 'B'].map((name) => `class ${name} implements I { @Inject ${name}() {} }`);
    const result = await migrate(app({ M: module(members), I: 'interface I {}', A, B }));
    expect(result.errors).toEqual([]);
    expect(source(result, 'M').match(/@Binds/g) ?? []).toHaveLength(count);
  });
});

describe('validate()', () => {
  const M = '@Module(injects = Root.class) class M { @Provides String idle() { return ""; } }';
  const call = 'ObjectGraph g = ObjectGraph.create(new M()); «g.validate();|»';

  test('is reported where it threw, and only there', async () => {
    const Main = main('ObjectGraph g = ObjectGraph.create(new M()); g.validate();');
    const { findings, errors } = await migrate(app({ M, Main }));
    expect(errors).toEqual([]);
    expect(listed(findings)).toContain('DM312 Main.java:3');
    expect(listed((await migrate(app({ Main }))).findings).join()).not.toContain('DM312');
  });

  test.each([
    `class Main { static void check() { ${call} } public static void main(String[] a) { try { check(); } catch (RuntimeException e) {} } }`,
    `class Main { @org.junit.Test(expected = IllegalStateException.class) public void fails() { ${call} } }`,
  ])('blocks where its exception is expected: %s', (Main) =>
    expectBlockedUntilMended({ M, Main }, 'DM209 Main.java:3', 'nothing uses idle()'),
  );
});

describe('a singleton that is asked for while it is being built', () => {
  const X = 'class X { @Inject X(Root root) {} }';

  test.each([
    { Root: '@Singleton class Root { Object x; @Inject Root(Provider<X> p) { x = p«.get()|»; } }' },
    { M: module('@Provides @Singleton Root root(dagger.Lazy<X> x) { «x.get();|» return new Root(); }') },
  ])('blocks until get() is called later: %o', (classes) =>
    expectBlockedUntilMended({ X, ...classes }, `DM214 ${Object.keys(classes)[0]}.java:3`, 'singleton Root'),
  );

  test.each([
    '@Singleton class Root { Runnable r; @Inject Root(Provider<X> p) { r = () -> p.get(); } }',
    'class Root { static int n; @Inject Root(Provider<X> p) { if (n++ == 0) p.get(); } }',
  ])('is not seen in %s', async (Root) => expect((await migrate(app({ X, Root }))).errors).toEqual([]));

  test('through a graph gets a warning', async () => {
    const { findings, errors } = await migrate(
      app({
        Main: 'class Main { static ObjectGraph g; public static void main(String[] a) { g = ObjectGraph.create(new M()); g.get(Root.class); } }',
        Root: '@Singleton class Root { static int n; @Inject Root() { if (n++ == 0) Main.g.get(Root.class); } }',
      }),
    );
    expect(errors).toEqual([]);
    expect(listed(findings)).toContain('DM313 Root.java:3');
  });
});
