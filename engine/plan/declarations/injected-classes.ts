import { unique, uniqueBy } from '../../common/collections.js';
import { finding, type Finding } from '../../findings/index.js';
import {
  allModules,
  annotationName,
  injectableOf,
  isOnProperty,
  isQualifier,
  isScope,
  names,
  qualifierOf,
  resolveType,
  sourcesMentioning,
  unitOf,
  type Program,
} from '../../infer/index.js';
import {
  at,
  constructorsOf,
  distinctName,
  within,
  type Annotation,
  type Declaration,
  type TypeDeclaration,
  type Unit,
} from '../../read/index.js';
import { isOpenApi } from '../calls/create-and-plus.js';
import type { Layout } from '../model/graph-plans.js';
import type { Plan, StaticFields } from '../result/plan.js';
import { staticallyInjected, staticsHolderName } from './component-members.js';
import type { Decisions } from './decisions.js';
import type { SharedModule } from './provider-changes.js';

/** The classes that some component builds or injects. */
export function usedClasses(layout: Layout, kinds: readonly ('class' | 'members')[]): TypeDeclaration[] {
  const bindings = layout.graphPlans.flatMap(({ used }) => [...used.keys()]);
  return unique(
    bindings.flatMap((binding) =>
      (binding.kind === 'class' || binding.kind === 'members') && kinds.includes(binding.kind)
        ? (binding.injectable?.declaration ?? [])
        : [],
    ),
  );
}

export function planConstructors(layout: Layout, findings: Finding[]): Plan['constructed'] {
  const bindings = layout.graphPlans
    .flatMap(({ used }) => [...used.keys()])
    .filter((binding) => binding.kind === 'class');
  const lacking = unique(
    bindings.filter(({ injectable }) => !injectable.injectConstructor).map(({ injectable }) => injectable.declaration),
  );
  for (const constructor of lacking
    .flatMap(constructorsOf)
    .filter(
      ({ isPrimary, parameters }) =>
        isPrimary && parameters.length > 0 && parameters.every(({ defaultValue }) => defaultValue),
    )) {
    const remedy = 'Give the class a constructor without parameters, annotated with @Inject.';
    findings.push(
      finding(
        'unsupportedInjection',
        at(constructor),
        `Dagger 1 builds ${constructor.name} with its default arguments, and @Inject would go on both of the constructors that Kotlin makes`,
        { remedy },
      ),
    );
  }
  return lacking.map((type) => ({
    type,
    constructor: constructorsOf(type).find(({ parameters }) => parameters.length === 0),
  }));
}

export interface ProcessedClass {
  readonly program: Program;
  readonly type: TypeDeclaration;
}

/** Every class with `@Inject` that Dagger 2's processor will look at, whether or not a graph uses it. */
export function processedClasses(layout: Layout, units: ReadonlySet<Unit>): ProcessedClass[] {
  const all = layout.wirings.flatMap(({ program }) => {
    const sources = sourcesMentioning(program, 'Inject').filter(({ sourceSet }) => units.has(sourceSet.unit));
    return sources.flatMap((source) => program.index.facts(source).types).map((type) => ({ program, type }));
  });
  return uniqueBy(all, ({ type }) => type);
}

export function planStatics(decisions: Decisions, classes: readonly ProcessedClass[]): StaticFields[] {
  const modules = decisions.layout.wirings.flatMap(({ program }) => allModules(program));
  // The components of a library's callers may want to set them.
  const offered = decisions.sites.sites.some(isOpenApi)
    ? modules.flatMap(({ staticInjections }) => staticInjections.map(({ type }) => type.declaration))
    : [];
  const injected = new Set([...decisions.layout.graphPlans.flatMap(staticallyInjected), ...offered]);
  return classes.flatMap(({ program, type }): StaticFields[] => {
    const fields = type.fields.filter((field) =>
      injectableOf(program, type).staticFields.some(({ declaration }) => declaration === field),
    );
    const holder = injected.has(type) ? staticsHolderName(type) : undefined;
    for (const field of holder ? [] : fields)
      decisions.findings.push(
        finding('staticNotInjected', at(field), `no graph injects the static field ${field.name}`),
      );
    const described = fields.map((field) => ({
      field,
      key: {
        type: resolveType(program, field.type),
        qualifier: decisions.pinned.get(field)?.qualifier ?? qualifierOf(program, field),
      },
      annotations: field.annotations.filter(
        (annotation) => annotationName(program, annotation) === names.inject || isQualifier(program, annotation),
      ),
      nullable: decisions.nullability.declarations.has(field) ? decisions.helpers.nullableIn(unitOf(field)) : undefined,
    }));
    return fields.length > 0 ? [{ type, fields: described, holder }] : [];
  });
}

/** Annotations that meant nothing to Dagger 1, and that Dagger 2 would obey or reject. */
export function planIgnoredAnnotations(
  layout: Layout,
  modules: readonly SharedModule[],
  classes: readonly ProcessedClass[],
  findings: Finding[],
): Plan['ignoredAnnotations'] {
  const ignored: { declaration: Declaration; annotation: Annotation }[] = [];
  const drop = (declaration: Declaration, where: string, test: (annotation: Annotation) => boolean): void => {
    for (const annotation of declaration.annotations.filter(test)) {
      if (ignored.some((known) => known.annotation === annotation)) continue;
      ignored.push({ declaration, annotation });
      findings.push(
        finding(
          'ignoredScope',
          within(declaration.file, annotation),
          `Dagger 1 ignores @${annotation.type.name} on ${where}`,
        ),
      );
    }
  };
  const isOtherScope = (program: Program) => (annotation: Annotation) =>
    isScope(program, annotation) && annotationName(program, annotation) !== names.singleton;
  const built = new Set(usedClasses(layout, ['class']));
  for (const { module, programs } of modules) {
    const [program] = programs as [Program];
    if (built.has(module.declaration) && injectableOf(program, module.declaration).isSingleton) {
      const message = `${distinctName(module.declaration)} is injected as a singleton, and Dagger 2 allows no scope on a module`;
      const remedy = 'Move its providers to a module of their own.';
      findings.push(finding('unsupportedInjection', at(module.declaration), message, { remedy }));
    } else {
      drop(module.declaration, 'a module', (annotation) => isScope(program, annotation));
    }
    for (const { method } of module.providers) drop(method, `${method.name}()`, isOtherScope(program));
  }
  for (const graphPlan of layout.graphPlans) {
    for (const binding of graphPlan.used.keys())
      if (binding.kind === 'class')
        drop(
          binding.injectable.declaration,
          binding.injectable.declaration.name,
          isOtherScope(graphPlan.graph.program),
        );
  }
  const injected = new Set(usedClasses(layout, ['members']));
  for (const { program, type } of classes) {
    const { injectConstructor, fields } = injectableOf(program, type);
    for (const { declaration } of injected.has(type) ? fields : []) {
      drop(
        declaration,
        'a property, without @field:',
        (annotation) => isQualifier(program, annotation) && isOnProperty(program, declaration, annotation),
      );
    }
    if (!injectConstructor) continue;
    drop(
      injectConstructor,
      'a constructor',
      (annotation) => isScope(program, annotation) || isQualifier(program, annotation),
    );
    if (type.annotations.filter((annotation) => isScope(program, annotation)).length > 1)
      drop(type, type.name, isOtherScope(program));
  }
  return ignored;
}
