// An oracle that passes everything would make every other test pass too.
import { afterAll, describe, expect, test } from 'vitest';
import { inScratch, writeFiles } from '../support/files.js';
import { parseSettings } from '../support/fixtures.js';
import { lacks } from '../support/tools.js';
import { dagger1, dagger2, declaredDagger, shortcutsIn } from './dagger.js';
import { Jvm } from './jvm.js';
import { CompileError, Oracle, oracleTools, RunError } from './oracle.js';

const main = (body: string, members = '') =>
  `public class Main { ${members} public static void main(String[] args) throws Exception { ${body} } }`;

describe.skipIf(lacks(oracleTools, "the oracle's own tests"))('the oracle', () => {
  const oracle = new Oracle();
  afterAll(() => oracle.close());
  const behaviour = (source: string, settings = 'run: src > Main', dagger = dagger1) =>
    inScratch((folder) =>
      oracle.behaviour(writeFiles(folder, { 'src/Main.java': source }), parseSettings(settings, 'test'), dagger),
    );

  test('gives each run fresh static fields and system properties', async () => {
    const source = main('System.out.println(++runs + " " + System.setProperty("seen", "yes"));', 'static int runs;');
    expect(await behaviour(source, 'run: src > Main\nrun: src > Main')).toBe('1 null\n---\n1 null\n');
  });

  test('waits for the threads of a program', async () => {
    const source = main(`Thread main = Thread.currentThread();
      new Thread(() -> { while (main.isAlive()) Thread.yield(); System.out.println("late"); }).start();`);
    expect(await behaviour(source)).toBe('late\n');
  });

  test('holds a project to its source level', async () => {
    await expect(behaviour(main('Runnable r = () -> {};'), 'java: 7\nrun: src > Main')).rejects.toThrow(CompileError);
  });

  test('holds a project to the classes of its level', async () => {
    const optional = main('System.out.println(java.util.Optional.of(1).get());');
    expect(await behaviour(optional)).toBe('1\n');
    await expect(behaviour(optional, 'java: 7\nrun: src > Main')).rejects.toThrow(CompileError);
    await expect(behaviour(main('java.util.List.of();'))).rejects.toThrow(CompileError);
  });

  test("runs Dagger 2's processor", async () => {
    const source = main('', '@dagger.Component interface Broken { Runnable missing(); }');
    await expect(behaviour(source, undefined, dagger2('2.50'))).rejects.toThrow('Dagger/MissingBinding');
  });

  test('reports a program that throws or exits, and goes on', async () => {
    await expect(behaviour(main('throw new IllegalStateException("boom");'))).rejects.toThrow('boom');
    await expect(behaviour(main('System.exit(0);'))).rejects.toThrow(RunError);
    expect(await behaviour(main('System.out.println("alive");'))).toBe('alive\n');
  });

  test('ends a program that hangs', () =>
    inScratch(async (folder) => {
      const jvm = new Jvm();
      writeFiles(folder, { 'Main.java': main('Thread.currentThread().join();') });
      await jvm.compile([], [`${folder}/Main.java`]);
      expect(await jvm.run([folder], 'Main', 200)).toEqual({ ok: false, printed: 'did not end within 200 ms' });
    }));
});

test('reads the Dagger 2 release from the build, not the version of another library', () => {
  const before = { 'build.gradle': "compile 'com.squareup.dagger:dagger:1.2.5', 'a:b:2.11'" };
  const after = { 'build.gradle': "compile 'com.google.dagger:dagger-compiler:2.50', 'a:b:2.11'" };
  expect(declaredDagger(before, after)).toEqual({ ...dagger2('2.50'), android: false });
  expect(() => declaredDagger(before, before)).toThrow('still names Dagger 1');
});

test('finds ObjectGraph and new reflection in code, but not in text', () => {
  const reflective = { 'A.java': 'Class.forName(name);' };
  expect(shortcutsIn({}, { 'A.java': '// ObjectGraph\nString s = "ObjectGraph";' })).toEqual([]);
  expect(shortcutsIn({}, { 'A.java': 'ObjectGraph graph;' })).toEqual(['ObjectGraph']);
  expect(shortcutsIn({}, reflective)).toEqual(['Class.forName']);
  expect(shortcutsIn(reflective, reflective)).toEqual([]);
});
