// Each way out that a finding prints is followed here, and must lead to a migration.
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { analyse, catalogue, check, plan } from '../../cli/driver/index.js';
import { limits } from '../../engine/common/limits.js';
import { repository, writeFiles, type Files } from '../support/files.js';
import { folderWith, listed, migrate } from './project.js';
import { appSources, gradle, pom, scopeLibrary, under } from './scope-library.js';
import { adviceRows } from './ways-out/advice-rows.js';
import { buildRows } from './ways-out/build-rows.js';
import { inferenceRows } from './ways-out/inference-rows.js';
import { app, create, main } from './ways-out/way-out.js';
import { checkRows, wiringRows } from './ways-out/wiring-rows.js';

const rows = [...buildRows, ...inferenceRows, ...wiringRows, ...adviceRows];
const withCode = (findings, code) => findings.filter((each) => each.code === code);
const remedies = (findings, code) =>
  withCode(findings, code)
    .map(({ remedy }) => remedy)
    .join('\n');
const planIn = async (folder, options = {}) => plan(await analyse(folder), options);

test.each(rows)('$code: $advice', async ({ code, advice, before, after, optionsBefore, optionsAfter, stays }) => {
  expect(remedies((await planIn(folderWith(before), optionsBefore)).findings, code)).toContain(advice);
  const { status, errors, findings } = await migrate(after, optionsAfter);
  if (advice === '--partial') return expect(status).toBe('partial');
  expect({ status, errors }).toEqual({ status: 'ready', errors: [] });
  expect(listed(withCode(findings, code))).toHaveLength(stays ? 1 : 0);
});

test.each(checkRows)('check, $code: $advice', async ({ code, advice, before, after }) => {
  expect(remedies(check(await analyse(folderWith(before))), code)).toContain(advice);
  expect(listed(check(await analyse(folderWith(after))))).toEqual([]);
});

test('DM005: run on a folder that holds both, or exclude the link', async () => {
  const outer = folderWith({
    ...under('own', app()),
    'far/X.java': 'package far; @dagger.Module(library = true) class X {}',
  });
  const own = join(outer, 'own');
  symlinkSync(join(outer, 'far'), join(own, 'src/main/java/far'), 'junction');
  expect(remedies((await planIn(own)).findings, 'DM005')).toMatch(/holds both, or exclude the link/);
  expect((await planIn(outer)).status).toBe('ready');
  writeFiles(own, { 'dagger-migrate.json': '{ "exclude": ["src/main/java/far"] }' });
  expect((await planIn(own)).status).toBe('ready');
});

test('DM003 and DM021: run on the folder that holds the whole build', async () => {
  const outer = folderWith({
    'settings.gradle': "include 'own', 'other'",
    'build.gradle': "ext.lib = 'com.squareup.dagger:dagger:1.2.5'",
    'other/build.gradle': '',
    ...under('own', { ...app(), 'build.gradle': "apply plugin: 'java'\ndependencies { implementation lib }" }),
  });
  const { findings } = await planIn(join(outer, 'own'));
  for (const code of ['DM003', 'DM021']) expect(remedies(findings, code)).toContain('holds the whole build');
  expect(await planIn(outer)).toMatchObject({ status: 'ready', findings: [] });
});

test('DM082 and DM083: delete the jar, and adopt the version that the build names', async () => {
  const adopting = async (files: Files, version: string) => {
    const library = { 'pom.xml': pom('scopes').replace('1.4', version), ...under('src/main/java', scopeLibrary) };
    const folder = folderWith({ ...under('src/main/java', appSources), ...files });
    return plan(await analyse(folder, { adopt: [folderWith(library)] }));
  };
  const named = { 'build.gradle': gradle("implementation 'com.acme:scopes:1.4'") };
  expect(remedies((await adopting(named, '2.0')).findings, 'DM083')).toContain('the version that the build names');
  expect(await adopting(named, '1.4')).toMatchObject({ status: 'ready', findings: [] });
  const inLibs = { 'build.gradle': gradle("implementation fileTree('libs')") };
  const withJar = await adopting({ ...inLibs, 'libs/s.jar': 'PK' }, '1.4');
  expect(remedies(withJar.findings, 'DM082')).toContain('delete the jar');
  expect((await adopting(inLibs, '1.4')).status).toBe('ready');
});

test('DM106: give the call its parent in a variable that holds no other graph', async () => {
  const names = ['A', 'B', 'C', 'D'];
  const modules = Object.fromEntries(names.map((name) => [name, `@Module(injects = Root.class) class ${name} {}`]));
  const project = (parent: string) =>
    app({
      ...modules,
      Main: main(
        `ObjectGraph first = any = ${create}; ${names.map((name) => `if (args.length > 0) any = ObjectGraph.create(new ${name}());`).join(' ')}
        ${names.map((name) => `${parent}.plus(new ${name}()).get(Root.class);`).join(' ')}`,
        'static ObjectGraph any;',
      ),
    });
  // The real limit takes minutes to reach.
  const { graphs } = limits;
  Object.assign(limits, { graphs: 12 });
  onTestFinished(() => void Object.assign(limits, { graphs }));
  expect(remedies((await planIn(folderWith(project('any')))).findings, 'DM106')).toContain('holds no other graph');
  expect((await migrate(project('first'))).status).toBe('ready');
});

const followedIn = {
  DM003: 'ways-out',
  DM005: 'ways-out',
  DM021: 'ways-out',
  DM068: 'partly-migrated',
  DM069: 'partly-migrated',
  DM080: 'adopt',
  DM081: 'adopt',
  DM082: 'ways-out',
  DM083: 'ways-out',
  DM213: 'dagger2-rules',
  DM214: 'dagger2-rules',
  DM220: 'generics-and-names',
  DM221: 'generics-and-names',
  DM222: 'generics-and-names',
  DM224: 'generics-and-names',
};

const withoutWayOut = {
  DM207: 'It is a fault of the tool, and asks for a report.',
  DM309: 'It asks to read a comment after the migration.',
  DM504: 'It asks to delete a class after the migration.',
};

test('every code has a row, a test elsewhere, or a reason why it has no way out', () => {
  const inRows = [...rows, ...checkRows].map(({ code }) => code);
  // The way out of the cross-check's findings is an edit that takes the fault back, or a run without the check.
  const isCrossCheck = (code: string) => /^DM5[56]/.test(code);
  const lacking = Object.values(catalogue)
    .filter(({ severity, remedy }) => severity !== 'note' || !/^Nothing (needs doing|to do|changes)/.test(remedy))
    .map(({ code }) => code)
    .filter((code) => !inRows.includes(code) && !isCrossCheck(code));
  expect(lacking.toSorted()).toEqual(Object.keys({ ...followedIn, ...withoutWayOut }).toSorted());
  for (const [code, name] of Object.entries(followedIn)) {
    // An entry of the list above does not count as a mention.
    const text = readFileSync(join(repository, `test/engine/${name}.test.ts`), 'utf8');
    expect(text).toMatch(new RegExp(`${code}(?!: ')`));
  }
});
