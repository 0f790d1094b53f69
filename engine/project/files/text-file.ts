import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { resolve } from 'node:path';
import { UserError } from '../../findings/user-error.js';
import { limits } from '../limits.js';
import type { TextFile } from '../model.js';
import { decode, detectEncoding, encode, type Encoding } from './encoding.js';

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
    descriptor = openSync(resolve(root, path), 'r');
    const { size } = fstatSync(descriptor);
    if (size <= limits.fileBytes) return readAll(descriptor, size);
  } catch (error) {
    throw unreadable(path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  throw new UserError(
    `${path} is larger than the limit of ${limits.fileBytes / 2 ** 20} MiB. Exclude it in dagger-migrate.json.`,
  );
}

/** Unlike `readFileSync`, it does not ask for the size again, which counts over many thousand files. */
function readAll(descriptor: number, size: number): Buffer {
  const bytes = Buffer.allocUnsafe(size);
  let filled = 0;
  for (let count = 1; count > 0 && filled < size; filled += count) {
    count = readSync(descriptor, bytes, filled, size - filled, null);
  }
  return filled === size ? bytes : bytes.subarray(0, filled);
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
