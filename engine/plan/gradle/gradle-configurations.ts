import { isBelow } from '../../common/versions.js';
import {
  isDagger,
  passedOn,
  pluginVersion,
  unitOf,
  type Action,
  type BuildUnit,
  type DependencyDeclaration,
  type GradleModule,
} from '../../read/index.js';

/** The configuration that is made for Dagger's processor where the build has none for processors. */
export const ownRole = 'daggerProcessor';
const processorRoles = ['annotationProcessor', 'apt', 'kapt'];
export const compileRoles = [
  'compile',
  'implementation',
  'api',
  'compileOnly',
  'compileOnlyApi',
  'provided',
  'providedCompile',
  'optional',
];

export function kindOf(module: GradleModule, unit: BuildUnit): string {
  return [...module.units].find(([, other]) => other === unit)?.[0] ?? 'main';
}

/** Whether a script adds a configuration to the compiler's paths of that source set, or of any. */
export function isAddedToClassPath({ project }: GradleModule, configuration: string, kind?: string): boolean {
  const task = kind === 'test' ? 'compileTestJava' : kind === 'main' ? 'compileJava' : '';
  return project
    .named('compileClasspath', 'annotationProcessorPath', 'classpath')
    .some(
      (action) =>
        action.path[0] !== 'buildscript' &&
        (kind === undefined || [kind, '*', task].some((name) => action.path.includes(name))) &&
        textOf(action).split(/\W+/).includes(configuration),
    );
}

function textOf({ span }: Action): string {
  return span.file.text.slice(span.start, span.end);
}

/** Where a script sets the processor path itself. */
function processorPathSettings({ project }: GradleModule): Action[] {
  return project.actions.filter(
    (action) =>
      action.path.at(-1) === 'annotationProcessorPath' ||
      (action.path.includes('compilerArgs') && textOf(action).includes('-processorpath')),
  );
}

export function isOnProcessorPath(module: GradleModule, configuration: string): boolean {
  return processorPathSettings(module).some((action) => textOf(action).split(/\W+/).includes(configuration));
}

/** Whether a declaration reaches the compiler of a unit of the same project, in every variant. */
function reaches(module: GradleModule, declaration: DependencyDeclaration, unit: BuildUnit): boolean {
  const { role, sourceSet, configuration } = declaration;
  const kind = kindOf(module, unit);
  const isForAllTasks = processorPathSettings(module).some(
    (action) => action.path[1] === '*' && textOf(action).split(/\W+/).includes(configuration),
  );
  if (role === ownRole || isForAllTasks || isAddedToClassPath(module, configuration, kind)) return true;
  if (sourceSet === kind) return !/^(runtime|runtimeOnly|apk)$/.test(role);
  if (sourceSet !== 'main' || (!module.isAndroid && kind !== 'test')) return false;
  // The `provided` of Java plugins extends to the tests. Android's and a home-made one do not.
  const isFromPlugin = !module.isAndroid && module.project.under('configurations', role).length === 0;
  return passedOn(declaration) !== 'never' || (/^provided|^optional/.test(role) && isFromPlugin);
}

/** Newer builds no longer look for processors on the compile class path. */
export function searchesClassPath({ build, androidPlugin, isAndroid, project }: GradleModule): boolean {
  const atLeast = (version: string | undefined, other: string): boolean =>
    /^\d/.test(version ?? '') && !isBelow(version, other);
  if (project.named('includeCompileClasspath').length > 0) return true;
  return !atLeast(build.gradleVersion?.text, '5') && !(isAndroid && atLeast(androidPlugin?.text, '3'));
}

function runsAsProcessor(module: GradleModule, { role }: DependencyDeclaration): boolean {
  return !compileRoles.includes(role) || searchesClassPath(module);
}

export function hasProcessor(module: GradleModule, unit: BuildUnit): boolean {
  return module.declarations.some(
    (one) => isDagger(one.coordinates, 'dagger-compiler') && runsAsProcessor(module, one) && reaches(module, one, unit),
  );
}

/** The processor depends on the runtime, so it brings it along wherever it is packaged itself. */
function bringsRuntime(declaration: DependencyDeclaration): boolean {
  const { coordinates } = declaration;
  return (
    isDagger(coordinates, 'dagger') || (isDagger(coordinates, 'dagger-compiler') && passedOn(declaration) !== 'never')
  );
}

export function hasRuntime(module: GradleModule, unit: BuildUnit, modules: readonly GradleModule[]): boolean {
  const visible = unit.reach(['compile']);
  const exports = (other: GradleModule): boolean =>
    visible.has(other.main) &&
    other.declarations.some((one) => bringsRuntime(one) && one.sourceSet === 'main' && passedOn(one) === 'compile');
  return (
    module.declarations.some((one) => bringsRuntime(one) && reaches(module, one, unit)) ||
    modules.some((other) => other !== module && exports(other))
  );
}

function uses(modules: readonly GradleModule[], ...roles: readonly string[]): boolean {
  return modules.some(({ declarations }) => declarations.some(({ role }) => roles.includes(role)));
}

/** `implementation`, or `compile` in a build that may be too old for it. */
export function libraryRole(module: GradleModule, modules: readonly GradleModule[]): string {
  const { build, androidPlugin } = module;
  if (isBelow(androidPlugin?.text, '3') || isBelow(build.gradleVersion?.text, '3.4')) return 'compile';
  for (const among of [[module], modules]) {
    if (uses(among, 'implementation', 'api')) return 'implementation';
    if (uses(among, 'compile')) return 'compile';
  }
  return 'implementation';
}

/** What ran Dagger 1's processor in this project, or else the best that its build is known to have. */
export function processorRole(module: GradleModule, unit: BuildUnit, modules: readonly GradleModule[]): string {
  const { project, build, androidPlugin, isAndroid } = module;
  if (isAndroid && kindOf(module, unit) === 'test') {
    // Unit tests came with Android plugin 1.1, and `testApt` with android-apt 1.5.
    if (isBelow(androidPlugin?.text, '1.1')) return 'compile';
    if (isBelow(pluginVersion(build, 'com.neenbedankt.gradle.plugins')?.text, '1.5')) return 'provided';
  }
  const used = module.declarations.filter(
    (one) => isDagger(one.coordinates, 'dagger-compiler') && runsAsProcessor(module, one),
  );
  const own = used.filter((one) => unitOf(module, one) === unit);
  const roles = [...own, ...used].map(({ role }) => role);
  const dedicated = processorRoles.toReversed().find((role) => roles.includes(role));
  if (dedicated) return dedicated;
  if (project.hasPlugin(/kapt$/) || uses([module], 'kapt')) return 'kapt';
  if (project.hasPlugin(/android-apt$/) || (project.hasPlugin(/\.apt$/) && uses(modules, 'apt'))) return 'apt';
  const [role] = roles.filter((one) => compileRoles.includes(one));
  // `testProvided` exists only in the Android plugin.
  if (role) return !isAndroid && unit !== module.main && role !== 'compileOnly' ? libraryRole(module, modules) : role;

  const version = isAndroid ? androidPlugin?.text : build.gradleVersion?.text;
  const peers = modules.filter((other) => other.isAndroid === isAndroid);
  const isOld = /^\d/.test(version ?? '')
    ? isBelow(version, isAndroid ? '2.2' : '4.6')
    : !uses(peers, 'annotationProcessor') && libraryRole(module, modules) === 'compile';
  if (!isOld) return 'annotationProcessor';
  if (isAndroid || (uses([module], 'provided') && unit === module.main)) return 'provided';
  return uses(peers, 'compileOnly') || (version !== undefined && !isBelow(version, '2.12')) ? 'compileOnly' : 'compile';
}

/**
 * The role that keeps the processor off the class path and every other processor running. Undefined if the build
 * has none and cannot be given one.
 */
export function isolatedRole(module: GradleModule, modules: readonly GradleModule[]): string | undefined {
  const { project, androidPlugin, isAndroid, build } = module;
  if (project.hasPlugin(/kapt$/) || uses([module], 'kapt')) return 'kapt';
  if (project.hasPlugin(/android-apt$/) || (project.hasPlugin(/\.apt$/) && uses(modules, 'apt'))) return 'apt';
  if (uses([module], 'apt') && project.under('configurations', 'apt').length === 0) return 'apt';
  // Android's goes on searching the class path as long as it did before. Gradle 4's would stop.
  const version = isAndroid ? androidPlugin?.text : build.gradleVersion?.text;
  const hasIt = /^\d/.test(version ?? '')
    ? !isBelow(version, isAndroid ? '2.2' : '5')
    : libraryRole(module, modules) !== 'compile' && (isAndroid || !modules.some(searchedForDagger));
  if (hasIt || uses([module], 'annotationProcessor')) return 'annotationProcessor';
  const isGroovy = [...build.scripts].every(({ file }) => !file.path.endsWith('.kts'));
  return isGroovy && processorPathSettings(module).length === 0 ? ownRole : undefined;
}

/** A build that had Dagger 1's processor on the class path ran on a Gradle that looks there. */
function searchedForDagger({ declarations }: GradleModule): boolean {
  const roles = declarations.filter((one) => isDagger(one.coordinates, 'dagger-compiler')).map(({ role }) => role);
  return roles.length > 0 && !roles.some((role) => processorRoles.includes(role));
}
