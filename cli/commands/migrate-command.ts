import { basename } from 'node:path';
import { changeDiffs } from '../common/change-diff.js';
import { ExitCode } from '../common/exit-code.js';
import { fileDiff } from '../common/file-diff.js';
import type { MigrateOptions } from '../common/options.js';
import { buildCommand, projectFolder, repositoryPrefix } from '../common/project-folder.js';
import { withCrossCheck, workRemains, type Result } from '../common/run-result.js';
import {
  apply,
  crossCheck,
  interruptedRun,
  plan,
  refuseUncommitted,
  render,
  UserError,
  type Analysis,
  type Migration,
} from '../driver/index.js';
import { crossCheckLines } from '../print/cross-check-lines.js';
import { diffLines } from '../print/diff-lines.js';
import { blockedLines, nothingToDoLines, section, summaryLines } from '../print/summary-lines.js';
import { patchBytes } from '../report/patch.js';
import { refuseBadReportPaths, writeReports } from '../report/write-reports.js';
import { stillLeftOver, withLeftOver, type StillLeft } from '../review/left-over.js';
import { leftOverLines, stillLeftLines } from '../review/left-over-lines.js';
import type { Reviewed } from '../review/review.js';
import { paragraphs } from '../terminal/layout.js';
import { isRichTerminal, print, styleOf } from '../terminal/output.js';
import { withProgress } from '../terminal/progress.js';
import { visible } from '../terminal/visible.js';
import { exitCodeOf, runCrossCheck } from './cross-check-command.js';
import { analyseWithProgress, warnOfInterruptedRun } from './open-project.js';
import { verifyAsItIs, verifyOrUndo } from './verify.js';

export async function migrateCommand(dir: string, options: MigrateOptions): Promise<ExitCode> {
  const root = projectFolder(dir);
  refuseBadReportPaths(root, options);
  if (options.interactive) requireTerminal();
  if (options.dryRun) warnOfInterruptedRun(root);
  else refuseInterruptedRun(root);

  const analysis = await analyseWithProgress(root, options);
  const unfinished = stillLeftOver(root, analysis);
  if (unfinished) return explainLeftOver(dir, root, unfinished, options);

  const { daggerVersion, partial, idioms, android } = options;
  const planOptions = { daggerVersion, partial, idioms, android };
  const migration = await withProgress((onProgress) => {
    onProgress('Planning');
    return plan(analysis, planOptions);
  });
  const conclude = (result: Outcome): Promise<ExitCode> =>
    options.crossCheck ? checkAndFinish(dir, root, analysis, result, options) : finish(dir, root, result, options);
  // A script that asked for the check must not take "nothing to do" for its success.
  if (migration.changes.length === 0 && !(options.crossCheck && migration.status === 'nothing-to-do')) {
    await writeReports(root, options, unreviewed(root, analysis, migration));
    return explainNoMigration(dir, root, analysis, migration, options);
  }
  if (!options.interactive || migration.changes.length === 0) return conclude(unreviewed(root, analysis, migration));

  // Writing checks again, but a refusal should not wait for the end of a long review.
  if (!options.force) refuseUncommitted(root, render(analysis, migration.changes));
  const { review } = await import('../review/review.js');
  return review({ root, analysis, planOptions, migration }, (reviewed) => conclude(resultOf(root, analysis, reviewed)));
}

type Outcome = Result & Reviewed;

/** One shot is the review with every answer preset. */
function unreviewed(root: string, analysis: Analysis, migration: Migration): Outcome {
  const files = render(analysis, migration.changes);
  return resultOf(root, analysis, { migration, files, declined: [], edited: [], leftOver: [] });
}

function resultOf(root: string, analysis: Analysis, decided: Reviewed): Outcome {
  const preview: Result['preview'] = (change) => changeDiffs(analysis, change, decided.migration.changes);
  return { command: 'migrate', projectName: basename(root), preview, ...decided };
}

async function checkAndFinish(
  dir: string,
  root: string,
  analysis: Analysis,
  planned: Outcome,
  options: MigrateOptions,
): Promise<ExitCode> {
  // Writing checks again, but a refusal should not wait for the cross-check.
  if (!options.dryRun && !options.force) refuseUncommitted(root, planned.files);
  const checked = await runCrossCheck((shown) => crossCheck(analysis, planned.migration, planned.files, shown));
  const result = { ...planned, ...withCrossCheck(planned, checked) };
  if (checked.verdict === 'agree') return finish(dir, root, result, options);

  await writeReports(root, options, result);
  const hint =
    checked.verdict === 'differ' ? ' The places are in the planned files, which --report FILE.html shows.' : '';
  print(process.stderr, (style) => [
    ...crossCheckLines(checked, options.verbose ?? false, style),
    `Nothing was written.${hint}`,
  ]);
  return exitCodeOf(checked);
}

async function finish(dir: string, root: string, result: Outcome, options: MigrateOptions): Promise<ExitCode> {
  // Whatever can fail comes before the write, so that exit code 2 always leaves the project as it was.
  const { dryRun = false, verbose = false, verify } = options;
  const stream = dryRun ? process.stderr : process.stdout;
  const context = { dir, dryRun, verbose, buildCommand: buildCommand(root), verified: verify !== undefined };
  const summary = summaryLines(result, context, styleOf(stream));
  await writeReports(root, options, result);

  if (dryRun) printPatch(root, result);
  else if (result.files.length === 0) {
    print(stream, () => ['No change was accepted, so nothing was written.']);
    return verifyUnchanged(root, options);
  } else withLeftOver(root, result.leftOver, () => apply(root, result.files, { force: options.force }));

  if (verify !== undefined && !(await verifyOrUndo(root, verify))) return ExitCode.blocked;
  print(stream, (style) => paragraphs(summary, leftOverLines(dir, result.leftOver, style)));
  return workRemains(result) ? ExitCode.workRemains : ExitCode.done;
}

/** A terminal gets text to read. Raw bytes could be in another encoding, or hold escape sequences. */
function printPatch(root: string, { files }: Result): void {
  if (!process.stdout.isTTY) process.stdout.write(patchBytes(files, repositoryPrefix(root)));
  else print(process.stdout, (style) => [...paragraphs(...files.map((file) => diffLines(fileDiff(file), style))), '']);
}

async function explainNoMigration(
  dir: string,
  root: string,
  { project }: Analysis,
  { status, findings }: Migration,
  options: MigrateOptions,
): Promise<ExitCode> {
  // Also where --partial found nothing that it could do.
  if (status !== 'nothing-to-do') {
    print(process.stderr, (style) => blockedLines(findings, options, style));
    return ExitCode.blocked;
  }
  const marked = project.sources.filter(({ searchBytes }) => searchBytes.includes('TODO(dagger-migrate)'));
  const todos = marked.map(({ path }) => `  ${visible(path)}`);
  print(options.dryRun ? process.stderr : process.stdout, (style) =>
    paragraphs(
      nothingToDoLines(dir, findings, style),
      section('But --partial has left a TODO(dagger-migrate) in', todos, style),
    ),
  );
  return verifyUnchanged(root, options);
}

/** Exit code 0 after `--verify` always means that the build passed. */
async function verifyUnchanged(root: string, { verify }: MigrateOptions): Promise<ExitCode> {
  return verify === undefined || (await verifyAsItIs(root, verify)) ? ExitCode.done : ExitCode.blocked;
}

/** The tree is half on each Dagger, and its analysis would only blame the code that the last run wrote. */
async function explainLeftOver(dir: string, root: string, left: StillLeft, options: MigrateOptions): Promise<ExitCode> {
  const dagger = { version: '2', reason: 'an earlier run chose the release' };
  const result: Result = {
    command: 'migrate',
    projectName: basename(root),
    migration: { status: 'partial', findings: [], dagger, graphs: [], components: [], names: [], changes: [] },
    files: left.files,
    declined: [],
    edited: [],
    preview: () => [],
  };
  await writeReports(root, options, result);
  if (options.dryRun) printPatch(root, result);
  const skipped = options.verify !== undefined || options.crossCheck ? ', and nothing was checked or built' : '';
  print(options.dryRun ? process.stderr : process.stdout, (style) =>
    paragraphs(stillLeftLines(dir, left, style), [`Nothing was written${skipped}.`]),
  );
  return ExitCode.workRemains;
}

function requireTerminal(): void {
  if (process.stdin.isTTY && isRichTerminal(process.stdout)) return;
  throw new UserError(
    '--interactive needs a terminal. Use --dry-run to see the patch, add --report FILE.html to browse it, ' +
      'or leave out -i to migrate in one shot.',
  );
}

/** A half-written tree would otherwise be analysed, and might pass for one with nothing to do. */
function refuseInterruptedRun(root: string): void {
  const message = interruptedRun(root);
  if (message) throw new UserError(message);
}
