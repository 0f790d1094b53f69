import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';
import { UserError } from '../../engine/findings/user-error.js';
import { shellWord } from '../terminal/shell.js';

const takesLineNumber = /^(\S*\/)?(n?vim?|nano|emacs|emacsclient|micro|joe|kak)(\s|$)/;

/**
 * Lets the user edit copies of the files, in UTF-8, and returns what they saved.
 *
 * @param texts By path.
 * @param line Where to put the cursor in the first file.
 */
export function editCopies(texts: ReadonlyMap<string, string>, line: number): Map<string, string> {
  const folder = mkdtempSync(join(tmpdir(), 'dagger-migrate-'));
  try {
    // Each keeps its name, by which the editor knows its language, and has a folder, as two may share a name.
    const copies = [...texts].map(([path, text], index) => {
      const copy = join(folder, String(index + 1), posix.basename(path));
      mkdirSync(dirname(copy));
      writeFileSync(copy, text);
      return { path, copy };
    });
    runEditor(
      copies.map(({ copy }) => copy),
      line,
    );
    return new Map(copies.map(({ path, copy }) => [path, readBack(copy, path)]));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function runEditor(files: readonly string[], line: number): void {
  // As in git, the variable holds a shell command, such as `code --wait`.
  const editor = process.env.VISUAL || process.env.EDITOR || (process.platform === 'win32' ? 'notepad' : 'vi');
  const words = [
    editor,
    ...(takesLineNumber.test(editor) ? [`+${line}`] : []),
    ...files.map((file) => shellWord(file)),
  ];
  const { status } = spawnSync(words.join(' '), { shell: true, stdio: 'inherit' });
  if (status === 127) throw new UserError(`There is no editor "${editor}". Set VISUAL or EDITOR.`);
  if (status !== 0) throw new UserError(`The editor "${editor}" did not end well, so nothing was changed.`);
}

function readBack(copy: string, path: string): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(readFileSync(copy));
  } catch {
    throw new UserError(`The copy of ${path} is gone or no longer UTF-8, so nothing was changed.`);
  }
}
