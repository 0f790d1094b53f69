import { strToU8, zipSync } from 'fflate';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { analyse, apply, plan, render, undo, UserError } from '../../cli/driver/index.js';
import { Draft } from '../../cli/review/review-draft.js';
import { withAnswer, withHandEdits } from '../../cli/review/review-answers.js';
import { readFiles, type Files } from '../support/files.js';
import { folderWith, listed } from './project.js';
import { appSources, dependency, gradle, licence, pom, scopeLibrary, under } from './scope-library.js';

const coordinates = "'com.acme:scopes:1.4'";
const app = (dependencies = `implementation ${coordinates}`): Files => ({
  'build.gradle': gradle(dependencies),
  ...under('src/main/java', appSources),
});
const libraryBuild = (dependencies = ''): Files => ({
  'pom.xml': pom('scopes', dependencies),
  ...under('src/main/java', scopeLibrary),
  'src/test/java/scopes/ScopeTest.java': 'package scopes; class ScopeTest {}',
});

function jar(entries: Files, name = 'scopes-1.4-sources.jar', beside: Files = {}): string {
  const path = join(folderWith(beside), name);
  writeFileSync(path, zipSync(Object.fromEntries(Object.entries(entries).map(([at, text]) => [at, strToU8(text)]))));
  return path;
}

async function adopting(files: Files, ...adopt: string[]) {
  const folder = folderWith(files);
  const analysis = await analyse(folder, { adopt });
  const migration = plan(analysis);
  apply(folder, render(analysis, migration.changes));
  const errors = listed(migration.findings.filter(({ severity }) => severity === 'error'));
  return { ...migration, errors, folder, analysis, after: readFiles(folder) };
}

const copies = (after: Files) => Object.keys(after).filter((path) => path.endsWith('/Scope.java'));

describe('the source', () => {
  test.each<[string, () => string]>([
    ['a sources jar', () => jar({ ...scopeLibrary, 'META-INF/MANIFEST.MF': '' })],
    ['a jar under any name', () => jar(scopeLibrary, 'download.zip')],
    ['a folder of packages', () => folderWith(scopeLibrary)],
    ['the folder of its build', () => folderWith(libraryBuild())],
    ['the source folder of its build', () => join(folderWith(libraryBuild()), 'src/main/java')],
    [
      'a build that has a sample too',
      () =>
        folderWith({
          ...under('scopes', libraryBuild()),
          ...under('sample', { 'pom.xml': pom('sample'), 'src/main/java/S.java': 'import dagger.Module; class S {}' }),
        }),
    ],
  ])('%s', async (_, source) => {
    const path = source();
    const { status, findings, changes, after, folder } = await adopting(app(), path);
    expect({ status, findings }).toEqual({ status: 'ready', findings: [] });
    expect(changes[0].title).toBe('Adopt com.acme:scopes:1.4 into src/main/java');
    expect(after['build.gradle']).not.toMatch(/scopes|squareup/);
    expect(after['src/main/java/scopes/Titles.java']).toBe(scopeLibrary['scopes/Titles.java']);
    expect(after['src/main/java/scopes/Scope.java']).toContain(licence);
    expect(Object.values(after).join()).not.toMatch(/ObjectGraph|ScopeTest|class S /);
    expect(plan(await analyse(folder, { adopt: [path] })).status).toBe('nothing-to-do');
    undo(folder);
    expect(readFiles(folder)).toEqual(app());
  });

  test('resources come along, and generated adapters do not', async () => {
    const extras = { 'scopes/names.properties': 'a=b', 'scopes/Scope$$InjectAdapter.java': 'package scopes;' };
    const { after } = await adopting(app(), jar({ ...scopeLibrary, ...extras }));
    expect(after['src/main/resources/scopes/names.properties']).toBe('a=b');
    expect(Object.keys(after).join()).not.toContain('Adapter');
  });

  test('two libraries, of which the build names only the one that brings the other', async () => {
    const { 'scopes/Screen.java': screen, ...rest } = scopeLibrary;
    const base = jar({ 'scopes/Screen.java': screen, 'pom.xml': pom('screens') });
    const scopes = jar({ ...rest, 'pom.xml': pom('scopes', dependency('com.acme:screens:1.4')) });
    const { findings, after } = await adopting(app(), scopes, base, scopes);
    expect(findings).toEqual([]);
    expect(after['src/main/java/scopes/Screen.java']).toContain('interface Screen');
    expect(after['build.gradle']).not.toContain('acme');
  });

  test.each<[string, () => string, RegExp]>([
    ['an entry above the archive', () => jar({ ...scopeLibrary, '../../X.java': 'class X {}' }), /leads out/],
    ['one with backslashes', () => jar({ ...scopeLibrary, 'a\\..\\..\\x.txt': '' }), /leads out/],
    ['an absolute entry', () => jar({ ...scopeLibrary, '/x.txt': '' }), /leads out/],
    ['a package line that is a path', () => jar({ 'X.java': 'package ../..;' }), /package line of X.java/],
    ['a jar of classes', () => jar({ 'scopes/Scope.class': '' }), /no Java or Kotlin source/],
    ['a file that is no jar', () => join(folderWith({ 'a.jar': 'text' }), 'a.jar'), /neither a folder nor a jar/],
    ['a path to nothing', () => join(folderWith({}), 'gone'), /does not exist/],
    ['a library that is not used', () => jar({ 'b/B.java': 'package b;' }, 'b.jar'), /neither depends on it/],
    [
      'a class that the project has',
      () => jar({ ...scopeLibrary, 'M.java': 'package x;', 'Main.java': 'package app;' }),
      /already has/,
    ],
  ])('%s is refused', async (_, source, message) => {
    const attempt = analyse(folderWith(app()), { adopt: [source()] });
    await expect(attempt).rejects.toThrow(UserError);
    await expect(attempt).rejects.toThrow(message);
  });

  test('a binary resource blocks with DM080, and copying by hand is the way out', async () => {
    const blocked = await adopting(app(), jar({ ...scopeLibrary, 'scopes/icon.png': '\0' }));
    expect(blocked.errors).toEqual(['DM080 build.gradle:5']);
    expect((await adopting({ ...app(''), ...under('src/main/java', scopeLibrary) })).status).toBe('ready');
  });

  test('another version, and a library that the build does not name, are warned of', async () => {
    const codes = async (files: Files, source: string) =>
      (await adopting(files, source)).findings.map(({ code }) => code);
    expect(await codes(app(), jar(scopeLibrary, 'scopes-2.0-sources.jar'))).toEqual(['DM083']);
    expect(await codes(app("implementation files('libs/s.jar')"), jar(scopeLibrary))).toEqual(['DM082']);
  });
});

describe('the build', () => {
  const dependenciesOf = (text: string) =>
    text
      .match(/dependencies \{([^]*)\}/)![1]
      .replace(/.*dagger.*/g, '')
      .trim();

  test.each([
    [`implementation(${coordinates}) { exclude group: 'x' }`, ''],
    ["implementation group: 'com.acme', name: 'scopes', version: '1.4'", ''],
    [`implementation 'a:b:1', ${coordinates}`, "implementation 'a:b:1'"],
    [`[${coordinates}, 'a:b:1'].each { implementation it }`, "['a:b:1'].each { implementation it }"],
    [`def lib = ${coordinates}\n    implementation lib`, ''],
  ])('Gradle: %s', async (written, left) => {
    const { errors, after } = await adopting(app(written), jar(scopeLibrary));
    expect(errors).toEqual([]);
    expect(dependenciesOf(after['build.gradle'])).toBe(left);
  });

  test('a declaration that is all of an if cannot go', async () => {
    const { errors } = await adopting(app(`if (hasProperty('x')) implementation ${coordinates}`), jar(scopeLibrary));
    expect(errors).toEqual(['DM080 build.gradle:5']);
  });

  test('Dagger is declared where only the library brought it', async () => {
    const files = {
      ...app(),
      'build.gradle': `apply plugin: 'java'\ndependencies {\n  implementation ${coordinates}\n}\n`,
    };
    const { after } = await adopting(files, jar(scopeLibrary));
    expect(after['build.gradle']).toMatch(/implementation 'com.google.dagger:dagger:[^]*dagger-compiler/);
  });

  const needs = [
    dependency('com.squareup.dagger:dagger:1.2.5'),
    dependency('com.google.guava:guava:18.0'),
    dependency('org.slf4j:slf4j-api:1.7.5'),
    dependency('com.google.code.findbugs:jsr305:3.0.0', 'provided'),
    dependency('junit:junit:4.12', 'test'),
  ].join('');

  test("Gradle gets the library's own dependencies from the pom beside the jar", async () => {
    const source = jar(scopeLibrary, undefined, { 'scopes-1.4.pom': pom('scopes', needs) });
    const { after } = await adopting(
      app(`implementation ${coordinates}\n    implementation 'org.slf4j:slf4j-api:1.7.9'`),
      source,
    );
    expect(dependenciesOf(after['build.gradle']).split(/\n\s*/)).toEqual([
      "implementation 'com.google.guava:guava:18.0'",
      "compileOnly 'com.google.code.findbugs:jsr305:3.0.0'",
      "implementation 'org.slf4j:slf4j-api:1.7.9'",
    ]);
  });

  test('Maven gets them too', async () => {
    const own = dependency('com.squareup.dagger:dagger:1.2.5') + dependency('com.acme:scopes:1.4');
    const { errors, after } = await adopting(
      { 'pom.xml': pom('app', own), ...under('src/main/java', appSources) },
      folderWith(libraryBuild(needs)),
    );
    expect(errors).toEqual([]);
    expect(after['pom.xml'].replace(/\s/g, '')).toContain(
      [
        dependency('com.google.guava:guava:18.0'),
        dependency('org.slf4j:slf4j-api:1.7.5'),
        dependency('com.google.code.findbugs:jsr305:3.0.0', 'provided'),
      ]
        .join('')
        .replace(/\s/g, ''),
    );
    expect(after['pom.xml']).not.toMatch(/scopes|junit/);
  });

  test('without a pom, an import that nothing brings blocks with DM081 until the build declares it', async () => {
    const source = jar({ ...scopeLibrary, 'scopes/Log.java': 'package scopes; import org.slf4j.Logger; class Log {}' });
    expect((await adopting(app(), source)).errors).toEqual(['DM081 build.gradle:5']);
    expect((await adopting(app(`implementation ${coordinates}, 'org.slf4j:slf4j-api:1.7.9'`), source)).errors).toEqual(
      [],
    );
  });

  const projects = (builds: Record<string, string>): Files => ({
    'settings.gradle': `include ${Object.keys(builds)
      .map((name) => `'${name}'`)
      .join(', ')}`,
    ...Object.fromEntries(Object.entries(builds).map(([name, text]) => [`${name}/build.gradle`, gradle(text)])),
    ...under('app/src/main/java', appSources),
  });

  test('the source goes to the project that the other users depend on', async () => {
    const { errors, after } = await adopting(
      projects({
        app: `implementation project(':core')\n    implementation ${coordinates}`,
        core: `implementation ${coordinates}`,
      }),
      jar(scopeLibrary),
    );
    expect(errors).toEqual([]);
    expect(copies(after)).toEqual(['core/src/main/java/scopes/Scope.java']);
    expect(dependenciesOf(after['app/build.gradle'])).toBe("implementation project(':core')");
  });

  test('of two users that meet in a third, one comes to depend on the other', async () => {
    const { errors, after } = await adopting(
      projects({
        app: "implementation project(':a'), project(':b')",
        a: `api ${coordinates}`,
        b: `api ${coordinates}`,
      }),
      jar(scopeLibrary),
    );
    expect(errors).toEqual([]);
    expect(copies(after)).toEqual(['a/src/main/java/scopes/Scope.java']);
    expect(dependenciesOf(after['b/build.gradle'])).toBe("api project(':a')");
  });

  test('programs that share no code get a copy each', async () => {
    const { after, findings } = await adopting(
      {
        ...projects({ app: `implementation ${coordinates}`, tool: `implementation ${coordinates}` }),
        ...under('tool/src/main/java', JSON.parse(JSON.stringify(appSources).replace(/\bapp\b/g, 'tool'))),
      },
      jar(scopeLibrary),
    );
    expect(findings).toEqual([]);
    expect(copies(after)).toHaveLength(2);
  });

  test('a library that only tests use stays out of the main code', async () => {
    const files = {
      'build.gradle': gradle(`testImplementation ${coordinates}`),
      ...under('src/test/java', appSources),
    };
    expect(copies((await adopting(files, jar(scopeLibrary))).after)).toEqual(['src/test/java/scopes/Scope.java']);
  });
});

test('the review shows the copy first, then its migration, and keeps an edit by hand', async () => {
  const folder = folderWith(app());
  const analysis = await analyse(folder, { adopt: [jar(scopeLibrary)] });
  const draft = Draft.of(analysis, {}, plan(analysis));
  const path = 'src/main/java/scopes/Scope.java';
  const [adoption, ...others] = draft.migration.changes;
  const migrating = others.find(({ edits }) => edits.some((edit) => edit.path === path))!;
  expect(JSON.stringify(draft.preview(adoption))).toContain('ObjectGraph');
  expect(migrating.needs).toContain(adoption.id);
  expect(draft.strandedBy([adoption])).toContain(migrating);

  const declining = (from: Draft, isRequired: boolean): Draft => {
    const ids = from.migration.changes.flatMap(({ id, required }) => (required === isRequired ? id : []));
    return from.with(withAnswer(from.decisions, ids, 'decline'));
  };
  const { leftOver } = declining(declining(draft, false), true);
  expect(leftOver.find((file) => file.path === path)?.before).toBeUndefined();
  expect(leftOver.find((file) => file.path === 'build.gradle')?.before?.text).toContain('scopes');

  const base = draft.generatedText(path)!;
  const edited = draft.with(withHandEdits(draft.decisions, new Map([[path, { base, edited: `${base}// Ours.\n` }]])));
  apply(folder, edited.outcome.files);
  expect(readFiles(folder)[path]).toBe(`${base}// Ours.\n`);
});

describe('without --adopt', () => {
  test('the commands come once, with the artifact and version of the build', async () => {
    const { findings } = await adopting(app(`implementation ${coordinates}, 'com.acme:flow:1'`));
    const remedies = findings.filter(({ code }) => code === 'DM103').map(({ remedy }) => remedy);
    expect(remedies).toHaveLength(3);
    expect(remedies[0]).toContain('mvn dependency:get -Dartifact=com.acme:scopes:1.4:jar:sources\n');
    expect(remedies[0]).toContain(
      'dagger-migrate . --adopt ~/.m2/repository/com/acme/scopes/1.4/scopes-1.4-sources.jar',
    );
    for (const remedy of remedies.slice(1))
      expect(remedy).toMatch(/^Adopt com.acme:scopes:1.4, as the error at \S+:\d+ says.$/);
  });

  test('of two artifacts of one family, the package picks its own', async () => {
    const files = { ...app("implementation 'com.acme:base-api:1', 'com.acme:base-core:2'") };
    files['src/main/java/app/Main.java'] = files['src/main/java/app/Main.java'].replace(
      'scopes.Scope;',
      'com.acme.base.core.Scope;',
    );
    const remedies = (await adopting(files)).findings.map(({ remedy }) => remedy).join();
    expect(remedies).toContain('-Dartifact=com.acme:base-core:2:jar:sources');
  });

  test('a module that a library only prints gets there as a string', async () => {
    const printing = (value: string) => ({
      ...app(''),
      ...under('src/main/java', scopeLibrary),
      'src/main/java/app/Debug.java': `package app; class Debug { void show() { lib.Log.print(${value}); } }`,
    });
    expect((await adopting(printing('new Home.Module()'))).findings[0].remedy).toContain('String.valueOf(module)');
    expect((await adopting(printing('String.valueOf(new Home.Module())'))).errors).toEqual([]);
  });

  test('a version that is no plain word stays out of the command', async () => {
    const { findings } = await adopting(app("implementation 'com.acme:scopes:1.+'"));
    expect(findings[0].remedy).toContain('--adopt <its folder or sources jar>');
  });
});
