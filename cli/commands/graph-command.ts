import { ExitCode } from '../common/exit-code.js';
import type { GraphFormat, GraphOptions } from '../common/options.js';
import { projectFolder } from '../common/project-folder.js';
import { count } from '../common/wording.js';
import { plan, type Migration } from '../driver/index.js';
import { graphDiagram } from '../graph/diagram.js';
import { dotSource, svgImage } from '../graph/graphviz.js';
import { mermaidSource } from '../graph/mermaid.js';
import { graphLines } from '../graph/text.js';
import { allFindingLines, isError } from '../print/finding-lines.js';
import { nothingToDoLines } from '../print/summary-lines.js';
import { graphJson } from '../report/json.js';
import { print } from '../terminal/output.js';
import { analyseProject, warnOfInterruptedRun } from './open-project.js';

export async function graphCommand(dir: string, options: GraphOptions): Promise<ExitCode> {
  const root = projectFolder(dir);
  warnOfInterruptedRun(root);
  const migration = plan(await analyseProject(root, options));
  const { format } = options;

  if (format !== 'text') process.stdout.write(await document(migration, format));
  if (migration.status === 'nothing-to-do') {
    print(format === 'text' ? process.stdout : process.stderr, (style) => nothingToDoLines(dir, [], style));
    return ExitCode.done;
  }
  if (format === 'text') print(process.stdout, (style) => graphLines(migration, style));
  if (migration.status !== 'blocked') return ExitCode.done;

  const errors = migration.findings.filter(isError);
  print(process.stderr, (style) => [
    '',
    ...allFindingLines(errors, style),
    '',
    style.colors.red(`Blocked by ${count(errors.length, 'error')}, so graphs or components may be missing.`),
  ]);
  return ExitCode.blocked;
}

async function document(migration: Migration, format: Exclude<GraphFormat, 'text'>): Promise<string> {
  switch (format) {
    case 'json':
      return graphJson(migration);
    case 'dot':
      return dotSource(graphDiagram(migration));
    case 'mermaid':
      return mermaidSource(graphDiagram(migration));
    case 'svg':
      return svgImage(graphDiagram(migration));
  }
}
