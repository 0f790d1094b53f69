import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const repository = fileURLToPath(new URL('../..', import.meta.url));

/** File contents by relative path. Each byte is one character, so that any encoding compares exactly and diffs well. */
export type Files = Record<string, string>;

/** Leaves out git's folder and the tool's own. */
export function readFiles(root: string, folder = ''): Files {
  const files: Files = {};
  const entries = readdirSync(join(root, folder), { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  for (const entry of entries) {
    const path = folder + entry.name;
    if (path === '.git' || path === '.dagger-migrate') continue;
    if (entry.isDirectory()) Object.assign(files, readFiles(root, `${path}/`));
    else if (entry.isFile()) files[path] = readFileSync(join(root, path), 'latin1');
  }
  return files;
}

export function writeFiles(root: string, files: Files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content, 'latin1');
  }
  return root;
}

/** The files whose path matches, as one UTF-8 text. */
export function textOf(files: Files, paths = /./) {
  const contents = Object.entries(files).flatMap(([path, content]) => (paths.test(path) ? [content] : []));
  return Buffer.from(contents.join('\n'), 'latin1').toString();
}

export function makeScratch() {
  return realpathSync(mkdtempSync(join(tmpdir(), 'dagger-migrate-test-')));
}

export function removeScratch(folder: string) {
  rmSync(folder, { recursive: true, force: true });
}

export async function inScratch<T>(action: (folder: string) => T | Promise<T>) {
  const folder = makeScratch();
  try {
    return await action(folder);
  } finally {
    removeScratch(folder);
  }
}
