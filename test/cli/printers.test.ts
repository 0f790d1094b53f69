import { describe, expect, test } from 'vitest';
import { fileDiff } from '../../cli/common/file-diff.js';
import { graphLines } from '../../cli/graph/text.js';
import { diffLines } from '../../cli/print/diff-lines.js';
import { allFindingLines, briefFindingLines, findingGroupLines } from '../../cli/print/finding-lines.js';
import { summaryLines } from '../../cli/print/summary-lines.js';
import { treeRows } from '../../cli/print/tree-lines.js';
import { plainStyle } from '../../cli/terminal/output.js';
import { folderWord, shellWord } from '../../cli/terminal/shell.js';
import { shortName } from '../../cli/common/wording.js';
import { mustRun } from '../support/command.js';
import { fileChange, finding, hostile, sampleResult } from './sample.js';

describe('a finding', () => {
  const findingLines = (one, style) => findingGroupLines([one], style);

  test('gives the place, the source line, the trail and the way out', () => {
    const location = { path: 'App.java', line: 3, column: 1, text: '  load(name);' };
    const lines = findingLines(
      finding({ trail: [{ note: 'made here', location }], remedy: 'Paste:\n  {}' }),
      plainStyle,
    );
    expect(lines).toEqual([
      'path/File.java:12:5: error DM101: what is wrong',
      '   12 | graph.inject(this);',
      '      | ^',
      '  App.java:3:1: made here',
      '      load(name);',
      '  Paste:',
      '    {}',
    ]);
  });

  test('points at the column after tabs and wide characters', () => {
    const location = { path: 'A.java', line: 1, column: 6, text: '\ta\t漢 x' };
    expect(findingLines(finding({ location }), plainStyle).slice(1, 3)).toEqual([
      '    1 | a    漢 x',
      '      |         ^',
    ]);
  });

  test('shows the part of a very long line that matters', () => {
    const location = { path: 'A.java', line: 1, column: 5001, text: `${'a'.repeat(5000)}X${'b'.repeat(5000)}` };
    const [, source = '', caret = ''] = findingLines(finding({ location }), { ...plainStyle, width: 80 });
    expect(source).toHaveLength(80);
    expect(source[caret.indexOf('^')]).toBe('X');
  });

  const at = (line: number) => ({ path: 'A.java', line, column: 1, text: `call${line}();` });

  test('has the places of all that share its remedy', () => {
    const findings = [1, 2, 3].map((line) => finding({ location: at(line), message: `fault ${line}` }));
    expect(allFindingLines([...findings, finding({ remedy: 'Another way.' })], plainStyle).slice(0, 11)).toEqual([
      'A.java:1:1: error DM101: fault 1',
      '    1 | call1();',
      '      | ^',
      '  Also in 2 more places:',
      '  A.java:2:1: fault 2',
      '        call2();',
      '  A.java:3:1: fault 3',
      '        call3();',
      '  The way out.',
      '',
      'path/File.java:12:5: error DM101: what is wrong',
    ]);
  });

  test('is left out of a summary only if it is one of many alike, and no error', () => {
    const findings = Array.from({ length: 10 }, (_, i) => [
      finding({ code: 'DM200', severity: 'note', remedy: `Way ${i}.` }),
      finding({ code: 'DM300', severity: 'warning', location: at(100 + i) }),
      finding({ location: at(200 + i) }),
    ]).flat();
    const text = briefFindingLines(findings, plainStyle).join('\n');
    expect(text.match(/A\.java:20\d/g)).toHaveLength(10);
    expect(text.match(/A\.java:10\d/g)).toHaveLength(4);
    expect(text).toMatch(/Also in 9 more places[^]*and 6 more\./);
    expect(text.match(/note DM200/g)).toHaveLength(3);
    expect(text).toContain('and 7 more DM200');
  });
});

test('a tree has each node once, whatever circles the parents form', () => {
  const parents = { a: ['a', 'b', 'root'], b: ['a'], root: [], x: ['y'], y: ['x'] };
  const rows = treeRows(Object.keys(parents), (name) => parents[name]);
  expect(rows.map(({ lead, node }) => lead + node)).toEqual(['root', '└─ a', '   └─ b', 'x', '└─ y']);
});

test('a diff folds long lines and loses nothing', () => {
  const diff = fileDiff(fileChange('A.java', 'a\r\nb\r\n', `a\r\n${'x'.repeat(20)}\r\n`));
  expect(diffLines(diff, { ...plainStyle, width: 20 })).toEqual([
    'A.java',
    '  1   a',
    '  2 - b',
    '  2 + xxxxxxxxxxxxxx',
    '    + xxxxxx',
  ]);
});

test("no control character in the user's text reaches the terminal", () => {
  const result = sampleResult(hostile);
  const context = { dir: hostile, dryRun: false, verbose: true, buildCommand: 'ant', verified: false };
  for (const lines of [
    summaryLines(result, context, plainStyle),
    graphLines(result.migration, plainStyle),
    result.files.flatMap((file) => diffLines(fileDiff(file), plainStyle)),
  ]) {
    expect(lines.join('')).not.toMatch(/[\p{Cc}\u202e]/u);
    expect(lines.join('')).toContain('\\x1b[2J\\x07\\x9b\\u202e');
  }
});

test.each(['my app', "it's", '$(echo x)', '`x`; y', '~', '*', 'a\\b', ''])('the shell reads %j back', async (text) => {
  expect(await mustRun('sh', ['-c', `printf '[%s]' ${shellWord(text)}`])).toBe(`[${text}]`);
});

test('a folder in a suggested command is not taken for a flag or a command', () => {
  expect(['-x', 'undo', 'app'].map(folderWord)).toEqual(['./-x', './undo', 'app']);
});

test('short names drop packages and nothing else', () => {
  expect(shortName('a.b.Outer.Inner')).toBe('Outer.Inner');
  expect(shortName('@javax.inject.Named("db.url") java.util.Map<java.lang.String, a.B[]>')).toBe(
    '@Named("db.url") Map<String, B[]>',
  );
});
