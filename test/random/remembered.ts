import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { repository } from '../support/files.js';
import type { Program } from './program.js';

const cache = join(repository, 'node_modules/.cache/dagger-migrate-random');

/** What Dagger 1 prints depends only on the program, so it is run once and its output kept on disk. */
export async function remembered({ files, settings }: Program, run: () => Promise<string>) {
  const path = join(
    cache,
    createHash('sha256')
      .update(JSON.stringify([files, settings]))
      .digest('hex'),
  );
  if (existsSync(path)) return readFileSync(path, 'utf8');
  const printed = await run();
  mkdirSync(cache, { recursive: true });
  // Another run must not read half of it.
  writeFileSync(`${path}.${process.pid}`, printed);
  renameSync(`${path}.${process.pid}`, path);
  return printed;
}
