import type { BuildUnit } from '../project/build-unit.js';
import { isBelow, isDagger } from '../project/coordinates.js';
import { configurationName, type Declaration } from '../project/gradle/declarations.js';
import { passedOn, type GradleModule } from '../project/gradle/gradle-units.js';
import type { BuildEdits } from './build-edits.js';
import {
  hasProcessor,
  hasRuntime,
  libraryRole,
  processorRole,
  processorRoles,
  runsAsProcessor,
} from './gradle-configurations.js';
import { insertDependencies, type Addition } from './gradle-insertion.js';
import type { UnitNeeds } from './unit-needs.js';

/** Adds Dagger 2 to each project of one build, and each of its source sets, that lacks it. */
export function addToGradleModules(
  modules: readonly GradleModule[],
  needs: UnitNeeds,
  version: string,
  edits: BuildEdits,
): void {
  for (const module of modules) {
    const additions: Addition[] = [];
    const library = libraryRole(module, modules);
    const added = (configuration: string, artifact: string): boolean =>
      additions.some((one) => one.configuration === configuration && 'artifact' in one && one.artifact === artifact);
    for (const [kind, unit] of module.units) {
      const inherits = (artifact: string): boolean => (module.isAndroid || kind === 'test') && added(library, artifact);
      if (needs.runtime.has(unit) && !hasRuntime(module, unit, modules) && !inherits('dagger')) {
        additions.push({ configuration: configurationName(kind, library), artifact: 'dagger' });
      }
      if (needs.processor.has(unit) && !hasProcessor(module, unit) && !inherits('dagger-compiler')) {
        additions.push({
          configuration: configurationName(kind, processorRole(module, unit, modules)),
          artifact: 'dagger-compiler',
        });
      }
      if (!needs.components.has(unit)) continue;
      const visible = unit.reach(['compile']);
      // Dagger 1 linked at run time. A component is compiled, so it must see every module that it includes.
      for (const other of modules.filter(
        ({ main }) => unit.sees.has(main) && needs.processor.has(main) && !visible.has(main),
      )) {
        const addition = { projectPath: other.project.path };
        const isInherited = additions.some(
          (one) => 'projectPath' in one && one.projectPath === addition.projectPath && one.configuration === library,
        );
        if (!isInherited) additions.push({ configuration: configurationName(kind, library), ...addition });
      }
      if (unit === module.main) warnOfHiddenLibraries(module, unit, modules, needs, edits);
    }
    if (additions.length > 0) insertDependencies(module, additions, modules, version, edits);
    if ([...module.units.values()].some((unit) => needs.processor.has(unit))) warnOfClassPath(module, edits);
  }
}

function warnOfHiddenLibraries(
  module: GradleModule,
  unit: BuildUnit,
  modules: readonly GradleModule[],
  needs: UnitNeeds,
  edits: BuildEdits,
): void {
  const groupOf = ({ coordinates }: Declaration): string | undefined => coordinates?.group.text;
  const own = new Set(module.declarations.map(groupOf));
  for (const other of modules.filter(({ main }) => main !== unit && unit.sees.has(main) && needs.processor.has(main))) {
    const hidden = other.declarations.filter(
      (one) =>
        one.configuration === 'implementation' &&
        one.coordinates &&
        !own.has(groupOf(one)) &&
        !isDagger(one.coordinates, 'dagger'),
    );
    if (hidden[0] === undefined) continue;
    const names = hidden.map(({ coordinates }) => coordinates?.name.text).join(', ');
    edits.report(
      'hiddenLibraries',
      hidden[0].action.span,
      `The components of ${module.project.path} are compiled against every type that ${other.project.path} binds, and cannot see ${names}.`,
    );
  }
}

/** Dagger 1's processor was two small jars. Dagger 2's brings Guava and Kotlin's library, and cannot do without. */
function warnOfClassPath(module: GradleModule, edits: BuildEdits): void {
  const { declarations, project, isAndroid } = module;
  const guava = declarations.find(
    ({ coordinates: one }) => /^guava(-jdk5)?$/.test(one?.name.text ?? '') && isBelow(one?.version?.text, '31'),
  );
  for (const declaration of declarations.filter((one) => isDagger(one.coordinates, 'dagger-compiler'))) {
    const { action, role, configuration } = declaration;
    const trimmed = project.named('exclude', 'transitive').find(({ within }) => within === action);
    if (trimmed) {
      edits.report(
        'processorOnClassPath',
        trimmed.span,
        'Dagger 2’s processor needs its own dependencies, Guava above all, and this leaves some out.',
        {
          remedy: 'Remove this line.',
        },
      );
    } else if (isAndroid && passedOn(declaration) !== 'never' && declaration.sourceSet === 'main') {
      edits.report(
        'processorOnClassPath',
        action.span,
        `In \`${configuration}\` the processor is packaged into the app, and Dagger 2’s is too large and too new to dex.`,
        {
          remedy: 'Move it to `annotationProcessor`, or to `provided` before Android plugin 2.2.',
        },
      );
    } else if (guava && !processorRoles.includes(role) && runsAsProcessor(module, declaration)) {
      const { name, version } = guava.coordinates ?? {};
      edits.report(
        'processorOnClassPath',
        action.span,
        `In \`${configuration}\` the processor puts Guava 31 or newer on the class path that has ${name?.text} ${version?.text}.`,
      );
    }
  }
  const off = project
    .named('compilerArgs')
    .find(({ span }) => span.file.text.slice(span.start, span.end).includes('-proc:none'));
  if (off) edits.report('processingOff', off.span, 'With -proc:none, this compilation generates no components.');
}
