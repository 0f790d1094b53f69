import {
  configurationName,
  isDagger,
  type BuildUnit,
  type DependencyDeclaration,
  type GradleModule,
  type Project,
} from '../../read/index.js';
import type { BuildEdits } from '../dependencies/build-edits.js';
import type { UnitNeeds } from '../dependencies/unit-needs.js';
import { androidAdditions } from './android-artifacts.js';
import {
  compileRoles,
  hasProcessor,
  hasRuntime,
  isolatedRole,
  libraryRole,
  ownRole,
  processorRole,
} from './gradle-configurations.js';
import { insertDependencies, type Addition } from './gradle-insertion.js';
import { hasKaptAccessors } from './gradle-kapt-plugin.js';
import { movesToKapt, needsKapt, setUpKapt } from './gradle-kapt.js';
import { freeProcessorDependencies, isolateProcessor, needsIsolation } from './gradle-processor-path.js';

/** Adds Dagger 2 to each project of one build, and each of its source sets, that lacks it. */
export function addToGradleModules(
  project: Project,
  before: readonly GradleModule[],
  needs: UnitNeeds,
  version: string,
  edits: BuildEdits,
): void {
  const isolates = needsIsolation(project, before, needs);
  const isolate = (module: GradleModule): GradleModule =>
    isolates ? isolateProcessor(project, module, before, version, edits) : module;
  const kapt = before.map((module) => {
    if (!needsKapt(module, needs)) return undefined;
    // What other projects share has to leave the class path all the same.
    isolate({ ...module, declarations: module.declarations.filter((one) => !movesToKapt(one, module)) });
    return setUpKapt(project, module, needs, edits);
  });
  const modules = before.map((module, index) => kapt[index]?.module ?? isolate(module));
  for (const [index, module] of modules.entries()) {
    const original = before[index] ?? module;
    const additions: Addition[] = [...(kapt[index]?.additions ?? [])];
    const roleFor = (unit: BuildUnit): string => (kapt[index] ? 'kapt' : processorRole(module, unit, modules));
    const library = libraryRole(original, before);
    const added = (configuration: string, artifact: string): boolean =>
      additions.some((one) => one.configuration === configuration && 'artifact' in one && one.artifact === artifact);
    for (const [kind, unit] of module.units) {
      const inherits = (artifact: string): boolean => (module.isAndroid || kind === 'test') && added(library, artifact);
      if (needs.runtime.has(unit) && !hasRuntime(module, unit, modules) && !inherits('dagger')) {
        additions.push({ configuration: configurationName(kind, library), artifact: 'dagger' });
      }
      const isCovered = inherits('dagger-compiler') || added(ownRole, 'dagger-compiler');
      if (needs.processor.has(unit) && !hasProcessor(module, unit) && !isCovered) {
        const usual = roleFor(unit);
        const isolated = isolates && !kapt[index] ? isolatedRole(original, before) : undefined;
        // `testApt` is missing from old plugins, for which the usual role is already the right one.
        const role =
          isolated === ownRole || (isolated !== 'apt' && compileRoles.includes(usual)) ? (isolated ?? usual) : usual;
        additions.push({
          configuration: role === ownRole ? role : configurationName(kind, role),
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
    additions.push(...androidAdditions(module, needs.android ?? [], additions, library, roleFor(module.main)));
    if (additions.length > 0)
      insertDependencies(project, module, additions, modules, version, edits, hasKaptAccessors(module));
    if (![...module.units.values()].some((unit) => needs.processor.has(unit))) continue;
    freeProcessorDependencies(module, version, edits);
    warnOfProcessingOff(module, edits);
  }
}

function warnOfHiddenLibraries(
  module: GradleModule,
  unit: BuildUnit,
  modules: readonly GradleModule[],
  needs: UnitNeeds,
  edits: BuildEdits,
): void {
  const groupOf = ({ coordinates }: DependencyDeclaration): string | undefined => coordinates?.group.text;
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

function warnOfProcessingOff({ project }: GradleModule, edits: BuildEdits): void {
  const off = project
    .named('compilerArgs')
    .find(({ span }) => span.file.text.slice(span.start, span.end).includes('-proc:none'));
  if (off) edits.report('processingOff', off.span, 'With -proc:none, this compilation generates no components.');
}
