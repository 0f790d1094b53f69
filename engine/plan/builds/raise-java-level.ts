import { isBelow } from '../../common/versions.js';
import {
  compilerPlugin,
  isOutside,
  isOutsideProfiles,
  joinPath,
  parseJavaLevel,
  stringsOf,
  type BuildUnit,
  type GradleModule,
  type LevelSetting,
  type MavenModule,
  type Project,
} from '../../read/index.js';
import type { BuildEdits } from '../dependencies/build-edits.js';
import { insertInto, type NewElement } from '../dependencies/xml-insertion.js';
import { addToBlock } from '../gradle/gradle-insertion.js';
import {
  compilerPluginVersion,
  declaredCompilerPlugin,
  type CompilerPluginAdditions,
} from '../maven/maven-compiler-plugin.js';

/** Dagger 2's runtime and generated code need Java 7. */
export function raiseJavaLevel(
  project: Project,
  units: ReadonlySet<BuildUnit>,
  additions: CompilerPluginAdditions,
  edits: BuildEdits,
): void {
  const { gradleModules, mavenModules } = project.builds;
  const gradle = gradleModules.filter((module) => [...module.units.values()].some((unit) => units.has(unit)));
  const maven = mavenModules.filter(({ main, test }) => units.has(main) || units.has(test));
  const ofMaven = new Set(maven.flatMap(({ levelSettings }) => levelSettings));
  for (const setting of [...units].flatMap((unit) => unit.levelSettings))
    if (!ofMaven.has(setting)) raise(setting, edits);
  for (const module of gradle) if (module.isAndroid) stateAndroidLevel(module, edits);
  for (const module of maven) raiseInMaven(module, project, additions, edits);

  const built = new Set(
    [...gradle.map(({ main }) => main), ...maven.map(({ main }) => main)].map((unit) => unit.projectPath),
  );
  for (const { projectPath, javaLevel } of units) {
    if (
      built.has(projectPath) ||
      javaLevel !== undefined ||
      !project.exists(joinPath(projectPath, 'AndroidManifest.xml'))
    )
      continue;
    edits.report(
      'unknownJavaLevel',
      undefined,
      'Android projects in Ant and Eclipse compile below Java 7 unless they are told otherwise.',
    );
  }
}

function raise({ level, span }: LevelSetting, edits: BuildEdits): void {
  if (level >= 7) return;
  const written = span.file.text.slice(span.start, span.end);
  if (parseJavaLevel(written) !== undefined) edits.replace(span, written.replace(/\d(?=(\.0)?$)/, '7'));
  else if (span.file.path.endsWith('.xml')) edits.replace(span, '1.7');
  else
    edits.report('uneditableBuild', span, `This sets Java ${level}, and Dagger 2 needs 7.`, {
      remedy: 'Raise it by hand and run again.',
    });
}

/** The Android plugin compiles at Java 6 unless the SDK is 21 or newer. */
function stateAndroidLevel(module: GradleModule, edits: BuildEdits): void {
  const { project, androidPlugin, build } = module;
  const [sdk] = stringsOf(project.named('compileSdkVersion', 'compileSdk').flatMap(({ args }) => args));
  const isLow = isBelow(/\d+$/.exec(sdk ?? '')?.[0], '21') || isBelow(androidPlugin?.text, '0.14');
  const script = project.script ?? build.root.script;
  if (!isLow || script === undefined || project.under('android', 'compileOptions', 'sourceCompatibility').length > 0)
    return;
  const settings = ['source', 'target'].map((name) => `${name}Compatibility = JavaVersion.VERSION_1_7`);
  addToBlock(module, script, ['android', 'compileOptions'], settings, edits);
}

function raiseInMaven(
  module: MavenModule,
  project: Project,
  additions: CompilerPluginAdditions,
  edits: BuildEdits,
): void {
  const { pom, levelSettings } = module;
  const low = levelSettings.filter(({ level }) => level < 7);
  const inside = pom.lineage.filter(({ root }) => !isOutside(root.file.path));
  const settings = (prefix: string): NewElement[] => ['source', 'target'].map((name) => [prefix + name, '1.7']);

  if (low.some(({ span }) => isOutside(span.file.path))) {
    // The parent cannot be edited, so its configuration is overridden as high up as possible.
    const { root } = inside.at(-1) ?? pom;
    const plugin = declaredCompilerPlugin(root);
    for (const setting of settings('').filter(([name]) => !plugin?.first('configuration', name)))
      additions.add(root, ['configuration'], setting, edits);
  }
  for (const setting of low) if (!isOutside(setting.span.file.path)) raise(setting, edits);

  const plugin = compilerPluginVersion(module);
  const isStated = ['release', 'source', 'target'].some(
    (name) =>
      pom.pluginSettings(compilerPlugin, name).length +
        pom.inherited('properties', `maven.compiler.${name}`).filter(isOutsideProfiles).length >
      0,
  );
  if (isStated || module.passesRelease || (plugin !== undefined && !isBelow(plugin, '3.9'))) return;
  const unseen = pom.lineage.at(-1)?.root.first('parent');
  if (unseen && unseen.first('artifactId')?.text !== 'oss-parent') {
    return edits.report('unknownJavaLevel', unseen, 'The Java level is left to this parent, which is not in the tree.');
  }
  // Code with lambdas shows that the Maven in use defaults to 8, which must not be lowered.
  const own = project.sources.filter(
    ({ sourceSet: { unit }, language }) => language === 'java' && (unit === module.main || unit === module.test),
  );
  if (plugin === undefined && own.some(({ text }) => /^[^"/*\n]*(->|\w::\w)/m.test(text))) return;
  insertInto(pom.root, ['properties'], settings('maven.compiler.'), edits);
}
