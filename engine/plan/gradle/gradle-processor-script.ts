// A Gradle without `annotationProcessor` is told by a script of its own where Dagger's processor is.
import type { TextFile } from '../../common/project-file.js';
import {
  childrenOf,
  coordinatesIn,
  isOutside,
  joinPath,
  type Action,
  type GradleModule,
  type Project,
  type ScriptNode,
} from '../../read/index.js';
import { indentAt, indentStep, lineStart, type BuildEdits } from '../dependencies/build-edits.js';
import { ownRole } from './gradle-configurations.js';

/** The class path is set late on Android, hence `doFirst`. */
function scriptLines(name: string, hasLombok: boolean): string[] {
  const lombok = hasLombok ? "task.classpath.filter { it.name.startsWith('lombok') } + " : '';
  return [
    ...(name === ownRole ? ['configurations {', `\t${name}`, '}', ''] : []),
    `// Dagger's processor comes ${hasLombok ? 'right after Lombok' : 'first'}, with the Guava it needs. Other processors are still found on the class path.`,
    'tasks.withType(JavaCompile) { task ->',
    `\ttask.inputs.files { configurations.${name} }`,
    '\ttask.doFirst {',
    `\t\ttask.options.compilerArgs += ['-processorpath', (${lombok}configurations.${name} + task.classpath).asPath]`,
    '\t}',
    '}',
  ];
}

/** Lines that are indented with tabs, as text in the style of a file. */
export function inStyleOf(file: TextFile, lines: readonly string[], margin = ''): string {
  return lines
    .map((line) => line && margin + line.replace(/^\t+/, (tabs) => indentStep(file).repeat(tabs.length)))
    .join('\n');
}

/**
 * Adds the script for a configuration, once for the build, and returns the statement that applies it. `isOwn` says that
 * the statement is to stand in the project's own script, and run for that project alone.
 */
export function applyProcessorScript(
  tree: Project,
  { build, project }: GradleModule,
  name: string,
  { file, isOwn }: { readonly file: TextFile; readonly isOwn: boolean },
  edits: BuildEdits,
): string[] {
  const hasLombok = build.projects.some((each) =>
    each
      .under('dependencies')
      .flatMap(coordinatesIn)
      .some((one) => one.name.text === 'lombok'),
  );
  const lines = scriptLines(name, hasLombok);
  const isRootInside = !isOutside(build.root.folder);
  const stem = name === ownRole ? 'dagger-processor' : `${name.replace(/\p{Lu}/gu, '-$&').toLowerCase()}-path`;
  const fileName = [`${stem}.gradle`, `${stem}-dagger2.gradle`].find(
    (each) => !tree.exists(joinPath(isRootInside ? build.root.folder : '', each)),
  );
  // The build has a script for a home-made configuration already, or there is no place that all its users can name.
  const isInApplied = name !== ownRole && build.projects.every(({ script }) => script?.file !== file);
  if (!fileName || isInApplied || (!isRootInside && (!isOwn || isOutside(project.folder)))) return lines;
  const path = joinPath(isRootInside ? build.root.folder : '', fileName);
  edits.addFile(path, inStyleOf(file, lines), file);
  // A path from the project's folder also holds where the project is built on its own.
  const isRelative = isOwn && !isOutside(project.folder);
  return [`apply from: ${isRelative ? `'${pathFrom(project.folder, path)}'` : `"$rootDir/${fileName}"`}`];
}

function pathFrom(folder: string, path: string): string {
  const [from, to] = [folder.split('/').filter(Boolean), path.split('/')];
  const shared = to.findIndex((name, index) => name !== from[index]);
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/');
}

/** Applies the script beside a `dependencies` block, so that both hold for the same projects. */
export function setUpProcessorPath(
  tree: Project,
  module: GradleModule,
  dependencies: Action,
  name: string,
  edits: BuildEdits,
): void {
  const { project } = module;
  const { span, script, call } = dependencies;
  const { file } = span;
  const statements = siblingsOf(call, script.body) ?? [];
  const holder = (action: Action): ScriptNode | undefined =>
    statements.find(
      (node) => action.span.file === file && node.start <= action.span.start && action.span.end <= node.end,
    );
  const earlier = overwritesOf(project.actions.slice(0, project.actions.indexOf(dependencies)));
  reportOverwrites(
    earlier.filter((action) => !holder(action)),
    edits,
  );
  const isOwn = script === project.script && statements === script.body;
  const lines = applyProcessorScript(tree, module, name, { file, isOwn }, edits);
  const offset = (earlier[0] && holder(earlier[0]))?.start ?? span.start;
  const [first, margin] = [lineStart(file.text, offset), indentAt(file, offset)];
  const text = inStyleOf(file, lines, margin);
  if (first + margin.length === offset) edits.insert(file, aboveComments(file.text, first), `${text}\n\n`);
  else edits.insert(file, offset, `${text.trimStart()}\n${margin}`);
}

/** The `doFirst` that is added first runs last, so these undo what a later one adds. */
export function overwritesOf(actions: readonly Action[]): Action[] {
  return actions.filter(
    ({ kind, path }) => kind === 'set' && path.includes('doFirst') && path.at(-1) === 'compilerArgs',
  );
}

export function reportOverwrites(overwrites: readonly Action[], edits: BuildEdits): void {
  for (const { span } of overwrites) {
    edits.report('processorCannotRun', span, 'This would drop the -processorpath that Dagger 2’s processor needs.', {
      remedy: 'Write `+=` in place of `=`, and run again.',
    });
  }
}

/** The statements of the block that holds one. */
function siblingsOf(
  statement: ScriptNode | undefined,
  nodes: readonly ScriptNode[],
): readonly ScriptNode[] | undefined {
  if (statement === undefined || nodes.includes(statement)) return statement && nodes;
  const around = nodes.find(({ start, end }) => start <= statement.start && statement.end <= end);
  return around && siblingsOf(statement, childrenOf(around));
}

/** A comment stays with the block that it stands on. */
function aboveComments(text: string, offset: number): number {
  if (offset === 0) return 0;
  const previous = lineStart(text, offset - (text.startsWith('\r\n', offset - 2) ? 2 : 1));
  return /^\s*\/\//.test(text.slice(previous, offset)) ? aboveComments(text, previous) : offset;
}
