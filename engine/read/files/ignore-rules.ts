import { createRequire } from 'node:module';
import type { default as Ignorer, Ignore } from 'ignore';
import { below, nameOf } from './paths.js';

/** The patterns of one `.gitignore`, for a walk that does not enter what they ignore. */
export class IgnoreRules {
  private rules: Ignore | undefined;
  /** For each pattern, text that the name of a match must hold. Most names hold none, and skip the slow test. */
  private readonly clues: RegExp;

  constructor(
    private readonly folder: string,
    private readonly text: string,
  ) {
    const clues = text
      .split(/\r?\n/)
      .filter((line) => line.trim() !== '' && !line.startsWith('#'))
      .map((line) => (/[[\\]/.test(line) ? '' : nameOf(line.trim().replace(/^!|\/$/g, ''))))
      .map((name) => name.split(/[*?]/).reduce((longest, part) => (part.length > longest.length ? part : longest)));
    this.clues = new RegExp(clues.map((clue) => clue.replace(/\W/g, '\\$&')).join('|'));
  }

  /** Undefined if no pattern is about the path. A folder's path ends with a slash. */
  ignores(path: string): boolean | undefined {
    const name = nameOf(path.endsWith('/') ? path.slice(0, -1) : path);
    if (!this.clues.test(name)) return undefined;
    const { ignored, unignored } = (this.rules ??= compile(this.text)).test(below(this.folder, path));
    return ignored || unignored ? ignored : undefined;
  }
}

/** Loads the library on demand, as importing CommonJS has Node scan its source at every start. */
export function compile(patterns: string | readonly string[]): Ignore {
  const ignore = createRequire(import.meta.url)('ignore') as typeof Ignorer;
  return ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);
}

/** `nearestFirst` holds the rules of the folders above the path. The nearest that has an opinion decides. */
export function isIgnored(path: string, nearestFirst: readonly IgnoreRules[]): boolean {
  for (const rules of nearestFirst) {
    const answer = rules.ignores(path);
    if (answer !== undefined) return answer;
  }
  return false;
}
