import * as nodeFs from 'node:fs';
import { chmodSync, lstatSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { FileChange } from '../../engine/common/change.js';
import type { FileSystem } from '../../engine/write/index.js';
import { makeScratch, removeScratch, writeFiles, type Files } from '../support/files.js';

/** Every kind of change: two edits (one in Latin-1 with CRLF), a deletion, and a new file in two new folders. */
export const edits: [path: string, before: string | undefined, after: string | undefined][] = [
  ['build.gradle', 'dagger 1\n', 'dagger 2\n'],
  ['src/é b/Main.java', '// caf\xe9\r\nold', '// caf\xe9\r\nnew'],
  ['src/Dead.java', 'dead\n', undefined],
  ['src/new/di/AppComponent.java', undefined, 'component\n'],
];

export function change(path: string, before: string | undefined, after: string | undefined): FileChange {
  const content = (text: string | undefined) =>
    text === undefined ? undefined : { text, bytes: Buffer.from(text, 'latin1') };
  return { path, before: content(before), after: content(after) };
}

export const changes = edits.map((edit) => change(...edit));

/** A folder that lasts as long as the running test. */
export function folderWith(files: Files) {
  const folder = makeScratch();
  onTestFinished(() => removeScratch(folder));
  return writeFiles(folder, files);
}

/** The project that `changes` apply to. */
export function sampleProject() {
  const files = edits.flatMap(([path, before]) => (before === undefined ? [] : [[path, before]]));
  const root = folderWith({ ...Object.fromEntries(files), 'README.md': 'untouched\n' });
  chmodSync(join(root, 'build.gradle'), 0o775);
  chmodSync(join(root, 'src/Dead.java'), 0o640);
  return root;
}

/** Every file, folder and link with its mode and content, but for git's and the tool's own. */
export function stateOf(root: string) {
  const paths = readdirSync(root, { recursive: true, encoding: 'utf8' });
  const describe = (file: string) => {
    const entry = lstatSync(file);
    if (entry.isSymbolicLink()) return `link to ${readlinkSync(file)}`;
    return `${entry.mode.toString(8)} ${entry.isFile() ? readFileSync(file, 'latin1') : ''}`;
  };
  const own = paths.filter((path) => !/^\.(git|dagger-migrate)(\/|$)/.test(path));
  return Object.fromEntries(own.map((path) => [path, describe(join(root, path))]));
}

/** The real file system, with `before` called ahead of each call. */
export function watched(before: (call: string, args: unknown[]) => void): FileSystem {
  const entries = Object.entries(nodeFs).map(([call, real]) => [
    call,
    (...args: unknown[]) => {
      before(call, args);
      return (real as (...args: unknown[]) => unknown)(...args);
    },
  ]);
  return Object.fromEntries(entries);
}

export function systemError(code: string, call: string) {
  return Object.assign(new Error(`${code}: injected fault, ${call}`), { code, syscall: call });
}
