import { describe, expect, test } from 'vitest';
import { javaProject, listed, migrate } from './project.js';

/** The body of a provider, and the members that its module needs. */
type Shape = [body: string, members?: string];

const support = {
  Session: `@Singleton class Session {
    String user; final String id = "s"; @Inject @Named("plain") String plain;
    @Inject Session() {}
    String user() { return user; } String id() { return id; }
  }`,
  Source: 'interface Source { String read(); }',
  Remote: 'interface Remote { String read(); }',
  Base: 'class Base { String name() { return "base"; } String kind() { return "base"; } }',
  Derived: 'class Derived extends Base { String name() { return null; } String kind() { return "derived"; } }',
  Builder: 'class Builder { Builder a() { return this; } Builder b() { return a(); } String build() { return "x"; } }',
  Checks: `class Checks {
    static <T> T present(T value) { if (value == null) throw new IllegalStateException(); return value; }
    static void logged(Object value) { if (value == null) System.out.println("null"); }
  }`,
  App: 'class App { static App early, late; static final Object copy = early; static App get() { return early; } }',
  Color: 'enum Color { RED }',
};

const lookUp = 'String s = System.getenv("A");';

const javaMarked: Record<string, Shape> = {
  unsetField: ['return f;', 'String f; void set() { f = "x"; }'],
  oneConstructor: ['return f;', 'String f; $() {} $(int i) { f = "x"; }'],
  oneBranchOfConstructor: ['return f;', 'String f; $() { if (Math.random() > 0) f = "x"; }'],
  earlyReturnOfConstructor: ['return f;', 'String f; $() { if (Math.random() > 0) return; f = "x"; }'],
  clearedField: ['return f;', 'String f = "x"; void clear() { f = null; }'],
  clearedAfterCheck: ['if (f == null) f = "x"; clear(); return f;', 'String f; void clear() { f = null; }'],
  clearedByLambda: ['Runnable r = () -> f = null; if (f == null) f = "x"; r.run(); return f;', 'String f;'],
  fieldOfAnother: ['if (f == null) f = "x"; return new MfieldOfAnother().f;', 'String f;'],
  setAfterTheGraph: ['return App.late;'],
  copiedTooEarly: ['return App.copy;'],
  constantWithNull: [
    'return E.B.url;',
    'enum E { A("a"), B(null); final String url; E(String url) { this.url = url; } }',
  ],
  mockNotMade: ['return f;', '@org.mockito.Mock Object f;'],
  getter: ['return session.user();'],
  nullArgument: ['return f;', 'final String f; $() { this(null); } $(String f) { this.f = f; }'],
  unseenCaller: ['return f;', 'String f = "x"; public void set(String f) { this.f = f; }'],
  emptySlot: ['return a[0];', 'final String[] a = new String[1];'],
  clearedSlot: ['return a[0];', 'final String[] a = {"x"}; void clear() { String[] b = a; b[0] = null; }'],
  varargs: ['return first("x", null);', 'String first(String... all) { return all[1]; }'],
  lambda: ['return s.get();', 'final java.util.function.Supplier<String> s = () -> null;'],
  methodReference: ['java.util.function.Supplier<String> s = session::user; return s.get();'],
  anonymousClass: ['return new java.util.function.Supplier<String>() { public String get() { return null; } }.get();'],
  ownLambda: ['Source s = () -> null; return s.read();'],
  noImplementation: ['return ((Remote) new Object()).read();'],
  override: ['Base b = new Derived(); return b.name();'],
  map: ['return new HashMap<String, String>().get("k");'],
  mapFromCall: ['return System.getenv().get("k");'],
  properties: ['return (String) new Properties().get("k");'],
  nullFallback: ['return System.getProperty("k", null);'],
  orElse: ['return Optional.of("x").orElse(null);'],
  orElseGet: ['return Optional.of("x").orElseGet(() -> null);'],
  task: [
    'return new java.util.concurrent.FutureTask<>(new java.util.concurrent.Callable<String>() { public String call() { return null; } }).get();',
  ],
  queue: ['return new ArrayDeque<String>().poll();'],
  weak: ['return new java.lang.ref.WeakReference<>("x").get();'],
  threadLocal: ['return t.get();', 'final ThreadLocal<String> t = new ThreadLocal<>();'],
  atomic: [
    'return r.get();',
    'final java.util.concurrent.atomic.AtomicReference<String> r = new java.util.concurrent.atomic.AtomicReference<>();',
  ],
  listWithNull: [
    'return l.get(0);',
    'final List<String> l = new ArrayList<>(); void fill(List<String> to) { to.add(null); } { fill(l); }',
  ],
  copiedList: ['return new ArrayList<>(Arrays.asList("x", null)).iterator().next();'],
  loopElement: ['for (String s : Arrays.asList("x", null)) return s; return "y";'],
  passedThrough: ['return String.class.cast(session.user());'],
  checkThatOnlyLogs: [`${lookUp} Checks.logged(s); return s;`],
  assertion: [`${lookUp} assert s.length() > 0; return s;`],
  wrongBranch: [`${lookUp} if (s != null) return "x"; return s;`],
  eitherCheck: [`${lookUp} if (s != null || Math.random() > 0) return s; return "x";`],
  swallowed: ['String s = null; try { s = "x".trim(); } catch (RuntimeException e) {} return s;'],
  laterRound: ['String s = "x"; for (int i = 0; i < 2; i++) { if (i == 1) return s; s = null; } return "y";'],
  leftByBreak: ['String s = null; while (s == null) { if (Math.random() > 0) break; s = "x"; } return s;'],
  noDefault: ['String s = null; switch (hashCode()) { case 1: s = "x"; } return s;'],
  nullableParameter: ['return absent;'],
  nullableProvider: ['return absentLater.get();'],
  mock: ['return org.mockito.Mockito.mock(Builder.class).build();'],
  parsed: ['return new com.google.gson.Gson().fromJson("{}", Session.class).user;'],
};

const javaClear: Record<string, Shape> = {
  lengthOfOwnClasses: ['return a.length;', 'final Base[] a = new Base[1];'],
  lengthOfUnseenArray: ['return a.length;', 'String[] a = {}; public void set(String[] a) { this.a = a; }'],
  lengthOfConstants: ['return Color.values().length;'],
  constants: ['return Color.values();'],
  constantByName: ['return Color.valueOf("RED");'],
  nameOfConstant: ['return Color.RED.name();'],
  copyOfArray: ['return a.clone();', 'final Base[] a = {};'],
  sizeOfOwnClasses: ['return l.size();', 'final List<Base> l = new ArrayList<>();'],
  lengthOfSplit: ['return "a b".split(" ").length;'],
  hashOfOwnClass: ['return new Base().hashCode();'],
  castToPrimitive: ['return (int) f;', 'Integer f;'],
  literal: ['return "x";'],
  concatenation: ['return "x" + session.user();'],
  enumConstant: ['return Color.RED;'],
  chain: ['return new Builder().a().b().build();'],
  libraryChain: ['return new StringBuilder().append(session.user()).toString();'],
  finalField: ['return f;', 'final Object f; $() { this(new Object()); } $(Object f) { this.f = f; }'],
  everyConstructor: [
    'return f;',
    'Object f; $() { f = this; } $(int i) { this(); } $(long l) { init(); } private void init() { f = "x"; }',
  ],
  staticBlock: ['return f;', 'static String f; static { f = "x"; }'],
  setBeforeTheGraph: ['return App.get();'],
  constant: ['return E.A.url;', 'enum E { A("a"), B(null); final String url; E(String url) { this.url = url; } }'],
  mockOfRule: ['return f;', '@Mock Object f; @Rule public MockitoRule rule = MockitoJUnit.rule();'],
  madeMock: ['return f;', '@org.mockito.Mock Object f; $() { MockitoAnnotations.initMocks(this); }'],
  finalGetter: ['return session.id();'],
  injectedField: ['return session.plain;'],
  lazy: ['if (f == null) f = new Object(); return f;', 'Object f; void clear() { f = null; }'],
  lazyInHelper: ['ensure(); return f;', 'Object f; private void ensure() { if (f == null) f = new Object(); }'],
  checkedTwice: [
    'Object o = f; if (o == null) { synchronized (this) { o = f; if (o == null) f = o = new Object(); } } return o;',
    'volatile Object f;',
  ],
  cache: [
    'Object o = m.get("k"); if (o == null) { o = new Object(); m.put("k", o); } return o;',
    'final Map<String, Object> m = new HashMap<>();',
  ],
  throwingCheck: [`${lookUp} if (s == null || s.isEmpty()) throw new IllegalStateException(); return s;`],
  choice: [`${lookUp} return s != null ? s : "x";`],
  requireNonNull: ['return Objects.requireNonNull(session.user());'],
  checkAsStatement: [`${lookUp} Objects.requireNonNull(s); return s;`],
  ownCheck: ['return Checks.present(session.user());'],
  ownCheckAsStatement: [`${lookUp} Checks.present(s); return s;`],
  dereferenced: [`${lookUp} s.length(); return s;`],
  assignedOnEveryPath: ['String s = null; try { s = "x".trim(); } catch (RuntimeException e) { throw e; } return s;'],
  everyCase: ['String s = null; switch (hashCode()) { case 1: s = "x"; break; default: s = "y"; } return s;'],
  fallback: ['return System.getProperty("k", "x");'],
  fullArray: ['return a[0];', 'final String[] a = {"x"};'],
  list: ['return l.get(0);', 'final List<String> l = new ArrayList<>(); { l.add("x"); }'],
  lambda: ['return s.get();', 'final java.util.function.Supplier<String> s = () -> "x";'],
  threadLocal: ['return t.get();', 'final ThreadLocal<String> t = ThreadLocal.withInitial(() -> "x");'],
  everyOverride: ['Base b = new Derived(); return b.kind();'],
  recursion: ['return f(3);', 'String f(int i) { return i == 0 ? "x" : f(i - 1); }'],
  plainProvider: ['return plainLater.get();'],
  wrapper: ['return absentLater;'],
};

const kotlinMarked: Record<string, Shape> = {
  declared: [': String? = "x"'],
  safeProperty: ['= session.user?.length'],
  safeCall: ['= session.user?.trim()'],
  safeBlock: ['= session.user?.let { "x" }'],
  safeCast: ['= Any() as? String'],
  map: ['= mapOf("a" to "b")["k"]'],
  platform: ['= System.getProperty("k")'],
  fromJava: ['= session.user()'],
  nullableProperty: ['= f', 'var f: String? = "x"'],
  branch: ['= if (hashCode() > 0) "x" else null'],
  defaultArgument: ['= second(null)', 'fun <T> second(a: T, b: T = a): T = b'],
  takeIf: ['= "x".takeIf { it.isEmpty() }'],
};

const kotlinClear: Record<string, Shape> = {
  declared: [': String = System.getProperty("k")'],
  asserted: ['= session.user()!!'],
  elvis: ['= session.user() ?: "x"'],
  elvisThatThrows: ['= session.user() ?: throw IllegalStateException()'],
  cast: ['= session.user() as String'],
  lateinit: ['= f', 'lateinit var f: String'],
  applied: ['= StringBuilder().apply { append(session.user?.length) }'],
  byLazy: ['= f', 'val f by lazy { "x" }'],
};

/** Puts each shape in a module of its own, and gives the names of those whose value is injected as nullable. */
async function markedAmong(shapes: Record<string, Shape>, more = {}) {
  const names = Object.keys(shapes);
  const parameters = `Session session, @Named("absent") String absent, @Named("absent") Provider<String> absentLater,
    @Named("plain") Provider<String> plainLater`;
  const modules = Object.entries(shapes).map(([name, [body, members = '']]) => [
    `M${name}`,
    `@Module(complete = false, library = true) class M${name} { ${members.replaceAll('$', `M${name}`)}
      @Provides @Named("${name}") Object value(${parameters}) { ${body} } }`,
  ]);
  const files = javaProject({
    ...support,
    ...Object.fromEntries(modules),
    Root: `@Module(injects = Main.class, includes = {${modules.map(([name]) => `${name}.class`).join()}}) class Root {
      @Provides @Named("absent") String absent() { return null; }
      @Provides @Named("plain") String plain() { return "x"; }
    }`,
    Main: `class Main {\n${names.map((name) => `@Inject @Named("${name}") Object ${name};\n`).join('')}
      public static void main(String[] args) { App.early = new App(); ObjectGraph.create(new Root()).get(Main.class); App.late = new App(); } }`,
  });
  const { errors, after } = await migrate({ ...files, ...more });
  expect(errors).toEqual([]);
  return names.filter((name) => String(after['src/main/java/app/Main.java']).includes(`@Nullable Object ${name};`));
}

describe('Java providers', () => {
  test('that can give null are marked', async () => {
    expect(await markedAmong(javaMarked)).toEqual(Object.keys(javaMarked));
  });

  test('that cannot are left alone', async () => {
    expect(await markedAmong(javaClear)).toEqual([]);
  });
});

/** The names of the shapes that can give null, when each is the rest of a Kotlin function. */
async function nullableInKotlin(shapes: Record<string, Shape>) {
  const classes = Object.entries(shapes).map(
    ([name, [rest, members = '']]) => `class K${name} {\n  ${members}\n  fun value(session: Session) ${rest}\n}\n`,
  );
  const callers = Object.keys(shapes).map((name) => [name, [`return new K${name}().value(session);`]]);
  return markedAmong(Object.fromEntries(callers), {
    'src/main/java/app/Shapes.kt': `package app\n\n// Saying Inject has the file read as a part of the wiring.\n${classes.join('\n')}`,
  });
}

describe('Kotlin functions', () => {
  test('that can give null are marked', async () => {
    expect(await nullableInKotlin(kotlinMarked)).toEqual(Object.keys(kotlinMarked));
  });

  test('that cannot are left alone', async () => {
    expect(await nullableInKotlin(kotlinClear)).toEqual([]);
  });
});

test('Kotlin that takes no part in the wiring is judged by its declared types', async () => {
  const shapes = { ofNick: ['return new Names().nick();'], ofFirst: ['return new Names().first();'] };
  const kotlin = 'package app\n\nclass Names {\n  fun nick(): String? = null\n  fun first(): String = "x"\n}\n';
  expect(await markedAmong(shapes, { 'src/main/java/app/Names.kt': kotlin })).toEqual(['ofNick']);
});

describe('a contribution to a set', () => {
  async function findingsFor(members: string) {
    const { findings } = await migrate(
      javaProject({
        Tags: `@Module(injects = Main.class) public class Tags { ${members} }`,
        Main: `class Main { @Inject Set<String> tags;
          public static void main(String[] args) { ObjectGraph.create(new Tags()).get(Main.class); } }`,
      }),
    );
    return findings
      .filter(({ code }) => code === 'DM203' || code === 'DM311')
      .map((each) => `${each.severity} ${listed([each])}`);
  }

  test.each([
    '@Provides(type = Provides.Type.SET) String tag() { return find(); } String find() { return null; }',
    '@Provides(type = Provides.Type.SET) String tag() { return System.getenv("TAG"); }',
    '@Provides(type = Provides.Type.SET_VALUES) Set<String> tags() { return new HashSet<>(Arrays.asList("a", null)); }',
    '@Provides(type = Provides.Type.SET_VALUES) Set<String> tags() { Set<String> s = new HashSet<>(); s.add(null); return s; }',
  ])('blocks where the tree shows a null: %s', async (members) => {
    expect(await findingsFor(members)).toEqual(['error DM203 Tags.java:3']);
  });

  test('is a warning where only an unseen caller could bring one', async () => {
    const members = `final String tag; Tags() { tag = "a"; } public Tags(String tag) { this.tag = tag; } @Provides(type = Provides.Type.SET) String tag() { return tag; }`;
    expect(await findingsFor(members)).toEqual(['warning DM311 Tags.java:3']);
  });

  test('passes where it is checked', async () => {
    const members = `@Provides(type = Provides.Type.SET_VALUES) Set<String> tags() {
      String tag = System.getenv("TAG"); return tag == null ? Collections.<String>emptySet() : Collections.singleton(tag); }`;
    expect(await findingsFor(members)).toEqual([]);
  });
});

describe('the annotation', () => {
  const target = (list: string) =>
    `@java.lang.annotation.Target({${list.replace(/\w+/g, 'java.lang.annotation.ElementType.$&')}})`;

  test.each([
    ['is the one that the package has', 'public @interface Nullable {}', '@Inject @Nullable String'],
    [
      'is that if it allows all three places',
      `${target('METHOD, FIELD, PARAMETER')} public @interface Nullable {}`,
      '@Inject @Nullable String',
    ],
    [
      'is a new one if that cannot go on fields',
      `${target('METHOD, PARAMETER')} public @interface Nullable {}`,
      'app.nulls.Nullable',
    ],
    ['is a new one if that is for types', `${target('TYPE_USE')} public @interface Nullable {}`, 'app.nulls.Nullable'],
    ['is a new one if that needs a value', 'public @interface Nullable { String why(); }', 'app.nulls.Nullable'],
  ])('%s', async (_, Nullable, expected) => {
    const { after, errors } = await migrate(
      javaProject({
        Nullable,
        Root: '@Module(injects = Main.class) class Root { @Provides String name() { return null; } }',
        Main: 'class Main { @Inject String name; public static void main(String[] args) { ObjectGraph.create(new Root()).get(Main.class); } }',
      }),
    );
    expect(errors).toEqual([]);
    expect(String(after['src/main/java/app/Main.java'])).toContain(expected);
    expect('src/main/java/app/nulls/Nullable.java' in after).toBe(expected.includes('nulls'));
  });
});
