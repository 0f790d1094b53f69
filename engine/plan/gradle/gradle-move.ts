import { markerOf, type Action, type DependencyDeclaration, type GradleModule } from '../../read/index.js';
import { indentAt, lineEnd, type BuildEdits } from '../dependencies/build-edits.js';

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
