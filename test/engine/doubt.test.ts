// Where the analysis finds nothing, it must keep what Dagger 1 had, or block.
import { describe, expect, test } from 'vitest';
import { javaProject, listed, migrate } from './project.js';

const wiring = {
  Page: 'class Page { @Inject String title; }',
  AppModule: '@Module(library = true) class AppModule { @Provides Integer size() { return 1; } }',
  PageModule: '@Module(injects = Page.class) class PageModule { @Provides String title() { return "page"; } }',
  OtherModule: '@Module(injects = Page.class) class OtherModule { @Provides String title() { return "other"; } }',
};

function withMain(body: string, members = '', classes = {}) {
  const main = `public class Main {
    static final ObjectGraph ROOT = ObjectGraph.create(new AppModule());
    ${members}
    public static void main(String[] args) throws Exception { ${body} }
  }`;
  return migrate(javaProject({ ...wiring, Main: main, ...classes }));
}

/** Each graph as its chain of modules, such as `App>Page`. */
function chains({ graphs }) {
  return graphs.map(({ id }) => id.replace(/app\.|Module|[[\] ]/g, '').replaceAll(',', '+')).sort();
}

const injectingPage = ({ after }) => Object.keys(after).filter((path) => after[path].includes('inject(Page target)'));
const make = 'ROOT.plus(new PageModule())';

describe('a child that is made only where a lookup gave null is found', () => {
  test.each([
    ['a map', 'static Map<String, ObjectGraph> all = new HashMap<>();', 'all.get("a")'],
    ['an array', 'static ObjectGraph[] all = new ObjectGraph[1];', 'all[0]'],
    ['a library', '', '(ObjectGraph) System.getProperties().get("a")'],
    ['a field that is read while its class is set up', 'static final ObjectGraph LATE = ROOT;', 'LATE'],
  ])('in %s', async (_, members, lookup) => {
    const result = await withMain(
      `ObjectGraph g = ${lookup}; if (g == null) g = ${make}; g.inject(new Page());`,
      members,
    );
    expect(chains(result)).toEqual(['App', 'App>Page']);
    expect(injectingPage(result)).toContain('src/main/java/app/PageComponent.java');
  });
});

describe('every way through a method counts', () => {
  test.each([
    [
      'an assignment in a condition',
      `ObjectGraph g = null; if (args.length > 0 && (g = ROOT) != null) g.plus(new PageModule()).inject(new Page());`,
      ['App', 'App>Page'],
    ],
    [
      'an exception in the middle of a nested block',
      `Object m = new PageModule();
       try { if (args.length > 0) { m = new OtherModule(); Integer.parseInt(args[0]); m = new PageModule(); } }
       catch (RuntimeException e) { }
       ROOT.plus(m).inject(new Page());`,
      ['App', 'App>Other', 'App>Page'],
    ],
    [
      'a finally block after a jump',
      `Object m = new PageModule();
       for (String arg : args) { try { break; } finally { m = new OtherModule(); } }
       ROOT.plus(m).inject(new Page());`,
      ['App', 'App>Other', 'App>Page'],
    ],
    [
      'a method reference to plus',
      `java.util.function.Function<Object[], ObjectGraph> f = ROOT::plus;
       f.apply(new Object[] {new PageModule()}).inject(new Page());`,
      ['App', 'App>Page'],
    ],
  ])('%s', async (_, body, expected) => {
    const result = await withMain(body);
    expect(result.errors).toEqual([]);
    expect(chains(result)).toEqual(expected);
  });

  test('a module that may be null leads to its fallback', async () => {
    const result = await withMain(
      'open(Holder.module);',
      'static void open(Object m) { ROOT.plus(m != null ? m : new OtherModule()); }',
      {
        Holder: 'class Holder { static PageModule module; }',
      },
    );
    expect(chains(result)).toEqual(['App', 'App>Other', 'App>Page']);
  });

  test('a list that is declared beside another variable leaves that variable alone', async () => {
    const { after } = await withMain(`List<Object> log = new ArrayList<>(), all = new ArrayList<>();
      all.add(new PageModule());
      ROOT.plus(all.toArray()).inject(new Page());
      System.out.println(log);`);
    expect(after['src/main/java/app/Main.java']).toContain('log = new ArrayList<>()');
  });
});

describe('graphs that never meet are kept apart', () => {
  test.each([
    [
      'in two containers',
      'static Deque<ObjectGraph> roots = new ArrayDeque<>(), pages = new ArrayDeque<>();',
      'roots.push(ROOT); pages.push(roots.peek().plus(new PageModule())); pages.peek().plus(new OtherModule());',
    ],
    [
      'under two constant keys',
      'static Map<String, ObjectGraph> all = new HashMap<>();',
      'all.put("a", ROOT); all.put("b", all.get("a").plus(new PageModule())); all.get("b").plus(new OtherModule());',
    ],
    [
      'in two holders of one class',
      'static class Box<T> { T value; }',
      `Box<ObjectGraph> a = new Box<>(); Box<ObjectGraph> b = new Box<>();
       a.value = ROOT; b.value = a.value.plus(new PageModule()); b.value.plus(new OtherModule());`,
    ],
  ])('%s', async (_, members, body) => {
    expect(chains(await withMain(body, members))).toEqual(['App', 'App>Page', 'App>Page>Other']);
  });

  test('but not once a library has had the container', async () => {
    const result = await withMain(
      `Map<String, Object> all = new HashMap<>(); all.put("a", ROOT); System.getProperties().put("all", all);
       System.getProperties().put("page", ${make}); ((ObjectGraph) all.get("a")).plus(new OtherModule());`,
    );
    expect(chains(result)).toContain('App>Page>Other');
  });
});

describe('an entry stays', () => {
  test.each([
    [
      'for a public method that nothing calls',
      '',
      `static ObjectGraph g = ${make}; public static void inject(Object o) { g.inject(o); }`,
    ],
    [
      'where the callers in the tree pass other classes',
      'inject("");',
      `static ObjectGraph g = ${make}; static void inject(Object o) { g.inject(o); }`,
    ],
    [
      'for a parameter that only outsiders give',
      `${make};`,
      'public static void show(ObjectGraph g) { g.inject(new Page()); }',
    ],
    [
      'behind a getter that Lombok writes',
      'getPage().inject(new Page());',
      `@lombok.Getter static ObjectGraph page = ${make};`,
    ],
    [
      'in a field that reflection sets',
      `Main.class.getDeclaredField("page").set(null, ${make}); page.inject(new Page());`,
      'static ObjectGraph page;',
    ],
  ])('%s', async (_, body, members) => {
    const result = await withMain(body, members);
    expect(injectingPage(result)).toContain('src/main/java/app/PageComponent.java');
    expect(result.findings.map(({ code }) => code)).not.toContain('DM306');
  });
});

test('DM306 is for code that is proved dead', async () => {
  const { findings } = await withMain(
    `${make}.inject(new Page());`,
    `static ObjectGraph unset; public static void a() { unset.inject(new Page()); }
     private static void b(Object... modules) { ROOT.plus(modules); } private static void c(Object[] modules) { b(modules); }`,
  );
  expect(listed(findings)).toEqual(['DM306 Main.java:5', 'DM306 Main.java:6']);
});

test('a call on something of unknown type that may be a graph blocks the run, until the receiver has a type', async () => {
  const made = `java.util.concurrent.CompletableFuture.completedFuture(${make}).thenApply(g -> g).join()`;
  expect((await withMain(`${made}.inject(new Page());`)).errors).toEqual(['DM111 Main.java:6']);
  expect((await withMain(`ObjectGraph graph = ${made}; graph.inject(new Page());`)).status).toBe('ready');
});

test('validate() goes, and what its receiver does stays', async () => {
  const { after } = await withMain(`(args.length > 0 ? ROOT : ${make}).validate();`);
  expect(after['src/main/java/app/Main.java']).toContain(`Object unused = args.length > 0 ? ROOT : ${make};`);
});
