import { applyPatch, structuredPatch } from 'diff';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hunksBetween } from '../../cli/common/hunks.js';

const text = fc
  .tuple(
    fc.array(fc.constantFrom('a\n', 'b\n', 'c\n', '\n', '}\r\n', '+\n'), { maxLength: 30 }),
    fc.constantFrom('', 'a'),
  )
  .map(([lines, end]) => lines.join('') + end);

const changed = (hunks) => hunks.flatMap(({ lines }) => lines.filter((line) => /^[+-]/.test(line))).length;

test('the hunks turn one text into the other, with as few lines as a full search finds', () => {
  fc.assert(
    fc.property(text, text, (before, after) => {
      const patch = structuredPatch('', '', before, after, '', '', { context: 3 });
      const hunks = hunksBetween(before, after);
      expect(applyPatch(before, { ...patch, hunks }, { autoConvertLineEndings: false })).toBe(after);
      expect(changed(hunks)).toBe(changed(patch.hunks));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  [6, 1],
  [7, 2],
])('two changes with %i lines between them make %i hunks', (between, count) => {
  const middle = Array.from({ length: between }, (_, i) => `${i}\n`).join('');
  expect(hunksBetween(`a\n${middle}z\n`, `b\n${middle}y\n`)).toHaveLength(count);
});
