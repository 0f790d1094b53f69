import { entryOf } from '../common/collections.js';

const isWordByte = new Uint8Array(256);
for (let byte = 0; byte < 128; byte++) isWordByte[byte] = /[\w$]/.test(String.fromCharCode(byte)) ? 1 : 0;

const [seed, prime] = [0x811c9dc5 | 0, 0x01000193];
const [space, star, slash, backtick] = [0x20, 0x2a, 0x2f, 0x60];

const keywords = ['class', 'interface', 'enum', 'record', 'object', 'typealias'].map(hashOf);
/** Tells most other words from those at one glance, by the last byte of their hash. */
const mayBeKeyword = new Uint8Array(256);
for (const hash of keywords) mayBeKeyword[hash & 255] = 1;

/** Which files hold an ASCII word. Only hashes are kept, so each answer is confirmed in the file's bytes. */
export class WordIndex {
  /** For each hash, the newest of a chain of entries. */
  private readonly heads: Int32Array;
  /** Pairs of a file's number and the next entry of its chain. Entry 0 ends a chain. */
  private entries = new Int32Array(1 << 16);
  private end = 2;
  private readonly shift: number;
  /** The files in which a word follows a keyword such as `class`, by its hash. That of no word stands for a comment. */
  private readonly declarers = new Map<number, number[]>();

  constructor(private readonly files: readonly Buffer[]) {
    const size = files.reduce((sum, { length }) => sum + length, 0);
    const bits = Math.min(22, Math.max(12, Math.ceil(Math.log2(size / 64 + 1))));
    this.heads = new Int32Array(1 << bits);
    this.shift = 32 - bits;
    files.forEach((bytes, file) => this.add(bytes, file));
  }

  /** In ascending order. */
  filesWith(word: string): number[] {
    return this.candidates(word).filter((file) => holdsWord(this.files[file] as Buffer, word));
  }

  /** The files that may declare a class of this name, in ascending order. */
  filesDeclaring(word: string): number[] {
    const declaring = new Set([word, ''].flatMap((next) => this.declarers.get(hashOf(next)) ?? []));
    return this.candidates(word).filter((file) => declaring.has(file) && holdsWord(this.files[file] as Buffer, word));
  }

  private candidates(word: string): number[] {
    const found: number[] = [];
    const newest = this.heads[slotOf(hashOf(word), this.shift)] as number;
    for (let at = newest; at !== 0; at = this.entries[at + 1] as number) found.push(this.entries[at] as number);
    return found.reverse();
  }

  private add(bytes: Buffer, file: number): void {
    // A word and the gap after it take at least as many bytes as an entry takes numbers.
    this.reserve(bytes.length + 2);
    const { heads, entries, shift } = this;
    const { length } = bytes;
    // V8 would fetch and check the module's own variables anew for each byte.
    const [isInWord, start, factor] = [isWordByte, seed | 0, prime | 0];
    const first = this.end;
    let end = first;
    for (let i = headerLength(bytes); i < length; i++) {
      if (!isInWord[bytes[i] as number]) continue;
      let hash = start;
      do hash = Math.imul(hash ^ (bytes[i] as number), factor);
      while (++i < length && isInWord[bytes[i] as number]);
      if (mayBeKeyword[hash & 255] && keywords.includes(hash)) this.addDeclaration(bytes, i, file);
      const slot = slotOf(hash, shift);
      if ((heads[slot] as number) >= first) continue;
      entries[end] = file;
      entries[end + 1] = heads[slot] as number;
      heads[slot] = end;
      end += 2;
    }
    this.end = end;
  }

  private addDeclaration(bytes: Buffer, keywordEnd: number, file: number): void {
    let at = keywordEnd;
    while ((bytes[at] ?? Infinity) <= space || bytes[at] === backtick) at++;
    const isComment = bytes[at] === slash;
    let hash = seed;
    for (; isWordByte[bytes[at] ?? 0]; at++) hash = Math.imul(hash ^ (bytes[at] as number), prime);
    if (hash !== seed || isComment) entryOf(this.declarers, hash, () => []).push(file);
  }

  private reserve(count: number): void {
    if (this.end + count <= this.entries.length) return;
    const larger = new Int32Array(2 * (this.end + count));
    larger.set(this.entries.subarray(0, this.end));
    this.entries = larger;
  }
}

/** A comment above the package line is neither code nor Javadoc. As a licence, it can be an eighth of all text. */
function headerLength(bytes: Buffer): number {
  const end = bytes[0] === slash && bytes[1] === star ? bytes.indexOf('*/', 2, 'latin1') : -1;
  return end >= 0 && /^\*\/\s*package /.test(bytes.toString('latin1', end, end + 16)) ? end : 0;
}

function hashOf(word: string): number {
  let hash = seed;
  for (let i = 0; i < word.length; i++) hash = Math.imul(hash ^ word.charCodeAt(i), prime);
  return hash;
}

function slotOf(hash: number, shift: number): number {
  return Math.imul(hash, 0x9e3779b1) >>> shift;
}

function holdsWord(bytes: Buffer, word: string): boolean {
  for (let at = bytes.indexOf(word, 0, 'latin1'); at >= 0; at = bytes.indexOf(word, at + 1, 'latin1')) {
    if (!isWordByte[bytes[at - 1] ?? 0] && !isWordByte[bytes[at + word.length] ?? 0]) return true;
  }
  return false;
}
