import { homedir } from 'node:os';
import { resolve } from 'node:path';
import type { FileTree } from '../files/file-tree.js';
import { below, foldersUpFrom, isOutside, isWithin, joinPath, nameOf, parentOf } from '../files/paths.js';
import { readProperties } from '../files/properties.js';
import { limits } from '../files/reading-limits.js';
import { refuseLargeCode } from '../files/text-file.js';
import { writtenText, type Text } from '../project/traced-text.js';
import { GradleInterpreter, type ScriptSource } from './gradle-interpreter.js';
import { GradleProject } from './gradle-project.js';
import { parseScript, type Script } from './script-parser.js';
import { childrenOf, type ScriptNode } from './script-syntax.js';
import { dictionary } from './script-values.js';
import { readCatalog } from './version-catalog.js';

/** One `settings.gradle` with its projects, or one build script on its own, after its scripts were run. */
export interface GradleBuild {
  readonly root: GradleProject;
  readonly projects: readonly GradleProject[];
  readonly interpreter: GradleInterpreter;
  readonly scripts: Set<Script>;
  /** From the wrapper. */
  readonly gradleVersion: Text | undefined;
}

const settingsNames = ['settings.gradle', 'settings.gradle.kts'];
const scriptNames = ['build.gradle', 'build.gradle.kts'];

export function readGradleBuilds(tree: FileTree): GradleBuild[] {
  const parsed = new Map<string, Script>();
  const builds: GradleBuild[] = [];
  const folders = (names: readonly string[]): string[] =>
    [
      ...new Set(
        tree
          .named(...names)
          .filter((path) => !/(^|\/)src\/\w+\/resources\//.test(path))
          .map(parentOf),
      ),
    ].sort((a, b) => a.length - b.length);
  const isClaimed = (folder: string): boolean =>
    builds.some(({ projects }) => projects.some((project) => project.folder === folder));

  if (folders(scriptNames).length > 0 && !folders(settingsNames).includes('')) {
    const outer = enclosingBuildFolder(tree);
    const build = outer === undefined ? undefined : readBuild(tree, outer, parsed);
    if (build?.projects.some(({ folder }) => !isOutside(folder))) builds.push(build);
  }
  for (const folder of [...folders(settingsNames), ...folders(scriptNames)]) {
    if (!isClaimed(folder)) builds.push(readBuild(tree, folder, parsed));
  }
  readUnusedScripts(tree, builds, parsed);
  return builds;
}

/** Gradle itself looks upwards for the settings of a folder. */
function enclosingBuildFolder(tree: FileTree): string | undefined {
  for (let folder = ''; !tree.exists(joinPath(folder, '.git'));) {
    const parent = joinPath(folder, '..');
    if ([homedir(), resolve(tree.root, parent)].includes(resolve(tree.root, folder))) return undefined;
    if (settingsNames.some((name) => tree.exists(joinPath(parent, name)))) return parent;
    folder = parent;
  }
  return undefined;
}

function scriptSource(tree: FileTree, folder: string, parsed: Map<string, Script>, used: Set<Script>): ScriptSource {
  const script = (path: string): Script | undefined => {
    const file = tree.isExcluded(path) ? undefined : tree.read(path);
    if (file === undefined) return undefined;
    if (/\.gradle(\.kts)?$/.test(path)) refuseLargeCode(file, 'a Gradle script');
    const result = parsed.get(file.path) ?? parseScript(file);
    parsed.set(file.path, result);
    used.add(result);
    return result;
  };
  const plugins = tree.otherPaths.filter(
    (path) => isWithin(folder, path) && /src\/main\/.*\.gradle(\.kts)?$/.test(path),
  );
  const plugin = (id: string): Script | undefined => {
    const path = plugins.find((candidate) => nameOf(candidate).replace(/\.gradle(\.kts)?$/, '') === id);
    return path === undefined ? undefined : script(path);
  };
  return { tree, script, plugin };
}

function readBuild(tree: FileTree, folder: string, parsed: Map<string, Script>): GradleBuild {
  const scripts = new Set<Script>();
  const source = scriptSource(tree, folder, parsed, scripts);
  const firstScript = (parent: string, names: readonly string[]): Script | undefined =>
    source.script(names.map((name) => joinPath(parent, name)).find((path) => tree.exists(path)) ?? parent);
  const root = new GradleProject(nameOf(joinPath(resolve(tree.root, folder))), folder, undefined);
  const interpreter = new GradleInterpreter(root, source);
  loadProperties(tree, root);
  loadCatalogs(tree, folder, interpreter);

  const settings = firstScript(folder, settingsNames);
  interpreter.isSettings = true;
  if (settings) interpreter.run(settings, root);
  interpreter.isSettings = false;
  interpreter.settingsCatalogs.resolveReferences();
  root.plugins.clear();
  for (const project of interpreter.projects.slice(1)) loadProperties(tree, project);

  const constants = tree.sourcePaths.filter((path) => isWithin(joinPath(folder, 'buildSrc/src/main'), path));
  // Twice, as one class may use the constants of another that comes later.
  for (const pass of [1, 2]) {
    if (pass === 2) interpreter.computed.clear();
    for (const script of constants.flatMap((path) => source.script(path) ?? []))
      interpreter.declareGlobals(script, root);
  }
  for (const value of interpreter.catalog.values()) {
    if (value.kind === 'text' || value.kind === 'map') interpreter.computed.add(value);
  }
  for (const project of interpreter.projects) {
    project.script = firstScript(project.folder, project.scriptName === undefined ? scriptNames : [project.scriptName]);
    if (project.script) interpreter.stepLimit += limits.stepsPerProject;
  }
  for (const project of interpreter.projects) if (project.script) interpreter.run(project.script, project);
  for (const run of interpreter.deferred.splice(0)) run();

  const wrapper = readProperties(tree.read(joinPath(folder, 'gradle/wrapper/gradle-wrapper.properties')));
  const url = wrapper.get('distributionUrl');
  const [start, end] = /gradle-(\d[\d.]*\d)/d.exec(url?.value ?? '')?.indices?.[1] ?? [];
  const gradleVersion =
    url && start !== undefined && end !== undefined
      ? writtenText({ file: url.span.file, start: url.span.start + start, end: url.span.start + end })
      : undefined;
  return { root, projects: interpreter.projects, interpreter, scripts, gradleVersion };
}

function loadProperties(tree: FileTree, project: GradleProject): void {
  for (const [name, { span }] of readProperties(tree.read(joinPath(project.folder, 'gradle.properties')))) {
    project.properties.entries.set(name, writtenText(span));
  }
}

function loadCatalogs(tree: FileTree, folder: string, interpreter: GradleInterpreter): void {
  const own = tree.otherPaths.filter((path) => path.endsWith('.versions.toml') && isWithin(folder, path));
  const near = own.filter((path) => below(folder, path).split('/').length <= 2);
  for (const path of new Set([joinPath(folder, 'gradle/libs.versions.toml'), ...near])) {
    const file = tree.read(path);
    if (file === undefined) continue;
    const name = nameOf(path).replace('.versions.toml', '');
    interpreter.catalog.set(name, dictionary());
    for (const [key, value] of readCatalog(file, name)) interpreter.catalog.set(key, value);
  }
}

/**
 * Scripts that nothing was seen to apply, and branches that were not taken, may still run on some machine. Their
 * coordinates are computed too, on a project of their own so that they change nothing else.
 */
function readUnusedScripts(tree: FileTree, builds: readonly GradleBuild[], parsed: Map<string, Script>): void {
  for (const path of tree.otherPaths.filter((candidate) => /\.gradle(\.kts)?$/.test(candidate))) {
    const file = parsed.has(path) || path.includes('/resources/') ? undefined : tree.read(path);
    if (!file?.text.includes('dagger')) continue;
    const nearest = foldersUpFrom(parentOf(path)).flatMap((folder) =>
      builds.filter(({ root }) => root.folder === folder),
    );
    const build = nearest[0] ?? builds[0];
    if (build === undefined) continue;
    const script = parseScript(file);
    build.scripts.add(script);
    build.interpreter.run(script, new GradleProject('', parentOf(path), build.root));
  }
  for (const { scripts, interpreter, projects, root } of builds) {
    for (const script of scripts) {
      if (!script.file.text.includes('com.squareup')) continue;
      const owner = projects.find((project) => project.script === script) ?? root;
      const scope = interpreter.scopeOf(script, new GradleProject('', owner.folder, owner));
      const visit = (node: ScriptNode): void => {
        if (!script.file.text.slice(node.start, node.end).includes('com.squareup')) return;
        if (!interpreter.visited.has(node) && node.kind !== 'closure') interpreter.evaluate(node, scope);
        childrenOf(node).forEach(visit);
      };
      script.body.forEach(visit);
    }
  }
}
