import type { Span } from '../../common/project-file.js';
import { isBelow } from '../../common/versions.js';
import {
  configurationName,
  coordinatesIn,
  isDagger,
  passedOn,
  stringOf,
  unitOf,
  type Action,
  type DependencyDeclaration,
  type GradleModule,
  type Project,
} from '../../read/index.js';
import type { BuildEdits } from '../dependencies/build-edits.js';
import { guavaFor, guavaOfDagger1, importsGuava, isGuava, mayBringGuava } from '../dependencies/guava.js';
import type { UnitNeeds } from '../dependencies/unit-needs.js';
import { compileRoles, isAddedToClassPath, isolatedRole, isOnProcessorPath, ownRole } from './gradle-configurations.js';
import { isLombok, putLombokFirst } from './gradle-lombok.js';
import { moveDeclaration } from './gradle-move.js';
import { setUpProcessorPath } from './gradle-processor-script.js';

function processorsOf({ declarations }: GradleModule): DependencyDeclaration[] {
  return declarations.filter(({ coordinates }) => isDagger(coordinates, 'dagger-compiler'));
}

function isPackaged(declaration: DependencyDeclaration, module: GradleModule): boolean {
  return module.isAndroid && passedOn(declaration) !== 'never' && unitOf(module, declaration) === module.main;
}

/** The libraries that a project and those that it sees declare, its processors apart. */
function librariesOf(module: GradleModule, modules: readonly GradleModule[]): DependencyDeclaration[] {
  const seen = modules.filter(({ main }) => [...module.units.values()].some((unit) => unit.sees.has(main)));
  return seen.flatMap((other) =>
    other.declarations.filter(
      (one) =>
        (other.project === module.project
          ? !/^(apt|kapt|annotationProcessor)$/.test(one.role)
          : passedOn(one) !== 'never') && one.project?.path.length !== 0,
    ),
  );
}

/** Whether Dagger's processor has to stay off the compile class paths of a build. */
export function needsIsolation(project: Project, modules: readonly GradleModule[], needs: UnitNeeds): boolean {
  return modules.some((module) => {
    const processors = processorsOf(module);
    if (processors.length === 0 && ![...module.units.values()].some((unit) => needs.processor.has(unit))) return false;
    // Dagger 2's processor is too large and too new to dex.
    if (processors.some((one) => isPackaged(one, module))) return true;
    if (module.declarations.some(isLombok)) return true;
    return (
      importsGuava(project, module.main) ||
      librariesOf(module, modules).some(
        ({ coordinates: one }) => one === undefined || mayBringGuava(one.group.text, one.name.text),
      )
    );
  });
}

/** Moves a project's declarations of the processor off its class path. Returns the project as it is afterwards. */
export function isolateProcessor(
  project: Project,
  module: GradleModule,
  modules: readonly GradleModule[],
  version: string,
  edits: BuildEdits,
): GradleModule {
  const role = isolatedRole(module, modules);
  const libraries = librariesOf(module, modules);
  const guava = libraries.find(({ coordinates }) => isGuava(coordinates?.name.text));
  const taken = new Set<string | undefined>(processorsOf(module).map(({ configuration }) => configuration));
  const declarations = module.declarations.flatMap((declaration): DependencyDeclaration[] => {
    const { configuration, sourceSet, coordinates, action } = declaration;
    if (!isDagger(coordinates, 'dagger-compiler') || isOnProcessorPath(module, configuration)) return [declaration];
    const isHomeMade = !compileRoles.includes(declaration.role);
    const isInherited = module.project.named('extendsFrom').some(({ span }) => mentions(span, configuration));
    if (isHomeMade && !isInherited && !isAddedToClassPath(module, configuration)) return [declaration];

    // Jars that are appended to a class path displace nothing, so that configuration only needs to come first for
    // javac.
    const stays = isHomeMade && !isInherited && role === ownRole;
    const target = stays ? configuration : role === ownRole ? role : role && configurationName(sourceSet, role);
    if (!stays && target === configuration) return [declaration];
    const isRepeated = !stays && taken.has(target);
    const left = stays ? undefined : guavaLeftBehind(project, module, declaration);
    const block = role === ownRole ? blockOf(action) : undefined;
    const isPossible = target !== undefined && (role !== ownRole || block !== undefined);
    if (!isPossible || !(stays || moveDeclaration(declaration, module, isRepeated ? undefined : target, left, edits))) {
      reportStuck(declaration, module, guava, version, edits);
      return [declaration];
    }
    taken.add(target);
    if (block && !isRepeated) setUpProcessorPath(project, module, block, target, edits);
    const moved = role === ownRole ? { sourceSet: 'main', role } : { role: role ?? declaration.role };
    return isRepeated ? [] : [{ ...declaration, ...moved, configuration: target }];
  });
  const isolated = { ...module, declarations };
  putLombokFirst(isolated, edits);
  return isolated;
}

/** Code may use the Guava that came with Dagger 1's processor. Gradle still prefers a newer one from elsewhere. */
export function guavaLeftBehind(
  project: Project,
  module: GradleModule,
  processor: DependencyDeclaration,
): string | undefined {
  const peers = project.builds.gradleModules.filter(({ build }) => build === module.build);
  if (librariesOf(module, peers).some(({ coordinates }) => isGuava(coordinates?.name.text))) return undefined;
  const brought = guavaOfDagger1(processor.coordinates?.version?.text);
  return brought && importsGuava(project, module.main) ? `com.google.guava:guava:${brought}` : undefined;
}

function mentions({ file, start, end }: Span, word: string): boolean {
  return file.text.slice(start, end).split(/\W+/).includes(word);
}

/** The plain `dependencies { }` around a statement, beside which other blocks mean the same project. */
function blockOf({ within }: Action): Action | undefined {
  const callee = within?.call?.callee;
  return callee?.kind === 'name' && callee.name === 'dependencies' ? within : undefined;
}

function reportStuck(
  declaration: DependencyDeclaration,
  module: GradleModule,
  guava: DependencyDeclaration | undefined,
  version: string,
  edits: BuildEdits,
): void {
  const { action, configuration } = declaration;
  const old = guava?.coordinates?.version?.text;
  const remedy = `Declare dagger-compiler in a statement of its own in a plain \`dependencies\` block, in the configuration that the build’s processor path is made of if it sets one, and run again.`;
  const start = `The processor cannot be moved out of \`${configuration}\``;
  if (isPackaged(declaration, module))
    edits.report('processorCannotRun', action.span, `${start}, where it would be packaged into the app.`, { remedy });
  else if (isBelow(old, guavaFor(version)))
    edits.report('processorCannotRun', action.span, `${start}, where its Guava clashes with ${old}.`, { remedy });
  else edits.report('processorOnClassPath', action.span, `${start}, where a library may bring an older Guava.`);
}

/** Dagger 1's processor was two small jars. Dagger 2's cannot do without its dependencies, in their versions. */
export function freeProcessorDependencies(module: GradleModule, version: string, edits: BuildEdits): void {
  const processors = processorsOf(module);
  const pinsOldGuava = (rule: Action): boolean =>
    coordinatesIn(rule).some((one) => one.name.text === 'guava' && isBelow(one.version?.text, guavaFor(version)));
  const limits = module.project.named('exclude', 'transitive');
  for (const { action, configuration } of processors) {
    const own = limits.filter(({ within }) => within === action);
    for (const { span } of own) if (edits.overlapping(span).every(({ text }) => text !== '')) edits.remove(span);

    const onGuava = module.project.under('configurations').find((rule) => {
      if (!['*', 'all', configuration].includes(rule.path[1] ?? '')) return false;
      const [first] = rule.args;
      const isAboutGuava = rule.conditions.some((span) => mentions(span, 'guava'));
      switch (rule.path.at(-1)) {
        case 'exclude':
          return (
            first?.kind === 'map' &&
            (stringOf(first.entries.get('module') ?? first.entries.get('group')) ?? '').split('.').at(-1) === 'guava'
          );
        case 'useVersion':
          return isAboutGuava && isBelow(stringOf(first), guavaFor(version));
        case 'force':
        case 'forcedModules':
          return pinsOldGuava(rule);
        default:
          return false;
      }
    });
    // Spring's plugin applies what it manages to every configuration, and to dependencies of dependencies.
    const managed = module.project.under('dependencyManagement', 'dependencies').find(pinsOldGuava);
    if (managed && !isManagedPerConfiguration(managed)) {
      edits.report(
        'processorCannotRun',
        managed.span,
        `This also gives the processor in \`${configuration}\` an old Guava.`,
        {
          remedy: 'Declare this version of Guava as an ordinary dependency instead, and run again.',
        },
      );
    }
    if (onGuava === undefined || isGuarded(onGuava)) continue;
    edits.report(
      'processorCannotRun',
      onGuava.span,
      `This also keeps Guava ${guavaFor(version)} from the processor in \`${configuration}\`.`,
      { remedy: `Put the rule under \`if (name != '${configuration}')\` in \`configurations.all\`, and run again.` },
    );
  }
}

/** A rule that looks at a configuration's name is taken to spare the processor's. */
function isGuarded({ conditions }: Action): boolean {
  return conditions.some(({ file, start, end }) =>
    /(?<![\w.])(\w+\.)?(?<!requested\.)name\b/.test(file.text.slice(start, end)),
  );
}

function isManagedPerConfiguration({ within }: Action): boolean {
  const block = within?.path.at(-1) === 'dependencySet' ? within.within : within;
  return block?.within?.path.length !== 1;
}
