import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readFiles, repository } from '../support/files.js';
import type { Settings } from '../support/fixtures.js';
import type { Dagger } from './dagger.js';
import { Oracle } from './oracle.js';

const cache = join(repository, 'node_modules/.cache/dagger-migrate-random');

/**
 * Keeps on disk what each project printed. After a change to the engine, only the programs that it now migrates
 * differently need the JVM. Failures are not kept, since a busy machine can cause one.
 */
export class RememberingOracle extends Oracle {
  override async behaviour(project: string, settings: Settings, dagger: Dagger) {
    const question = JSON.stringify([readFiles(project), settings, dagger]);
    const path = join(cache, createHash('sha256').update(question).digest('hex'));
    if (existsSync(path)) return readFileSync(path, 'utf8');
    const printed = await super.behaviour(project, settings, dagger);
    mkdirSync(cache, { recursive: true });
    // Another run must not read half of it.
    writeFileSync(`${path}.${process.pid}`, printed);
    renameSync(`${path}.${process.pid}`, path);
    return printed;
  }
}
