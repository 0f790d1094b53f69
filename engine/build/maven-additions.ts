import type { BuildUnit } from '../project/build-unit.js';
import { dagger1Group, dagger2Group, isBelow, isDagger, isDagger1, type Artifact } from '../project/coordinates.js';
import { isOutside } from '../project/files/paths.js';
import type { Element } from '../project/files/xml.js';
import {
  compilerPlugin,
  isOutsideProfiles,
  type MavenDependency,
  type MavenModule,
} from '../project/maven/maven-units.js';
import type { BuildEdits } from './build-edits.js';
import type { UnitNeeds } from './unit-needs.js';
import { insertAfter, insertInto, type NewElement } from './xml-insertion.js';

/** Adds Dagger 2 to each module that lacks it. */
export function addToMavenModules(
  modules: readonly MavenModule[],
  needs: UnitNeeds,
  version: string,
  edits: BuildEdits,
): void {
  for (const module of modules) {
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
    const processed = [main, test].filter((unit) => needs.processor.has(unit));
    if (processed.length > 0 && !useProcessorPath(module, processed, version, edits)) {
      const lacking = processed.find((unit) => !isOnClassPath('dagger-compiler', module, unit, modules));
      if (lacking) declare('dagger-compiler', lacking === main ? 'provided' : 'test');
      warnOfGuava(module, modules, edits);
    }
    if (additions.length === 0) continue;
    const sibling = pom.root.all('dependencies', 'dependency').findLast((element) => isDagger1(pom.names(element)));
    if (sibling) insertAfter(sibling, additions, edits);
    else insertInto(pom.root, ['dependencies'], additions, edits);
  }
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

/** The dependencies on a unit's class path that the tree declares, nearest first. */
function classPath(module: MavenModule, unit: BuildUnit, modules: readonly MavenModule[]): MavenDependency[] {
  const own = module.dependencies.filter(
    ({ scope }) => unit === module.test || (scope !== 'test' && scope !== 'runtime'),
  );
  const passedOn = modules
    .filter((other) => other !== module && unit.sees.has(other.main))
    .flatMap(({ dependencies }) => dependencies.filter(({ scope, isOptional }) => scope === 'compile' && !isOptional));
  return [...own, ...passedOn];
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
  const paths = [compilerPlugin, 'kotlin-maven-plugin'].flatMap((plugin) =>
    pom.pluginSettings(plugin, 'annotationProcessorPaths'),
  );
  const separate = ['maven-processor-plugin', 'apt-maven-plugin', 'kotlin-maven-plugin'].flatMap((plugin) =>
    pom.plugins(plugin),
  );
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
    goals.some((goal) => /kapt|process/.test(goal) && goal.includes('test') === unit.isTest);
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

/** Maven gives a class path one Guava, the nearest, and Dagger 2's processor fails on an old one. */
function warnOfGuava(module: MavenModule, modules: readonly MavenModule[], edits: BuildEdits): void {
  const { pom } = module;
  const processor = module.dependencies.find((one) => isDagger(one, 'dagger-compiler'))?.element;
  const excluded = processor
    ?.all('exclusions', 'exclusion')
    .find((one) => ['guava', '*'].includes(pom.names(one).name));
  const declared = classPath(module, module.test, modules).find(({ name }) => name === 'guava')?.element;
  const guava = declared?.first('version') ?? pom.managed('com.google.guava', 'guava')?.first('version');
  const remedy = `Move dagger-compiler to <annotationProcessorPaths> of ${compilerPlugin} 3.5 or newer, together with the project’s other processors, or raise Guava to 31.`;
  if (guava && isBelow(pom.value(guava), '31')) {
    const message = `Dagger 2’s processor is built on Guava 31 or newer. Expect compilation to fail while it runs with this Guava ${pom.value(guava)}.`;
    edits.report('processorOnClassPath', guava, message, { remedy });
  } else if (excluded && guava === undefined) {
    edits.report(
      'processorOnClassPath',
      excluded,
      'Dagger 2’s processor needs Guava 31 or newer, which this leaves out.',
      { remedy },
    );
  }
}
