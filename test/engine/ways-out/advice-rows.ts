// Warnings and notes. The run ends in exit 0 with them too, so a row shows that following the advice does no harm, and
// that the finding goes unless the tool cannot see what was done.
import { app, config, create, graphsInCore, main, module, root, staying, ways } from './way-out.js';

const none = undefined;
const one = 'com.squareup.dagger';
const usual = app()['build.gradle'];
const withBuild = (files: Record<string, string>, classes = {}) => app(classes, { 'build.gradle': '', ...files });
const sbt = (...names: string[]) => names.map((name) => `libraryDependencies += ${name}\n`).join('');
const [runtime, processor] = ['dagger', 'dagger-compiler'].map((name) => `"${one}" % "${name}" % "1.2.5"`);
const text = '@Provides String text() { return ""; }';
const tag = (name: string) => `@Provides(type = Provides.Type.SET) String ${name}() { return "${name}"; }`;
const lombok = "annotationProcessor 'org.projectlombok:lombok:1.18.30'";
const android = `buildscript { dependencies { classpath 'com.android.tools.build:gradle:«2.2.3|2.2.3|3.0.1»' } }
${usual.replace("'java'", "'com.android.application'")}`;
const published = { 'build.gradle': `${usual}apply plugin: 'maven-publish'\n` };
const twoProjects = (topBuild: string) => ({
  'settings.gradle': "include 'core', 'top'",
  'build.gradle': `subprojects { ${usual} }`,
  'top/build.gradle': topBuild,
});

export const adviceRows = [
  ...ways(
    'DM006',
    'exclude them',
    app({}, { 'old/x/X.java': 'package x; @dagger.Module class X {}', ...config(none, { exclude: ['old'] }) }),
  ),
  ...ways('DM025', 'on the processor path', withBuild({ 'build.sbt': `${sbt(runtime)}«|${sbt(processor)}»` })),
  ...ways(
    'DM025',
    'on the class path',
    withBuild({ 'build.gradle': `«|${usual.replace(/squareup(.*)1\.2\.5/g, 'google$12.50')}»` }),
  ),
  ...staying(
    ways(
      'DM026',
      'Give javac a -processorpath',
      withBuild({
        'build.sbt': `${sbt(runtime, processor, '"com.google.guava" % "guava" % "18.0"')}«|javacOptions ++= Seq("-processorpath", "lib/processors/*")»`,
      }),
    ),
  ),
  ...staying(
    ways(
      'DM026',
      'give dagger-compiler the scope `build`',
      withBuild({
        'build.moxie': `dependencies:\n- compile '${one}:dagger:1.2.5'\n- compile 'com.google.guava:guava:18.0'\n- «compile|build» '${one}:dagger-compiler:1.2.5'\n`,
        'build.xml': '<project><import file="tasks.xml" /></project>',
        'tasks.xml':
          '<project><mx:javac scope="compile">«|<compilerarg value="-processorpath" /><compilerarg path="${project.buildClasspath}:${project.compileClasspath}" />»</mx:javac></project>',
      }),
    ),
  ),
  ...ways(
    'DM028',
    '--write-verification-metadata',
    app({}, { 'gradle/verification-metadata.xml': `<component group="«${one}|com.google.dagger»" name="dagger"/>` }),
  ),
  ...ways(
    'DM030',
    'Remove the setting',
    app({}, { 'build.gradle': `${usual}«compileJava { options.compilerArgs << '-proc:none' }|»` }),
  ),
  ...staying(
    ways(
      'DM030',
      'a step of its own',
      app(
        {},
        {
          'build.gradle': `${usual}compileJava.options.compilerArgs += ['-proc:none']
«|task generate(type: JavaCompile) { source = sourceSets.main.java; options.compilerArgs = ['-proc:only'] }»`,
        },
      ),
    ),
  ),
  ...ways(
    'DM060',
    'directly before dagger-compiler',
    app(
      {},
      { 'build.gradle': `${usual.replace('annotationP', `«|${lombok}\n»annotationP`)}«dependencies { ${lombok} }|»` },
    ),
  ),
  ...ways(
    'DM061',
    ['Turn Jack off', 'Android plugin 3'],
    app({}, { 'build.gradle': `${android}android { defaultConfig { «jackOptions { enabled true }|» } }` }),
  ),
  ...staying(
    ways('DM062', 'Check that it is published', app(), [{ daggerVersion: '2.999' }, { daggerVersion: '2.999' }]),
  ),
  ...staying(
    ways('DM065', 'Nothing needs doing', {
      ...twoProjects('dependencies { Siblings.addTo(delegate) }'),
      'core/src/main/java/core/Graphs.java': graphsInCore,
      'top/src/main/java/app/A.java': `package app; import dagger.*; @Module(injects = String.class) public class A { ${text} }`,
      'top/src/main/java/app/Main.java': `package app; import core.Graphs; import dagger.*; ${main('Graphs.run(new A());')}`,
    }),
  ),
  ...ways(
    'DM066',
    'change the line',
    app({}, { WORKSPACE: 'maven_jar(artifact = "com.«squareup.dagger:dagger:1.2.5|google.dagger:dagger:2.50»")' }),
  ),
  ...staying(
    ways('DM067', 'remove such a call', {
      'settings.gradle': "include 'own', 'watch'",
      'own/build.gradle': `${usual}dependencies { implementation project(':watch') }`,
      'own/src/main/java/app/Main.java': `package app; import dagger.*; @Module(injects = String.class) class M { ${text} } ${main(`${create}.get(String.class);`)}`,
      'watch/build.gradle': usual.replace(/squareup(.*)1\.2\.5/g, 'google$12.11'),
      'watch/src/main/java/watch/Dial.java': `package watch; import dagger.*;
          @Component(modules = Dial.Hours.class) interface Dial { Dial ONE = DaggerDial.builder()«.hours(new Hours())|».build();
          @Module class Hours { @Provides static Integer hour() { return 1; } } }`,
    }),
  ),
  ...staying(
    ways(
      'DM303',
      'Sort the elements',
      app({
        M: module(tag('a') + tag('b')),
        Root: 'class Root { final Set<String> tags; @Inject Root(Set<String> tags) { this.tags = «tags|new TreeSet<>(tags)»; } }',
      }),
    ),
  ),
  ...staying(
    ways(
      'DM305',
      'as a component, with all of its modules',
      app(
        {
          Main: '',
          Library: `public class Library { public static Object start(Object... modules) {
            List<Object> all = new ArrayList<Object>(Arrays.asList(modules)); all.add(new M());
            return ObjectGraph.create(all.toArray()).get(Root.class); } }`,
        },
        published,
      ),
    ),
  ),
  ...staying(
    ways(
      'DM305',
      'must now give a component',
      app(
        {
          Main: '',
          M: '',
          Library:
            'public class Library { public static void fill(lib.Host host, Object it) { ((ObjectGraph) host.lookUp()).inject(it); } }',
        },
        published,
      ),
    ),
  ),
  ...staying(
    ways('DM310', 'Keep its no-argument constructor', {
      ...twoProjects("dependencies { implementation project(':core') }"),
      'core/src/main/java/core/Graphs.java': graphsInCore,
      'top/proguard-rules.pro': '«|-keepclassmembers class app.A { <init>(); }»',
      'top/src/main/java/app/A.java': `package app; import dagger.*; @Module(injects = String.class) public class A { ${text} }`,
      'top/src/main/java/app/Main.java': `package app; ${main('core.Graphs.run(A.class);')}`,
    }),
  ),
  ...ways(
    'DM311',
    'the value is never null',
    app({
      Root: root('@Inject Set<String> tags;'),
      M: `@Module(injects = Root.class) public class M { final String tag; M() { tag = "a"; }
        public M(String tag) { this.tag = «tag|Objects.requireNonNull(tag)»; }
        @Provides(type = Provides.Type.SET) String tag() { return tag; } }`,
    }),
  ),
];
