import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { mustRun, run } from './command.js';
import { repository } from './files.js';

export const dist = join(repository, 'dist');

/** Builds, without checking types, if a source is newer than its output: one test run alone must not see old code. */
export async function ensureBuilt() {
  const modified = (path: string) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const isStale = ['cli', 'codemods', 'engine']
    .flatMap((folder) =>
      readdirSync(join(repository, folder), { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
    )
    .filter((path) => path.endsWith('.ts') && !path.endsWith('.d.ts'))
    .some((path) => modified(join(repository, path)) > modified(join(dist, path.replace(/ts$/, 'js'))));
  if (!isStale) return;
  await mustRun(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck'], { cwd: repository });
  await mustRun(process.execPath, ['build-assets.js'], { cwd: repository });
}

export function daggerMigrate(...args: string[]) {
  return run(process.execPath, [join(dist, 'cli/main.js'), ...args]);
}
