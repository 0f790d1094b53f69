import {
  compilerPlugin,
  dagger1Group,
  dagger2Group,
  isDagger,
  isDagger1,
  isOutside,
  isOutsideProfiles,
  type Artifact,
  type BuildUnit,
  type Element,
  type MavenDependency,
  type MavenModule,
  type Project,
} from '../../read/index.js';
import type { BuildEdits } from '../dependencies/build-edits.js';
import type { UnitNeeds } from '../dependencies/unit-needs.js';
import { insertAfter, insertInto, type NewElement } from '../dependencies/xml-insertion.js';
import { classPath } from './maven-class-path.js';
import { setUpMavenKapt } from './maven-kapt.js';
import { listLombokFirst } from './maven-lombok.js';
import { addProcessorPath, modulesToIsolate, removeFromClassPath, type PluginEdits } from './maven-processor-path.js';

/** Adds Dagger 2 to each module that lacks it. */
export function addToMavenModules(
  project: Project,
  needs: UnitNeeds,
  version: string,
  plugin: PluginEdits,
  edits: BuildEdits,
): void {
  const isolated = modulesToIsolate(project, needs, version, edits);
  const withoutProcessor = (module: MavenModule): MavenModule => ({
    ...module,
    dependencies: module.dependencies.filter((one) => !isDagger(one, 'dagger-compiler')),
  });
  const before = project.builds.mavenModules;
  const modules = before.map((module) => (isolated.has(module) ? withoutProcessor(module) : module));
  for (const [index, module] of modules.entries()) {
    const original = before[index] ?? module;
    const { main, test, pom } = module;
    const additions: NewElement[] = [];
    const declare = (artifact: Artifact, scope: string): void => {
      // Maven allows an artifact once, so one that is there in too narrow a scope is widened.
      const own = module.dependencies.find(
        (one) => isDagger(one, artifact) && one.element.file === pom.root.file && isOutsideProfiles(one.element),
      );
      const written = own?.element.first('scope');
      if (written) edits.replace(written.textSpan, scope);
      else if (own) insertInto(own.element, [], [['scope', scope]], edits);
      else {
        const managed = managedEntry(module, artifact);
        const isImplied = scope === (pom.value(managed?.first('scope')) || 'compile');
        const coordinates = coordinatesFor(module, artifact, managed ? undefined : version, edits);
        additions.push(['dependency', isImplied ? coordinates : [...coordinates, ['scope', scope]]]);
      }
    };

    const user = [main, test].find(
      (unit) => needs.runtime.has(unit) && !isOnClassPath('dagger', module, unit, modules),
    );
    if (user) declare('dagger', user === main ? 'compile' : 'test');
    const isProcessed = needs.processor.has(main) || needs.processor.has(test);
    const processor = isProcessed ? coordinatesFor(module, 'dagger-compiler', version, edits) : [];
    const processed = setUpMavenKapt(project, original, needs, processor, plugin.additions, edits);
    if (processed.length > 0 && !useProcessorPath(module, processed, version, edits)) {
      const lacking = processed.find((unit) => !isOnClassPath('dagger-compiler', module, unit, modules));
      if (isolated.has(original)) addProcessorPath(project, original, processor, plugin, edits);
      else if (lacking) declare('dagger-compiler', lacking === main ? 'provided' : 'test');
    }
    if (processed.length > 0) listLombokFirst(module, edits);
    if (additions.length === 0) continue;
    const sibling = pom.root.all('dependencies', 'dependency').findLast((element) => isDagger1(pom.names(element)));
    if (sibling) insertAfter(sibling, additions, edits);
    else insertInto(pom.root, ['dependencies'], additions, edits);
  }
  removeFromClassPath(project, isolated, edits);
}

function managedEntry({ pom }: MavenModule, artifact: Artifact): Element | undefined {
  const entry = pom.managed(dagger1Group, artifact);
  return entry && !isOutside(entry.file.path) && isOutsideProfiles(entry) ? entry : undefined;
}

/** With the property that the build keeps Dagger's version in, where this module inherits one. */
function coordinatesFor(
  { pom }: MavenModule,
  artifact: Artifact,
  version: string | undefined,
  edits: BuildEdits,
): NewElement[] {
  const names: NewElement[] = [
    ['groupId', dagger2Group],
    ['artifactId', artifact],
  ];
  if (version === undefined) return names;
  const property = pom
    .inherited('properties')
    .filter(isOutsideProfiles)
    .flatMap(({ children }) => children)
    .find((element) => edits.overlapping(element)[0]?.text === version);
  return [...names, ['version', property ? `\${${property.name}}` : version]];
}

function isOnClassPath(
  artifact: Artifact,
  module: MavenModule,
  unit: BuildUnit,
  modules: readonly MavenModule[],
): boolean {
  const narrowed = module.dependencies.some(
    (one) => isDagger(one, artifact) && ['test', 'runtime'].includes(one.scope),
  );
  const excludes = module.dependencies.some(({ element }) =>
    element.all('exclusions', 'exclusion').some((one) => isDagger(module.pom.names(one), artifact)),
  );
  const found = classPath(module, unit, (narrowed && unit === module.main) || excludes ? [] : modules);
  // The processor depends on the runtime, and in these scopes brings it along.
  const bringsRuntime = (one: MavenDependency): boolean =>
    artifact === 'dagger' &&
    !narrowed &&
    isDagger(one, 'dagger-compiler') &&
    !one.isOptional &&
    (one.scope === 'compile' || unit === module.test);
  return found.some((one) => isDagger(one, artifact) || bringsRuntime(one));
}

/** Where a plugin is told which processors to run, the class path is not searched. Returns whether that is so. */
function useProcessorPath(
  module: MavenModule,
  processed: readonly BuildUnit[],
  version: string,
  edits: BuildEdits,
): boolean {
  const { pom } = module;
  const hasDagger = (element: Element): boolean =>
    element.descendants().some((one) => isDagger(pom.names(one), 'dagger-compiler'));
  const paths = pom.pluginSettings(compilerPlugin, 'annotationProcessorPaths');
  const separate = ['maven-processor-plugin', 'apt-maven-plugin'].flatMap((plugin) => pom.plugins(plugin));
  const off = pom
    .plugins(compilerPlugin)
    .flatMap((plugin) => plugin.descendants())
    .find(({ name, text, children }) =>
      name === 'proc' ? text === 'none' : children.length === 0 && text.includes('-proc:none'),
    );
  const goals = separate
    .flatMap((plugin) => plugin.all('executions', 'execution', 'goals', 'goal'))
    .map(({ text }) => text);
  const runsSeparately = (unit: BuildUnit): boolean =>
    goals.some((goal) => goal.includes('process') && goal.includes('test') === unit.isTest);
  const unprocessed = processed.find((unit) => !runsSeparately(unit));
  if (off && unprocessed)
    edits.report(
      'processingOff',
      off,
      `With this setting no components or factories are generated for ${unprocessed.id}.`,
    );

  if ([...paths, ...separate].some(hasDagger)) return true;
  const [path] = paths;
  if (path === undefined) return false;
  insertInto(
    path,
    [],
    [[path.children[0]?.name ?? 'path', coordinatesFor(module, 'dagger-compiler', version, edits)]],
    edits,
  );
  return true;
}
