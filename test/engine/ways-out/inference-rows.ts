// DM1xx: the graphs cannot be inferred.
import { app, config, create, kotlinApp, kotlinFile, main, module, root, stating, ways } from './way-out.js';

const none = undefined;
const times = (count: number, make: (i: number) => string) => Array.from({ length: count }, (_, i) => make(i));
const many = Object.fromEntries(times(30, (i) => `M${i}`).map((name) => [name, `@Module class ${name} {}`]));
const optional = times(30, (i) => `if (args.length > ${i}) all.add(new M${i}());`).join(' ');
const reflected = 'Class.forName(args[0]).newInstance()';
const clock = '@Provides lib.Clock clock() { return new lib.Clock(); }';
const libraryClock = (singleton: boolean) => ({ libraryClasses: { 'lib.Clock': { singleton } } });
const text = '@Provides String text() { return ""; }';
const [set, number] = ['@Provides(type = Provides.Type.SET)', 'Long n() { return 1L; }'];
const helper = 'package lib; public class Helper { public static void use(dagger.ObjectGraph graph) {} }';
const handingOver = (argument: string) => ({
  Main: main(`ObjectGraph graph = ${create}; graph.get(Root.class); lib.Helper.use(${argument});`),
});

export const inferenceRows = [
  ...ways(
    'DM101',
    'List every set',
    app({ Main: main(`ObjectGraph.create(${reflected}).get(Root.class);`) }, config(none, stating(['app.M']))),
  ),
  ...ways(
    'DM101',
    'List every set',
    app(
      { Main: main('ObjectGraph.create(args.length > 0 ? new M() : new Thread()).get(Root.class);') },
      config(none, stating(['app.M'])),
    ),
  ),
  ...ways(
    'DM102',
    ['Add its source', 'a module of your own'],
    app(
      {
        Main: main('ObjectGraph.create(new M(), new «lib.Net|lib.Net|Own»()).get(Root.class);'),
        Own: `«||@Module(library = true) class Own { ${text} }»`,
      },
      { 'src/main/java/lib/Net.java': '«|package lib; @dagger.Module public class Net {}|»' },
    ),
  ),
  ...ways(
    'DM102',
    ['Add its source', 'a module of your own'],
    app(
      { M: module(`«||${text}»`, '«, includes = lib.Net.class|, includes = lib.Net.class|»') },
      { 'src/main/java/lib/Net.java': '«|package lib; @dagger.Module public class Net {}|»' },
    ),
  ),
  ...ways(
    'DM103',
    ['Move to a release', 'add its source', 'cast the graph to Object'],
    app(handingOver('«graph||graph|(Object) graph»'), { 'src/main/java/lib/Helper.java': `«||${helper}|»` }),
  ),
  ...ways('DM103', '--partial', app(handingOver('graph')), [{}, { partial: true }]),
  ...ways(
    'DM103',
    'add its source',
    app(
      { Main: main('lib.Starter.start(new M());') },
      {
        'src/main/java/lib/Starter.java': `«|package lib; public class Starter {
      public static void start(Object module) { dagger.ObjectGraph.create(module).get(app.Root.class); } }»`,
        'src/main/java/app/Root.java': 'package app; public class Root { @javax.inject.Inject Root() {} }',
      },
    ),
  ),
  ...ways('DM103', '--partial', app({ Main: main('lib.Starter.start(new M());') }), [{}, { partial: true }]),
  ...ways(
    'DM104',
    'Rewrite',
    app({
      Main: main(
        `Object m = new M(); if («m.getClass().isAnnotationPresent(Module.class)|m instanceof M») ObjectGraph.create(m).get(Root.class);`,
      ),
    }),
  ),
  ...ways(
    'DM104',
    ['remove this code', 'exclude the file'],
    app(
      {
        X: '«import dagger.internal.Linker;||import dagger.internal.Linker;» class X { «Linker linker;||Linker linker;» }',
      },
      config(none, none, { exclude: ['X.java'] }),
    ),
  ),
  ...ways(
    'DM105',
    ['Repair the wiring', 'remove the call'],
    app({
      Main: main(`${create}.get(Root.class); «ObjectGraph.create(new Twice());|ObjectGraph.create(new Twice());|»`),
      Twice: `@Module(library = true) class Twice { ${text} @Provides «|@Named("b")|» String other() { return ""; } }`,
    }),
  ),
  ...ways(
    'DM105',
    ['Repair the wiring', 'remove the call'],
    app({
      Main: main(
        `ObjectGraph graph = ${create}; graph.get(Root.class); «graph.injectStatics();|graph.injectStatics();|»`,
      ),
      M: module(`«|${text}|»`, ', complete = false, staticInjections = X.class'),
      X: 'class X { @Inject static String text; }',
    }),
  ),
  ...ways(
    'DM106',
    'List every set',
    app(
      {
        ...many,
        Main: main(
          `List<Object> all = new ArrayList<Object>(); all.add(new M()); ${optional} ObjectGraph.create(all.toArray()).get(Root.class);`,
        ),
      },
      config(
        none,
        stating(...Array.from({ length: 31 }, (_, count) => ['app.M', ...times(count, (i) => `app.M${i}`)])),
      ),
    ),
  ),
  ...ways(
    'DM107',
    ['Repair the file', 'exclude it'],
    app({ X: 'class X { @Inject String s «= ;|;|= ;» }' }, config(none, none, { exclude: ['X.java'] })),
  ),
  ...ways(
    'DM108',
    ['to Java or Kotlin', '--partial'],
    app(
      { Job: '«|class Job { @Inject Root root; }|»' },
      {
        'src/main/groovy/app/Job.groovy':
          '«package app\nclass Job { @javax.inject.Inject Root root\n dagger.ObjectGraph graph }||package app\nclass Job { dagger.ObjectGraph graph }»',
      },
    ),
    [{}, {}, { partial: true }],
  ),
  ...ways('DM108', 'or Kotlin', {
    ...kotlinApp(''),
    'src/main/java/app/X.kt': `«|${kotlinFile('class Job { @Inject internal lateinit var root: Root }')}»`,
    'src/main/groovy/app/Job.groovy': '«package app\nimport javax.inject.Inject\nclass Job { @Inject Root root }|»',
  }),
  ...ways(
    'DM109',
    ['write out the values', 'import their classes by name'],
    app({
      Root: `«||import lib.Clock;» import lib.*; import other.*; ${root('@Inject «@Named(lib.Keys.HOST) String|@Named("host") String|Clock» a;')}`,
      M: `import lib.Clock; ${module('@Provides @Named(«lib.Keys.URL|"url"») String a() { return ""; } «|@Provides @Named("host") String b() { return ""; }|@Provides Clock b() { return new Clock(); }»')}`,
    }),
  ),
  ...ways(
    'DM109',
    ['Write a provider', 'libraryClasses', 'libraryClasses'],
    app(
      { Root: root('@Inject lib.Clock clock;'), M: module(`«|${clock}||»`) },
      config(none, none, libraryClock(false), libraryClock(true)),
    ),
  ),
  ...ways(
    'DM109',
    ['write it the same way', 'give each key a provider'],
    app({
      Root: root('@Inject @Named(«"url"|lib.Keys.URL|"url"») String url;'),
      M: module(
        '@Provides @Named(«lib.Keys.URL|lib.Keys.URL|"host"») String a() { return ""; } «||@Provides @Named("url") String b() { return ""; }»',
      ),
    }),
  ),
  ...ways(
    'DM109',
    ['a constructor annotated with @Inject', 'write a provider'],
    app({
      Root: root('@Inject X x;'),
      X: 'class X extends lib.Base { «|@Inject X() {}|» }',
      M: module('«||@Provides X x() { return new X(); }»'),
    }),
  ),
  ...ways(
    'DM109',
    'Declare its return type',
    kotlinApp('@Module(library = true) class X { @Provides fun clock()«|: lib.Clock» = lib.Clocks.system() }'),
  ),
  ...ways(
    'DM109',
    'Write a @Singleton provider',
    app(
      {
        Main: main('ObjectGraph.create(new Parent()).plus(new M()).get(Root.class);'),
        Parent: '@Module class Parent {}',
        Root: root('@Inject lib.Clock clock;'),
        M: module(`«|@Singleton ${clock}»`),
      },
      config(libraryClock(true), libraryClock(true)),
    ),
  ),
  ...ways('DM110', ['also holds the code', '--partial'], app({ Main: `«|${main(`${create}.get(Root.class);`)}|»` }), [
    {},
    {},
    { partial: true },
  ]),
  ...ways(
    'DM111',
    'as? ObjectGraph',
    kotlinApp(
      'fun use(any: Any) { «if (any is ObjectGraph) any|val graph = any as? ObjectGraph; graph?».get(Root::class.java) }\nfun start() { use(ObjectGraph.create(M())) }',
    ),
  ),
  ...ways(
    'DM111',
    'a typed lambda parameter',
    app({
      Main: main(
        `java.util.concurrent.CompletableFuture.completedFuture(${create}).thenApply(g -> g).thenAccept(«g|(ObjectGraph g)» -> g.inject(new Root()));`,
      ),
    }),
  ),
  ...ways('DM112', 'Remove it', app({ M: module('', '«, strict = true|»') })),
  ...ways(
    'DM112',
    'the attributes of Dagger 1.2',
    app({ M: module(`@Provides(«set = true|type = Provides.Type.SET») ${number}`) }),
  ),
  ...ways(
    'DM112',
    'List each class',
    app({ M: module('', ', includes = «lib.All.MODULES|X.class»'), X: '@Module class X {}' }),
  ),
  ...ways(
    'DM112',
    ['Add its source', 'take it out of staticInjections'],
    app(
      { M: module('', '«, staticInjections = lib.Fonts.class|, staticInjections = lib.Fonts.class|»') },
      {
        'src/main/java/lib/Fonts.java':
          '«|package lib; public class Fonts { @javax.inject.Inject public static String name; }|»',
      },
    ),
  ),
  ...ways('DM112', ['true', 'false'], app({ M: module('', ', overrides = «lib.Flags.DEBUG|true|false»') })),
  ...ways(
    'DM112',
    ['UNIQUE', 'SET', 'SET_VALUES'],
    app({
      M: module(
        '@Provides(type = Provides.Type.«MAP|UNIQUE|SET|SET_VALUES») Set<Long> n() { return new HashSet<>(); }',
      ),
    }),
  ),
  ...ways('DM112', 'Provides.Type.SET', app({ M: module(`«@Provides @dagger.Element|${set}» ${number}`) })),
  ...ways(
    'DM113',
    'Add this set',
    app(
      {
        Main: main(`ObjectGraph.create(args.length > 0 ? ${reflected} : new M()).get(Root.class);`),
        X: '@Module(injects = Root.class) class X {}',
      },
      config(stating(['app.X']), stating(['app.X'], ['app.M'])),
    ),
  ),
  ...ways(
    'DM113',
    'List every set',
    app(
      { Main: main(`ObjectGraph.create(${reflected}).get(Root.class);`), X: '@Module class X {}' },
      config(stating(['app.X']), stating(['app.X', 'app.M'])),
    ),
  ),
];
