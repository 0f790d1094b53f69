// DM2xx and DM3xx: what Dagger 2 cannot do in the same way, and what is worth a look.
import { app, config, create, graphsInCore, kotlinApp, main, module, root, stating, ways } from './way-out.js';

const text = '@Provides String text() { return ""; }';
const inSet = '@Provides(type = Provides.Type.SET)';
const tags = root('@Inject Set<String> tags;');
const withGraph = (statements: string) => main(`ObjectGraph graph = ${create}; ${statements}`);
const loud = { A: '@Module class A { A() { System.gc(); } }', B: '@Module class B { B() { System.gc(); } }' };
const Q = '@Qualifier @interface Q { int a() default 1; long b() default 2; }';
const idle = (advice: string | string[], X: string) => ways('DM208', advice, app({ X, Q }));
const gradle = app()['build.gradle'];

export const wiringRows = [
  ...ways(
    'DM201',
    ['a Provider', 'a Lazy'],
    app({
      Root: root('@Inject X x;'),
      X: '@Singleton class X { @Inject «Root|Provider<Root>|dagger.Lazy<Root>» root; }',
    }),
  ),
  ...ways(
    'DM202',
    ['the plain type', 'a Provider', 'a Lazy'],
    app({
      Root: root('@Inject «dagger.Lazy<Provider<String>>|String|Provider<String>|dagger.Lazy<String>» text;'),
      M: module(text),
    }),
  ),
  ...ways(
    'DM202',
    'write a provider',
    app({
      Root: root('@Inject X x;'),
      X: 'abstract class X { @Inject X() {} }',
      M: module('«|@Provides X x() { return new X() {}; }»'),
    }),
  ),
  ...ways(
    'DM203',
    'SET_VALUES',
    app({
      Root: tags,
      M: module(`«${inSet} String|@Provides(type = Provides.Type.SET_VALUES) Set<String>» tag() { String tag = System.getenv("TAG");
      return «tag|tag == null ? Collections.<String>emptySet() : Collections.singleton(tag)»; }`),
    }),
  ),
  ...ways(
    'DM203',
    'SET_VALUES',
    app({
      Root: tags,
      M: module(`@Provides(type = Provides.Type.SET_VALUES) Set<String> tag() { String tag = System.getenv("TAG");
      Set<String> all = new HashSet<>(); «|if (tag != null)» all.add(tag); return all; }`),
    }),
  ),
  ...ways(
    'DM203',
    'Objects.requireNonNull',
    app({ Root: tags, M: module(`${inSet} String tag() { return «|Objects.requireNonNull»(System.getenv("TAG")); }`) }),
  ),
  ...ways(
    'DM204',
    'declare it on its own',
    app({
      Main: main('ObjectGraph.create(new Parent()).plus(new M()).inject(new Root());'),
      Parent: `@Module(injects = Base.class) class Parent { ${text} }`,
      Base: 'class Base { @Inject String a«,|; @Inject String» b; }',
      Root: 'class Root extends Base { @Inject String own; }',
      M: module(text),
    }),
  ),
  ...ways(
    'DM205',
    ["from the child's injects", "remove the parent's provider"],
    app({
      Main: main(
        'ObjectGraph child = ObjectGraph.create(new Parent()).plus(new M()); if (args.length > 0) child.validate(); child.get(Screen.class);',
      ),
      Screen: 'class Screen { @Inject Root root; }',
      Root: `public ${root('')}`,
      Parent: '@Module(library = true) class Parent { «@Provides|@Provides|» Root root() { return new Root(); } }',
      M: '@Module(injects = {Screen.class«, Root.class||, Root.class»}, complete = false) class M {}',
    }),
  ),
  ...ways('DM206', ['a source set of their own', 'use the same modules'], {
    'settings.gradle': "include 'core', 'top'",
    'core/build.gradle': `«apply plugin: 'java'|apply plugin: 'com.android.library'|apply plugin: 'java'»\n${gradle.replace(/.*/, '')}`,
    'top/build.gradle': `apply plugin: 'com.android.application'\n${gradle.replace(/.*/, '')}dependencies { implementation project(':core') }`,
    'core/src/main/java/core/Graphs.java': graphsInCore,
    ...Object.fromEntries(
      ['A', 'B'].map((name) => [
        `core/src/main/java/core/${name}.java`,
        `package core; import dagger.*; @Module(injects = String.class) public class ${name} { ${text} }`,
      ]),
    ),
    'top/src/debug/java/app/Main.java': `package app; ${main('core.Graphs.run(new core.A());')}`,
    'top/src/release/java/app/Main.java': `package app; ${main('core.Graphs.run(new core.«B|B|A»());')}`,
  }),
  ...ways('DM206', 'depend on a common project', {
    'settings.gradle': "include 'a', 'b', 'both', 'common'",
    'build.gradle': `subprojects { ${gradle} }`,
    'common/src/main/java/common/Common.java': 'package common; public class Common {}',
    'both/build.gradle': "dependencies { implementation project(':a'); implementation project(':b') }",
    ...Object.fromEntries(
      ['a', 'b'].flatMap((name) => [
        [`${name}/build.gradle`, "dependencies { «|implementation project(':common')» }"],
        [
          `${name}/src/main/java/${name}/Graphs.java`,
          `package ${name}; import dagger.*; public class Graphs {
        @Module(injects = String.class) public static class M { ${text} }
        public static ObjectGraph make() { ObjectGraph graph = ObjectGraph.create(new M()); graph.get(String.class); return graph; } }`,
        ],
      ]),
    ),
    'both/src/main/java/app/Main.java': `package app; ${main('dagger.ObjectGraph graph = args.length > 0 ? a.Graphs.make() : b.Graphs.make(); graph.get(String.class);')}`,
  }),
  ...ways('DM206', 'Add a module that includes all', {
    'settings.gradle': "include 'a', 'b', 'core', 'top'",
    'build.gradle': `subprojects { ${gradle} }`,
    'top/build.gradle':
      "dependencies { implementation project(':a'); implementation project(':b'); implementation project(':core') }",
    'core/src/main/java/core/Graphs.java': graphsInCore,
    'a/src/main/java/a/A.java': `package a; import dagger.*; @Module(injects = String.class) public class A { ${text} }`,
    'b/src/main/java/b/B.java': 'package b; @dagger.Module public class B {}',
    'top/src/main/java/app/All.java':
      '«|package app; @dagger.Module(includes = {a.A.class, b.B.class}) public class All {}»',
    'top/src/main/java/app/Main.java': `package app; ${main('core.Graphs.run(«new a.A(), new b.B()|new All()»);')}`,
  }),
  ...idle('remove @Inject if nothing', 'class X { «@Inject|» private String s; }'),
  ...idle(
    'as a parameter of an @Inject constructor',
    'class X { «@Inject final String s = "";|final String s; @Inject X(String s) { this.s = s; }» }',
  ),
  ...idle('remove @Inject from its constructor', 'class X { class Y { «@Inject|» Y() {} } }'),
  ...idle('remove it if nothing injects it', 'class X { «@Inject Provider p;|» }'),
  ...idle('Remove private', 'class X { @Inject «private|» String s; }'),
  ...idle(
    'Catch a checked exception inside',
    'class X { @Inject X() «throws Exception { Thread.sleep(1); }|{ try { Thread.sleep(1); } catch (Exception e) { throw new IllegalStateException(e); } }» }',
  ),
  ...idle(
    'an interface of your own',
    '@Module(library = true) class X { interface Source { String get(); } @Provides «Provider<String>|Source» s() { return () -> ""; } }',
  ),
  ...idle('a smaller number', 'class X { @Inject @Q(b = «1L << 40|40») String s; }'),
  ...idle('annotate it with @Module', '@Module(includes = X.Y.class) class X { «|@Module» static class Y {} }'),
  ...ways(
    'DM208',
    ['include Base', 'move the providers down'],
    app({
      M: `@Module(injects = Root.class, library = true«|, includes = Base.class|») class M «extends Base||extends Base» { «||${text}» }`,
      Base: `«|@Module(library = true)|» class Base { «${text}|${text}|» }`,
    }),
  ),
  ...ways(
    'DM208',
    'a module of their own',
    app({
      Root: root('@Inject X x;'),
      X: `@Singleton «@Module(library = true)|» class X { @Inject X() {} «${text}|» }`,
      M: module('', ', includes = «X|Y».class'),
      Y: `«|@Module(library = true) class Y { ${text} }»`,
    }),
  ),
  ...ways(
    'DM208',
    'a name of its own',
    app({
      M: module(
        `${text} @Provides Long «text|size»(String text) { return 1L; } java.util.function.Supplier<String> a = this::text; java.util.function.Function<String, Long> b = this::«text|size»;`,
      ),
    }),
  ),
  ...ways(
    'DM208',
    'a constructor without parameters',
    kotlinApp('class X(val n: Int« = 1|») { «|@Inject constructor() : this(1)»\n @Inject lateinit var text: String }', {
      Root: root('@Inject X x;'),
      M: module(text),
    }),
  ),
  ...ways(
    'DM208',
    'Make X a class',
    kotlinApp('@Module(library = true) «object|class» X { @Provides fun text(): String = "" }'),
    [{ daggerVersion: '2.24' }, { daggerVersion: '2.24' }],
  ),
  ...ways(
    'DM208',
    ['write the constructor out', 'Take `access` off'],
    app(
      { Main: main('ObjectGraph.create(new M(), lib.Loud.class).get(Root.class);') },
      {
        'src/main/java/lib/Loud.java': `package lib; «@lombok.NoArgsConstructor(access = lombok.AccessLevel.PACKAGE)||@lombok.NoArgsConstructor»
      @dagger.Module public class Loud { { System.gc(); } «|Loud() {}|» }`,
      },
    ),
  ),
  ...ways(
    'DM209',
    'Write it as a lambda',
    app({
      Main: withGraph(
        'java.util.function.Consumer<ObjectGraph> use = «ObjectGraph::validate|each -> each.validate()»; use.accept(graph);',
      ),
    }),
  ),
  ...ways(
    'DM209',
    'as a plain call',
    app({ Main: withGraph('Runnable check = «graph::validate|() -> graph.validate()»; check.run();') }),
  ),
  ...ways('DM209', 'only once', app({ ...loud, Main: main('ObjectGraph.create(A.class«, A.class|»);') })),
  ...ways(
    'DM209',
    ['in the same order', 'pass instances'],
    app({
      ...loud,
      Main: withGraph(
        'graph.plus(«A.class, B.class|A.class, B.class|new A(), new B()»); graph.plus(«B.class, A.class|A.class, B.class|new B(), new A()»);',
      ),
    }),
  ),
  ...ways('DM209', 'to Dagger 1.2', app({ Main: withGraph('graph.«detectProblems|validate»();') })),
  ...ways('DM209', 'to Dagger 1.2', app({ Main: main('ObjectGraph.«get|create»(new M()).get(Root.class);') })),
  ...ways(
    'DM209',
    'Write ObjectGraph itself',
    kotlinApp(
      '«typealias Graph = ObjectGraph|»\nfun start() { val graph: «Graph|ObjectGraph» = ObjectGraph.create(M()); graph.get(Root::class.java) }',
    ),
  ),
  ...ways(
    'DM210',
    ['Remove this use', 'List every set'],
    app(
      {
        X: '@Module(injects = Root.class) class X {}',
        Main: main(
          '«System.getProperties().put("module", new X());||System.getProperties().put("module", new X());» ObjectGraph.create(System.getProperties().get(args[0])).get(Root.class);',
        ),
      },
      config(stating(['app.M']), stating(['app.M']), stating(['app.M'], ['app.X'])),
    ),
  ),
  ...ways(
    'DM211',
    'write the qualifier the same way',
    app({
      Q,
      Root: root('@Inject @Q String a; @Inject @Q«(a = 1)|» String b;'),
      M: module(`@Q ${text} «@Provides @Q(a = 1) String other() { return ""; }|»`),
    }),
  ),
  ...ways(
    'DM211',
    'give one another value',
    app({
      Q,
      Root: root('@Inject @Q String a; @Inject @Q(a = «1|2») String b;'),
      M: module(`@Q ${text} @Provides @Q(a = «1|2») String other() { return ""; }`),
    }),
  ),
  ...ways(
    'DM212',
    ['the one from javax.inject', 'Remove the annotation'],
    app({ Root: `«@jakarta.inject.Singleton|@javax.inject.Singleton|» ${root('')}` }),
  ),
  ...ways(
    'DM223',
    'move the class',
    app(
      { Root: 'class Root extends «android.|»shop.Base { @Inject Root() {} }', M: module(text) },
      {
        'src/main/java/android/shop/Base.java':
          '«package android.shop; public class Base { @javax.inject.Inject public String s; }|»',
        'src/main/java/shop/Base.java': '«|package shop; public class Base { @javax.inject.Inject public String s; }»',
      },
    ),
  ),
  ...ways(
    'DM230',
    ['injects of the root module', 'provide it there'],
    app({
      Main: withGraph(
        'for (String arg : args) graph = graph.plus(arg.isEmpty() ? new A() : new B()); graph.inject(new Root());',
      ),
      Root: root('@Inject X x;'),
      X: 'class X { @Inject X() {} }',
      M: '@Module(«|injects = X.class, |»library = true) class M { «||@Provides X x() { return new X(); }» }',
      A: '@Module(library = true) class A { «@Provides X x() { return new X(); }|@Provides X x() { return new X(); }|» }',
      B: '@Module(injects = {Root.class«, X.class|, X.class|»}, complete = false) class B {}',
    }),
  ),

  ...ways(
    'DM231',
    'If it has none',
    app(
      {
        Main: withGraph(
          'for (String arg : args) graph = graph.plus(arg.isEmpty() ? new A() : new B()); graph.inject(new Root());',
        ),
        Root: root('@Inject lib.Clock clock;'),
        M: '@Module class M {}',
        A: '@Module(library = true) class A { @Provides lib.Clock clock() { return new lib.Clock(); } }',
        B: '@Module(injects = Root.class, complete = false) class B {}',
      },
      config(undefined, { libraryClasses: { 'lib.Clock': false } }),
    ),
  ),

  ...ways(
    'DM301',
    'Add the missing binding',
    app({ Root: root('@Inject String text;'), M: module(`«|${text}»`, ', complete = false') }),
  ),
  ...ways(
    'DM302',
    'make the choice explicit',
    app({
      A: `@Module(library = true) class A { ${text} }`,
      B: `@Module(library = true) class B { ${text} }`,
      Main: main(`List<Object> all = new ArrayList<Object>(); all.add(new M());
      if (args.length > 0) all.add(new A()); «if (args.length > 1)|else» all.add(new B());
      ObjectGraph.create(all.toArray()).get(Root.class);`),
    }),
  ),
  ...ways(
    'DM306',
    'you can remove it',
    app({
      Main: main(
        `${create}.get(Root.class);`,
        '«static ObjectGraph unset; public static void use() { unset.get(Root.class); }|»',
      ),
    }),
  ),
  ...ways(
    'DM308',
    'Add the class to injects',
    app({
      X: 'class X { @Inject X() {} }',
      M: '@Module(injects = {Root.class«|, X.class»}) class M {}',
      Main: withGraph('graph.get(Root.class); graph.get(X.class);'),
    }),
  ),
  ...ways('DM310', 'pass an instance', {
    'settings.gradle': "include 'core', 'top'",
    'build.gradle': `subprojects { ${gradle} }`,
    'top/build.gradle': "dependencies { implementation project(':core') }",
    'core/src/main/java/core/Graphs.java': graphsInCore,
    'top/src/main/java/app/A.java': `package app; import dagger.*; @Module(injects = String.class) public class A { ${text} }`,
    'top/src/main/java/app/Main.java': `package app; ${main('core.Graphs.run(«A.class|new A()»);')}`,
  }),
  ...ways(
    'DM312',
    'Mend the fault',
    app({
      M: `@Module(injects = Root.class«|, library = true») class M { ${text} }`,
      Main: withGraph('graph.validate();'),
    }),
  ),
  ...ways(
    'DM313',
    'out of the constructor',
    app({
      Main: main(`graph = ${create}; graph.get(Root.class).start();`, 'static ObjectGraph graph;'),
      Root: '@Singleton class Root { static int n; @Inject Root() { «|} void start() {» if (n++ == 0) Main.graph.get(Root.class); } «void start() {}|» }',
    }),
  ),
  ...ways(
    'DM317',
    'state the module sets',
    app(
      {
        Main: main('ObjectGraph.create(Class.forName("app." + args[0] + "Module").newInstance()).get(Root.class);'),
        M: '',
        HomeModule: '@Module(injects = Root.class) class HomeModule {}',
      },
      config(undefined, stating(['app.HomeModule'])),
    ),
  ),
  ...ways(
    'DM316',
    ['rename the one', 'remove the entry'],
    app({}, config({ names: { OldComponent2: 'Top' } }, { names: { MComponent: 'Top' } }, {})),
  ),
];

/** What only `check` reports. */
export const checkRows = [
  ...ways(
    'DM401',
    'Add X.class to injects in M',
    app({
      X: 'class X { @Inject X() {} }',
      M: '@Module(injects = {Root.class«|, X.class»}) class M {}',
      Main: withGraph('graph.get(Root.class); graph.get(X.class);'),
    }),
  ),
  ...ways(
    'DM402',
    'Provide the key',
    app({ Root: root('@Inject String text;'), M: module(`«|${text}»`, ', complete = false') }),
  ),
  ...ways(
    'DM405',
    'add it to injects',
    app({
      X: 'class X extends Screen {}',
      Root: `class Root extends Screen { @Inject Root() {} }`,
      Screen: `class Screen { boolean done; void open(ObjectGraph graph) { if (done) graph.inject(this); } }`,
      M: '@Module(injects = {Root.class«|, X.class»}) class M {}',
      Main: withGraph('new Root().open(graph); new X().open(graph);'),
    }),
  ),
  ...ways(
    'DM406',
    'provide the key',
    app({
      Root: root('@Inject String text; boolean done; void open(ObjectGraph graph) { if (done) graph.inject(this); }'),
      M: module(`«|${text}»`, ', complete = false'),
      Main: withGraph('new Root().open(graph);'),
    }),
  ),
  ...ways(
    'DM403',
    'Remove it',
    app({ X: 'class X { @Inject X() {} }', M: '@Module(injects = {Root.class«, X.class|»}) class M {}' }),
  ),
  ...ways('DM404', 'Remove it', app({ X: '«@Module class X {}|»' })),
];
