import type { TextFile } from './project-file.js';

/**
 * Replaces `start` to `end` of a file's original text. `text` uses `\n`, which becomes the file's line end, and in Java
 * files it may hold the placeholders of `placeholders.ts`.
 */
export interface TextEdit {
  readonly path: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A file to add. A source file's package line and imports are added when it is rendered. */
export interface NewFile {
  readonly path: string;
  readonly packageName: string;
  readonly body: string;
  /** The path of a file whose encoding, line ends and import order it follows. */
  readonly styledAfter: string;
  /** Whether its class comes out of that file, and so needs that file's imports. */
  readonly movedFrom?: boolean;
}

/** One reviewable idea. It may span files. */
export interface Change {
  /** Stable from run to run: the codemod's id, a colon, and what it is applied to. */
  readonly id: string;
  /** The id of the codemod that made it. */
  readonly kind: string;
  readonly title: string;
  readonly why: string;
  /** The project builds and behaves the same without a change that is not required. */
  readonly required: boolean;
  /** Ids of the changes without which this one does not compile. */
  readonly needs: readonly string[];
  readonly edits: readonly TextEdit[];
  readonly newFiles: readonly NewFile[];
  /** The qualified names of the types that its edits add to existing classes. */
  readonly nested?: readonly string[];
  /** Paths of files to delete. */
  readonly deletions?: readonly string[];
  /** Paths of the files that adopting libraries adds or changes. The edits of other changes start from the result. */
  readonly adopted?: readonly string[];
}

/** What is to become of one file. `before` is undefined for a new file, and `after` for a deleted one. */
export interface FileChange {
  readonly path: string;
  readonly before: Pick<TextFile, 'bytes' | 'text'> | undefined;
  readonly after: Pick<TextFile, 'bytes' | 'text'> | undefined;
  /** For a file of an adopted library: what it was on Dagger 1. */
  readonly adopted?: Buffer;
}
