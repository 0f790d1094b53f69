import { entryOf, groupBy } from '../common/collections.js';
import type { FileFacts } from './facts/declaration-facts.js';
import { limits } from './files/reading-limits.js';
import { refuseLargeCode } from './files/text-file.js';
import { readJavaFile } from './java/java-file.js';
import { readKotlinFile } from './kotlin/kotlin-file.js';
import type { SourceFile } from './project/project-model.js';
import { WordIndex } from './word-index.js';

const indexes = new WeakMap<FileFacts, SourceIndex>();

/** The index that has parsed the file. */
export function indexOf(file: FileFacts): SourceIndex | undefined {
  return indexes.get(file);
}

/** Finds files by the words in them, and parses a file only when it is asked for. All variants share one. */
export class SourceIndex {
  /** Its grammar takes long to load, so Kotlin is read only where it can take part in the wiring. */
  readsKotlin = false;
  private readonly words: WordIndex;
  private readonly byFileName: Map<string, SourceFile[]>;
  private readonly mentions = new Map<string, SourceFile[]>();
  private readonly parsed = new Map<SourceFile, FileFacts>();

  /** With `eager`, every search answers with every file: slow, and the yardstick for the lazy search. */
  constructor(
    readonly sources: readonly SourceFile[],
    readonly eager = false,
  ) {
    this.words = new WordIndex(sources.map((source) => source.searchBytes));
    this.byFileName = groupBy(sources, ({ path }) => path.slice(path.lastIndexOf('/') + 1, path.lastIndexOf('.')));
  }

  /** The files that hold the word, be it in a comment below the package line. */
  mentioning(word: string): readonly SourceFile[] {
    return entryOf(this.mentions, word, () => {
      if (!/^[\w$]+$/.test(word)) return this.sources.filter((source) => source.text.includes(word));
      return this.words.filesWith(word).map((i) => this.sources[i] as SourceFile);
    });
  }

  /** The files that may declare a class of this name. */
  declaring(name: string): readonly SourceFile[] {
    if (this.eager) return this.sources;
    if (!/^[\w$]+$/.test(name)) return this.mentioning(name);
    return this.words.filesDeclaring(name).map((i) => this.sources[i] as SourceFile);
  }

  canRead({ language }: SourceFile): boolean {
    return language === 'java' || (language === 'kotlin' && this.readsKotlin);
  }

  named(fileName: string): readonly SourceFile[] {
    return this.byFileName.get(fileName) ?? [];
  }

  facts(source: SourceFile): FileFacts {
    return entryOf(this.parsed, source, () => {
      // A large generated file is parsed too if a name leads there, but little of it is followed.
      if (source.bytes.length > limits.parsedBytes && isWiring(source))
        refuseLargeCode(source, 'a file that uses Dagger');
      const facts = source.language === 'kotlin' ? readKotlinFile(source) : readJavaFile(source, !this.eager);
      indexes.set(facts, this);
      return facts;
    });
  }

  isParsed(source: SourceFile): boolean {
    return this.parsed.has(source);
  }

  parsedFiles(): FileFacts[] {
    return [...this.parsed.values()];
  }
}

function isWiring({ text }: SourceFile): boolean {
  const names = /\b(dagger\.(Module|Provides|ObjectGraph|\*)|javax\.inject\.(Inject|\*))/;
  return names.test(text) && /@(\w+[.:])*(Module|Provides|Inject)\b|\bObjectGraph\b/.test(text);
}
