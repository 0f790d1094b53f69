import type { Span } from '../../common/project-file.js';
import {
  coordinatesOf,
  dagger2Group,
  isDagger,
  isDagger1,
  spanKey,
  type Action,
  type Artifact,
  type DependencyDeclaration,
  type GradleModule,
  type Project,
  type Script,
  type ScriptNode,
} from '../../read/index.js';
import { indentAt, indentStep, lineStart, type BuildEdits } from '../dependencies/build-edits.js';
import { ownRole } from './gradle-configurations.js';
import { insertStatements } from './gradle-move.js';
import {
  applyProcessorScript,
  inStyleOf,
  overwritesOf,
  reportOverwrites,
  setUpProcessorPath,
} from './gradle-processor-script.js';

/** A dependency to add: one of Dagger's artifacts, another project by its path, or whole coordinates. */
export type Addition = {
  readonly configuration: string; /** A group of its own dependencies to leave out. */
  readonly without?: string;
} & ({ readonly artifact: Artifact } | { readonly projectPath: string } | { readonly notation: string });

/** Writes new dependencies beside the project's own, and in their notation. */
export function insertDependencies(
  tree: Project,
  module: GradleModule,
  additions: readonly Addition[],
  modules: readonly GradleModule[],
  version: string,
  edits: BuildEdits,
  hasKaptAccessors: boolean,
): void {
  const anchors = module.declarations.filter(({ action }) => isOwnStatement(action, module));
  const anchor = (
    anchors.findLast(
      ({ coordinates }) => isDagger(coordinates, 'dagger') || isDagger(coordinates, 'dagger-compiler'),
    ) ?? anchors.at(-1)
  )?.action;
  const script = anchor?.script ?? module.project.script ?? module.build.root.script;
  if (script === undefined) {
    return edits.report(
      'addDaggerByHand',
      undefined,
      `The project ${module.project.path} needs Dagger 2, and has no build script.`,
    );
  }
  const quote = script.dialect === 'kotlin' ? '"' : "'";
  const lines = additions.map((addition) => {
    const notation =
      'projectPath' in addition
        ? `project(${quote}${addition.projectPath}${quote})`
        : 'notation' in addition
          ? quote + addition.notation + quote
          : (borrowNotation(addition.artifact, module, modules, script, anchor, edits) ??
            `${quote}${dagger2Group}:${addition.artifact}:${version}${quote}`);
    const { configuration, without } = addition;
    if (script.dialect === 'groovy')
      return without ? `${configuration}(${notation}) { exclude group: '${without}' }` : `${configuration} ${notation}`;
    // Kotlin has accessors only for the configurations of plugins in the script's own `plugins` block.
    const hasAccessor =
      script === module.project.script &&
      script.body.some(isPluginsBlock) &&
      (hasKaptAccessors || !configuration.startsWith('kapt'));
    return `${hasAccessor ? configuration : `"${configuration}"`}(${notation})${without ? ` { exclude(group = "${without}") }` : ''}`;
  });

  const needsPath = additions.some(({ configuration }) => configuration === ownRole);
  if (anchor === undefined) {
    const block = ['dependencies {', ...lines.map((line) => `\t${line}`), '}'];
    const place = { file: script.file, isOwn: script === module.project.script };
    const blocks = needsPath ? [...applyProcessorScript(tree, module, ownRole, place, edits), '', ...block] : block;
    if (needsPath) reportOverwrites(overwritesOf(module.project.actions), edits);
    return appendToProject(module, script, blocks, edits);
  }
  insertStatements(anchor, lines, edits);
  if (needsPath && anchor.within) setUpProcessorPath(tree, module, anchor.within, ownRole, edits);
}

function isPluginsBlock(node: ScriptNode): boolean {
  return node.kind === 'call' && node.callee.kind === 'name' && node.callee.name === 'plugins';
}

/** Adds a block, indented with tabs, to the end of a project's script or, for one without, of the root's. */
export function appendToProject(
  module: GradleModule,
  script: Script,
  block: readonly string[],
  edits: BuildEdits,
): void {
  const { file } = script;
  const quote = script.dialect === 'kotlin' ? '"' : "'";
  const lines =
    script === module.project.script
      ? block
      : [`project(${quote}${module.project.path}${quote}) {`, ...block.map((line) => line && `\t${line}`), '}'];
  const text = inStyleOf(file, lines);
  const endsLine = /[\r\n]$/.test(file.text);
  edits.insert(file, file.text.length, file.text === '' ? `${text}\n` : endsLine ? `\n${text}\n` : `\n\n${text}`);
}

/**
 * Adds settings to a nested block, such as `compileOptions` in `android`, inside as much of it as the project's own
 * script has at its top level.
 */
export function addToBlock(
  module: GradleModule,
  script: Script,
  path: readonly string[],
  settings: readonly string[],
  edits: BuildEdits,
): void {
  let statements = script === module.project.script ? script.body : [];
  let found: { readonly block: ScriptNode; readonly depth: number } | undefined;
  for (const [index, name] of path.entries()) {
    const call = statements.findLast(
      (node) => node.kind === 'call' && node.callee.kind === 'name' && node.callee.name === name,
    );
    const block = call?.kind === 'call' ? call.args.at(-1)?.value : undefined;
    if (block?.kind !== 'closure') break;
    [found, statements] = [{ block, depth: index + 1 }, block.body];
  }
  if (!found)
    return appendToProject(
      module,
      script,
      settings.map((setting) => [...path, setting].join('.')),
      edits,
    );
  const { file } = script;
  const lines = path
    .slice(found.depth)
    .reduceRight((inner, name) => [`${name} {`, ...inner.map((line) => `\t${line}`), '}'], settings);
  const close = found.block.end - 1;
  const [first, outer] = [lineStart(file.text, close), indentAt(file, found.block.start)];
  const last = statements.at(-1);
  const isOnOwnLine = last && lineStart(file.text, last.start) > found.block.start;
  const text = inStyleOf(file, lines, isOnOwnLine ? indentAt(file, last.start) : outer + indentStep(file));
  const gap = last && lines.length > settings.length && !/\n\s*\n$/.test(file.text.slice(last.end, first)) ? '\n' : '';
  if (file.text.slice(first, close).trim() === '') edits.insert(file, first, `${gap}${text}\n`);
  else edits.insert(file, close, `\n${text}\n${outer}`);
}

/** Whether a statement stands directly in a `dependencies` block that always runs, and for this project alone. */
export function isOwnStatement(
  { span, within, isConditional, conditions, call }: Action,
  { build, project }: GradleModule,
): boolean {
  const block = within?.call?.args.at(-1)?.value;
  if (isConditional || conditions.length > 0 || block?.kind !== 'closure' || !call || !block.body.includes(call))
    return false;
  if (project.parent && span.file === project.script?.file) return true;
  const isSame = (other: Action): boolean => other.span.file === span.file && other.span.start === span.start;
  return !build.projects.some((other) => other !== project && other.actions.some(isSame));
}

/** The way in which the build already writes Dagger, so that a version variable stays the one place to change. */
function borrowNotation(
  artifact: Artifact,
  module: GradleModule,
  modules: readonly GradleModule[],
  script: Script,
  anchor: Action | undefined,
  edits: BuildEdits,
): string | undefined {
  for (const { model, declarations } of models(artifact, [module, ...modules])) {
    const siblings = declarations.filter(({ action }) => action === model.action);
    const span = notationSpan(model, siblings);
    // The text of a declaration that was cut out of its statement is gone.
    if (
      span === undefined ||
      edits.overlapping(span).some((edit) => edit.start <= span.start && span.end <= edit.end && edit.text === '') ||
      model.action.script.dialect !== script.dialect
    )
      continue;
    const isBeside = anchor !== undefined && model.action.within === anchor.within && span.start < anchor.span.end;
    if (!isBeside && !meansTheSame(model, siblings, module, script, anchor)) continue;
    if (isDagger(model.coordinates, artifact)) return edits.textAfter(span);
    const name = model.coordinates?.name.pieces[0]?.origin;
    if (name?.file === span.file && span.start <= name.start && name.end <= span.end) {
      return edits.textAfter({ ...span, end: name.start }) + artifact + edits.textAfter({ ...span, start: name.end });
    }
  }
  return undefined;
}

/** Declarations of Dagger 1 to take after, those of the wanted artifact first. */
function* models(
  artifact: Artifact,
  modules: readonly GradleModule[],
): Generator<{ model: DependencyDeclaration; declarations: readonly DependencyDeclaration[] }> {
  for (const wanted of [true, false]) {
    for (const { declarations } of modules) {
      for (const model of declarations) {
        const { coordinates } = model;
        if (coordinates?.version && isDagger1(coordinates) && isDagger(coordinates, artifact) === wanted)
          yield { model, declarations };
      }
    }
  }
}

function notationSpan(model: DependencyDeclaration, siblings: readonly DependencyDeclaration[]): Span | undefined {
  const { call, span } = model.action;
  const args = call?.args.filter(({ value }) => value.kind !== 'closure') ?? [];
  const last = args.at(-1)?.value;
  if (!call || !last || call.callee.kind !== 'name' || call.callee.name !== model.action.path[1]) return undefined;
  if (siblings.length === 1) {
    const unknownText = /^[\s(]*/.exec(span.file.text.slice(call.callee.end, args[0]?.value.start))?.[0] ?? '';
    const whole = { file: span.file, start: call.callee.end + unknownText.length, end: last.end };
    return /[\r\n]|\/[/*]/.test(span.file.text.slice(whole.start, whole.end)) ? undefined : whole;
  }
  const own = siblings.length === args.length ? args[siblings.indexOf(model)]?.value : undefined;
  return own && { file: span.file, start: own.start, end: own.end };
}

/** Whether the notation of a declaration gives the same coordinates at the place of the insertion. */
function meansTheSame(
  model: DependencyDeclaration,
  siblings: readonly DependencyDeclaration[],
  module: GradleModule,
  script: Script,
  anchor: Action | undefined,
): boolean {
  const argument = model.action.call?.args[siblings.indexOf(model)];
  if (argument === undefined || argument.name !== undefined) return false;
  const { interpreter } = module.build;
  const again = coordinatesOf(
    interpreter.settle(interpreter.preview(argument.value, model.action.script, module.project)),
  );
  const [before, after] = [model.coordinates, again].map((one) => one?.version?.pieces[0]?.origin);
  if (!before || !after || spanKey(before) !== spanKey(after)) return false;
  const isWrittenInPlace =
    before.file === model.action.span.file && argument.value.start <= before.start && before.end <= argument.value.end;
  return isWrittenInPlace || before.file !== script.file || before.start < (anchor?.span.start ?? Infinity);
}
