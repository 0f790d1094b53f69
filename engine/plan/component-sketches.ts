// Dagger 2's @Module has no `injects` or `addsTo`. Where no graph was inferred for a module, nothing else would keep
// them, and whoever finishes the migration by hand needs them.
import { defined, unique, uniqueBy } from '../common/collections.js';
import { isError } from '../findings/index.js';
import {
  declaredType,
  elementOf,
  hasInjectedFields,
  includedModules,
  injectableOf,
  inLoadingOrder,
  keyOf,
  resolveType,
  unitOf,
  type Analysis,
  type Module,
  type Type,
} from '../infer/index.js';
import { dialectOf, isPublic, nesting } from '../read/index.js';
import { pathFor } from './model/class-paths.js';
import { firstFree, stemOf } from './model/java-names.js';
import { isUsedIn, provisionNamer } from './names/name-types.js';
import type { Planned } from './plain/plain-plan.js';
import type { ComponentSketch } from './result/component-sketch.js';
import type { Placed } from './result/plan-parts.js';

/** For `--partial`: a component for each module that is in no inferred graph, from what it and its includes declare. */
export function sketchComponents(analysis: Analysis, planned: Planned): Placed<ComponentSketch>[] {
  // If every graph is known, a module that none has is unused.
  if (!analysis.findings.some(isError)) return [];
  const taken = new Set(planned.generated.map(({ name }) => name.toLowerCase()));
  const sketched = modulesToSketch(planned).map((module) => {
    const { declaration } = module;
    const name = firstFree(
      [`${stemOf(declaration)}Component`, `${declaration.name}Component`],
      (each) => taken.has(each.toLowerCase()) || isUsedIn(analysis.index, each),
    );
    taken.add(name.toLowerCase());
    const { packageName } = declaration.file;
    const type: Type = { name: packageName ? `${packageName}.${name}` : name, packageName, args: [], dimensions: 0 };
    return { module, name, type };
  });

  return sketched.map(({ module, name, type }) => {
    const { file } = module.declaration;
    const dialect = dialectOf({ file });
    const modules = inLoadingOrder([module]);
    const children = sketched.filter((child) => isOfferedBy(module, child.module));
    return {
      id: module.declaration.qualifiedName,
      dialect,
      model: file,
      unit: file.source.sourceSet.unit,
      variants: [],
      paths: [pathFor(file.source.sourceSet, file.packageName, name, file, dialect)],
      declaration: {
        type,
        module: declaredType(module.declaration),
        addsTo: addsTo(module),
        children: children.map((child) => ({ type: child.type, module: declaredType(child.module.declaration) })),
        ...entriesOf(modules),
        staticInjections: modules.flatMap(({ staticInjections }) => staticInjections.map((each) => each.type)),
        overriding: modules.filter(({ overrides }) => overrides).map(({ declaration }) => declaredType(declaration)),
      },
    };
  });
}

/** An included module shares the component of the one that includes it, unless it is a parent or has one. */
function modulesToSketch({ plan, layout }: Planned): Module[] {
  const installed = new Set(layout.graphPlans.flatMap(({ graph }) => graph.modules.map((each) => each.declaration)));
  const left = plan.modules.filter(({ declaration }) => !installed.has(declaration));
  const parents = new Set(defined(left.map((module) => addsTo(module)?.declaration)));
  const included = new Set(
    left.flatMap((module) => includedModules(module.program, module).map(({ declaration }) => declaration)),
  );
  const declares = ({ injects, staticInjections, overrides }: Module): boolean =>
    injects.length + staticInjections.length > 0 || overrides;
  const tops = left.filter(
    (module) =>
      addsTo(module) ??
      (parents.has(module.declaration) ||
        (!included.has(module.declaration) && inLoadingOrder([module]).some(declares))),
  );
  // Modules that include each other have no top.
  const covered = new Set(inLoadingOrder(tops).map(({ declaration }) => declaration));
  return unique([...tops, ...left.filter((module) => !covered.has(module.declaration) && declares(module))]);
}

function addsTo({ program, annotation }: Module): Type | undefined {
  const value = elementOf(annotation, 'addsTo');
  const type = value?.kind === 'classLiteral' ? resolveType(program, value.type) : undefined;
  // `Void` is the attribute's default.
  return type?.name === 'java.lang.Void' ? undefined : type;
}

/** Whether the parent's component can name the child's module. */
function isOfferedBy(parent: Module, child: Module): boolean {
  const [from, to] = [parent.declaration, child.declaration];
  const isVisible = from.file.packageName === to.file.packageName || nesting(to).every(isPublic);
  return addsTo(child)?.declaration === from && unitOf(from).sees.has(unitOf(to)) && isVisible;
}

/** Nothing says which of `inject` and `get` takes a class, so it gets each method that it could serve. */
function entriesOf(modules: readonly Module[]): Pick<ComponentSketch, 'injected' | 'provided'> {
  const listed = uniqueBy(
    modules.flatMap(({ program, injects }) => injects.map(({ type }) => ({ program, type }))),
    ({ type }) => type.name,
  );
  const keys = new Set(modules.flatMap(({ providers }) => providers.map(({ key }) => key.id)));
  const injected = listed.filter(({ program, type }) =>
    type.declaration ? hasInjectedFields(program, type.declaration) : false,
  );
  const provided = listed.filter(
    ({ program, type }) =>
      keys.has(keyOf(type, undefined).id) ||
      type.declaration?.kind !== 'class' ||
      injectableOf(program, type.declaration).injectConstructor,
  );
  const nameOf = provisionNamer();
  return {
    injected: listed.filter((each) => injected.includes(each) || !provided.includes(each)).map(({ type }) => type),
    provided: provided.map(({ type }) => ({ type, name: nameOf(keyOf(type, undefined)) })),
  };
}
