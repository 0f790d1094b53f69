import stringWidth from 'fast-string-width';
import { wrap } from '../terminal/layout.js';
import type { Style } from '../terminal/output.js';

export type KeyList = readonly (readonly [key: string, meaning: string])[];

const help: KeyList = [
  ['y', 'accept this step'],
  ['n', 'decline it; the rest is planned again without an optional change'],
  ['a', 'accept it and the rest of its kind'],
  ['d', 'decline it and the rest of its kind'],
  ['A', 'accept all that remain'],
  ['s', 'split a step of several changes into one step for each'],
  ['k ←', 'go back, as far as you like'],
  ['j →', 'go forward without deciding'],
  ['g', 'list the steps, and go to one'],
  ['/', 'search all steps, folded lines too; Tab finds the next place'],
  ['f', 'unfold imports, licence headers and runs of like lines, or fold them'],
  ['r', 'rename a component, scope or helper everywhere'],
  ['e', 'edit a file of this step in $VISUAL or $EDITOR'],
  ['u', 'discard your edits to its files'],
  ['↑ ↓', 'scroll by a line; space and b by a page; Home and End to the ends'],
  ['?', 'show this help'],
  ['q', 'leave, as does Ctrl-C; every answer is saved, and the next -i resumes'],
];

export function helpLines({ colors, width }: Style): string[] {
  return help.flatMap(([key, meaning]) => wrap(meaning, width, `  ${colors.bold(colors.cyan(key.padEnd(5)))}`));
}

/** The keys at the foot of a screen. A key is never parted from its meaning. */
export function keyLines(keys: KeyList, { colors, width }: Style): string[] {
  const lines: string[] = [];
  for (const [key, meaning] of keys) {
    const item = `${colors.bold(colors.cyan(key))} ${meaning}`;
    const joined = `${lines.at(-1)}   ${item}`;
    if (lines.length > 0 && stringWidth(joined) <= width) lines[lines.length - 1] = joined;
    else lines.push(item);
  }
  return lines;
}
