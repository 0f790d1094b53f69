/** A file of the project as it was read. Paths are relative to the project's folder and use `/`. */
export interface TextFile {
  readonly path: string;
  readonly bytes: Buffer;
  /** Decoded on first use, without the byte-order mark, with its line ends as they are. */
  readonly text: string;
  /** The bytes for a new version of `text`. Throws `UserError` if the file's encoding cannot hold it. */
  encode(text: string): Buffer;
  /** The bytes for a new file in the same encoding. It gets no UTF-8 byte-order mark, which javac rejects. */
  encodeNew(text: string): Buffer;
}

export type Language = 'java' | 'kotlin' | 'groovy' | 'scala';

/** A stretch of a build file. */
export interface Span {
  readonly file: TextFile;
  readonly start: number;
  readonly end: number;
}
