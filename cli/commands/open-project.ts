import type { ProjectOptions } from '../common/options.js';
import { tuneV8 } from '../common/tune-v8.js';
import { analyse, interruptedRun, type Analysis } from '../driver/index.js';
import { leftOverPath, stillLeftOver } from '../review/left-over.js';
import { print } from '../terminal/output.js';
import { withProgress } from '../terminal/progress.js';
import { visible } from '../terminal/visible.js';

/** For the commands that only read. */
export async function analyseProject(root: string, options: ProjectOptions): Promise<Analysis> {
  const analysis = await analyseWithProgress(root, options);
  if (stillLeftOver(root, analysis)) {
    const message = `The project is half migrated, so this may mislead. ${leftOverPath} has the rest.`;
    print(process.stderr, ({ colors }) => [colors.yellow(message), '']);
  }
  return analysis;
}

export function analyseWithProgress(root: string, options: ProjectOptions): Promise<Analysis> {
  tuneV8();
  return withProgress((onProgress) => analyse(root, { configPath: options.config, adopt: options.adopt, onProgress }));
}

/** For the commands that only read: they go on, but what they see may be half migrated. */
export function warnOfInterruptedRun(root: string): void {
  const message = interruptedRun(root);
  if (message) print(process.stderr, ({ colors }) => [...message.split('\n').map(visible).map(colors.yellow), '']);
}
