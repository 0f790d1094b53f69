import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repository } from './files.js';

/**
 * What a `case.txt` says, in lines of `key: value`. Every key may repeat.
 *
 * - `about`: what the fixture is for.
 * - `run: a+b, c > pkg.Main`: compile the roots a and b together, then c against them, then run the class.
 * - `maven: pkg.Main`, `gradle: pkg.Main`: build with that tool itself, then run the class.
 * - `java`: the source level; 8 if absent.
 * - `flags`: passed to the tool.
 * - `has`, `lacks`: a pattern that the migrated tree must, or must not, match.
 * - `says`: a pattern that the tool's output must match.
 * - `new-files`: the most files that may be added.
 * - `blocked`: the tool must exit 1, name this file and a line, and change nothing.
 */
export type Settings = Record<(typeof keys)[number], string[]>;

const keys = [
  'about',
  'run',
  'maven',
  'gradle',
  'java',
  'flags',
  'has',
  'lacks',
  'says',
  'new-files',
  'blocked',
] as const;

export interface Fixture {
  /** `group/name` */
  readonly name: string;
  /** The folder of the Dagger 1 project. */
  readonly project: string;
  readonly settings: Settings;
  /** What the project prints on Dagger 1, where `expected.txt` records it. */
  readonly expected: string | undefined;
}

export function parseSettings(text: string, source: string) {
  const settings = Object.fromEntries(keys.map((key) => [key, [] as string[]])) as Settings;
  for (const line of text.split(/\r?\n/).filter((line) => line.trim() !== '')) {
    const key = keys.find((key) => line.startsWith(`${key}: `));
    if (key === undefined) throw new Error(`${source}: "${line}" starts with none of ${keys.join(', ')}`);
    settings[key].push(line.slice(key.length + 2));
  }
  return settings;
}

/** Every `fixtures/<group>/<name>` that has a `case.txt`. */
export function allFixtures(): Fixture[] {
  const root = join(repository, 'fixtures');
  const foldersIn = (folder: string) =>
    readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? [entry.name] : []));
  return foldersIn(root)
    .flatMap((group) => foldersIn(join(root, group)).map((name) => `${group}/${name}`))
    .filter((name) => existsSync(join(root, name, 'case.txt')))
    .sort()
    .map((name) => {
      const expected = join(root, name, 'expected.txt');
      return {
        name,
        project: join(root, name, 'project'),
        settings: parseSettings(readFileSync(join(root, name, 'case.txt'), 'utf8'), `fixtures/${name}/case.txt`),
        expected: existsSync(expected) ? readFileSync(expected, 'utf8') : undefined,
      };
    });
}
