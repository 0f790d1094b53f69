import { symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { UserError } from '../../engine/findings/user-error.js';
import { EncodedFile } from '../../engine/read/files/text-file.js';
import { readProject, readTextFile } from '../../engine/read/read-project.js';
import { classesIn, folderWith, layout, pom, read, seenBy, setsOf, unit } from './tree.js';

const java = { 'build.gradle': "apply plugin: 'java'" };
const usesDagger = 'package app;\nimport dagger.Module;\nclass A {}';

describe('encodings', () => {
  it.each([
    ['utf-8', false, 'größe — 表'],
    ['utf-8', true, 'größe — 表'],
    ['utf-16le', true, 'größe — 表'],
    ['utf-16be', true, 'größe — 表'],
    ['utf-16le', false, 'größe'],
    ['latin1', false, 'préfixe'],
    ['latin1', false, 'größe'],
    ['windows-1252', false, 'don’t'],
    ['shift_jis', false, '表'],
    ['shift_jis', false, 'データを表示'],
    ['gbk', false, '依赖注入模块'],
  ])('reads and writes %s (mark: %s) holding %s', (encoding, addBOM, word) => {
    const text = `package app;\r\nimport dagger.Module;\nclass A { String s = "${word}"; }`;
    const bytes = iconv.encode(text, encoding, { addBOM });
    const [file] = read({ 'src/app/A.java': bytes }).sources;
    expect(file?.text).toBe(text);
    expect(file?.encode(text)).toEqual(bytes);
    expect(file?.searchBytes.includes('dagger.Module')).toBe(true);
    expect(file?.sourceSet.root).toBe('src');
  });

  it('gives back any bytes unchanged', () => {
    const starts = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]);
    const declared = fc.constantFrom(undefined, 'UTF-8', 'Shift_JIS', 'GBK', 'Cp1252', 'no-such');
    const property = fc.property(starts, fc.uint8Array(), declared, (start, rest, encoding) => {
      const bytes = Buffer.from([...start, ...rest]);
      const file = new EncodedFile('A.java', bytes, encoding);
      expect(file.encode(file.text)).toEqual(bytes);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it.each<Record<string, string>>([
    { 'build.gradle': "apply plugin: 'java'\ntasks.withType(JavaCompile) { options.encoding = 'windows-1251' }" },
    {
      'pom.xml': pom(
        'a',
        '<properties><project.build.sourceEncoding>Cp1251</project.build.sourceEncoding></properties>',
      ),
    },
    { 'build.xml': '<project><property name="e" value="Cp1251"/><target><javac encoding="${e}"/></target></project>' },
  ])('takes the encoding from the build', (build) => {
    const project = read({ ...build, 'src/main/java/A.java': iconv.encode('// модуль', 'windows-1251') });
    expect(project.sources[0]?.text).toBe('// модуль');
  });

  it('warns where a guess decides where a string ends', () => {
    const { findings } = read({ 'A.java': iconv.encode(`${usesDagger} // "表"`, 'shift_jis') });
    expect(findings.map(({ code, location }) => [code, location?.line])).toEqual([['DM007', 3]]);
  });

  it('gives new files no UTF-8 mark, and refuses what the encoding cannot hold', () => {
    const folder = folderWith({ marked: '\ufeffa', latin: Buffer.from('café ', 'latin1') });
    expect(readTextFile(folder, 'marked').encodeNew('b')).toEqual(Buffer.from('b'));
    expect(() => readTextFile(folder, 'latin').encode('表')).toThrow(/cannot hold "表"/);
  });
});

describe('what is a source', () => {
  it('leaves out output, resources, ignored and excluded files, but not a package called build', () => {
    const folder = folderWith({
      ...java,
      '.gitignore': 'build/\nscratch/',
      ...classesIn('src/main/java', 'build/generated', 'src/main/resources', 'scratch', 'old', 'out/gen'),
      'src/main/java/app/build/B.java': 'package app.build;',
      'src/main/java/app/C0$$InjectAdapter.java': 'package app;',
    });
    expect(readProject(folder, { exclude: ['/old'] }).sources.map(({ path }) => path)).toEqual([
      'src/main/java/app/C0.java',
      'src/main/java/app/build/B.java',
    ]);
  });

  it.each(['scr*ch', '/scratch/', 'scratch/**', '**/scratch/app/*.java', '[Ss]cratch', '*\n!*/\n!C0.java'])(
    'ignores by %j',
    (pattern) => {
      expect(Object.keys(layout(read({ '.gitignore': pattern, ...classesIn('src', 'scratch') })))).toEqual(['src']);
    },
  );

  it('says so when an ignored or undeclared file uses Dagger', () => {
    const project = read({
      ...java,
      '.gitignore': 'A.java\n!/tools/**',
      'src/main/java/app/A.java': usesDagger,
      'tools/app/A.java': usesDagger,
    });
    expect(project.findings.map(({ code, location }) => `${code} ${location?.path}:${location?.line}`)).toEqual([
      'DM004 src/main/java/app/A.java:2',
      'DM006 tools/app/A.java:2',
    ]);
    expect(seenBy(project, 'root:tools')).toEqual(['root:main']);
  });

  it('reads a linked file once, survives loops, and stops at a link that leads out', () => {
    const outer = folderWith({
      'p/build.gradle': java['build.gradle'],
      ...classesIn('p/shared', 'p/src/test/java'),
      'far/A.java': usesDagger,
    });
    symlinkSync('../../../shared', join(outer, 'p/src/test/java/linked'));
    symlinkSync('..', join(outer, 'p/src/loop'));
    symlinkSync('self', join(outer, 'p/self'));
    symlinkSync(join(outer, 'far'), join(outer, 'p/src/test/java/far'));
    const project = readProject(join(outer, 'p'));
    expect(layout(project)).toEqual({ shared: 'root:test test', 'src/test/java': 'root:test test' });
    expect(project.findings.map(({ code }) => code)).toEqual(['DM005']);
  });

  it('refuses a missing folder and an oversized file', () => {
    const folder = folderWith({ 'A.java': '' });
    expect(() => readProject(join(folder, 'none'))).toThrow(UserError);
    truncateSync(join(folder, 'A.java'), 17 * 2 ** 20);
    expect(() => readProject(folder)).toThrow(/A.java is larger than the limit of 16 MiB/);
  });
});

describe('trees without Gradle or Maven', () => {
  it('finds roots from package lines and dependencies from imports', () => {
    const project = read({
      'lib/.classpath': '<classpath/>',
      'lib/src/lib/Tool.java': '/* package no; */ package lib; public class Tool {}',
      'my äpp/.classpath': '<classpath/>',
      'my äpp/.settings/org.eclipse.jdt.core.prefs': 'org.eclipse.jdt.core.compiler.source=1.6',
      'my äpp/src/app/A.java': 'package app; import static lib.Tool.run; class A {}',
      ...classesIn('my äpp/tests', 'my äpp/bin'),
    });
    expect(project.units.map(({ id, sourceSets }) => `${id} ${sourceSets[0]?.root}`)).toEqual([
      'lib:main lib/src',
      'my äpp:main my äpp/src',
      'my äpp:test my äpp/tests',
    ]);
    expect(seenBy(project, 'my äpp:test')).toEqual(['lib:main', 'my äpp:main']);
    expect(unit(project, 'my äpp:main').javaLevel).toBe(6);
  });

  it('takes debug and release folders for variants', () => {
    const project = read(classesIn('src/main/java', 'src/debug/java', 'src/release/java', 'src/test/java'));
    expect(setsOf(project, 'debug', 'root:main')).toEqual(['main', 'debug']);
    expect(setsOf(project, 'release', 'root:main')).toEqual(['main', 'release']);
    expect(unit(project, 'root:test').isTest).toBe(true);
  });
});
