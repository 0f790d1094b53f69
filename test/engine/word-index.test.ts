import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WordIndex } from '../../engine/read/word-index.js';

test('finds exactly the files that hold a word', () => {
  const word = fc.string({ unit: fc.constantFrom('a', 'b', '_', '$', '1'), minLength: 1, maxLength: 3 });
  const text = fc.array(fc.oneof(word, fc.constantFrom(' ', '.', '\n', 'é'))).map((parts) => parts.join(''));
  const holds = fc.property(fc.array(text), word, (texts, wanted) => {
    const expected = texts.flatMap((each, i) => (each.split(/[^\w$]/).includes(wanted) ? [i] : []));
    expect(new WordIndex(texts.map((each) => Buffer.from(each))).filesWith(wanted)).toEqual(expected);
  });
  fc.assert(holds, { seed: 1, numRuns: 500 });
});

test('keeps early files when it grows', () => {
  const files = Array.from({ length: 400 }, (_, i) => Array.from({ length: 300 }, (_, j) => `w${i + j}`).join(' '));
  const index = new WordIndex(files.map((each) => Buffer.from(each)));
  expect([index.filesWith('w1'), index.filesWith('w697')]).toEqual([
    [0, 1],
    [398, 399],
  ]);
});

test('finds the files that may declare a class', () => {
  const texts = [
    'class Door {}',
    'interface\n  Door',
    'object `Door`',
    'enum /* of rooms */ Door',
    'class Room { Door door; Object type = Door.class; }',
    'class Doors extends Door',
    'class /* a */ Room',
  ];
  expect(new WordIndex(texts.map((each) => Buffer.from(each))).filesDeclaring('Door')).toEqual([0, 1, 2, 3]);
});

test('leaves out only a comment above the package line', () => {
  const texts = ['/* Door */\npackage a;', '/** Door */ class A {}', '/* a */ package a; /* Door */'];
  expect(new WordIndex(texts.map((each) => Buffer.from(each))).filesWith('Door')).toEqual([1, 2]);
});
