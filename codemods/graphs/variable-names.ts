import type { Change, TextEdit } from '../../engine/common/change.js';
import { groupBy, unique } from '../../engine/common/collections.js';
import type { Renaming } from '../../engine/plan/index.js';
import { contains, type Range } from '../../engine/read/index.js';
import { replaceClasses, replaceCopies } from '../../engine/render/index.js';
import type { Codemod } from '../spelling/codemod.js';
import { listInWords } from '../spelling/java-type-text.js';
import { change } from '../spelling/make-change.js';
import { edit } from '../spelling/text-edits.js';

/** It has to fit in with the text of all other changes, and so it gets to see them. */
export const variableNames: Codemod<{ readonly renamings: readonly Renaming[]; readonly others: readonly Change[] }> = {
  id: 'variable-names',
  explanation: 'This is named after ObjectGraph, which is gone. It now stands for a component.',
  changes: ({ renamings, others }) => {
    const edits = groupBy(
      others.flatMap((other) => other.edits),
      ({ path }) => path,
    );
    const inNewFiles = new Set(others.flatMap(({ newFiles }) => newFiles.flatMap(({ body }) => wordsWritten(body))));
    // Two old names must not become one.
    const origins = new Map<string, string>();
    return renamings.flatMap(({ subject, places, choices, paths }) => {
      const texts = paths.flatMap((path) => edits.get(path) ?? []).map(({ text }) => text);
      const written = new Set(texts.flatMap(wordsWritten));
      const fits = ([old, name]: [string, string]): boolean => !written.has(name) && (origins.get(name) ?? old) === old;
      const names = choices.find((choice) => [...choice].every(fits));
      const fates = groupBy(places, (place) => fateOf(place, edits.get(place.file.source.path) ?? []));
      const own = fates.get('free') ?? [];
      const isSpelledOut = places.some(({ word }) => written.has(word) || inNewFiles.has(word));
      const inCode = own.filter(({ isInComment }) => !isInComment);
      if (!names || isSpelledOut || inCode.length === 0 || fates.get('contested')?.some((place) => !place.isInComment))
        return [];
      for (const [old, name] of names) origins.set(name, old);
      const words = unique(inCode.map(({ word }) => word));
      const files = unique(inCode.map(({ file }) => file.source.path.replace(/^.*\/|\.\w+$/g, '')));
      const title = `Rename ${listInWords(words, 'and')} to ${listInWords(
        words.map((word) => names.get(word) as string),
        'and',
      )} in ${files.length > 1 ? `${files.length} files` : files.join()}`;
      return change(variableNames, subject, title, {
        required: false,
        edits: own.map((place) => edit(place.file, place, names.get(place.word) as string)),
      });
    });
  },
};

/** Without those in copies of the old text, to which the new names come by themselves. */
function wordsWritten(text: string): string[] {
  return (
    replaceClasses(
      replaceCopies(text, () => ' '),
      () => ' ',
    ).match(/[\w$]+/g) ?? []
  );
}

/** A place is `rewritten` where another edit puts its own text there, and `contested` where both cannot apply. */
function fateOf(place: Range, others: readonly TextEdit[]): 'free' | 'rewritten' | 'contested' {
  const overlapping = others.filter(({ start, end }) => start < place.end && place.start < end);
  if (!overlapping.every((other) => contains(other, place))) return 'contested';
  const same = overlapping.find((other) => contains(place, other));
  if (!same) return 'free';
  return replaceCopies(same.text, () => '') === same.text ? 'rewritten' : 'contested';
}
