import {
  childrenOf,
  coordinatesIn,
  markerOf,
  type Action,
  type DependencyDeclaration,
  type GradleModule,
  type GradleProject,
  type ScriptNode,
} from '../../read/index.js';
import { indentAt, indentStep, lineEnd, lineStart, type BuildEdits } from '../dependencies/build-edits.js';

const dependencyNotation =
  /^(['"]|(project|files|fileTree|platform|testFixtures|gradleApi|localGroovy)\s*\(|projects\.)/;

/**
 * Puts a dependency into another configuration, or with none removes it. `left` are coordinates that take its place.
 * Exclusions are dropped unless it `keepsBlock`. Returns false, and edits nothing, if it is not written on its own.
 */
export function moveDeclaration(
  declaration: DependencyDeclaration,
  { declarations, project }: GradleModule,
  target: string | undefined,
  left: string | undefined,
  edits: BuildEdits,
  keepsBlock = false,
): boolean {
  const { action, configuration } = declaration;
  const { call, span, script } = action;
  const { file } = span;
  if (call?.callee.kind !== 'name' || call.callee.name !== configuration) return false;
  const siblings = declarations.filter((one) => one.action === action);
  const isLooped = declarations.some(
    (one) => one.action !== action && one.action.span.file === file && one.action.span.start === span.start,
  );
  const marker = markerOf(action);
  const values = call.args.map(({ value }) => value).filter((value) => value.kind !== 'closure' && value !== marker);
  const index = siblings.indexOf(declaration);
  const own = values[index];
  if (isLooped || own === undefined || (siblings.length > 1 && siblings.length !== values.length)) return false;
  // What follows the coordinates and is not understood may be a closure, which cannot stand alone, or a dependency,
  // which must not move.
  const isDependency = (one: DependencyDeclaration, i: number): boolean =>
    i < values.length - 1 ||
    one.coordinates !== undefined ||
    dependencyNotation.test(file.text.slice(values[i]?.start));
  if (siblings.length > 1 && !siblings.some((one, i) => one !== declaration && isDependency(one, i))) return false;
  const statement = (name: string, notation: string): string =>
    script.dialect === 'kotlin' ? `${name}(${notation})` : `${name} ${notation}`;
  const quote = script.dialect === 'kotlin' ? '"' : "'";
  const lines = left === undefined ? [] : [statement(configuration, quote + left + quote)];

  if (siblings.length > 1) {
    if (target) lines.push(statement(target, edits.textAfter({ file, start: own.start, end: own.end })));
    const [before, after] = [values[index - 1], values[index + 1]];
    edits.cut({ file, start: after ? own.start : (before?.end ?? own.start), end: after?.start ?? own.end });
  } else if (target === undefined) edits.remove(span);
  else {
    edits.replace({ file, start: call.callee.start, end: call.callee.end }, target);
    // The marker is about the published pom, which lists no processors.
    if (marker) edits.cut({ file, start: values.at(-1)?.end ?? marker.start, end: marker.end });
    const block = call.args.at(-1)?.value;
    const limits = project.named('exclude', 'transitive').filter(({ within }) => within === action);
    if (
      !keepsBlock &&
      block?.kind === 'closure' &&
      block.body.length === limits.length &&
      file.text[block.start] === '{'
    ) {
      const start = file.text.slice(0, block.start).replace(/[\s,]*$/, '').length;
      edits.cut({ file, start, end: block.end });
    }
  }
  insertStatements(action, lines, edits);
  return true;
}

/** Adds statements after another, on lines of their own if it ends one. */
export function insertStatements({ span }: Action, lines: readonly string[], edits: BuildEdits): void {
  if (lines.length === 0) return;
  const { file, start, end } = span;
  const rest = file.text.slice(end, lineEnd(file.text, end));
  if (/^[\s;]*(\/\/.*|\/\*.*\*\/\s*)?$/.test(rest)) {
    edits.insert(file, end + rest.length, lines.map((line) => `\n${indentAt(file, start)}${line}`).join(''));
  } else edits.insert(file, end, lines.map((line) => `; ${line}`).join(''));
}

export function configurationBlock(name: string): string[] {
  return ['configurations {', `\t${name}`, '}'];
}

/** For a Gradle without `annotationProcessor`. The class path is set late on Android, hence `doFirst`. */
export function processorPathBlock(name: string, project: GradleProject): string[] {
  const hasLombok = project
    .under('dependencies')
    .flatMap(coordinatesIn)
    .some((one) => one.name.text === 'lombok');
  const lombok = hasLombok ? "task.classpath.filter { it.name.startsWith('lombok') } + " : '';
  return [
    `// Dagger's processor comes ${hasLombok ? 'right after Lombok' : 'first'}, with the Guava it needs. Other processors are still found on the class path.`,
    'tasks.withType(JavaCompile) { task ->',
    `\ttask.inputs.files { configurations.${name} }`,
    '\ttask.doFirst {',
    `\t\ttask.options.compilerArgs += ['-processorpath', (${lombok}configurations.${name} + task.classpath).asPath]`,
    '\t}',
    '}',
  ];
}

/** Writes the configuration before a `dependencies` block and its use beside it, so both apply to the same projects. */
export function setUpProcessorPath(
  project: GradleProject,
  dependencies: Action,
  name: string,
  isNew: boolean,
  edits: BuildEdits,
): void {
  const { file, start, end } = dependencies.span;
  const text = (lines: readonly string[], indent: string): string =>
    lines.map((line) => indent + line.replace(/^\t+/, (tabs) => indentStep(file).repeat(tabs.length))).join('\n');
  const insertBefore = (offset: number, lines: readonly string[]): void => {
    const [first, indent] = [lineStart(file.text, offset), indentAt(file, offset)];
    if (first + indent.length === offset)
      edits.insert(file, aboveComments(file.text, first), `${text(lines, indent)}\n\n`);
    else edits.insert(file, offset, `${text(lines, indent).trimStart()}\n${indent}`);
  };
  if (isNew) insertBefore(start, configurationBlock(name));

  const statements = siblingsOf(dependencies.call, dependencies.script.body) ?? [];
  const holder = ({ span }: Action): ScriptNode | undefined =>
    statements.find((node) => span.file === file && node.start <= span.start && span.end <= node.end);
  const earlier = overwritesOf(project.actions.slice(0, project.actions.indexOf(dependencies)));
  reportOverwrites(
    earlier.filter((action) => !holder(action)),
    edits,
  );
  const first = earlier[0] && holder(earlier[0]);
  if (first) return insertBefore(first.start, processorPathBlock(name, project));
  const rest = file.text.slice(end, lineEnd(file.text, end));
  const endsLine = /^[\s;]*(\/\/.*)?$/.test(rest);
  const block = text(processorPathBlock(name, project), indentAt(file, start));
  edits.insert(file, endsLine ? end + rest.length : end, `\n\n${block}${endsLine ? '' : '\n'}`);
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
