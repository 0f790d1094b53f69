import stringWidth from 'fast-string-width';
import { describe, expect, test } from 'vitest';
import { noDecisions, withHandEdits, withName } from '../../cli/review/review-answers.js';
import { frame, scrolled } from '../../cli/review/frame.js';
import { hasConflictMarkers, mergeHandEdit } from '../../cli/review/merge.js';
import { dependants, stepsOf } from '../../cli/review/steps.js';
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

test('a declined change keeps its place among the steps of a new plan', () => {
  expect(ids(stepsOf(changes('bxe'), changes('abcdef'), new Set('acf')))).toBe('abcxef');
});

test('dependants are found through other changes and through cycles', () => {
  const all = [
    change('a', { needs: ['c'] }),
    change('b', { needs: ['a'] }),
    change('c', { needs: ['b'] }),
    change('d'),
  ];
  expect(ids(dependants(all.slice(0, 1), all))).toBe('bc');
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
