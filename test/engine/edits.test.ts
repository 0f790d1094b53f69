import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Splicer } from '../../engine/render/splice.js';
import { styleOf } from '../../engine/render/file-style.js';
import { fixtureFiles, migrate } from './project.js';

const text = fc.string({
  unit: fc.constantFrom('a', ' ', '\t', '\n', '\r\n', 'é', '漢', '😀', '$&', '\\'),
  maxLength: 12,
});
const replacement = fc.string({ unit: fc.constantFrom('x', '$1', '$&', 'ü'), maxLength: 4 });

function splice(original: string, edits) {
  return new Splicer(() => ({ text: original, edits }), styleOf(original)).splice('A.java', {
    start: 0,
    end: original.length,
  });
}

test('edits in any order change their own ranges and nothing else', () => {
  const piece = fc.record({ kept: text.filter((each) => each !== ''), old: text, replacement, rank: fc.nat() });
  const holds = fc.property(fc.array(piece), text, (pieces, tail) => {
    let original = '';
    const edits = pieces.map(({ kept, old, replacement, rank }) => {
      const start = (original += kept).length;
      return { path: 'A.java', start, end: (original += old).length, text: replacement, rank };
    });
    edits.sort((a, b) => a.rank - b.rank);
    expect(splice(original + tail, edits)).toBe(pieces.map((each) => each.kept + each.replacement).join('') + tail);
  });
  fc.assert(holds, { seed: 1, numRuns: 500 });
});

test('edits that overlap are refused', () => {
  const edit = (start: number, end: number) => ({ path: 'A.java', start, end, text: 'x' });
  expect(() => splice('abcdef', [edit(0, 3), edit(2, 5)])).toThrow('overlap');
});

test.each(['core/child-graph', 'apps/modules-per-activity', 'apps/test-overrides', 'kotlin/kotlin-screens'])(
  'a comment at the end of any line of %s survives',
  async (name) => {
    const files = fixtureFiles(name);
    const sources = Object.keys(files).filter((path) => /\.(java|kt)$/.test(path));
    const holds = fc.asyncProperty(fc.infiniteStream(fc.boolean()), async (choices) => {
      const marks: string[] = [];
      const mark = (line: string) => {
        // This wrapper is deleted, and its comment goes with it.
        if (line === '' || !choices.next().value || line.includes('fun <T : Any> wire(')) return line;
        marks.push(`// mark ${marks.length}.`);
        return `${line} ${marks.at(-1)}`;
      };
      const marked = sources.map((path) => [path, files[path].split('\n').map(mark).join('\n')]);
      const { status, after } = await migrate({ ...files, ...Object.fromEntries(marked) });
      expect(status).toBe('ready');
      const all = Object.values(after).join('\n');
      expect(marks.filter((each) => !all.includes(each))).toEqual([]);
    });
    await fc.assert(holds, { seed: 1, numRuns: 8 });
  },
);
