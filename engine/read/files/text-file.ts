import { closeSync, openSync, readSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import type { TextFile } from '../../common/project-file.js';
import { UserError } from '../../findings/index.js';
import { decode, detectEncoding, encode, type Encoding } from './encoding.js';
import { toNative } from './native-paths.js';
import { isOutside } from './paths.js';
import { limits } from './reading-limits.js';

/** Bytes that are decoded only when somebody asks for the text. */
export class EncodedFile implements TextFile {
  #encoding: Encoding | undefined;
  #text: string | undefined;

  constructor(
    readonly path: string,
    readonly bytes: Buffer,
    private readonly declaredEncoding?: string,
  ) {}

  get encoding(): Encoding {
    return (this.#encoding ??= detectEncoding(this.bytes, this.declaredEncoding ?? xmlEncoding(this.bytes)));
  }

  get text(): string {
    return (this.#text ??= decode(this.bytes.subarray(this.encoding.mark.length), this.encoding.name));
  }

  get searchBytes(): Buffer {
    const [first, second] = this.bytes;
    const mayBeWide = first === 0 || second === 0 || first === 0xff || first === 0xfe;
    return mayBeWide ? Buffer.from(this.text) : this.bytes;
  }

  encode(text: string): Buffer {
    return Buffer.concat([this.encoding.mark, this.encodeBody(text)]);
  }

  encodeNew(text: string): Buffer {
    return this.encoding.name.startsWith('utf-16') ? this.encode(text) : this.encodeBody(text);
  }

  private encodeBody(text: string): Buffer {
    const { name } = this.encoding;
    const bytes = encode(text, name);
    if (decode(bytes, name) === text) return bytes;
    const lost = [...text].find((character) => decode(encode(character, name), name) !== character);
    throw new UserError(`${this.path} is in ${name}, which cannot hold "${lost}". Save it as UTF-8 and run again.`);
  }
}

/** Reads a file in whatever encoding it was saved. Throws `UserError` if it is unreadable or too large. */
export function readTextFile(root: string, path: string): EncodedFile {
  return new EncodedFile(path, readBytes(root, path));
}

export function readBytes(root: string, path: string): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(isAbsolute(path) ? path : isOutside(path) ? toNative(root, path) : `${root}/${path}`, 'r');
    const bytes = readAll(descriptor);
    if (bytes) return bytes;
  } catch (error) {
    throw unreadable(path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  throw new UserError(
    `${path} is larger than the limit of ${limits.fileBytes / 2 ** 20} MiB. Exclude it in dagger-migrate.json.`,
  );
}

/** Throws `UserError` for a file that would take too long to parse and to follow. */
export function refuseLargeCode({ path, bytes }: TextFile, kind: string): void {
  if (bytes.length <= limits.parsedBytes) return;
  throw new UserError(
    `${path} is larger than the limit of ${limits.parsedBytes / 2 ** 20} MiB for ${kind}. Split it, or exclude it in dagger-migrate.json.`,
  );
}

/** Files share large buffers. A buffer and a `stat` for each count over many thousand files. */
const slabBytes = 2 ** 20;
let free = Buffer.alloc(0);

/** Undefined if the file is larger than the limit. */
function readAll(descriptor: number): Buffer | undefined {
  let filled = 0;
  for (let count = 1; count > 0; filled += count) {
    if (filled > limits.fileBytes) return undefined;
    if (filled === free.length) {
      const larger = Buffer.allocUnsafeSlow(Math.max(slabBytes, filled * 2));
      free.copy(larger);
      free = larger;
    }
    count = readSync(descriptor, free, filled, free.length - filled, null);
  }
  const bytes = free.subarray(0, filled);
  free = free.subarray(filled);
  return bytes;
}

export function unreadable(path: string, error: unknown): UserError {
  const { code, message } = error as NodeJS.ErrnoException;
  const reasons: Record<string, string> = {
    ENOENT: 'it does not exist',
    EACCES: 'permission denied',
    EISDIR: 'it is a folder',
  };
  return new UserError(`Cannot read ${path}: ${reasons[code ?? ''] ?? message}.`);
}

function xmlEncoding(bytes: Buffer): string | undefined {
  if (bytes[0] !== 0x3c) return undefined;
  return /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 100))?.[1];
}
