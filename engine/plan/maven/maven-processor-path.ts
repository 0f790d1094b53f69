import { isBelow } from '../../common/versions.js';
import { compilerPlugin, isDagger, isOutside, type Element, type MavenModule, type Project } from '../../read/index.js';
import type { BuildEdits } from '../dependencies/build-edits.js';
import { guavaFor, importsGuava, isGuava, mayBringGuava } from '../dependencies/guava.js';
import type { UnitNeeds } from '../dependencies/unit-needs.js';
import { insertInto, type NewElement } from '../dependencies/xml-insertion.js';
import { classPath } from './maven-class-path.js';
import {
  compilerPluginVersion,
  declaredCompilerPlugin,
  type CompilerPluginAdditions,
} from './maven-compiler-plugin.js';
import { otherProcessors, registersProcessor } from './maven-other-processors.js';

/** Where the edits to maven-compiler-plugin go. */
export interface PluginEdits {
  readonly additions: CompilerPluginAdditions;
  /** The change that raises its version. */
  readonly version: BuildEdits;
}

/**
 * Maven gives a class path one Guava, the nearest. Returns the modules in which Dagger's processor therefore has to
 * leave the class path: all or none, as they inherit and pass on dependencies. Blocks where it has to and cannot.
 */
export function modulesToIsolate(
  project: Project,
  needs: UnitNeeds,
  version: string,
  edits: BuildEdits,
): Set<MavenModule> {
  const { builds } = project;
  const modules = builds.mavenModules;
  const concerned = modules.filter(
    ({ main, test, dependencies }) =>
      needs.processor.has(main) ||
      needs.processor.has(test) ||
      dependencies.some((one) => isDagger(one, 'dagger-compiler')),
  );
  const mayClash = (module: MavenModule): boolean => {
    if (module.isAndroid || clashIn(module, modules, version)) return true;
    // Only a processor path lets Lombok run first.
    if (module.dependencies.some(({ name }) => name === 'lombok')) return true;
    if (module.dependencies.some(({ name, scope }) => name === 'guava' && scope !== 'test')) return false;
    return (
      importsGuava(project, module.main) ||
      classPath(module, module.test, modules).some(
        ({ group, name }) => !builds.ownArtifact(group, name) && mayBringGuava(group, name),
      )
    );
  };
  if (!concerned.some(mayClash)) return new Set();
  const bound = concerned.filter((module) => obstacleIn(module));
  for (const module of bound) {
    const [clash, obstacle] = [clashIn(module, modules, version), obstacleIn(module)];
    const onClassPath = module.dependencies.some((one) => isDagger(one, 'dagger-compiler'));
    if (!clash || !obstacle || !onClassPath) continue;
    edits.report(
      'processorCannotRun',
      obstacle,
      `With this setting the processor cannot be given a path of its own, and ${clash.file.path} keeps Guava ${guavaFor(version)} off the class path.`,
      { remedy: `Let ${compilerPlugin} and javac run the processors, or raise Guava to ${guavaFor(version)}.` },
    );
  }
  const kept = new Set(bound.flatMap(({ dependencies }) => dependencies.filter(isProcessor)).map(elementOf));
  return new Set(
    concerned.filter((one) => !bound.includes(one) && !one.dependencies.some(({ element }) => kept.has(element))),
  );
}

function isProcessor(names: { group: string; name: string }): boolean {
  return isDagger(names, 'dagger-compiler');
}

function elementOf({ element }: { element: Element }): Element {
  return element;
}

/** What is known to give the processor an old Guava, or none. */
function clashIn(module: MavenModule, modules: readonly MavenModule[], version: string): Element | undefined {
  const { pom, dependencies } = module;
  const declared = classPath(module, module.test, modules).find(({ name }) => isGuava(name));
  const guava = declared?.element.first('version') ?? pom.managed('com.google.guava', 'guava')?.first('version');
  if (guava) return isBelow((declared?.pom ?? pom).value(guava), guavaFor(version)) ? guava : undefined;
  // A version from outside the tree is as old as the rest of the build.
  return declared?.element ?? dependencies.find(isProcessor)?.element.first('exclusions', 'exclusion');
}

/** A setting under which `annotationProcessorPaths` would have no effect. */
function obstacleIn({ pom }: MavenModule): Element | undefined {
  const separate = ['maven-processor-plugin', 'apt-maven-plugin'].flatMap((plugin) => pom.plugins(plugin));
  const settings = pom.plugins(compilerPlugin).flatMap((plugin) => plugin.descendants());
  const isOff = settings.some(({ name, text }) => (name === 'proc' ? text === 'none' : text.includes('-proc:none')));
  return (
    (isOff ? separate[0] : undefined) ??
    pom.pluginSettings(compilerPlugin, 'compilerId').find(({ text }) => !text.startsWith('javac')) ??
    settings.find(
      ({ name, text, children }) => children.length === 0 && /processorpath$|-processorpath\b/.test(`${text} ${name}`),
    )
  );
}

/** Lists Lombok, Dagger's processor, and then all others that javac used to find on the class path. */
export function addProcessorPath(
  project: Project,
  module: MavenModule,
  dagger: readonly NewElement[],
  plugin: PluginEdits,
  edits: BuildEdits,
): void {
  const { root } = module.pom;
  const others = otherProcessors(project, module, edits);
  const first = others.filter((entry) => entry.some(([name, text]) => name === 'artifactId' && text === 'lombok'));
  const paths = [...first, dagger, ...others.filter((entry) => !first.includes(entry))].map((entry): NewElement => [
    'path',
    entry,
  ]);
  plugin.additions.add(root, ['configuration'], ['annotationProcessorPaths', paths], edits);
  if (registersProcessor(project, module)) keepOwnProcessorForTests(module, plugin, edits);
  const lacksVersion = others.some((entry) => !entry.some(([name]) => name === 'version'));
  // 3.5 has the setting, but Dagger's processor does not start under it. Managed versions count from 3.12 on.
  raisePlugin(module, lacksVersion ? '3.12.0' : '3.5.1', plugin);
}

function keepOwnProcessorForTests({ pom }: MavenModule, plugin: PluginEdits, edits: BuildEdits): void {
  const own = ['groupId', 'artifactId', 'version'].map((name): NewElement => [name, `\${project.${name}}`]);
  const paths: NewElement = ['annotationProcessorPaths combine.children="append"', [['path', own]]];
  const id = 'default-testCompile';
  const existing = declaredCompilerPlugin(pom.root)
    ?.all('executions', 'execution')
    .find((one) => one.first('id')?.text === id);
  if (existing) return insertInto(existing, ['configuration'], [paths], edits);
  plugin.additions.add(
    pom.root,
    ['executions'],
    [
      'execution',
      [
        ['id', id],
        ['configuration', [paths]],
      ],
    ],
    edits,
  );
}

/** Only for this module: the version that others inherit stays. */
function raisePlugin(module: MavenModule, least: string, { additions, version: edits }: PluginEdits): void {
  const { pom, levelSettings } = module;
  const stated = compilerPluginVersion(module);
  const isKnown = /^\d/.test(stated ?? '');
  if (isKnown && !isBelow(stated, least)) return;
  // Maven or a parent may have supplied a newer one, whose `release` and default of Java 8 the build relies on.
  const parent = pom.lineage.at(-1)?.root.first('parent', 'artifactId')?.text ?? 'oss-parent';
  const usesRelease =
    pom.pluginSettings(compilerPlugin, 'release').length +
      pom.inherited('properties', 'maven.compiler.release').length >
    0;
  const mayBeNew =
    !isKnown && (parent !== 'oss-parent' || usesRelease || !levelSettings.some(({ level }) => level <= 8));
  const version = mayBeNew && isBelow(least, '3.11') ? '3.11.0' : least;

  const written = declaredCompilerPlugin(pom.root)?.first('version');
  if (written === undefined) return additions.add(pom.root, [], ['version', version], edits);
  const definition = pom.definition(/^\$\{(.+)\}$/.exec(written.text)?.[1] ?? '');
  const isOnlyUse = definition?.file === written.file && written.file.text.split(written.text).length === 2;
  edits.replace((isOnlyUse ? definition : written).textSpan, version);
}

/** Takes the processor out of `<dependencies>`. Call it last, as it drops the other edits to those lines. */
export function removeFromClassPath(project: Project, isolated: ReadonlySet<MavenModule>, edits: BuildEdits): void {
  const modules = project.builds.mavenModules;
  for (const module of isolated) {
    for (const { element, scope, isOptional } of module.dependencies.filter(isProcessor)) {
      if (isOutside(element.file.path)) continue;
      edits.remove(element);
      const libraries = classPath(module, module.test, modules);
      // In a narrower scope, code that runs must have had its Guava from elsewhere.
      if (scope !== 'compile' || isOptional || libraries.some(({ name }) => isGuava(name))) continue;
      if (!importsGuava(project, module.main)) continue;
      edits.report(
        'processorCannotRun',
        element,
        'The code uses Guava without declaring it, and may get it from this dependency, which has to leave the class path.',
        { remedy: 'Declare the Guava that `mvn dependency:tree` shows as a dependency, and run again.' },
      );
    }
  }
}
