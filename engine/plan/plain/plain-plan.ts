import { defined, groupBy, unique, uniqueBy } from '../../common/collections.js';
import { finding, foundIn, type Finding } from '../../findings/index.js';
import {
  allModules,
  brokenFiles,
  dagger2Code,
  describeGraph,
  describeKey,
  filesMentioning,
  findAnnotation,
  hasInjectedFields,
  isChained,
  isQualifier,
  names,
  unitOf,
  type Analysis,
  type Graph,
  type Program,
} from '../../infer/index.js';
import { at, isStatic, within, type Unit } from '../../read/index.js';
import { planScopes, type Scope } from '../bindings/assign-scopes.js';
import { planNullability } from '../bindings/nullability.js';
import { resolveBindings } from '../bindings/resolve-bindings.js';
import { planSplits } from '../bindings/split-overrides.js';
import { planBuild } from '../builds/plan-build.js';
import { programsWith } from '../calls/closed-methods.js';
import { planSites, type SitePlans } from '../calls/create-and-plus.js';
import { planOperations } from '../calls/inject-and-get.js';
import { leaveEntriesToParents } from '../calls/parent-entries.js';
import { findUnusedHelpers, withoutHelpers } from '../calls/unused-helpers.js';
import { validationFindings } from '../calls/validate-calls.js';
import { chainFindings } from '../checks/chain-findings.js';
import { checkPlan } from '../checks/check-bindings.js';
import { checkDeclarations } from '../checks/check-declarations.js';
import { graphDifferences } from '../checks/graph-differences.js';
import { checkNothingIsLost } from '../checks/nothing-lost.js';
import { reentrantSingletons } from '../checks/reentrant-singletons.js';
import { sharedWithDagger2 } from '../checks/shared-with-dagger2.js';
import { planGraphs } from '../components/component-kinds.js';
import { groupComponents } from '../components/group-components.js';
import { planEntries } from '../components/injects-entries.js';
import { choosePackage, Visibility } from '../components/packages-and-visibility.js';
import { planRewrites } from '../declarations/call-rewrites.js';
import { planDeclarations } from '../declarations/component-declarations.js';
import { planFactories, planHelperDeclarations } from '../declarations/component-factories.js';
import { creationOrderFindings } from '../declarations/creation-order.js';
import type { Decisions } from '../declarations/decisions.js';
import { exposeInheritedFields, keysNotToCast } from '../declarations/generated-code.js';
import {
  planConstructors,
  planIgnoredAnnotations,
  planStatics,
  processedClasses,
  usedClasses,
} from '../declarations/injected-classes.js';
import { nameFindings } from '../declarations/name-clashes.js';
import { planAssertions } from '../declarations/null-assertions.js';
import { objectModuleFindings, planBinds, planRenames, type SharedModule } from '../declarations/provider-changes.js';
import { rawTypeFindings } from '../declarations/raw-types.js';
import type { BuildNeeds } from '../dependencies/unit-needs.js';
import { typeOfGenerated, type Component, type Generated, type GraphPlan, type Layout } from '../model/graph-plans.js';
import type { PlanOptions } from '../model/plan-options.js';
import { planHelpers } from '../names/helper-types.js';
import { nameTypes, provisionNamer } from '../names/name-types.js';
import type { Plan } from '../result/plan.js';
import { hiddenLombokConstructors } from '../result/written-constructors.js';
import { incompleteRoots } from './incomplete-roots.js';
import { testHomes } from './test-homes.js';

export interface Planned {
  readonly plan: Omit<Plan, 'openPlaces'>;
  readonly layout: Layout;
  readonly generated: readonly Generated[];
  readonly findings: readonly Finding[];
  /** What the plan was drawn up from, for the idioms that revise it. */
  readonly decisions: Decisions;
  readonly buildNeeds: BuildNeeds;
}

export function makePlan(analysis: Analysis, options: PlanOptions): Planned {
  const findings: Finding[] = [];
  const declined = options.declined ?? new Set();
  const unusedHelpers = findUnusedHelpers(analysis.wirings, declined);
  const wirings = analysis.wirings.map((wiring) => withoutHelpers(wiring, unusedHelpers));
  const { layout, sites, findings: layoutFindings } = arrange({ ...analysis, wirings }, options);
  findings.push(...layoutFindings);
  const operations = planOperations(layout, sites, declined);
  // dagger.android works out for itself which component injects a class.
  if (!options.android) leaveEntriesToParents(layout, sites, operations);
  const { pinned, findings: resolutionFindings } = resolveBindings(layout);
  layout.components.forEach(choosePackage);
  const { scopes, findings: scopeFindings } = planScopes(layout);
  const splits = planSplits(layout);
  const nullability = planNullability(layout);
  const helpers = planHelpers(layout, sites, nullability);
  const generated = nameTypes(layout, sites, scopes, helpers, { ...analysis.config.names, ...options.names });
  findings.push(
    ...resolutionFindings,
    ...chainFindings(layout, sites),
    ...layout.graphPlans.flatMap((each) => foundIn(each.graph.program, graphDifferences(each))),
    ...layout.wirings.flatMap((wiring) =>
      foundIn(wiring.program, [
        ...reentrantSingletons(wiring, layout),
        ...defined(wiring.hiddenProviders.map(({ doubt }) => doubt)),
        ...validationFindings(wiring),
      ]),
    ),
    ...scopeFindings,
    ...nullability.findings,
    ...checkPlan(layout, splits, scopes),
    ...setOrderFindings(layout),
  );
  for (const { model } of [...sites.typing.withoutCommonUnit, ...helpers.chains.homeless]) {
    const remedy = 'Let the projects that share this graph depend on a common project.';
    findings.push(
      finding(
        'noPlace',
        within(model, model.types[0]?.nameRange ?? { start: 0, end: 0 }),
        'components of projects that have no project in common share a variable',
        { remedy },
      ),
    );
  }
  const decisions: Decisions = {
    layout,
    sites,
    operations,
    unusedHelpers,
    nullability,
    pinned,
    splits,
    helpers,
    findings,
    visibility: new Visibility(),
    instantiated: new Set(),
    provisionName: provisionNamer(),
  };
  // Where an error stands already, what is lost follows from that.
  if (![...analysis.findings, ...findings].some(({ severity }) => severity === 'error'))
    findings.push(...checkNothingIsLost(layout, sites));
  const drawn = drawUp(analysis, options, decisions, scopes);
  findings.push(...sharedWithDagger2(layout, drawn.plan), ...hiddenLombokConstructors(drawn.plan));
  findings.push(...creationOrderFindings(decisions), ...layout.wirings.flatMap(brokenFiles));
  return { ...drawn, layout, generated, findings, decisions };
}

/** Who builds a component is known only once its calls are planned. If that moves or merges any, both are planned again. */
function arrange(analysis: Analysis, options: PlanOptions): { layout: Layout; sites: SitePlans; findings: Finding[] } {
  const attempt = (homes?: ReadonlyMap<Graph, Unit>, incomplete?: ReadonlySet<Graph>): ReturnType<typeof arrange> => {
    const findings: Finding[] = [];
    const layout = layOut(analysis, options, findings, homes, incomplete);
    return { layout, sites: planSites(layout), findings };
  };
  const first = attempt();
  const homes = testHomes(first.layout, first.sites);
  const incomplete = incompleteRoots(first.layout, first.sites);
  if (homes.size + incomplete.size === 0) return first;
  const second = attempt(homes, incomplete);
  const isAsGood =
    second.sites.directBuilds.size === first.sites.directBuilds.size &&
    second.sites.typing.withoutCommonUnit.length === 0;
  return isAsGood ? second : first;
}

function layOut(
  { wirings, project }: Analysis,
  options: PlanOptions,
  findings: Finding[],
  homes: ReadonlyMap<Graph, Unit> | undefined,
  incomplete: ReadonlySet<Graph> = new Set(),
): Layout {
  const graphPlans = wirings.flatMap((wiring) => planGraphs(wiring, project.units, homes));
  const byGraph = new Map(graphPlans.map((graphPlan) => [graphPlan.graph, graphPlan]));
  // The idioms judge each component by all the bindings that it uses.
  for (const graphPlan of options.idioms || options.android ? [] : graphPlans)
    graphPlan.original = graphPlan.graph.original && byGraph.get(graphPlan.graph.original);
  for (const wiring of wirings) findings.push(...foundIn(wiring.program, planEntries(wiring, byGraph)));
  for (const { call, graphs } of wirings.flatMap(({ sites }) => sites)) {
    const lost = [...graphs.keys()].find((graph) => !byGraph.has(graph));
    if (lost)
      findings.push(
        finding('prunedCombination', at(call), `no project sees all the modules of ${describeGraph(lost)}`),
      );
  }
  const components = groupComponents(graphPlans, incomplete);
  return {
    wirings,
    variants: project.variants,
    graphPlans,
    components: unique(components.values()),
    planOf: (graph) => byGraph.get(graph) as GraphPlan,
    componentOf: (graphPlan) => components.get(graphPlan) as Component,
  };
}

function drawUp(
  { project }: Analysis,
  options: PlanOptions,
  decisions: Decisions,
  scopes: readonly Scope[],
): Pick<Planned, 'plan' | 'buildNeeds'> {
  const { layout, sites, helpers, visibility, findings, nullability } = decisions;
  const { wirings } = layout;
  const modules = modulesToConvert(layout);
  const declarations = planDeclarations(decisions);
  const rewrites = planRewrites(decisions);
  const factories = planFactories(decisions);
  for (const { program } of wirings)
    visibility.exposeIncludes(
      program,
      allModules(program).filter(({ declaration }) => modules.some(({ module }) => module.declaration === declaration)),
    );
  const program = wirings[0]?.program as Program;
  const built = new Set(usedClasses(layout, ['class']));
  const injected = usedClasses(layout, ['class', 'members']).filter(
    (type) => built.has(type) || hasInjectedFields(program, type),
  );
  const components = new Set(layout.components.map(({ unit }) => unit));
  const listedForStatics = defined(
    modules.flatMap(({ module }) => module.staticInjections.map(({ type }) => type.declaration)),
  );
  const processor = new Set([
    ...components,
    ...modules.map(({ module }) => unitOf(module.declaration)),
    ...[...injected, ...listedForStatics].map(unitOf),
  ]);
  const classes = processedClasses(layout, processor);
  exposeInheritedFields(decisions, [
    ...classes,
    ...injected.flatMap((type) => programsWith(wirings, type).map((each) => ({ program: each, type }))),
  ]);
  for (const { key, packageName } of keysNotToCast(layout, undefined)) visibility.exposeAllIn(key.type, packageName);
  findings.push(...rawTypeFindings(decisions), ...nameFindings(layout, classes));
  const rejected = checkDeclarations(decisions, classes, modules);
  findings.push(...rejected.findings);
  const statics = planStatics(decisions, classes);
  const unmarked = nullability.unmarked.filter((each) => !(each.kind === 'field' && isStatic(each)));
  const nullable = unmarked.map((declaration) => ({
    declaration,
    annotation: helpers.nullableIn(unitOf(declaration)),
  }));
  const renamedProviders = modules.flatMap((module) => planRenames(module, findings));
  const buildNeeds = {
    runtime: new Set([...processor, ...scopes.map(({ unit }) => unit)]),
    processor,
    components,
    rewritten: new Set(
      rewrites.sites
        .flatMap((site) => [
          site.call,
          ...(site.kind === 'hook' ? site.hook.bodies.map(({ replaced }) => replaced) : []),
        ])
        .map((code) => at(code).path),
    ),
    version: options.daggerVersion,
  };
  const build = planBuild(project, buildNeeds);
  findings.push(...build.findings, ...objectModuleFindings(modules, build.version));
  const plan: Planned['plan'] = {
    build,
    declarations,
    ...rewrites,
    unusedHelpers: decisions.unusedHelpers,
    factories,
    boundGraphType: wirings.some(({ code }) => code.isBound)
      ? typeOfGenerated(sites.typing.typeOf('shared'))
      : undefined,
    modules: modules.map(({ module }) => module),
    scoped: scopes.flatMap((scope) =>
      scope.declarations.flatMap((declaration) =>
        defined([findAnnotation(program, declaration, names.singleton)]).map((annotation) => ({
          declaration,
          annotation,
          scope: typeOfGenerated(scope),
          scopeId: scope.id,
        })),
      ),
    ),
    ignoredAnnotations: planIgnoredAnnotations(layout, modules, classes, findings),
    repairs: rejected.repairs,
    splits: decisions.splits,
    binds: modules.flatMap((module) => planBinds(decisions, module, rewrites.sites)),
    renamedProviders,
    constructed: planConstructors(layout, findings),
    statics,
    nullable,
    asserted: planAssertions(decisions),
    helpers: planHelperDeclarations(decisions, scopes),
    pinned: [...decisions.pinned]
      .filter(([each]) => each.kind !== 'field' || !isStatic(each))
      .map(([declaration, key]) => ({
        declaration,
        key,
        replaced: declaration.annotations.find((each) => isQualifier(program, each)),
      })),
    widened: visibility.widened,
    deadFields: unique(wirings.flatMap(({ code }) => code.deadFields)),
    touchedFiles: unique(wirings.flatMap((wiring) => filesMentioning(wiring.program, 'ObjectGraph'))),
  };
  return { plan, buildNeeds };
}

function modulesToConvert(layout: Layout): SharedModule[] {
  const installed = new Set(layout.wirings.flatMap(({ graphs }) => graphs.flatMap(({ modules }) => modules)));
  const all = layout.wirings.flatMap(({ program }) => allModules(program).map((module) => ({ module, program })));
  const groups = groupBy(
    all.filter(({ module }) => installed.has(module) || !dagger2Code(module.program).modules.has(module)),
    ({ module }) => module.declaration,
  );
  return [...groups.values()].map((group) => ({
    module: (group[0] as (typeof all)[number]).module,
    programs: group.map(({ program }) => program),
  }));
}

function setOrderFindings(layout: Layout): Finding[] {
  const sets = layout.graphPlans.flatMap(({ used }) => [...used.keys()]).filter((binding) => binding.kind === 'set');
  const several = sets.filter(
    ({ contributions, inherited, graph }) =>
      inherited ||
      isChained(graph) ||
      contributions.length > 1 ||
      contributions.some((each) => each.kind === 'provider' && each.provider.contributes === 'elements'),
  );
  return uniqueBy(several, ({ key }) => key.id).flatMap(({ key, contributions: [first] }) =>
    first?.kind === 'provider'
      ? finding(
          'setOrder',
          at(first.provider.method),
          `${describeKey(key)} may iterate in another order, and can no longer hold null`,
        )
      : [],
  );
}
