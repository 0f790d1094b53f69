import type { Span } from '../../common/project-file.js';
import { isBelow } from '../../common/versions.js';
import {
  configurationName,
  isDagger,
  unknownText,
  type DependencyDeclaration,
  type GradleModule,
  type Project,
} from '../../read/index.js';
import type { BuildEdits } from '../dependencies/build-edits.js';
import { gradleKotlinVersion } from '../dependencies/kotlin-use.js';
import type { UnitNeeds } from '../dependencies/unit-needs.js';
import { processorNames, servesProcessors } from '../maven/maven-other-processors.js';
import { compileRoles, searchesClassPath } from './gradle-configurations.js';
import { isOwnStatement, type Addition } from './gradle-insertion.js';
import { applyKapt, generateStubs, hasKaptAccessors, kotlinPlugin } from './gradle-kapt-plugin.js';
import { isLombok } from './gradle-lombok.js';
import { moveDeclaration } from './gradle-move.js';
import { guavaLeftBehind } from './gradle-processor-path.js';

/** A project in which kapt runs Dagger. */
export interface KaptModule {
  /** As it is after the edits. */
  readonly module: GradleModule;
  /** Other processors that kapt has to be told about. */
  readonly additions: readonly Addition[];
}

function wiringOf({ units }: GradleModule, needs: UnitNeeds): Span | undefined {
  return [...units.values()].flatMap((unit) => needs.kapt.get(unit) ?? [])[0];
}

/** The kapt plugin turns javac's processing off, so under it Java code needs kapt as well. */
export function needsKapt(module: GradleModule, needs: UnitNeeds): boolean {
  const isProcessed = [...module.units.values()].some((unit) => needs.processor.has(unit));
  return wiringOf(module, needs) !== undefined || (isProcessed && module.project.hasPlugin(/kapt$/));
}

function lacksKapt({ project, declarations }: GradleModule): boolean {
  return !project.hasPlugin(/kapt$/) && !declarations.some(({ role }) => role === 'kapt');
}

/** Kotlin's early plugins have a kapt of their own. With a later one, a plugin class must be applying kapt. */
export function usesBuiltInKapt(module: GradleModule): boolean {
  if (module.project.hasPlugin(/kapt$/) || !module.project.hasPlugin(kotlinPlugin)) return false;
  const kotlin = gradleKotlinVersion(module);
  return lacksKapt(module) ? isBelow(kotlin, '1.1') : kotlin === undefined || isBelow(kotlin, '1.3');
}

/** A declaration of Dagger's processor that `setUpKapt` moves. A shared one stays for the projects without kapt. */
export function movesToKapt({ coordinates, role, action }: DependencyDeclaration, module: GradleModule): boolean {
  return isDagger(coordinates, 'dagger-compiler') && role !== 'kapt' && isOwnStatement(action, module);
}

/** Has kapt run Dagger's processor in a project, and with it the processors that javac no longer will. */
export function setUpKapt(project: Project, module: GradleModule, needs: UnitNeeds, edits: BuildEdits): KaptModule {
  const isNew = lacksKapt(module);
  if (isNew && reportObstacle(module, wiringOf(module, needs), edits)) return { module, additions: [] };
  if (usesBuiltInKapt(module)) generateStubs(module, edits);
  else if (isNew) applyKapt(module, edits);

  const additions: Addition[] = [];
  const isOtherProcessor = ({ coordinates }: DependencyDeclaration): boolean =>
    !isDagger(coordinates, 'dagger-compiler') && processorNames.test(coordinates?.name.text ?? '');
  const servesOther = ({ coordinates }: DependencyDeclaration): boolean =>
    !!coordinates &&
    servesProcessors(coordinates.group.text, coordinates.name.text) &&
    module.declarations.some(isOtherProcessor);
  const declarations = module.declarations.flatMap((declaration): DependencyDeclaration[] => {
    const { role, sourceSet, coordinates, action } = declaration;
    if (role === 'kapt') return [declaration];
    const isOurs = isDagger(coordinates, 'dagger-compiler');
    const isOnClassPath = compileRoles.includes(role);
    const ranInJavac = isOnClassPath
      ? searchesClassPath(module) && (isOtherProcessor(declaration) || servesOther(declaration))
      : role === 'apt' || role === 'annotationProcessor';
    if (!isOurs && !(isNew && ranInJavac)) return [declaration];

    const configuration = configurationName(sourceSet, 'kapt');
    const isRepeated =
      isOurs &&
      module.declarations.some(
        (one) => one.configuration === configuration && isDagger(one.coordinates, 'dagger-compiler'),
      );
    const target =
      action.script.dialect === 'kotlin' && !hasKaptAccessors(module) ? `"${configuration}"` : configuration;
    const left = isOurs && isOnClassPath ? guavaLeftBehind(project, module, declaration) : undefined;
    const mayMove = (isOurs || !isOnClassPath) && isOwnStatement(action, module);
    if (mayMove && moveDeclaration(declaration, module, isRepeated ? undefined : target, left, edits, !isOurs))
      return isRepeated ? [] : [{ ...declaration, role: 'kapt', configuration }];
    // Dagger's is then added like any that is missing.
    if (isOurs) return [];
    additions.push(...copyOf(declaration, configuration, edits));
    return [declaration];
  });
  return { module: { ...module, declarations }, additions };
}

function copyOf(
  { coordinates, project, action }: DependencyDeclaration,
  configuration: string,
  edits: BuildEdits,
): Addition[] {
  if (project?.path.length === 0) return [{ configuration, projectPath: project.project.path }];
  const parts = coordinates && [coordinates.group, coordinates.name, coordinates.version];
  const notation = parts?.flatMap((part) => part?.text ?? []).join(':');
  if (notation !== undefined && !notation.includes(unknownText)) return [{ configuration, notation }];
  edits.report(
    'kotlinNotProcessed',
    action.span,
    'Under kapt javac runs no processors, and this one cannot be moved.',
    {
      remedy: `Apply the kotlin-kapt plugin, declare this processor with \`${configuration}\`, and run again.`,
    },
  );
  return [];
}

/** Blocks where kapt cannot be added, or would change what other processors do. Returns whether it did. */
function reportObstacle(module: GradleModule, wiring: Span | undefined, edits: BuildEdits): boolean {
  const { project, declarations } = module;
  const block = (span: Span | undefined, message: string, remedy: string): true => {
    edits.report('kotlinNotProcessed', span, message, { remedy });
    return true;
  };
  if (!project.hasPlugin(kotlinPlugin)) {
    return block(
      wiring,
      `This code needs kapt, and no script was found to apply Kotlin’s JVM or Android plugin to ${project.path}.`,
      'Apply kapt where Kotlin is set up, declare dagger-compiler with `kapt` in the project’s script, and run again. If nothing compiles the file, exclude it in dagger-migrate.json.',
    );
  }
  const lombok = declarations.find(isLombok);
  if (lombok ?? project.hasPlugin(/lombok$/)) {
    return block(
      lombok?.action.span ?? wiring,
      'The Kotlin code needs kapt, which stops Lombok from running in javac.',
      'Apply the kotlin-kapt plugin, set `kapt { keepJavacAnnotationProcessors = true }`, and run again.',
    );
  }
  const options = project.actions.find(
    ({ path, span }) =>
      (path[0] === 'apt' && path.length > 1) ||
      (path.includes('compilerArgs') && /["']-(A\w|processor)/.test(span.file.text.slice(span.start, span.end))),
  );
  return (
    options !== undefined &&
    block(
      options.span,
      'The Kotlin code needs kapt, which would not pass this setting on to the processors.',
      'Apply the kotlin-kapt plugin, declare the processors with `kapt`, give their options in `kapt { arguments { arg(name, value) } }`, and run again.',
    )
  );
}
