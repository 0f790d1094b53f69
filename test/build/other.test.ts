import { expect, it } from 'vitest';
import { buildCodemods } from '../../codemods/builds/build-codemods.js';
import { classesIn } from '../project/tree.js';
import { migrate } from './migrate.js';

it.each([
  ['build.moxie', "# G isn't here\ndependencies:\n- compile 'G:dagger:V' :war apt\n"],
  ['ivy.xml', '<ivy-module><dependencies><dependency org="G" name="dagger" rev="V"/></dependencies></ivy-module>'],
  ['site/project/Build.scala', 'object B extends Build { val all = Seq("G" % "dagger" % "V") }'],
  ['project/Libs.scala', 'object Of { val dagger = "V" }\nobject Libs { val di = "G" % "dagger" % Of.dagger }'],
  ['more.sbt', 'val daggerRelease = "V"\nlibraryDependencies += "G" % "dagger" % daggerRelease'],
  ['build.sbt', 'libraryDependencies += "G" % "dagger" % "V"'],
])('rewrites %s', (name, text) => {
  const fill = (group: string, version: string): string => text.replace(/(?<!# )G/, group).replace('V', version);
  expect(migrate({ [name]: fill('com.squareup.dagger', '1.2.1') }).files).toEqual({
    [name]: fill('com.google.dagger', '2.60.1'),
  });
});

const moxie =
  "dependencies:\n- compile 'com.squareup.dagger:dagger-compiler:1.2.1' :war optional apt\n- compile 'com.google.guava:guava:15.0'\n";

it('gives the processor Moxie’s build scope and a path of its own', () => {
  const { files, findings } = migrate({
    'build.moxie': moxie,
    'build.xml': '<project>\n  <mx:javac scope="test" />\n</project>',
  });
  expect(files).toEqual({
    'build.moxie': moxie.replace(/compile.*apt/, "build 'com.google.dagger:dagger-compiler:2.60.1'"),
    'build.xml': `<project>
  <mx:javac scope="test">
    <compilerarg value="-processorpath" />
    <compilerarg path="\${project.buildClasspath}:\${project.testClasspath}" />
  </mx:javac>
</project>`,
  });
  expect(findings).toEqual([]);
});

it('gives the steps where it finds no task of Moxie’s to change', () => {
  expect(migrate({ 'build.moxie': moxie }).plan.findings).toMatchObject([
    { code: 'DM026', remedy: expect.stringContaining('the scope `build`') },
  ]);
});

it('says which jars to swap, and adds no coordinates beside them', () => {
  const { files, plan } = migrate(
    {
      'build.gradle': "apply plugin: 'java'",
      'libs/dagger-1.2.2.jar': '',
      'libs/dagger-compiler-1.2.2.jar': '',
      'libs/dagger-2.0.jar': '',
    },
    { units: ['root:main'] },
  );
  expect(files).toEqual({});
  expect(plan.findings).toMatchObject([
    {
      code: 'DM024',
      severity: 'warning',
      remedy: expect.stringContaining('Delete libs/dagger-1.2.2.jar, libs/dagger-compiler-1.2.2.jar.'),
    },
  ]);
});

it('raises the level of an Ant build, and says that Dagger must be added by hand', () => {
  const ant = '<project><property file="b.properties"/><javac source="${level}" target="1.6"/></project>';
  const { files, findings } = migrate(
    { 'build.xml': ant, 'b.properties': 'level=1.6\n', ...classesIn('src') },
    { units: ['root:main'] },
  );
  expect(files).toEqual({ 'build.xml': ant.replace('1.6', '1.7'), 'b.properties': 'level=1.7\n' });
  expect(findings).toEqual(['DM025']);
});

it('points at a lock file', () => {
  expect(migrate({ 'gradle.lockfile': '# locks\ncom.squareup.dagger:dagger:1.2.5=x' }).findings).toEqual([
    'DM028 gradle.lockfile:2',
  ]);
});

it('deletes the adapters that would be compiled', () => {
  const { plan } = migrate({
    'build.gradle': "apply plugin: 'java'",
    'src/main/java/app/M$$ModuleAdapter.java': 'package app;',
    'build/gen/app/M$$ModuleAdapter.java': 'package app;',
  });
  expect(buildCodemods.flatMap((codemod) => codemod.changes({ build: plan }))).toMatchObject([
    { required: true, deletions: ['src/main/java/app/M$$ModuleAdapter.java'] },
  ]);
});

it('removes the ProGuard rules that are only about Dagger 1', () => {
  const lines = [
    ['# Dagger', true],
    ['-keep class **$$ModuleAdapter', false],
    ['-keep,allowshrinking class **$$InjectAdapter, **$$StaticInjection {\r\n  # all\r\n  *;\r\n}', false],
    ['-keep class * extends dagger.internal.Binding', false],
    ['-keep class app.ListModuleAdapter', true],
    ['-keep class app.*ModuleAdapter', true],
    ['-keep class app.Course$ModuleAdapter', true],
    ['-keep class app.Model, **$$InjectAdapter', true],
    ['-keepclassmembers class * { @dagger.* *; <init>(); }', true],
    ['-dontwarn dagger.internal.codegen.**', true],
  ] as const;
  const text = (all: boolean): string => lines.flatMap(([line, stays]) => (all || stays ? `${line}\r\n` : [])).join('');
  expect(migrate({ 'app/proguard-rules.pro': text(true) }).files).toEqual({ 'app/proguard-rules.pro': text(false) });
});

it('blocks on an sbt version that other libraries share, until it is written out', () => {
  const sbt = (version) =>
    `val v = "1.2.5"\nval all = Seq("a" % "b" % v, "com.squareup.dagger" % "dagger-compiler" % ${version})`;
  expect(migrate({ 'build.sbt': sbt('v') }).findings).toEqual(['DM020 build.sbt:2']);
  expect(migrate({ 'build.sbt': sbt('"1.2.5"') }).findings).toEqual([]);
});

it.each([
  ['WORKSPACE', '# com.squareup.dagger\nmaven_jar(artifact = "com.squareup.dagger:dagger:1.2.5")'],
  ['app/BUCK', '\nremote_file(url = "mvn:com.squareup.dagger:dagger:jar:1.2.5")'],
  [
    'build.xml',
    '<project><!-- com.squareup.dagger -->\n<get src="https://repo/com/squareup/dagger/dagger/x.jar"/></project>',
  ],
  ['project.clj', '(defproject a "1"\n:dependencies [[com.squareup.dagger/dagger "1.2.5"]])'],
])('names the line of %s that keeps Dagger 1', (name, text) => {
  expect(migrate({ [name]: text }).findings).toEqual([`DM066 ${name}:2`]);
  expect(migrate({ [name]: text.replaceAll('squareup', 'google') }).findings).toEqual([]);
});

it('says that an sbt build without the processor needs it', () => {
  const sbt = 'libraryDependencies += "com.squareup.dagger" % "dagger" % "1.2.5"';
  expect(migrate({ 'build.sbt': sbt }).findings).toEqual(['DM025 build.sbt:1']);
});
