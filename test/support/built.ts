import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as CommandLine from '../../cli/command-line.js';
import { mustRun, run, type Outcome } from './command.js';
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

/** The same in this process, which saves loading the engine again. One at a time, since it takes over the streams. */
export async function daggerMigrateHere(...args: string[]): Promise<Outcome> {
  const { createProgram }: typeof CommandLine = await import(pathToFileURL(join(dist, 'cli/command-line.js')).href);
  const [stdout, output]: [Buffer[], Buffer[]] = [[], []];
  const streams = [process.stdout, process.stderr].map((stream) => ({ stream, write: stream.write }));
  for (const { stream } of streams) {
    stream.write = (chunk: string | Uint8Array) => {
      for (const list of stream === process.stdout ? [stdout, output] : [output]) list.push(Buffer.from(chunk));
      return true;
    };
  }
  let status: number | null = null;
  try {
    await createProgram((code) => (status = code)).parseAsync(args, { from: 'user' });
  } finally {
    for (const { stream, write } of streams) stream.write = write;
  }
  return { status, signal: null, stdout: Buffer.concat(stdout), output: Buffer.concat(output).toString() };
}
