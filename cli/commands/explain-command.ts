import { diffChars } from 'diff';
import { ExitCode } from '../common/exit-code.js';
import type { ProjectOptions } from '../common/options.js';
import { projectFolder } from '../common/project-folder.js';
import { count } from '../common/wording.js';
import { explain, explainedNames, plan, UserError, type Migration } from '../driver/index.js';
import { explanationLines } from '../print/explanation-lines.js';
import { isError } from '../print/finding-lines.js';
import { nothingToDoLines } from '../print/summary-lines.js';
import { paragraphs, wrap } from '../terminal/layout.js';
import { print } from '../terminal/output.js';
import { visible } from '../terminal/visible.js';
import { analyseProject, warnOfInterruptedRun } from './open-project.js';

export interface ExplainOptions extends ProjectOptions {
  readonly idioms?: boolean;
  readonly android?: boolean;
}

const mostSuggested = 5;

export async function explainCommand(dir: string, name: string, options: ExplainOptions): Promise<ExitCode> {
  const root = projectFolder(dir);
  warnOfInterruptedRun(root);
  const migration = plan(await analyseProject(root, options), { idioms: options.idioms, android: options.android });
  if (migration.status === 'nothing-to-do') {
    print(process.stdout, (style) => nothingToDoLines(dir, [], style));
    return ExitCode.done;
  }
  const explanations = explain(migration, name);
  if (explanations.length === 0) throw new UserError(visible(notFound(migration, name)));
  print(process.stdout, (style) => paragraphs(...explanations.map((each) => explanationLines(each, style))));
  if (migration.status !== 'blocked') return ExitCode.done;

  const errors = count(migration.findings.filter(isError).length, 'error');
  const warning = `Blocked by ${errors}, so graphs may be missing and no component is planned. check shows why.`;
  print(process.stderr, ({ colors, width }) => ['', ...wrap(warning, width).map((line) => colors.red(line))]);
  return ExitCode.blocked;
}

function notFound(migration: Migration, name: string): string {
  const alike = similarNames(explainedNames(migration), name);
  const hint = alike.length > 0 ? `Did you mean ${alike.join(', ')}?` : 'The graph command lists what there is.';
  const blocked = migration.status === 'blocked' ? ' The migration is blocked, so no component is planned.' : '';
  return `no class, module or component is called "${name}".${blocked} ${hint}`;
}

/** Those that hold the name, and those that a slip of a letter or two would give. */
function similarNames(known: readonly string[], name: string): string[] {
  const wanted = (
    name
      .replace(/\.(java|kt|class)$/, '')
      .split(/[./\\]/)
      .at(-1) ?? ''
  ).toLowerCase();
  const isNear = (each: string): boolean =>
    each.includes(wanted) || diffChars(each, wanted, { maxEditLength: 2 }) !== undefined;
  return known
    .filter((each) => wanted !== '' && isNear(each.toLowerCase()))
    .toSorted((a, b) => Math.abs(a.length - wanted.length) - Math.abs(b.length - wanted.length))
    .slice(0, mostSuggested);
}
