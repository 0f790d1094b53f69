import { basename } from 'node:path';
import { ExitCode } from '../common/exit-code.js';
import type { CrossCheckCommandOptions } from '../common/options.js';
import { projectFolder } from '../common/project-folder.js';
import { withCrossCheck, type Result } from '../common/run-result.js';
import { tuneV8 } from '../common/tune-v8.js';
import { crossCheckMigrated, UserError, type CrossCheck, type CrossCheckOptions } from '../driver/index.js';
import { crossCheckLines } from '../print/cross-check-lines.js';
import { refuseBadReportPaths, writeReports } from '../report/write-reports.js';
import { print } from '../terminal/output.js';
import { withProgress } from '../terminal/progress.js';

const stopSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export async function crossCheckCommand(dir: string, options: CrossCheckCommandOptions): Promise<ExitCode> {
  const root = projectFolder(dir);
  refuseBadReportPaths(root, options);
  tuneV8();
  const { config: configPath, daggerVersion, verbose = false } = options;
  const checked = await runCrossCheck((shown) => crossCheckMigrated(root, { ...shown, configPath, daggerVersion }));
  const result: Result = {
    command: 'cross-check',
    projectName: basename(root),
    migration: { status: 'ready', findings: [], dagger: undefined, graphs: [], components: [], names: [], changes: [] },
    files: [],
    declined: [],
    edited: [],
    preview: () => [],
  };
  await writeReports(root, options, withCrossCheck(result, checked));
  print(process.stdout, (style) => crossCheckLines(checked, verbose, style));
  return exitCodeOf(checked);
}

export function exitCodeOf({ verdict }: CrossCheck): ExitCode {
  return { agree: ExitCode.done, differ: ExitCode.blocked, 'cannot-judge': ExitCode.unusable }[verdict];
}

/** Shows progress, announces downloads, and outlives an interrupt for as long as it takes to clean up. */
export async function runCrossCheck(check: (options: CrossCheckOptions) => Promise<CrossCheck>): Promise<CrossCheck> {
  const interrupt = new AbortController();
  const stop = (): void => interrupt.abort(new UserError('The cross-check was interrupted. Nothing was written.'));
  for (const signal of stopSignals) process.on(signal, stop);
  try {
    const checked = await withProgress((onProgress, say) =>
      check({ onProgress, onDownload: say, signal: interrupt.signal }),
    );
    interrupt.signal.throwIfAborted();
    return checked;
  } finally {
    for (const signal of stopSignals) process.off(signal, stop);
  }
}
