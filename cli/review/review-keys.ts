import stringWidth from 'fast-string-width';
import { wrap } from '../terminal/layout.js';
import type { Style } from '../terminal/output.js';

type KeyList = readonly (readonly [key: string, meaning: string])[];

const help: KeyList = [
  ['y', 'accept this change'],
  ['n', 'decline it; the rest is planned again without an optional one'],
  ['a', 'accept it and the rest of its kind'],
  ['d', 'decline it and the rest of its kind'],
  ['A', 'accept all that remain'],
  ['k ←', 'go back, as far as you like'],
  ['j →', 'go forward without deciding'],
  ['r', 'rename a component, scope or helper everywhere'],
  ['e', 'edit a file of this change in $VISUAL or $EDITOR'],
  ['u', 'discard your edits to its files'],
  ['↑ ↓', 'scroll by a line; space and b by a page; Home and End to the ends'],
  ['?', 'show this help'],
  ['q', 'save the decisions and leave, as does Ctrl-C; the next -i resumes'],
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
