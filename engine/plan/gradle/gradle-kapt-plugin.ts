import type { Action, GradleModule, PluginSite, Script, ScriptNode } from '../../read/index.js';
import { indentAt, indentStep, lineEnd, lineStart, type BuildEdits } from '../dependencies/build-edits.js';
import { gradleKotlinVersion, kotlinOnScriptPath } from '../dependencies/kotlin-use.js';
import { appendToProject, isOwnStatement } from './gradle-insertion.js';

export const kotlinPlugin = /^(kotlin(-android|-platform-(jvm|android))?|org\.jetbrains\.kotlin\.(jvm|android))$/;

/** Where the project's own script applies a plugin, for this project alone. */
function ownSite({ project, build }: GradleModule, pattern: RegExp): PluginSite | undefined {
  const site = project.pluginSites.find(({ id, script }) => pattern.test(id) && script === project.script);
  const isSame = ({ span }: PluginSite): boolean => span.file === site?.span.file && span.start === site.span.start;
  return build.projects.some((other) => other !== project && other.pluginSites.some(isSame)) ? undefined : site;
}

/** The whole statement of the `plugins` block that requests a plugin, with its version. */
function requestOf({ script, span }: PluginSite): ScriptNode | undefined {
  return script.body
    .flatMap((node) =>
      node.kind === 'call' && node.callee.kind === 'name' && node.callee.name === 'plugins' ? node.args : [],
    )
    .flatMap(({ value }) => (value.kind === 'closure' ? value.body : []))
    .find(({ start, end }) => start <= span.start && span.end <= end);
}

/** Whether a Kotlin script may write `kapt(...)`, which takes the plugin in its own `plugins` block. */
export function hasKaptAccessors(module: GradleModule): boolean {
  const site = ownSite(module, module.project.hasPlugin(/kapt$/) ? /kapt$/ : kotlinPlugin);
  return site !== undefined && requestOf(site) !== undefined;
}

/** Applies kapt after Kotlin's plugin and in the same words, or else before the project's dependencies. */
export function applyKapt(module: GradleModule, edits: BuildEdits): void {
  const site = ownSite(module, kotlinPlugin);
  const request = site && requestOf(site);
  const isKotlin = (site?.script ?? scriptOf(module))?.dialect === 'kotlin';
  if (site === undefined) {
    const statement = isKotlin ? 'apply(plugin = "kotlin-kapt")' : "apply plugin: 'kotlin-kapt'";
    return insertBeforeDependencies(module, [statement], edits);
  }
  const { file } = site.span;
  const { start, end } = request ?? site.span;
  const written = file.text.slice(start, end);
  const quote = /["']/.exec(written)?.[0] ?? (isKotlin ? '"' : "'");
  const id = quote + (site.id.startsWith('org.') ? 'org.jetbrains.kotlin.kapt' : 'kotlin-kapt') + quote;
  const plain = written.startsWith('kotlin(') ? 'kotlin("kapt")' : isKotlin ? `id(${id})` : `id ${id}`;
  const statement = request
    ? plain + versionClause(module, site, written, quote)
    : isKotlin
      ? `apply(plugin = ${id})`
      : `apply plugin: ${id}`;
  const rest = file.text.slice(end, lineEnd(file.text, end));
  if (/^[\s;]*(\/\/.*)?$/.test(rest)) edits.insert(file, end + rest.length, `\n${indentAt(file, start)}${statement}`);
  else edits.insert(file, end, `; ${statement}`);
}

/** Gradle needs a version for a plugin that it has yet to fetch, and rejects one for a plugin that it already has. */
function versionClause(module: GradleModule, { id }: PluginSite, written: string, quote: string): string {
  const { project, build } = module;
  const isFromParent = build.projects.some(
    (other) =>
      project.isBelow(other) &&
      other.pluginSites.some((site) => site.script === other.script && site.id.startsWith('org.jetbrains.kotlin.')),
  );
  const isRequested = build.projects.some(({ pluginVersions }) => pluginVersions.some((one) => one.id === id));
  if (isFromParent || kotlinOnScriptPath(module) !== undefined) return '';
  const version = isRequested ? gradleKotlinVersion(module) : undefined;
  return /(\s+|\.)version\b.*$/s.exec(written)?.[0] ?? (version ? ` version ${quote}${version}${quote}` : '');
}

/** Without stubs, the kapt inside Kotlin's early plugins runs after the Kotlin compiler has missed the components. */
export function generateStubs(module: GradleModule, edits: BuildEdits): void {
  const setting = module.project.named('generateStubs').at(-1);
  if (setting === undefined) return insertBeforeDependencies(module, ['kapt {', '\tgenerateStubs = true', '}'], edits);
  const { file, start, end } = setting.span;
  edits.replace(setting.span, file.text.slice(start, end).replace(/\bfalse\b/, 'true'));
}

function firstDependencies(module: GradleModule): Action | undefined {
  return module.declarations.find(({ action }) => isOwnStatement(action, module))?.action.within;
}

function scriptOf(module: GradleModule): Script | undefined {
  return firstDependencies(module)?.script ?? module.project.script ?? module.build.root.script;
}

function insertBeforeDependencies(module: GradleModule, lines: readonly string[], edits: BuildEdits): void {
  const [block, script] = [firstDependencies(module), scriptOf(module)];
  if (block === undefined) return script && appendToProject(module, script, lines, edits);
  const { file, start } = block.span;
  const indent = indentAt(file, start);
  const text = lines.map((line) => line.replace('\t', indentStep(file))).join(`\n${indent}`);
  const startsLine = lineStart(file.text, start) + indent.length === start;
  edits.insert(file, start, `${text}${startsLine ? '\n' : ''}\n${indent}`);
}
