import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { analyse, plan } from '../../cli/driver/index.js';
import { pom } from '../project/tree.js';
import { folderWith, javaProject, listed, migrate } from './project.js';

const app = javaProject({
  Main: 'class Main { // starts\n public static void main(String[] args) { // here\n ObjectGraph.create(new M()).get(String.class); } }',
  M: '// A word.\n@Module(injects = String.class) // listed\nclass M {\n  @Provides String word() { return ""; } // empty\n}\n',
});
const mapped = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => change(path, String(text))));
const inApp = mapped(app, (path, text) => [`app/${path}`, text]);

test('files with bare CR line ends migrate as those with LF do', async () => {
  const files = { ...app, 'build.gradle': `// The build.\n${app['build.gradle']}` };
  const withCr = (all) => mapped(all, (path, text) => [path, text.replaceAll('\n', '\r')]);
  const [plain, cr] = [await migrate(files), await migrate(withCr(files))];
  expect(cr.status).toBe('ready');
  expect(mapped(cr.after, (path, text) => [path, text])).toEqual(withCr(plain.after));
});

describe('a run below the build file', () => {
  const gradle = { 'settings.gradle': "include ':app'", ...inApp };
  const sources = mapped(inApp, (path, text) => [path.replace('app/build.gradle', 'README'), text]);
  test.each([
    ['app/src', gradle],
    ['app/src/main/java', gradle],
    [
      'app',
      { ...sources, 'settings.gradle': "include ':app'", 'build.gradle': `subprojects { ${app['build.gradle']} }` },
    ],
    [
      'app/src',
      { ...sources, 'pom.xml': pom('top', '<modules><module>app</module></modules>'), 'app/pom.xml': pom('app') },
    ],
    ['app', { ...sources, 'build.xml': '<project><javac srcdir="app/src/main/java"/></project>' }],
  ])('in %s names the top folder, where it works', async (folder, files) => {
    const top = realpathSync(folderWith(files));
    await expect(analyse(join(top, folder))).rejects.toThrow(new RegExp(`top folder: ${top}$`));
    expect(plan(await analyse(top)).status).toBe('ready');
  });

  test.each([
    ['a project’s own folder', gradle],
    ['a folder that the build above does not name', { ...sources, 'build.gradle': "apply plugin: 'java'" }],
  ])('is not one in %s', async (_, files) => {
    expect(plan(await analyse(join(folderWith(files), 'app'))).status).toBe('ready');
  });
});

describe('a project dependency that cannot be followed', () => {
  const tree = (declaration, packageName, imported) => ({
    'settings.gradle': "include 'base', 'shop'",
    'build.gradle': `subprojects { ${app['build.gradle']} }`,
    'shop/build.gradle': `dependencies { ${declaration} }`,
    [`base/src/main/java/${packageName}/Base.java`]: `package ${packageName};
      @dagger.Module(injects = String.class) public class Base { @dagger.Provides public String word() { return ""; } }`,
    'shop/src/main/java/app/Main.java': `package app; import dagger.ObjectGraph; ${imported}
      class Main { public static void main(String[] args) { ObjectGraph.create(new Base()).get(String.class); } }`,
  });

  test.each([
    ['base', 'import base.Base;', 1],
    ['base', 'import base.*;', 2],
    ['app', '', 2],
  ])('is worked out for a class in %s with "%s"', async (packageName, imported, line) => {
    const { status, findings } = await migrate(tree('Siblings.addTo(delegate)', packageName, imported));
    expect(listed(findings)).toEqual([`DM065 Main.java:${line}`]);
    expect(status).toBe('ready');
  });

  test('is not assumed where the build takes an artifact of that name', async () => {
    const { errors } = await migrate(tree("implementation 'org.other:base:1'", 'base', 'import base.Base;'));
    expect(errors).toEqual(['DM102 Main.java:2']);
  });
});

describe('an argument behind the processor’s coordinates', () => {
  const android = (declarations) => ({
    ...app,
    'build.gradle': `buildscript { dependencies { classpath 'com.android.tools.build:gradle:2.3.0' } }
apply plugin: 'com.android.library'
dependencies {
  compile 'com.squareup.dagger:dagger:1.2.5'
  ${declarations.replace('PROCESSOR', "'com.squareup.dagger:dagger-compiler:1.2.5'")}
}`,
  });
  const moved = "annotationProcessor 'com.google.dagger:dagger-compiler:2.50'";

  test.each([
    ['compile PROCESSOR, optional', moved],
    ['compile PROCESSOR, provided', moved],
    ["compile PROCESSOR, 'a:b:1', optional", `compile 'a:b:1', optional\n  ${moved}`],
    ["compile PROCESSOR, files('a.jar')", `compile files('a.jar')\n  ${moved}`],
    ['compile PROCESSOR\n  compile Extras.more()', `${moved}\n  compile Extras.more()`],
  ])('%s', async (before, after) => {
    expect(String((await migrate(android(before))).after['build.gradle'])).toContain(`:dagger:2.50'\n  ${after}\n}`);
  });

  test.each(['shaded', 'Extras.more()'])(
    'blocks if it is %s, which may be a closure or a dependency',
    async (extra) => {
      expect((await migrate(android(`compile PROCESSOR, ${extra}`))).errors).toEqual(['DM033 build.gradle:5']);
    },
  );
});

describe('input that is too large', () => {
  const filler = `static final int A = 1; /*${' '.repeat(2 ** 20)}*/`;
  const exclude = (path) => ({ 'dagger-migrate.json': JSON.stringify({ exclude: [path] }) });

  test('a module is refused, and can be excluded', async () => {
    const files = { ...app, ...javaProject({ Big: `@Module class Big { ${filler} }` }) };
    await expect(migrate(files)).rejects.toThrow(/Big.java is larger than the limit of 1 MiB/);
    expect((await migrate({ ...files, ...exclude('Big.java') })).status).toBe('ready');
  });

  test('so is one with too many providers, until it is split', async () => {
    const providers = (from, length) =>
      Array.from({ length }, (_, i) => `@Provides @Named("${from + i}") Long p${from + i}() { return 1L; }`).join('\n');
    const whole = javaProject({ Big: `@Module class Big { ${providers(0, 1001)} }` });
    await expect(migrate({ ...app, ...whole })).rejects.toThrow('1001 providers; the limit is 1000');
    const split = javaProject({
      Big: `@Module(includes = Rest.class) class Big { ${providers(0, 500)} }`,
      Rest: `@Module class Rest { ${providers(500, 501)} }`,
    });
    expect((await migrate({ ...app, ...split })).status).toBe('ready');
  });

  test.each([
    ['settings.gradle', 75, 'include "p$a-$b"', '5000 projects'],
    ['build.gradle', 20, 'sourceSets.create("s${a}x$b")', '256 source sets'],
  ])('loops in %s that declare too much are refused', async (path, size, statement, message) => {
    const all = Array.from({ length: size }, (_, i) => i);
    const script = `apply plugin: 'java'\n[${all}].each { a -> [${all}].each { b -> ${statement} } }`;
    await expect(migrate({ ...app, [path]: script })).rejects.toThrow(message);
  });

  test('a generated file that the wiring only names is not', async () => {
    const files = {
      ...app,
      ...javaProject({ N: '@Module(library = true) class N { @Provides R r() { return new R(); } }' }),
      'src/main/java/app/R.java': `package app; class R { static int dagger; ${filler} }`,
    };
    expect((await migrate(files)).status).toBe('ready');
  });

  test('nested loops in a script are refused, and the script can be excluded', async () => {
    const files = {
      ...app,
      'build.gradle': `${app['build.gradle']}apply from: 'loops.gradle'`,
      'loops.gradle': `def all = [${Array.from({ length: 300 }, (_, i) => i)}]
        all.each { a -> all.each { b -> all.each { c -> println "$a$b$c" } } }`,
    };
    await expect(migrate(files)).rejects.toThrow(/loops.gradle takes more than the limit/);
    expect((await migrate({ ...files, ...exclude('loops.gradle') })).status).toBe('ready');
  });
});
