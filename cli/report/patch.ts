import { hunksBetween } from '../common/hunks.js';
import type { Result } from '../common/run-result.js';
import type { FileChange } from '../driver/index.js';
import { crossCheckSentence } from '../print/cross-check-lines.js';
import { visible } from '../terminal/visible.js';

/** `git apply` skips what stands before the first file, so a cross-check's verdict can go there. */
export function patchReport({ files, crossCheck }: Result, repositoryPrefix: string): Buffer {
  const verdict = crossCheck ? `# ${visible(crossCheckSentence(crossCheck))}\n` : '';
  return Buffer.concat([Buffer.from(verdict), patchBytes(files, repositoryPrefix)]);
}

/**
 * The bytes that `git apply` takes inside the project's folder.
 *
 * As a rule there are no `diff --git` lines. With them, git reads the paths from the top of the repository, and in a
 * project below the top it would skip every file and still report success.
 *
 * @param repositoryPrefix The path from the top of the repository to the project, ending in `/`, or empty.
 */
export function patchBytes(files: readonly FileChange[], repositoryPrefix = ''): Buffer {
  const fromTop = files.some((file) => needsGitHeader(file, repositoryPrefix));
  return Buffer.concat(
    files.filter(differs).flatMap((file) => {
      const path = fromTop ? repositoryPrefix + file.path : file.path;
      return [Buffer.from(fromTop ? gitHeader(file, path) : ''), contentPatch(file, path)];
    }),
  );
}

/** Nothing else can add or delete an empty file, or stop git from guessing that `app/x` in `app` means `x`. */
function needsGitHeader({ path, before, after }: FileChange, prefix: string): boolean {
  const misleads = prefix !== '' && [path, `a/${path}`, `b/${path}`].some((name) => name.startsWith(prefix));
  return misleads || !(before?.bytes.length || after?.bytes.length);
}

function differs({ before, after }: FileChange): boolean {
  return !before || !after || !before.bytes.equals(after.bytes);
}

function gitHeader({ before, after }: FileChange, path: string): string {
  const mode = before && after ? '' : `${after ? 'new' : 'deleted'} file mode 100644\n`;
  return `diff --git ${quoted(`a/${path}`)} ${quoted(`b/${path}`)}\n${mode}`;
}

function contentPatch({ before, after }: FileChange, path: string): Buffer {
  // Latin-1 maps each byte to one character and back, whatever the file's real encoding is.
  const [oldText = '', newText = ''] = [before, after].map((side) => side?.bytes.toString('latin1'));
  const hunks = hunksBetween(oldText, newText);
  if (hunks.length === 0) return Buffer.alloc(0);

  const name = (side: string): string => quoted(`${side}/${path}`) + (path.includes(' ') ? '\t' : '');
  const header = `--- ${before ? name('a') : '/dev/null'}\n+++ ${after ? name('b') : '/dev/null'}\n`;
  const lines = hunks.flatMap((hunk) => [
    `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
    ...hunk.lines,
  ]);
  return Buffer.concat([Buffer.from(header), Buffer.from(`${lines.join('\n')}\n`, 'latin1')]);
}

function range(start: number, length: number): string {
  return `${length === 0 ? start - 1 : start},${length}`;
}

function quoted(name: string): string {
  const escaped = name.replace(/[\p{Cc}"\\]/gu, (character) =>
    [...Buffer.from(character)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join(''),
  );
  return escaped === name ? name : `"${escaped}"`;
}
