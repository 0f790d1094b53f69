import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { dist } from '../support/built.js';
import { makeScratch, readFiles, removeScratch, repository } from '../support/files.js';

export const main = join(dist, 'cli/main.js');

/** A copy of a fixture in `<scratch>/project`, which lasts as long as the test. */
export function workspace(fixture: string) {
  const scratch = makeScratch();
  onTestFinished(() => removeScratch(scratch));
  const project = join(scratch, 'project');
  cpSync(join(repository, 'fixtures', fixture, 'project'), project, { recursive: true });
  return {
    scratch,
    project,
    original: readFiles(project),
    files: () => readFiles(project),
    /** Runs the command in the scratch folder, without a terminal. */
    run(...args: string[]) {
      const env = { ...process.env, DEBUG: '' };
      const { status, stdout, stderr } = spawnSync(process.execPath, [main, ...args], {
        cwd: scratch,
        env,
        encoding: 'utf8',
      });
      return { status, stdout, stderr };
    },
  };
}
