import { isBelow } from '../../common/versions.js';
import { UserError } from '../../findings/index.js';
import type { FileTree } from '../files/file-tree.js';
import { isOutside, joinPath } from '../files/paths.js';
import { limits } from '../files/reading-limits.js';
import { BuildUnit, parseJavaLevel, type LevelSetting, type UnitDependency } from '../project/build-unit.js';
import { releasesIn } from '../project/release-argument.js';
import type { Text } from '../project/traced-text.js';
import { addVariants, type ProjectVariant, type VariedProject } from '../project/variants.js';
import { androidSetting, isAndroid, isElementName, variantChoices } from './android-variants.js';
import { coordinatesIn, declarationsOf, type DependencyDeclaration } from './dependency-declarations.js';
import type { GradleBuild } from './gradle-builds.js';
import type { Action, GradleProject } from './gradle-project.js';
import { toolchainVersions } from './gradle-toolchains.js';
import { asText, flatten, stringOf, stringsOf } from './script-values.js';

/** A Gradle project that has code. */
export interface GradleModule {
  readonly build: GradleBuild;
  readonly project: GradleProject;
  readonly isAndroid: boolean;
  /** The version of the Android plugin. */
  readonly androidPlugin: Text | undefined;
  readonly declarations: readonly DependencyDeclaration[];
  readonly main: BuildUnit;
  /** By the name that their configurations start with: `main`, `test`, `androidTest` and so on. */
  readonly units: ReadonlyMap<string, BuildUnit>;
  readonly varied: VariedProject | undefined;
}

const languageFolders = ['java', 'kotlin', 'groovy', 'scala'];

export function gradleModules(tree: FileTree, build: GradleBuild): GradleModule[] {
  const hasCode = (project: GradleProject): boolean =>
    isAndroid(project) ||
    project.hasPlugin(/^(java|java-library|groovy|scala|war|application|kotlin|.*\.jvm)$/) ||
    project.under('sourceSets').length > 0 ||
    tree.exists(joinPath(project.folder, 'src/main'));
  return build.projects
    .filter((project) => !isOutside(project.folder) && !tree.isExcluded(`${project.folder}/`) && hasCode(project))
    .map((project) => moduleOf(project, build));
}

function moduleOf(project: GradleProject, build: GradleBuild): GradleModule {
  const android = isAndroid(project);
  const declarations = declarationsOf(project);
  const androidPlugin = android ? androidPluginOf(build) : undefined;
  const mentionsOldTests =
    project.under('android', 'sourceSets', 'instrumentTest').length > 0 || isBelow(androidPlugin?.text, '0.9');
  const ownSets = project.under('sourceSets').flatMap(({ path }) => path[1] ?? []);
  const kinds = new Set(['main', 'test', ...(android ? [mentionsOldTests ? 'instrumentTest' : 'androidTest'] : [])]);
  // Before the plugin had unit tests of its own, many builds moved their device tests to src/test.
  const deviceTests = [...kinds].slice(2).flatMap((kind) => sourceFolders(project, build, kind));
  if (isBelow(androidPlugin?.text, '1.1') && deviceTests.includes(joinPath(project.folder, 'src/test/java')))
    kinds.delete('test');
  const variedKinds = new Set(android ? kinds : []);
  if (project.hasPlugin(/test-fixtures/)) kinds.add('testFixtures');
  const choices = android ? variantChoices(project, build) : [];
  const isVariantName = (name: string): boolean =>
    choices.some((one) => [one.buildType, ...one.flavors].includes(name));
  for (const name of ownSets) if (isElementName(name) && !isVariantName(name)) kinds.add(name);

  if (kinds.size > limits.sourceSets)
    throw new UserError(`The project ${project.path} has more than the limit of ${limits.sourceSets} source sets.`);

  const isTestProject = project.plugins.has('com.android.test');
  const units = new Map(
    [...kinds].map((kind) => [
      kind,
      new BuildUnit(`${project.folder || 'root'}:${kind}`, project.folder, isTestProject || /test|^it$/i.test(kind)),
    ]),
  );
  const main = units.get('main') as BuildUnit;
  const isPublished = project.hasPlugin(/library$|^maven$|publish|netflixoss|bintray$|nexus$/);
  main.isApplication = project.hasPlugin(/android\.application$|^android$/);
  main.isLibrary = isPublished && !project.hasPlugin(/application$|^android$|^war$/);
  const foldersOf = (name: string): string[] => sourceFolders(project, build, name);
  for (const [kind, unit] of units) if (!variedKinds.has(kind)) unit.addSourceSet(kind, foldersOf(kind));
  const variants = addVariants(
    new Map([...units].filter(([kind]) => variedKinds.has(kind))),
    choices,
    androidSetting(project, 'testBuildType')[0] ?? 'debug',
    foldersOf,
  );
  for (const unit of units.values()) applySettings(project, unit, android, androidPlugin?.text);

  const asks = (library: VariedProject, variant: ProjectVariant): string[] =>
    variantWishes(project, build, declarations, library, variant, androidPlugin?.text);
  const varied = android ? { main, variants, asks } : undefined;
  return { build, project, isAndroid: android, androidPlugin, declarations, main, units, varied };
}

function androidPluginOf(build: GradleBuild): Text | undefined {
  const requested = build.projects
    .flatMap((project) => project.pluginVersions)
    .find(({ id }) => id.startsWith('com.android.'));
  return requested?.version ?? pluginVersion(build, 'com.android.tools.build');
}

/** The version of a plugin that a `buildscript` block takes from that group. */
export function pluginVersion({ projects }: GradleBuild, group: string): Text | undefined {
  for (const project of projects) {
    const found = project
      .under('buildscript')
      .flatMap(coordinatesIn)
      .find((one) => one.group.text === group);
    if (found) return found.version;
  }
  return undefined;
}

/** The actions on a source set, each with the part of its path that follows the set's name. */
function sourceSetActions(project: GradleProject, name: string): (readonly [readonly string[], Action])[] {
  return project.actions.flatMap((action) => {
    const index = action.path.indexOf('sourceSets');
    return index >= 0 && index <= 1 && action.path[index + 1] === name
      ? [[action.path.slice(index + 2), action] as const]
      : [];
  });
}

function sourceFolders(project: GradleProject, { interpreter }: GradleBuild, name: string): string[] {
  const under = (root: string): [string, string[]][] =>
    languageFolders.map((language) => [language, [joinPath(root, language)]]);
  let folders = new Map(under(joinPath(project.folder, 'src', name)));
  for (const [[language = '', setting = ''], { kind, args, isConditional }] of sourceSetActions(project, name)) {
    const values = flatten(args);
    const paths = values.flatMap((value) => interpreter.pathOf(value, project) ?? []);
    if (/^(setRoot|root)$/.test(language) && paths[0] !== undefined) folders = new Map(under(paths[0]));
    if (!folders.has(language) || !/^(set)?srcDirs?$/i.test(setting)) continue;
    const replaces = (kind === 'set' || setting.startsWith('set')) && !isConditional && paths.length === values.length;
    folders.set(language, [...(replaces ? [] : (folders.get(language) ?? [])), ...paths]);
  }
  const output = joinPath(project.folder, 'build');
  const own = [...new Set([...folders.values()].flat())].filter(
    (path) => !isOutside(path) && !`${path}/`.startsWith(`${output}/`),
  );
  return own.length > 0 ? own : [joinPath(project.folder, 'src', name, 'java')];
}

function applySettings(project: GradleProject, unit: BuildUnit, android: boolean, plugin: string | undefined): void {
  for (const sourceSet of unit.sourceSets) {
    const patterns = (setting: string): string[] =>
      sourceSetActions(project, sourceSet.name)
        .filter(([path, { isConditional }]) => path[0] === 'java' && path.at(-1)?.startsWith(setting) && !isConditional)
        .flatMap(([, { args }]) => stringsOf(args));
    sourceSet.includes = patterns('include');
    sourceSet.excludes = patterns('exclude');
  }
  const concerns = ({ path }: Action): boolean =>
    !path.some(
      (name) =>
        /^(javadoc|idea|eclipse|retrolambda|buildscript)$/i.test(name) || (!unit.isTest && name === 'compileTestJava'),
    );
  const levels = (actions: readonly Action[]): LevelSetting[] =>
    actions.filter(concerns).flatMap(({ args: [value], span }) => {
      const level = parseJavaLevel(stringOf(value) ?? '');
      const origin = value?.kind === 'text' && value.pieces.length === 1 ? value.pieces[0]?.origin : undefined;
      return level === undefined ? [] : [{ level, span: origin ?? span }];
    });
  const [fromToolchain] = toolchainVersions(project);
  const release = project.actions.filter(({ path }) => /(^|\.)options\.release(\.set)?$/.test(path.join('.')));
  const compilerArgs = project.actions
    .filter((action) => action.path.includes('compilerArgs') && concerns(action))
    .flatMap(({ args, span }) => flatten(args).map((value) => ({ value: asText(value), span })));
  const source = [
    ...levels([...project.named('sourceCompatibility', 'setSourceCompatibility'), ...release]),
    ...releasesIn(compilerArgs),
  ];
  const inAndroid = android
    ? parseJavaLevel(androidSetting(project, 'compileOptions', 'sourceCompatibility')[0] ?? '')
    : undefined;
  unit.levelSettings = [...source, ...levels(project.named('targetCompatibility', 'setTargetCompatibility'))];
  unit.javaLevel = inAndroid ?? source.at(-1)?.level ?? fromToolchain;
  // Before its version 3 the Android plugin could not turn default methods into something that devices run.
  const isHeldBack = project.hasPlugin(/retrolambda/) || isBelow(plugin, '3');
  unit.allowsDefaultMethods = (unit.javaLevel ?? 0) >= 8 && !isHeldBack;
  unit.encoding = stringsOf(
    project
      .named('encoding')
      .filter(concerns)
      .flatMap(({ args }) => args),
  ).at(-1);
}

function variantWishes(
  project: GradleProject,
  build: GradleBuild,
  declarations: readonly DependencyDeclaration[],
  library: VariedProject,
  { name, buildType, flavors }: ProjectVariant,
  plugin: string | undefined,
): string[] {
  const named = declarations.flatMap(({ project: target, sourceSet }) =>
    target?.project.folder === library.main.projectPath && ['main', name, buildType, ...flavors].includes(sourceSet)
      ? (target.configuration ?? [])
      : [],
  );
  if (isBelow(plugin, '3')) {
    // Old plugins hand out one variant of a library, whatever the app's own.
    const other = build.projects.find(({ folder }) => folder === library.main.projectPath);
    return [...named, (other && androidSetting(other, 'defaultPublishConfig')[0]) ?? 'release'];
  }
  return [
    ...named,
    buildType,
    ...flavors,
    ...androidSetting(project, 'buildTypes', buildType, 'matchingFallbacks'),
    ...flavors.flatMap((flavor) => androidSetting(project, 'productFlavors', flavor, 'matchingFallbacks')),
    ...project.named('missingDimensionStrategy').flatMap(({ args }) => stringsOf(args).slice(1)),
  ];
}

/** The unit whose class path a declaration adds to. */
export function unitOf({ units, main }: GradleModule, { sourceSet }: DependencyDeclaration): BuildUnit {
  const kind = [...units.keys()].findLast(
    (name) => sourceSet === name || new RegExp(`^${name.replace(/\W/g, '.')}[A-Z]`).test(sourceSet),
  );
  return units.get(kind ?? '') ?? (/test/i.test(sourceSet) ? units.get('test') : undefined) ?? main;
}

export function passedOn({ role }: DependencyDeclaration): UnitDependency['passedOn'] {
  if (['api', 'compile', 'compileOnlyApi'].includes(role)) return 'compile';
  return role === 'implementation' ? 'runtime' : 'never';
}

/** `published` finds the unit of this tree that is published under some coordinates. */
export function linkGradleModules(
  modules: readonly GradleModule[],
  published: (group: string, name: string) => BuildUnit | undefined,
): void {
  const byProject = new Map(modules.map((module) => [module.project, module]));
  for (const module of modules) {
    for (const declaration of module.declarations) {
      if (/^(apt|kapt|annotationProcessor|wearApp|lint\w+)$/.test(declaration.role)) continue;
      const { project: model, coordinates } = declaration;
      const target = model && byProject.get(model.project);
      const wanted = model?.path[0] === 'sourceSets' ? model.path[1] : model?.configuration;
      const part =
        target?.units.get(wanted ?? '') ?? (/test/i.test(wanted ?? '') ? target?.units.get('test') : undefined);
      const unit = coordinates ? published(coordinates.group.text, coordinates.name.text) : (part ?? target?.main);
      const owner = unitOf(module, declaration);
      if (unit && unit !== owner && (part || target !== module))
        owner.dependencies.push({ unit, passedOn: passedOn(declaration) });
    }
    const tested = module.build.interpreter.findProject(
      androidSetting(module.project, 'targetProjectPath')[0] ?? '?',
      module.project,
    );
    const app = tested && byProject.get(tested)?.main;
    if (app) module.main.extend(app);
  }
  for (const { project, units, main } of modules) {
    for (const [kind, unit] of units) {
      const classPath = sourceSetActions(project, kind).filter(([path]) => path[0] === 'compileClasspath');
      const written = classPath.map(([, { span }]) => span.file.text.slice(span.start, span.end).split(/\W+/)).flat();
      for (const [name, other] of units) {
        const isUsed =
          written.includes(name) || (other === main && !main.dependencies.some((one) => one.unit === unit));
        const isFixture = name === 'testFixtures' && kind === 'test';
        if (other !== unit && (isUsed || isFixture)) unit.extend(other);
      }
    }
  }
}
