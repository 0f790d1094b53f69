import type * as Fflate from 'fflate';
import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { UserError } from '../../findings/index.js';
import { limits } from '../files/reading-limits.js';
import { EncodedFile, unreadable } from '../files/text-file.js';

/** The files of a jar, in memory. Throws `UserError` for one that is damaged, too large, or names a path outside itself. */
export function readJar(path: string): EncodedFile[] {
  const refusal = (reason: string): UserError => new UserError(`Cannot adopt ${path}: ${reason}.`);
  const tooLarge = `it holds more than the limit of ${limits.libraryBytes / 2 ** 20} MiB`;
  let bytes: Buffer | undefined;
  try {
    bytes = statSync(path).size > limits.libraryBytes ? undefined : readFileSync(path);
  } catch (error) {
    throw unreadable(path, error);
  }
  if (!bytes) throw refusal(tooLarge);

  let total = 0;
  const seen = new Set<string>();
  // No entry is unpacked beyond the size that it declares.
  const filter = ({ name, size, originalSize }: Fflate.UnzipFileInfo): boolean => {
    if (/^([/\\]|[a-z]:)|(^|[/\\])\.\.([/\\]|$)|\p{Cc}/iu.test(name))
      throw refusal(`its entry ${JSON.stringify(name)} leads out of the archive`);
    if ((total += Math.max(size, originalSize)) > limits.libraryBytes) throw refusal(tooLarge);
    if (/[/\\]$/.test(name)) return false;
    if (seen.has(name) && !name.startsWith('META-INF/')) throw refusal(`it has two entries named ${name}`);
    seen.add(name);
    return true;
  };
  // Loaded on demand, as few runs adopt anything.
  const { unzipSync } = createRequire(import.meta.url)('fflate') as typeof Fflate;
  try {
    return Object.entries(unzipSync(bytes, { filter })).map(
      ([name, content]) => new EncodedFile(name.replaceAll('\\', '/').replace(/^(\.\/)+/, ''), Buffer.from(content)),
    );
  } catch (error) {
    throw error instanceof UserError ? error : refusal('it is neither a folder nor a jar that can be read');
  }
}
