import { entryOf, groupBy } from '../collections.js';
import type { FileFacts } from '../facts/declarations.js';
import { readJavaFile } from '../java/read-file.js';
import { readKotlinFile } from '../kotlin/read-file.js';
import type { SourceFile } from '../project/model.js';
import { holdsWord, mayHoldWord, wordFilter, wordHash } from './word-filter.js';

/** Finds files by the words in them, and parses a file only when it is asked for. All variants share one. */
export class SourceIndex {
  /** Its grammar takes long to load, so Kotlin is read only where it can take part in the wiring. */
  readsKotlin = false;
  private readonly filters: Uint8Array[];
  private readonly byFileName: Map<string, SourceFile[]>;
  private readonly mentions = new Map<string, SourceFile[]>();
  private readonly parsed = new Map<SourceFile, FileFacts>();

  /** With `eager`, every search answers with every file: slow, and the yardstick for the lazy search. */
  constructor(
    readonly sources: readonly SourceFile[],
    readonly eager = false,
  ) {
    this.filters = sources.map((source) => wordFilter(source.searchBytes));
    this.byFileName = groupBy(sources, ({ path }) => path.slice(path.lastIndexOf('/') + 1, path.lastIndexOf('.')));
  }

  /** The files that hold the word, be it in a comment. */
  mentioning(word: string): readonly SourceFile[] {
    return entryOf(this.mentions, word, () => {
      if (!/^[\w$]+$/.test(word)) return this.sources.filter((source) => source.text.includes(word));
      const hash = wordHash(word);
      return this.sources.filter(
        (source, i) => mayHoldWord(this.filters[i] as Uint8Array, hash) && holdsWord(source.searchBytes, word),
      );
    });
  }

  canRead({ language }: SourceFile): boolean {
    return language === 'java' || (language === 'kotlin' && this.readsKotlin);
  }

  named(fileName: string): readonly SourceFile[] {
    return this.byFileName.get(fileName) ?? [];
  }

  facts(source: SourceFile): FileFacts {
    return entryOf(this.parsed, source, () =>
      source.language === 'kotlin' ? readKotlinFile(source) : readJavaFile(source),
    );
  }

  parsedFiles(): FileFacts[] {
    return [...this.parsed.values()];
  }
}
