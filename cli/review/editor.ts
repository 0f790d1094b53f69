import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import { UserError } from '../driver/index.js';
import { shellWord } from '../terminal/shell.js';

const takesLineNumber = /^(\S*\/)?(n?vim?|nano|emacs|emacsclient|micro|joe|kak)(\s|$)/;

/** Lets the user edit `text` in a UTF-8 file outside the project, with the cursor at `line`, and returns the result. */
export function editCopy(path: string, text: string, line: number): string {
  const folder = mkdtempSync(join(tmpdir(), 'dagger-migrate-'));
  try {
    // By its name the editor knows the language.
    const copy = join(folder, posix.basename(path));
    writeFileSync(copy, text);
    runEditor(copy, line);
    return readBack(copy);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function runEditor(file: string, line: number): void {
  // As in git, the variable holds a shell command, such as `code --wait`.
  const editor = process.env.VISUAL || process.env.EDITOR || (process.platform === 'win32' ? 'notepad' : 'vi');
  const words = [editor, ...(takesLineNumber.test(editor) ? [`+${line}`] : []), shellWord(file)];
  const { status } = spawnSync(words.join(' '), { shell: true, stdio: 'inherit' });
  if (status === 127) throw new UserError(`There is no editor "${editor}". Set VISUAL or EDITOR.`);
  if (status !== 0) throw new UserError('The editor reported a failure, so nothing was changed.');
}

function readBack(copy: string): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(readFileSync(copy));
  } catch {
    throw new UserError('The edited copy is gone or no longer UTF-8, so nothing was changed.');
  }
}
