import { basename } from 'node:path';
import { ExitCode } from '../common/exit-code.js';
import type { CheckOptions } from '../common/options.js';
import { projectFolder } from '../common/project-folder.js';
import { count } from '../common/wording.js';
import { check, plan } from '../driver/index.js';
import { allFindingLines, isError, tally } from '../print/finding-lines.js';
import { nothingToDoLines } from '../print/summary-lines.js';
import { refuseBadReportPaths, writeReports } from '../report/write-reports.js';
import { paragraphs } from '../terminal/layout.js';
import { print } from '../terminal/output.js';
import { analyseProject, warnOfInterruptedRun } from './open-project.js';

export async function checkCommand(dir: string, options: CheckOptions): Promise<ExitCode> {
  const root = projectFolder(dir);
  refuseBadReportPaths(root, options);
  warnOfInterruptedRun(root);
  const analysis = await analyseProject(root, options);
  const migration = plan(analysis);
  const findings = check(analysis, migration);
  const failed = findings.some(isError);

  await writeReports(root, options, {
    command: 'check',
    projectName: basename(root),
    migration: { ...migration, findings, changes: [] },
    files: [],
    declined: [],
    edited: [],
    preview: () => [],
  });

  print(process.stdout, (style) => {
    if (migration.status === 'nothing-to-do') return nothingToDoLines(dir, findings, style);
    const outlook = migration.status === 'blocked' ? 'The migration is blocked.' : 'Nothing blocks the migration.';
    const verdict = `Checked ${count(migration.graphs.length, 'graph')}: ${tally(findings) || 'no faults'}. ${outlook}`;
    const paint = failed ? style.colors.red : style.colors.green;
    return paragraphs(allFindingLines(findings, style), [style.colors.bold(paint(verdict))]);
  });
  return failed ? ExitCode.blocked : ExitCode.done;
}
