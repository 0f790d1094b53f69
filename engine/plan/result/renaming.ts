import type { FileFacts, Range } from '../../read/index.js';

/** A name that says `ObjectGraph`, with its getter and setter, in the files that have to change together. */
export interface Renaming {
  readonly subject: string;
  readonly places: readonly (Range & {
    readonly file: FileFacts;
    readonly word: string;
    readonly isInComment: boolean;
  })[];
  /** The new name for each old one, in the ways that clash with nothing in the source. The plainest comes first. */
  readonly choices: readonly ReadonlyMap<string, string>[];
  /** The files in which new code must not have the new name either. */
  readonly paths: readonly string[];
}
