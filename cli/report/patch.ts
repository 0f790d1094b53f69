import { structuredPatch } from 'diff';
import type { FileChange } from '../../engine/edit/change.js';

/**
 * The bytes that `git apply` takes inside the project's folder.
 *
 * Files have no `diff --git` line. With one, git reads the paths from the top of the repository, and in a project
 * below the top it skips every file and still reports success.
 *
 * @param repositoryPrefix The path from the top of the repository to the project, ending in `/`, or empty.
 */
export function patchBytes(files: readonly FileChange[], repositoryPrefix = ''): Buffer {
  // Git takes a path that starts like the prefix to include it, and from then on every other path too.
  const misleads = files.some(({ path }) =>
    [path, `a/${path}`, `b/${path}`].some((name) => name.startsWith(repositoryPrefix)),
  );
  const prefix = misleads ? repositoryPrefix : '';
  return Buffer.concat([
    ...files.filter(hasContent).map((file) => contentPatch(file, prefix + file.path)),
    // Last, since git would read a `---` line after such a header as part of it.
    ...files.filter((file) => !hasContent(file)).map((file) => emptyFilePatch(file, repositoryPrefix + file.path)),
  ]);
}

function hasContent({ before, after }: FileChange): boolean {
  return Boolean(before?.bytes.length || after?.bytes.length);
}

function contentPatch({ before, after }: FileChange, path: string): Buffer {
  // Latin-1 maps each byte to one character and back, whatever the file's real encoding is.
  const [oldText = '', newText = ''] = [before, after].map((side) => side?.bytes.toString('latin1'));
  const { hunks } = structuredPatch('', '', oldText, newText, '', '', { context: 3 });
  if (hunks.length === 0) return Buffer.alloc(0);

  const name = (side: string): string => quoted(`${side}/${path}`) + (path.includes(' ') ? '\t' : '');
  const header = `--- ${before ? name('a') : '/dev/null'}\n+++ ${after ? name('b') : '/dev/null'}\n`;
  const lines = hunks.flatMap((hunk) => [
    `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
    ...hunk.lines,
  ]);
  return Buffer.concat([Buffer.from(header), Buffer.from(`${lines.join('\n')}\n`, 'latin1')]);
}

/** Only git's own header can add or delete a file that has no lines. */
function emptyFilePatch({ before, after }: FileChange, path: string): Buffer {
  if (before && after) return Buffer.alloc(0);
  const action = after ? 'new' : 'deleted';
  return Buffer.from(`diff --git ${quoted(`a/${path}`)} ${quoted(`b/${path}`)}\n${action} file mode 100644\n`);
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
