import { fileStatus } from '../common/file-diff.js';
import type { MigrateOptions } from '../common/options.js';
import { declinedRequired, pathsOf, workRemains, type Result } from '../common/run-result.js';
import { count, sentence } from '../common/wording.js';
import type { FileChange, Finding } from '../driver/index.js';
import { paragraphs, wrap } from '../terminal/layout.js';
import type { Style } from '../terminal/output.js';
import { folderWord } from '../terminal/shell.js';
import { visible } from '../terminal/visible.js';
import { componentTreeLines } from './component-lines.js';
import { crossCheckLines } from './cross-check-lines.js';
import { allFindingLines, briefFindingLines, isError, tally } from './finding-lines.js';

const longestTree = 20;

export interface SummaryContext {
  /** As the user typed it. */
  readonly dir: string;
  readonly dryRun: boolean;
  readonly verbose: boolean;
  /** The project's own build command, where it can be told. */
  readonly buildCommand: string | undefined;
  readonly verified: boolean;
}

export function nothingToDoLines(dir: string, findings: readonly Finding[], style: Style): string[] {
  return paragraphs(allFindingLines(findings, style), [`No Dagger 1 found in ${visible(dir)}: nothing to do.`]);
}

export function blockedLines(findings: readonly Finding[], options: MigrateOptions, style: Style): string[] {
  const { verbose, partial } = options;
  const errors = findings.filter(isError);
  const others = tally(findings.filter((finding) => !isError(finding)));
  return paragraphs(allFindingLines(verbose ? findings : errors, style), [
    style.colors.bold(style.colors.red(`Blocked by ${count(errors.length, 'error')}. Nothing was written.`)),
    `Each error names its way out.${partial ? '' : ' --partial migrates the rest and leaves TODOs.'}`,
    ...(others && !verbose ? [`--verbose also shows ${others}.`] : []),
  ]);
}

/** Such as "9 files (2 new)". */
export function fileCount(files: readonly FileChange[]): string {
  const added = files.filter((file) => fileStatus(file) === 'added').length;
  const deleted = files.filter((file) => fileStatus(file) === 'deleted').length;
  const notes = [added > 0 && `${added} new`, deleted > 0 && `${deleted} deleted`].filter(Boolean).join(', ');
  return count(files.length, 'file') + (notes && ` (${notes})`);
}

export function summaryLines(result: Result, context: SummaryContext, style: Style): string[] {
  const { components, findings } = result.migration;
  const tree = componentTreeLines(components, style);
  const remarks = findings.filter((finding) => !isError(finding));
  const remarkLines = context.verbose ? allFindingLines(remarks, style) : briefFindingLines(remarks, style);
  return paragraphs(
    headline(result, context, style),
    section('Components', context.verbose ? tree : abridgedTree(tree), style),
    section(`To look at: ${tally(remarks)}`, remarkLines, style),
    section('Left to do by hand', workLeftLines(result, style), style),
    result.crossCheck ? crossCheckLines(result.crossCheck, context.verbose, style) : [],
    nextSteps(result, context, style),
  );
}

export function section(title: string, lines: readonly string[], { colors }: Style): string[] {
  return lines.length === 0 ? [] : [colors.bold(title), ...lines];
}

export function workLeftLines(result: Result, style: Style): string[] {
  return paragraphs(
    allFindingLines(result.migration.findings.filter(isError), style),
    declinedRequired(result).flatMap((change) => [
      ...wrap(`${visible(change.title)} (declined)`, style.width, '  - '),
      ...pathsOf(change).map((path) => `    ${style.colors.dim(visible(path))}`),
    ]),
  );
}

function abridgedTree(lines: readonly string[]): readonly string[] {
  if (lines.length <= longestTree) return lines;
  return [
    ...lines.slice(0, longestTree - 1),
    `  ... and ${lines.length - longestTree + 1} more. --verbose lists them all.`,
  ];
}

function headline(result: Result, { dryRun }: SummaryContext, { colors, width }: Style): string[] {
  const { dagger, changes } = result.migration;
  const partly = workRemains(result);
  const verb = dryRun ? `Would ${partly ? 'partly ' : ''}migrate` : partly ? 'Partly migrated' : 'Migrated';
  const size = `${count(changes.length, 'change')} in ${fileCount(result.files)}`;
  const paint = partly ? colors.yellow : colors.green;
  return [
    colors.bold(paint(`${verb} to Dagger ${visible(dagger?.version ?? '2')}: ${size}.`)),
    ...(dagger ? wrap(`Why this release: ${visible(sentence(dagger.reason))}`, width) : []),
    ...result.migration.changes.flatMap(({ adopted, title }) => (adopted ? wrap(`${visible(title)}.`, width) : [])),
  ];
}

function nextSteps(result: Result, context: SummaryContext, style: Style): string[] {
  if (context.dryRun) return ['Nothing was written. Leave out --dry-run to migrate, or use -i to review.'];
  const dir = visible(folderWord(context.dir));
  const inFolder = (command: string): string => (context.dir === '.' ? command : `cd ${dir} && ${command}`);
  const build = context.buildCommand ? inFolder(context.buildCommand) : 'as usual, with annotation processing on';
  return section(
    'Next',
    [
      context.verified
        ? '  Build  passed'
        : `  Build  ${build}${workRemains(result) ? '  (after the work above)' : ''}`,
      `  Undo   dagger-migrate undo ${dir}`,
    ],
    style,
  );
}
