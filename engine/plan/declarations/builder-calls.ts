import { defined, unique, uniqueBy } from '../../common/collections.js';
import {
  declaredType,
  hasDefaultConstructor,
  moduleName,
  type Given,
  type Module,
  type Type,
} from '../../infer/index.js';
import type { TypeDeclaration } from '../../read/index.js';
import { constructionsOf, isOffered } from '../calls/create-and-plus.js';
import type { Construction } from '../calls/direct-builds.js';
import { sitesOf } from '../components/group-components.js';
import { typeOfGenerated, type Component, type GraphPlan } from '../model/graph-plans.js';
import { camelCased, capitalized, firstFree, isIdentifier } from '../model/java-names.js';
import {
  canBeDropped,
  creationMatters,
  givenModulesId,
  implicitInstances,
  inCreationOrder,
  isRedundant,
  plusMethodFor,
  type PlusMethod,
} from '../modules/module-instances.js';
import type { Branch, Build, BuilderArgument, Parameter } from '../result/plan-parts.js';
import type { Decisions } from './decisions.js';

type Source = BuilderArgument['source'];

/** What Dagger calls the method of its own builder. */
function daggerSetter(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}

export function moduleType({ declaration }: Module): Type {
  return declaredType(declaration);
}

export function parametersFor(modules: readonly Module[], spell: (name: string) => string = camelCased): Parameter[] {
  const taken = new Set(['build']);
  return modules.map((module) => {
    const { name, outer, file } = module.declaration;
    const isShared = modules.some((other) => other !== module && other.declaration.name === name);
    const qualified = spell(capitalized(outer?.name ?? file.packageName.split('.').at(-1) ?? '') + name);
    const chosen = firstFree([...(isShared ? [] : [spell(name)]), qualified, `${spell(name)}Module`], (each) =>
      taken.has(each),
    );
    taken.add(chosen);
    return { name: chosen, type: moduleType(module) };
  });
}

function settable({ graphPlans, isIncomplete }: Component): Module[] {
  return uniqueBy(
    (isIncomplete ? [] : graphPlans).flatMap(({ graph }) => [
      ...graph.givenModules,
      ...implicitInstances(graph, graph.givenModules),
    ]),
    moduleName,
  );
}

/** Whether any provider is left in the module. Dagger finds the instance of a Kotlin `object` itself. */
export function needsInstance(splits: Decisions['splits'], { providers, declaration }: Module): boolean {
  return (
    declaration.role !== 'object' &&
    providers.some(({ method }) => !splits.some(({ moved }) => moved?.includes(method)))
  );
}

/** Whether a call gets the module from code that does more than name it, and so has to keep running. */
function isMadeWithEffect({ sites }: Decisions, { graphPlans }: Component, module: Module): boolean {
  const calls = graphPlans.flatMap(sitesOf);
  return [...sites.directBuilds]
    .flatMap(([site, directBuild]) => (calls.includes(site.call) ? constructionsOf(directBuild) : []))
    .flatMap(({ given }) => given)
    .some((each) => moduleName(each.module) === moduleName(module) && !canBeDropped(each));
}

/** Whether the module exists wherever the component is built, as one in a chooser's list does, and so can be left out. */
function isAlreadyMade({ sites }: Decisions, { graphPlans }: Component, module: Module): boolean {
  const calls = graphPlans.flatMap(sitesOf);
  const isGiven = ({ graph }: GraphPlan): boolean => graph.givenModules.map(moduleName).includes(moduleName(module));
  return (
    ![...sites.directBuilds.keys()].some(({ call }) => calls.includes(call)) &&
    graphPlans.every((graphPlan) => isGiven(graphPlan) && !isOffered(graphPlan)) &&
    formsGiven(graphPlans, module).every((form) => form === 'instance')
  );
}

/**
 * Dagger's own builder has a method for each module with providers, named after its simple class name. Where that does
 * not do, the component declares a builder.
 */
export function ownBuilder(decisions: Decisions, component: Component): Parameter[] | undefined {
  const all = uniqueBy(
    component.graphPlans.flatMap(({ graph }) => graph.modules),
    moduleName,
  );
  const isMisnamed = ({ declaration: { name } }: Module): boolean =>
    !isIdentifier(daggerSetter(name)) ||
    /[_$]|^Build$/.test(name) ||
    all.filter((other) => other.declaration.name === name).length > 1;
  const fails = (module: Module): boolean =>
    needsInstance(decisions.splits, module)
      ? isMisnamed(module)
      : (!hasDefaultConstructor(module.declaration) ||
          creationMatters(module) ||
          isMadeWithEffect(decisions, component, module)) &&
        !isAlreadyMade(decisions, component, module);
  const modules = settable(component);
  return modules.some((module) => fails(module) && !isNeverPassed(component, module))
    ? parametersFor(modules, daggerSetter)
    : undefined;
}

function isNeverPassed({ graphPlans }: Component, module: Module): boolean {
  const given = graphPlans.flatMap(({ wiring, graph }) =>
    wiring.sites.flatMap(({ graphs }) => graphs.get(graph) ?? []),
  );
  return (
    !creationMatters(module) &&
    given.every((each) => moduleName(each.module) !== moduleName(module) || each.as === 'class')
  );
}

export function dependenciesSetter(dependencies: Type): string {
  return daggerSetter(dependencies.name.slice(dependencies.name.lastIndexOf('.') + 1));
}

export function plusMethodOf({ sites }: Decisions, graphPlan: GraphPlan): PlusMethod {
  return plusMethodFor(graphPlan.graph, sites.plusMethods.get(givenModulesId(graphPlan.graph)) as PlusMethod);
}

/**
 * `order` has all the modules that a builder may have to be given. `sourceOf` gives a module's instance, or undefined
 * to leave its creation to Dagger.
 */
function assemble(
  decisions: Decisions,
  graphPlan: GraphPlan,
  order: readonly Module[],
  sourceOf: (module: Module) => Source | undefined,
  how: { viaParent: boolean; castParent: boolean; packageName: string },
): Build {
  const { layout, helpers, visibility, instantiated } = decisions;
  const component = layout.componentOf(graphPlan);
  const plus = how.viaParent ? plusMethodOf(decisions, graphPlan) : undefined;
  const modules = plus?.parameters ?? uniqueBy(component.isIncomplete ? [] : order, moduleName);
  const builder = ownBuilder(decisions, component);
  const args = modules.map((module): BuilderArgument | undefined => {
    const source = sourceOf(module) ?? (plus || creationMatters(module) ? { kind: 'new', args: [] } : undefined);
    if (!source || (!plus && !builder && !needsInstance(decisions.splits, module))) return undefined;
    instantiated.add(moduleName(module));
    if (source.kind !== 'written' || source.needsCast) visibility.expose(module.declaration, how.packageName);
    if ((source.kind === 'new' && source.args.length === 0) || (source.kind === 'listed' && source.mayBeClass))
      visibility.exposeConstructor(module.declaration, how.packageName);
    const setter =
      builder?.find(({ type }) => type.name === moduleName(module))?.name ?? daggerSetter(module.declaration.name);
    return { setter, module: moduleType(module), source };
  });
  const declared = graphPlan.kind === 'dependent' && !plus ? helpers.dependencies.get(component) : undefined;
  const dependencies = declared && typeOfGenerated(declared);
  const ancestors = helpers.chains.ancestors.get(component);
  const wrapper = ancestors && typeOfGenerated(ancestors);
  const parent = wrapper
    ? { setter: dependenciesSetter(wrapper), wrapper }
    : dependencies && { setter: dependenciesSetter(dependencies), cast: how.castParent ? dependencies : undefined };
  return { component: typeOfGenerated(component), plus: plus?.name, parent, arguments: defined(args) };
}

/** The build for modules that the source spells out. */
export function buildInPlace(
  decisions: Decisions,
  graphPlan: GraphPlan,
  { given, method }: Construction,
  castParent: boolean,
): Build {
  const viaParent = isOffered(graphPlan);
  const sourceOf = (module: Module): Source | undefined => {
    const { instance, needsCast = false } =
      given.findLast((each) => moduleName(each.module) === moduleName(module)) ?? {};
    if (!instance || (!viaParent && isRedundant(module, instance))) return undefined;
    return instance.kind === 'new' && instance.method !== method
      ? { kind: 'new', args: instance.args }
      : { kind: 'written', expression: instance, needsCast };
  };
  const givenModules = given.map(({ module }) => module);
  return assemble(
    decisions,
    graphPlan,
    [...inCreationOrder(given).map(({ module }) => module), ...implicitInstances(graphPlan.graph, givenModules)],
    sourceOf,
    { viaParent, castParent, packageName: method.file.packageName },
  );
}

/** The body of a parent's method that makes a dependent child. */
export function buildFromParameters(decisions: Decisions, graphPlan: GraphPlan, packageName: string): Build {
  const { parameters } = plusMethodOf(decisions, graphPlan);
  const named = parametersFor(parameters);
  const sourceOf = (module: Module): Source | undefined => {
    const parameter = named.find(({ type }) => type.name === moduleName(module));
    return parameter && { kind: 'parameter', name: parameter.name };
  };
  return assemble(decisions, graphPlan, parameters, sourceOf, { viaParent: false, castParent: false, packageName });
}

export function formsGiven(graphPlans: readonly GraphPlan[], module: Module): Given['as'][] {
  const given = graphPlans.flatMap(({ wiring, graph }) =>
    wiring.sites.flatMap(({ graphs }) => graphs.get(graph) ?? []),
  );
  return unique(given.filter((each) => moduleName(each.module) === moduleName(module)).map(({ as }) => as));
}

/** One case of a chooser, or of the factory in the module `host`. */
export function branchFor(
  decisions: Decisions,
  graphPlan: GraphPlan,
  packageName: string,
  host?: TypeDeclaration,
): Branch {
  const isInFactory = host !== undefined;
  const twins = decisions.layout.componentOf(graphPlan).graphPlans;
  const sourceOf = (module: Module): Source | undefined => {
    if (module.declaration === host) return { kind: 'this' };
    const forms = formsGiven(twins, module);
    if (forms.every((form) => form === 'class')) return undefined;
    return {
      kind: 'listed',
      mayBeClass: forms.some((form) => form !== 'instance') && hasDefaultConstructor(module.declaration),
    };
  };
  const { givenModules } = graphPlan.graph;
  const build = assemble(
    decisions,
    graphPlan,
    [...givenModules, ...implicitInstances(graphPlan.graph, givenModules)],
    sourceOf,
    {
      viaParent: !isInFactory && isOffered(graphPlan),
      castParent: true,
      packageName,
    },
  );
  for (const { declaration } of givenModules) decisions.visibility.expose(declaration, packageName);
  const base =
    build.parent?.wrapper && decisions.sites.typing.baseComponentWith(decisions.layout.componentOf(graphPlan));
  return {
    modules: givenModules.map(moduleType),
    parent: isInFactory ? (build.parent?.cast ?? (base ? typeOfGenerated(base) : null)) : undefined,
    build,
  };
}
