import { isBelow } from '../../common/versions.js';
import {
  compilerPlugin,
  isDagger,
  isOutsideProfiles,
  isWithin,
  joinPath,
  type BuildUnit,
  type Element,
  type MavenModule,
  type Project,
} from '../../read/index.js';
import type { BuildEdits } from '../dependencies/build-edits.js';
import { kotlinMavenPlugin, mavenKotlinVersion, sourcesOf } from '../dependencies/kotlin-use.js';
import type { UnitNeeds } from '../dependencies/unit-needs.js';
import { contentOf, insertBefore, insertInto, type NewElement } from '../dependencies/xml-insertion.js';
import { declaredCompilerPlugin, type CompilerPluginAdditions } from './maven-compiler-plugin.js';
import { otherProcessors } from './maven-other-processors.js';

type Entry = readonly NewElement[];

function executionsOf({ pom }: MavenModule, plugin: string): Element[] {
  return pom.plugins(plugin).flatMap((one) => one.all('executions', 'execution'));
}

function hasGoal(execution: Element, goal: string): boolean {
  return execution.all('goals', 'goal').some(({ text }) => text === goal);
}

function kotlinExecution(module: MavenModule, unit: BuildUnit, goal: string): Element | undefined {
  return executionsOf(module, kotlinMavenPlugin).find((one) => hasGoal(one, unit.isTest ? `test-${goal}` : goal));
}

/** An execution's own setting, or else the plugin's. */
function settingOf({ pom }: MavenModule, execution: Element | undefined, name: string): Element | undefined {
  return (
    execution?.first('configuration', name) ??
    pom.plugins(kotlinMavenPlugin).flatMap((plugin) => plugin.all('configuration', name))[0]
  );
}

export function unitsUnderKapt(module: MavenModule, needs: UnitNeeds): BuildUnit[] {
  return [module.main, module.test].filter(
    (unit) => needs.processor.has(unit) && (needs.kapt.has(unit) || kotlinExecution(module, unit, 'kapt')),
  );
}

/**
 * Has kapt run Dagger's processor for the units of a module whose Kotlin needs it, and for those that already use kapt.
 * Returns the units that javac is left to process.
 */
export function setUpMavenKapt(
  project: Project,
  module: MavenModule,
  needs: UnitNeeds,
  dagger: Entry,
  additions: CompilerPluginAdditions,
  edits: BuildEdits,
): BuildUnit[] {
  const { pom, main, test } = module;
  const processed = [main, test].filter((unit) => needs.processor.has(unit));
  const served = unitsUnderKapt(module, needs);
  const rest = processed.filter((unit) => !served.includes(unit));
  const pathsOf = (unit: BuildUnit): Element | undefined => {
    const execution = kotlinExecution(module, unit, 'kapt');
    return execution && settingOf(module, execution, 'annotationProcessorPaths');
  };
  const lacking = served.filter(
    (unit) => !pathsOf(unit)?.children.some((path) => isDagger(pom.names(path), 'dagger-compiler')),
  );
  if (served.includes(test)) showGeneratedToTests(module, edits);
  if (lacking[0] === undefined) return rest;

  const isOff = pom.pluginSettings(compilerPlugin, 'proc').some(({ text }) => text === 'none');
  const others = isOff ? [] : javacProcessors(project, module, edits);
  const obstacle = obstacleIn(module, others);
  if (obstacle) {
    edits.report('kotlinNotProcessed', needs.kapt.get(lacking[0]) ?? pom.root, obstacle[0], { remedy: obstacle[1] });
    return rest;
  }
  const created: NewElement[] = [];
  for (const unit of lacking) {
    const [execution, paths] = [kotlinExecution(module, unit, 'kapt'), pathsOf(unit)];
    const listed = paths?.children.map((path) => pom.names(path).name) ?? [];
    const entries = [dagger, ...others.filter((entry) => !listed.includes(artifactOf(entry)))].map(
      (entry): NewElement => [paths?.children[0]?.name ?? 'annotationProcessorPath', entry],
    );
    if (paths) insertInto(paths, [], entries, edits);
    else if (execution) insertInto(execution, ['configuration', 'annotationProcessorPaths'], entries, edits);
    else created.push(newExecution(project, module, unit, entries));
  }
  if (created.length > 0) addExecutions(module, created, additions, edits);

  // javac would generate every class a second time.
  const idle = [main, test].filter((unit) => !served.includes(unit) && sourcesOf(project, unit, 'java').length > 0);
  if (isOff) return rest;
  if (rest.length === 0 && (others.length === 0 || idle.length === 0))
    additions.add(pom.root, ['configuration'], ['proc', 'none'], edits);
  else for (const unit of lacking) turnJavacOff(module, unit, additions, edits);
  return rest;
}

/** Unlike `compile`, a `test-compile` that lists its folders does not add the one that kapt writes to. */
function showGeneratedToTests(module: MavenModule, edits: BuildEdits): void {
  const execution = kotlinExecution(module, module.test, 'compile');
  const listed = settingOf(module, execution, 'sourceDirs');
  if (!execution || !listed?.children[0] || listed.children.some(({ text }) => text.includes('kapt/test'))) return;
  const generated: NewElement = [listed.children[0].name, '${project.build.directory}/generated-sources/kapt/test'];
  const inherited = listed.parent?.parent === execution ? [] : contentOf(listed);
  insertInto(execution, ['configuration', 'sourceDirs'], [...inherited, generated], edits);
}

function artifactOf(entry: Entry): string {
  const name = entry.find(([key]) => key === 'artifactId')?.[1];
  return typeof name === 'string' ? name : '';
}

/** The other processors that javac runs today. */
function javacProcessors(project: Project, module: MavenModule, edits: BuildEdits): Entry[] {
  const [paths] = module.pom.pluginSettings(compilerPlugin, 'annotationProcessorPaths');
  if (paths === undefined) return otherProcessors(project, module, edits);
  return paths.children.filter((path) => !isDagger(module.pom.names(path), 'dagger-compiler')).map(contentOf);
}

/** Why kapt cannot be set up, and the way out. */
function obstacleIn(module: MavenModule, others: readonly Entry[]): readonly [string, string] | undefined {
  const { pom } = module;
  const byHand = 'Add a `kapt` execution with dagger-compiler before Kotlin’s `compile`';
  if (!pom.plugins(kotlinMavenPlugin).some(isOutsideProfiles)) {
    return [
      `This code needs kapt, and ${pom.root.file.path} has no ${kotlinMavenPlugin} outside a profile.`,
      `${byHand}, and run again. If nothing compiles the file, exclude it in dagger-migrate.json.`,
    ];
  }
  if (isBelow(mavenKotlinVersion(module), '1.1.2'))
    return ['This code needs kapt, which Maven has from Kotlin 1.1.2 on.', 'Raise Kotlin, and run again.'];
  const bound = others.find((entry) => artifactOf(entry) === 'lombok' || !entry.some(([key]) => key === 'version'));
  const hasOptions = pom
    .plugins(compilerPlugin)
    .some((plugin) =>
      plugin
        .descendants()
        .some(({ name, text, children }) => children.length === 0 && (/^A[a-z]/.test(name) || /(^|\s)-A\w/.test(text))),
    );
  if (bound === undefined && !(hasOptions && others.length > 0)) return undefined;
  return [
    `This code needs kapt, which cannot take over ${bound ? artifactOf(bound) : 'the processor options'} from javac.`,
    `${byHand}, list only the other processors in the \`annotationProcessorPaths\` of ${compilerPlugin}, and run again.`,
  ];
}

function newExecution(project: Project, module: MavenModule, unit: BuildUnit, paths: Entry): NewElement {
  const { pom } = module;
  const goal = unit.isTest ? 'test-kapt' : 'kapt';
  const compile = kotlinExecution(module, unit, 'compile');
  const written = settingOf(module, compile, 'sourceDirs')?.children ?? [];
  // kapt reads the Java code too, which Kotlin's compiler may not have been shown.
  const files = written.length === 0 ? [] : sourcesOf(project, unit);
  const unlisted = files.filter(
    ({ path }) => !written.some((one) => isWithin(joinPath(pom.folder, pom.value(one)), path)),
  );
  const folders = unit.sourceSets
    .flatMap((sourceSet) => sourceSet.folders)
    .filter((folder) => unlisted.some(({ path }) => isWithin(folder, path)))
    .map((folder) => `\${project.basedir}/${folder.slice(pom.folder === '' ? 0 : pom.folder.length + 1)}`);
  const sourceDirs = [...written.map(({ text }) => text), ...folders].map((text): NewElement => ['sourceDir', text]);
  // Within one phase a parent's executions come first.
  const phase = compile?.first('phase')?.text ?? '';
  const isLate = phase.startsWith('process-') && phase.endsWith('-sources') && compile?.file !== pom.root.file;
  const early = phase.startsWith('generate-') ? phase : isLate ? phase.replace('process', 'generate') : undefined;
  const folderSetting: NewElement[] = sourceDirs.length > 0 ? [['sourceDirs', sourceDirs]] : [];
  return [
    'execution',
    [
      ['id', goal],
      ...(early ? [['phase', early] as const] : []),
      ['goals', [['goal', goal]]],
      ['configuration', [...folderSetting, ['annotationProcessorPaths', paths]]],
    ],
  ];
}

/** In the module's own pom, so that its siblings stay as they are, and first, as executions run in their order. */
function addExecutions(
  { pom }: MavenModule,
  executions: readonly NewElement[],
  additions: CompilerPluginAdditions,
  edits: BuildEdits,
): void {
  const own = pom.root
    .all('build', 'plugins', 'plugin')
    .find((one) => one.first('artifactId')?.text === kotlinMavenPlugin);
  const first = own?.first('executions', 'execution');
  if (first) return insertBefore(first, executions, edits);
  if (own) return insertInto(own, ['executions'], executions, edits);
  const plugin: NewElement = [
    'plugin',
    [
      ['groupId', 'org.jetbrains.kotlin'],
      ['artifactId', kotlinMavenPlugin],
      ['executions', executions],
    ],
  ];
  // The compiler plugin may be about to create the same missing parents.
  additions.addPlugin(pom.root, plugin, edits);
}

function turnJavacOff(
  module: MavenModule,
  unit: BuildUnit,
  additions: CompilerPluginAdditions,
  edits: BuildEdits,
): void {
  const { root } = module.pom;
  const goal = unit.isTest ? 'testCompile' : 'compile';
  const named = executionsOf(module, compilerPlugin).filter((one) => hasGoal(one, goal));
  const own = declaredCompilerPlugin(root)?.all('executions', 'execution') ?? [];
  for (const id of new Set([`default-${goal}`, ...named.map((one) => one.first('id')?.text ?? 'default')])) {
    const existing = own.find((one) => (one.first('id')?.text ?? 'default') === id);
    const off: NewElement[] = [['proc', 'none']];
    if (existing === undefined)
      additions.add(
        root,
        ['executions'],
        [
          'execution',
          [
            ['id', id],
            ['configuration', off],
          ],
        ],
        edits,
      );
    else if (existing.first('phase')?.text !== 'none') insertInto(existing, ['configuration'], off, edits);
  }
}
