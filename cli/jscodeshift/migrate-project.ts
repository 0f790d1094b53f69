import { analyse, apply, interruptedRun, plan, render, UserError } from '../driver/index.js';
import { allFindingLines, isError, tally } from '../print/finding-lines.js';
import { fileCount, nothingToDoLines } from '../print/summary-lines.js';
import { paragraphs } from '../terminal/layout.js';
import { plainStyle } from '../terminal/output.js';
import { visible } from '../terminal/visible.js';
import type { Flags } from './flags.js';
import type { RunnerApi } from './runner.js';

export async function migrateProject(
  root: string,
  { configPath, planOptions, dry, force }: Flags,
  api: RunnerApi,
  untilWritable: () => Promise<void>,
): Promise<void> {
  const report = (lines: readonly string[]): void => api.report?.(['', ...lines].join('\n'));
  const interruption = interruptedRun(root);
  if (interruption) throw new UserError(interruption);

  const analysis = await analyse(root, { configPath });
  const { status, findings, changes } = plan(analysis, planOptions);
  if (status === 'nothing-to-do') return report(nothingToDoLines(root, findings, plainStyle));
  const findingLines = allFindingLines(findings, plainStyle);
  if (status === 'blocked') {
    report(findingLines);
    throw new UserError(`Blocked by ${tally(findings.filter(isError))}. Nothing was written in ${visible(root)}.`);
  }

  const files = render(analysis, changes);
  if (!dry) {
    await untilWritable();
    apply(root, files, { force });
  }
  const outcome = `${dry ? 'Would change' : 'Changed'} ${fileCount(files)} in ${visible(root)}:`;
  report(paragraphs(findingLines, [outcome, ...files.map(({ path }) => `  ${visible(path)}`)]));
}
