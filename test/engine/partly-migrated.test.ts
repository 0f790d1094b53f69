// Trees in which some code is on Dagger 2 already.
import { describe, expect, test } from 'vitest';
import { dependencies, dependency, pom } from '../project/tree.js';
import { javaProject, listed, migrate } from './project.js';

const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));
const lines = (version) =>
  `    implementation "com.google.dagger:dagger:${version}"\n    annotationProcessor "com.google.dagger:dagger-compiler:${version}"\n`;
const build = (version, more = '') => `apply plugin: 'java'\ndependencies {\n${lines(version)}${more}}\n`;

const old = javaProject({
  Main: 'class Main { public static void main(String[] args) { ObjectGraph.create(new WordModule()).get(String.class); } }',
  WordModule: '@Module(injects = String.class) class WordModule { @Provides String word() { return ""; } }',
});
const modern = {
  'src/main/java/watch/HourModule.java': `package watch; import dagger.*;
    @dagger.Module class HourModule { HourModule(int hour) {} @Provides Number hour(Integer hour) { return hour; } @Provides @Reusable Integer one() { return 1; } }`,
  'src/main/java/watch/Dial.java': `package watch;
    @dagger.Component(modules = HourModule.class) interface Dial { Number hour(); }
    class Start { Dial dial = DaggerDial.builder().hourModule(new HourModule(7)).build(); }`,
};
const siblings = (script, files = modern) => ({
  'settings.gradle': "include 'phone', 'watch'",
  ...under('phone', old),
  ...under('watch', { 'build.gradle': script, ...files }),
});
const joined = (script) => ({
  ...siblings(script),
  'phone/build.gradle': `${old['build.gradle']}dependencies { implementation project(':watch') }`,
});
const text = (files, path) => String(files[path]);
const expectSame = (after, files) => {
  for (const path of Object.keys(files)) expect(text(after, path)).toBe(files[path]);
};

describe('a project on Dagger 2 beside one on Dagger 1', () => {
  test('keeps even an old release if they share no class path', async () => {
    const { after, findings } = await migrate(siblings(build('2.11')));
    expect(findings).toEqual([]);
    expectSame(after, under('watch', { 'build.gradle': build('2.11'), ...modern }));
  });

  test('is left alone, and gives its release to a project that depends on it', async () => {
    const { after, findings } = await migrate(joined(build('2.48')));
    expect(findings).toEqual([]);
    expectSame(after, under('watch', { 'build.gradle': build('2.48'), ...modern }));
    expect(text(after, 'phone/build.gradle')).toContain('com.google.dagger:dagger:2.48');
  });

  test('is told by its build if it has only modules', async () => {
    const files = {
      'src/main/java/watch/M.java': `package watch; import dagger.Module; import dagger.Provides;
        class Base { @Provides Object any(String word) { return word; } }
        @Module class M extends Base { void give() { lib.Host.install(new M()); } }`,
    };
    const { after, findings } = await migrate(siblings(build('2.48'), files));
    expect(findings).toEqual([]);
    expectSame(after, under('watch', files));
  });

  test('moves with the rest if its release is too old, or another is asked for', async () => {
    const script = (version) => `def daggerVersion = '${version}'\n${build('$daggerVersion')}`;
    for (const [from, to, options] of [
      ['2.11', '2.24', {}],
      ['2.48', '2.60.1', { daggerVersion: '2.60.1' }],
    ] as const) {
      const { after, findings } = await migrate(joined(script(from)), options);
      expect(listed(findings)).toEqual(['DM067 build.gradle:1']);
      expect(text(after, 'watch/build.gradle')).toBe(script(to));
    }
  });

  test('blocks on an old dagger.android, until that is raised', async () => {
    const script = (version) => build(version, `    implementation 'com.google.dagger:dagger-android:${version}'\n`);
    expect((await migrate(joined(script('2.11')))).errors).toEqual(['DM068 build.gradle:5']);
    expect((await migrate(joined(script('2.24')))).status).toBe('ready');
  });
});

describe('both Daggers in one project', () => {
  test('Gradle names each artifact once', async () => {
    const { after } = await migrate({
      ...old,
      ...modern,
      'build.gradle': old['build.gradle'].replace(/}\n$/, `${lines('2.48')}}\n`),
    });
    expect(text(after, 'build.gradle')).toBe(`apply plugin: 'java'\n\ndependencies {\n${lines('2.48')}}\n`);
    expectSame(after, modern);
  });

  test('Maven names each artifact once', async () => {
    const sources = Object.fromEntries(Object.entries(old).filter(([path]) => path.endsWith('.java')));
    const both = ['com.squareup.dagger:dagger:1.2.5', 'com.squareup.dagger:dagger-compiler:1.2.5']
      .concat('com.google.dagger:dagger:${dagger.version}', 'com.google.dagger:dagger-compiler:${dagger.version}')
      .map((one) => dependency(one));
    const properties = '  <properties><dagger.version>2.11</dagger.version></properties>\n';
    const { after, status } = await migrate({
      ...sources,
      ...modern,
      'pom.xml': pom('a', properties + dependencies(...both)),
    });
    expect(status).toBe('ready');
    expect(text(after, 'pom.xml').match(/<artifactId>dagger<|squareup|2\.11|version>2\.24<\/dagger/g)).toEqual([
      'version>2.24</dagger',
      '<artifactId>dagger<',
    ]);
  });

  test('a builder call that the requested release lacks blocks, until it is removed', async () => {
    const files = (call) => ({
      ...old,
      ...javaProject({
        Hours: '@Module class Hours { @Provides static Integer hour() { return 1; } }',
        Dial: `@dagger.Component(modules = Hours.class) interface Dial { Dial ONE = DaggerDial.builder()${call}.build(); }`,
      }),
      'build.gradle': old['build.gradle'] + build('2.11'),
    });
    const options = { daggerVersion: '2.50' };
    expect((await migrate(files('.hours(new Hours())'))).status).toBe('ready');
    expect((await migrate(files('.hours(new Hours())'), options)).errors).toEqual(['DM069 Dial.java:3']);
    expect((await migrate(files(''), options)).status).toBe('ready');
  });

  test('a class whose scope both would need blocks, until Dagger 2 has its own', async () => {
    const files = (used) =>
      javaProject({
        Main: `class Main { public static void main(String[] args) {
          ObjectGraph.create(new Root()).plus(new Child()).get(Cart.class); } }`,
        Root: '@Module class Root {}',
        Child: '@Module(injects = Cart.class) class Child {}',
        Cart: '@Singleton class Cart { @Inject Cart() {} }',
        NewCart: '@Singleton class NewCart { @Inject NewCart() {} }',
        Till: `class Till { @Inject Till(${used} cart) {} }`,
        Shop: '@Singleton @dagger.Component interface Shop { Till till(); }',
      });
    expect((await migrate(files('Cart'))).errors).toEqual(['DM069 Cart.java:3']);
    expect((await migrate(files('NewCart'))).status).toBe('ready');
  });
});
