import fc from 'fast-check';
import { expect, it } from 'vitest';
import { planBuild } from '../../engine/plan/builds/plan-build.js';
import { tokenize } from '../../engine/read/gradle/tokenizer.js';
import { readProject } from '../../engine/read/read-project.js';
import { folderWith, writeFiles } from '../project/tree.js';
import { splice } from './migrate.js';

const words =
  `{ } ( ) [ ] , : ; . = += + << -> ? ?: < > / // /* */ ' " """ $ \${ \\ @ ! * 1.6 é a b it def val by if else for in
  class return new as ext android dependencies sourceSets main java srcDirs productFlavors variantFilter project include
  subprojects apply from each compile exclude group version sourceCompatibility useVersion plugins id [libraries] module
  'com.squareup.dagger:dagger:1.2.2' "com.squareup.dagger:dagger-compiler:$a" 'com.squareup.dagger' ':a'`.split(/\s+/);
const soup = fc
  .array(fc.tuple(fc.constantFrom(...words), fc.constantFrom('', ' ', ' ', '\n')), { maxLength: 80, size: 'max' })
  .map((pairs) => pairs.flat().join(''));

it('cuts any text into tokens that follow each other', () => {
  const property = fc.property(
    fc.oneof(soup, fc.string({ unit: 'binary' })),
    fc.constantFrom('groovy', 'kotlin', 'toml'),
    (text, dialect) => {
      const offsets = tokenize(text, dialect).flatMap(({ start, end }) => [start, end]);
      expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
      expect(offsets.at(-1)).toBe(text.length);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it.each(['build.gradle', 'build.gradle.kts', 'settings.gradle', 'gradle/libs.versions.toml'])(
  'plans any %s without a crash or overlapping edits',
  (name) => {
    const folder = folderWith({ 'src/main/java/A.java': '', [name.endsWith('.kts') ? name : 'build.gradle']: '' });
    const property = fc.property(soup, (text) => {
      writeFiles(folder, { [name]: text });
      const project = readProject(folder);
      const units = new Set(project.units);
      const { dependencies, javaLevel, patterns } = planBuild(project, { runtime: units, processor: units });
      expect(Object.values(splice(project, [...dependencies, ...javaLevel, ...patterns])).join()).toContain(
        'com.google.dagger',
      );
    });
    fc.assert(property, { seed: 1, numRuns: Number(process.env.GRADLE_RUNS ?? 200) });
  },
);

it('changes the coordinates and nothing else, whatever stands around them', () => {
  const neighbour = fc.constantFrom(
    "// compile 'com.squareup.dagger:dagger:1.2.2'",
    '/* } " \'\n com.squareup.dagger */',
    "def s = '''\n } \"\n'''",
    'def r = ~/[{\'"]/',
    'println "${[1, 2].collect { "}" }} 1.2.2"',
    "task t(type: Copy) << { from 'a' into 'b' }",
    'def half = 4 / 2 / 1',
    "if (a < b && b > c) { ext.w = '1.2.2' } else { }",
    'switch (a) { case 1: break; default: b++ }',
    "try { throw new Error('\\'') } catch (e) { }",
    'Map<String, List<String>> m = [:]',
    '',
  );
  const around = fc.array(neighbour, { maxLength: 5 });
  const folder = folderWith({});
  const property = fc.property(
    around,
    around,
    around,
    fc.constantFrom('\n', '\r\n'),
    (first, second, third, lineEnd) => {
      const script = (group: string, version: string): string =>
        [...first, `ext.v = '${version}'`, ...second, `dependencies { api "${group}:dagger:$v" }`, ...third]
          .join('\n')
          .replaceAll('\n', lineEnd);
      writeFiles(folder, { 'build.gradle': script('com.squareup.dagger', '1.2.2') });
      const project = readProject(folder);
      const { dependencies } = planBuild(project, { runtime: new Set(), processor: new Set() });
      expect(splice(project, dependencies)).toEqual({ 'build.gradle': script('com.google.dagger', '2.60.1') });
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});
