// The runner offers one file at a time, writes only UTF-8, and cannot add or delete a file. So no text is ever handed
// back to it: the first call for a project migrates all of it, and the other calls do nothing.
import { projectFolder } from '../common/project-folder.js';
import { readFlags } from './flags.js';
import { migrateProject } from './migrate-project.js';
import { projectRootOf } from './project-root.js';
import type { RunnerOptions, Transform } from './runner.js';
import { Workers } from './workers.js';

interface Run {
  readonly workers: Workers;
  readonly roots: Set<string>;
  readonly errors: Set<string>;
}

const runs = new WeakMap<object, Run>();

export const migrateOnce: Transform = async (file, api, options) => {
  const { workers, roots, errors } = runOf(options);
  try {
    const flags = readFlags(options);
    const root = projectFolder(flags.root ?? projectRootOf(file.path));
    if (roots.has(root)) return;
    roots.add(root);
    if (await workers.claim(root)) await migrateProject(root, flags, api, () => workers.untilAllIsRead());
  } catch (error) {
    // A bad flag is not worth saying again for every file.
    if (errors.has(String(error))) return;
    errors.add(String(error));
    throw error;
  }
};

/** A forked worker serves one run, with new options for each batch. In band, one process may see several runs. */
function runOf(options: RunnerOptions): Run {
  const [key, runnerPid] = options.runInBand ? [options, process.pid] : [process, process.ppid];
  const run = runs.get(key) ?? { workers: new Workers(runnerPid), roots: new Set(), errors: new Set() };
  runs.set(key, run);
  return run;
}
