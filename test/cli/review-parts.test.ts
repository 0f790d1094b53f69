import { stripVTControlCharacters } from 'node:util';
import stringWidth from 'fast-string-width';
import picocolors from 'picocolors';
import { describe, expect, test } from 'vitest';
import { noDecisions, withHandEdits, withName } from '../../cli/review/review-answers.js';
import { frame, scrolled } from '../../cli/review/frame.js';
import { hasConflictMarkers, mergeHandEdit } from '../../cli/review/merge.js';
import { dependants, withDeclined } from '../../cli/review/change-relations.js';
import { foldsOf, withRepeatsFolded } from '../../cli/review/folds.js';
import { inSyntaxColour } from '../../cli/review/syntax-colour.js';
import { fileDiff } from '../../cli/common/file-diff.js';
import { plainStyle } from '../../cli/terminal/output.js';
import { change } from './sample.js';

const ids = (changes: readonly { id: string }[]) => changes.map(({ id }) => id).join('');
const changes = (names: string) => [...names].map((id) => change(id));

describe('an edit by hand', () => {
  const edit = { base: 'a\r\nb\r\nc\r\nd', edited: 'a\r\nmine\r\nc\r\nd' };

  test('follows its lines when the file changes elsewhere', () => {
    expect(mergeHandEdit(edit, 'new\r\na\r\nb\r\nc\r\nD')).toBe('new\r\na\r\nmine\r\nc\r\nD');
  });

  test('is a conflict, and not lost, when its own lines change', () => {
    const merged = mergeHandEdit(edit, 'a\r\nB\r\nc\r\nd');
    expect(merged).toBe('a\r\n<<<<<<< your edit\r\nmine\r\n=======\r\nB\r\n>>>>>>> dagger-migrate\r\nc\r\nd');
    expect(hasConflictMarkers(merged)).toBe(true);
  });

  test('follows a rename, into the renamed file', () => {
    const edits = new Map([['App/App.java', { base: 'App', edited: 'App DaggerApp MyApp Apps' }]]);
    const { handEdits } = withName(withHandEdits(noDecisions, edits), 'App', 'App', 'A$1');
    expect([...handEdits]).toEqual([['App/A$1.java', { base: 'A$1', edited: 'A$1 DaggerA$1 MyApp Apps' }]]);
  });
});

test('a declined change keeps its place among those of a new plan', () => {
  expect(ids(withDeclined(changes('bxe'), changes('abcdef'), new Set('acf')))).toBe('abcxef');
});

test('dependants are found through other changes and through cycles', () => {
  const all = [
    change('a', { needs: ['c'] }),
    change('b', { needs: ['a'] }),
    change('c', { needs: ['b'] }),
    change('d'),
  ];
  const { direct, indirect } = dependants(all.slice(0, 1), all);
  expect([ids(direct), ids(indirect)]).toEqual(['b', 'c']);
});

describe('a frame', () => {
  const body = Array.from({ length: 100 }, (_, index) => `line ${index} ${'漢'.repeat(index)}`);
  const screen = { head: ['head '.repeat(30)], body, foot: ['notice '.repeat(30), 'keys'] };

  test.each([
    [80, 24],
    [200, 60],
    [30, 8],
  ])('fills %i by %i and keeps the keys in view', (width, rows) => {
    for (const top of [0, 50, Infinity]) {
      const { lines } = frame(screen, top, rows, { ...plainStyle, width });
      expect(lines).toHaveLength(rows);
      expect(lines.filter((line) => stringWidth(line) > width)).toEqual([]);
      expect(lines.at(-1)).toBe('keys');
    }
  });

  test('shows every line when paged through', () => {
    const style = { ...plainStyle, width: 80 };
    const seen: string[] = [];
    let view = frame(screen, 0, 24, style);
    for (let top = -1; top !== view.top; view = frame(screen, scrolled(' ', view)!, 24, style)) {
      top = view.top;
      seen.push(...view.lines);
    }
    expect(new Set(seen.join('\n').match(/line \d+/g)).size).toBe(100);
  });
});

describe('folding', () => {
  /** The lines that stay in view, and the label of each fold. */
  function shown(...lines: string[]) {
    const folds = foldsOf(lines.map((line, number) => ({ sign: line[0] as '+', number, text: line.slice(1) })));
    return lines.flatMap((line, at) => (!folds[at] ? line : folds[at] === folds[at - 1] ? [] : folds[at].label));
  }

  test('hides a licence, but no TODO above the package', () => {
    const head = ['+package a;', '+', '+import b.C;', '+', '+class D {}'];
    expect(shown('+/*', '+  Copyright', '+*/', ...head)).toEqual([
      'licence header, package, 1 import added',
      '+class D {}',
    ]);
    expect(shown('+// TODO', ' package a;', ' ', '-import b.C;')).toContain('+// TODO');
  });

  test('hides the licence of a deleted file', () => {
    expect(shown('-// Copyright', '-package a;', '-', '-class D {}')).toEqual([
      'licence header, package',
      '-class D {}',
    ]);
  });

  test('shows one of the files that get the same edit, and each that gets another', () => {
    const added = { a: 'void f() {}', b: 'void g() {}', c: '  void f()\n{}', d: 'import x.Y;\nvoid f() {}' };
    const diffs = Object.entries(added).map(([path, line]) =>
      fileDiff({ path, before: { text: `${path}\n` }, after: { text: `${path}\n${line}\n` } }),
    );
    const parts = withRepeatsFolded(diffs).map((part) => part.fold?.label ?? part.diffs.map(({ path }) => path).join());
    expect(parts).toEqual(['a', '2 more files with the same edit', 'b']);
  });

  test('hides no code that shares a line with an import', () => {
    expect(shown(' package a;', ' ', '-import b.C;', '+import b.D; class E {}')).toContain('+import b.D; class E {}');
  });

  test('shows the start of a run that repeats over several lines, and what breaks it', () => {
    const branches = [...'ABCDEFGH'].flatMap((name) => [
      `+} else if (type == ${name}.class) {`,
      `+  inject((${name}) it);`,
    ]);
    const lines = shown(...branches, '+} else {');
    expect(lines).toEqual([...branches.slice(0, 4), '12 more lines like these, added', '+} else {']);
  });

  test('takes lines with other annotations for different', () => {
    const lines = [...'ABCDEFGHIJ'].map((name) => `+@${name} String name;`);
    expect(shown(...lines)).toEqual(lines);
  });
});

test.each(['A.java', 'a.kt', 'build.gradle', 'pom.xml'])('colour leaves the text of %s as it is', (path) => {
  const line = `@Named("<span class=\\"x\\">&amp;'$&") <a b='c'> class if (a < b && c) /* </span> */`;
  const painted = inSyntaxColour(line, path, picocolors.createColors(true));
  expect(painted).not.toBe(line);
  expect(stripVTControlCharacters(painted)).toBe(line);
});
