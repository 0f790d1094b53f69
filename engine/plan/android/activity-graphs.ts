import { closure, defined, unique, uniqueBy } from '../../common/collections.js';
import { extendsClass, keyOf, moduleName, unitOf, type Module, type Type } from '../../infer/index.js';
import { buildsAt, constructorArguments, generatedBuilds } from '../idioms/module-creations.js';
import { isJavaCopy, type Draft } from '../idioms/plan-draft.js';
import { isKeyInUse, readHandover } from '../idioms/value-handover.js';
import { treeRoot, typeOfGenerated, type Component, type GraphPlan } from '../model/graph-plans.js';
import { isRedundant } from '../modules/module-instances.js';
import type { Handover, Leftovers } from '../result/idiom-plan.js';
import type { SiteRewrite } from '../result/plan.js';
import { asksOwnActivity, componentsAt, readActivitySite, type ActivitySite } from './activity-sites.js';
import { isFragment, roleOf } from './android-roles.js';
import type { Application } from './application.js';
import { classesAt, obstacleAt, type Point } from './injection-points.js';
import type { Removal } from './leftovers.js';

/** Graphs of activities that become `@ContributesAndroidInjector` methods together, or not at all. */
export interface ActivityGraphs {
  readonly sites: readonly ActivitySite[];
  readonly components: readonly Component[];
  readonly fragments: readonly Point[];
  readonly handovers: readonly Handover[];
  readonly removal: Removal;
  readonly leftovers: Leftovers;
}

/** The calls of `plus` in activities, each with the calls that share a component, a module or a fragment with it. */
export function groupActivitySites(draft: Draft, app: Application, points: readonly Point[]): SiteRewrite[][] {
  const { layout } = draft.decisions;
  const tiesOf = (rewrite: SiteRewrite): unknown[] => {
    const components = componentsAt(draft, rewrite);
    const modules = buildsAt(rewrite).flatMap((build) =>
      build.arguments.filter((each) => constructorArguments(each)?.length !== 0),
    );
    const served = points.filter(({ graphPlans }) =>
      graphPlans.some((graphPlan) => components.includes(layout.componentOf(graphPlan))),
    );
    return [...components, ...modules.map(({ module }) => module.name), ...served];
  };
  const all = draft.plan.sites.filter(({ call }) => call.name !== 'create');
  const ties = new Map(all.map((rewrite) => [rewrite, tiesOf(rewrite)]));
  const tiedTo = (rewrite: SiteRewrite): SiteRewrite[] =>
    all.filter((other) => ties.get(other)?.some((tie) => ties.get(rewrite)?.includes(tie)));
  const groups: SiteRewrite[][] = [];
  for (const rewrite of all) {
    const { owner, file } = rewrite.call.method;
    const isOurs =
      unitOf(owner) === app.component.unit &&
      draft.programsWith(file).every((each) => roleOf(each, owner) === 'activity');
    if (isOurs && !groups.some((group) => group.includes(rewrite))) groups.push(closure([rewrite], tiedTo));
  }
  return groups;
}

/** The graphs, or why they stay subcomponents that the activities build themselves. */
export function readActivityGraphs(
  draft: Draft,
  app: Application,
  rewrites: readonly SiteRewrite[],
  points: readonly Point[],
  before: Removal,
): ActivityGraphs | string {
  const read = rewrites.map((rewrite) => readActivitySite(draft, app, rewrite, points));
  const sites = read.filter((each) => typeof each !== 'string');
  const [unfit] = read.filter((each) => typeof each === 'string');
  if (unfit) return unfit;
  const components = unique(rewrites.flatMap((rewrite) => componentsAt(draft, rewrite)));
  const graphPlans = components.flatMap((component) => component.graphPlans);
  const fragments = points.filter(
    (point) => isFragment(point.role) && point.graphPlans.some((graphPlan) => graphPlans.includes(graphPlan)),
  );
  const obstacle =
    whyNotDeclared(draft, components) ??
    defined(fragments.map((point) => whyNotNested(draft, app, point, graphPlans)))[0] ??
    whyInjectedElsewhere(draft, app, sites, points, fragments.length > 0);
  if (obstacle) return obstacle;
  const handovers = readHandovers(draft, sites);
  if (typeof handovers === 'string') return handovers;
  const clash = clashingClass(draft, sites, fragments, handovers);
  if (clash) return `${clash.declaration?.name} is generic, or the graph has a binding for it`;

  const converted = [...sites.map(({ point }) => point), ...fragments];
  const [statements, methods] = [sites.flatMap((site) => site.statements), sites.flatMap((site) => site.methods)];
  const removal = before.with([...converted.map(({ call }) => call), ...statements, ...methods]);
  const swept = removal.sweep(converted, defined(sites.map(({ field }) => field)));
  const leftovers = {
    members: unique([...methods, ...swept.members]),
    statements: [...statements, ...swept.statements],
  };
  return (
    whyStillNeeded(draft, sites, components, removal) ?? { sites, components, fragments, handovers, removal, leftovers }
  );
}

function whyNotDeclared(draft: Draft, components: readonly Component[]): string | undefined {
  const names = components.map((component) => typeOfGenerated(component).name);
  const copies = names.map((name) => draft.copiesOf(name));
  if (copies.some((each) => each.length !== 1)) return 'its graph differs between build variants';
  if (!copies.flat().every(isJavaCopy)) return 'its component is written in Kotlin';
  const members = draft.plan.declarations.flatMap(({ declaration }) => declaration.members);
  const isShared =
    generatedBuilds(draft).some(({ component }) => names.includes(component.name)) ||
    members.some((member) => member.kind === 'plus' && member.overrides && names.includes(member.result.name)) ||
    copies.flat().some(({ declaration }) => declaration.members.some(({ kind }) => kind === 'aliases'));
  return isShared ? 'other components take part in making its graph' : undefined;
}

function whyNotNested(
  draft: Draft,
  app: Application,
  point: Point,
  graphPlans: readonly GraphPlan[],
): string | undefined {
  const obstacle = !point.graphPlans.every((graphPlan) => graphPlans.includes(graphPlan))
    ? 'other graphs inject it too'
    : !asksOwnActivity(draft, point)
      ? 'it does not take the graph straight from its activity'
      : obstacleAt(draft, app, point);
  return obstacle && `${point.owner.name} cannot be nested under it, as ${obstacle}`;
}

/** dagger.android has one injector for a class. A host's new field must also be within reach of all that injects it. */
function whyInjectedElsewhere(
  { decisions }: Draft,
  app: Application,
  sites: readonly ActivitySite[],
  points: readonly Point[],
  isHost: boolean,
): string | undefined {
  const foreign = decisions.layout.graphPlans.filter(
    (graphPlan) => !app.component.graphPlans.includes(treeRoot(graphPlan)),
  );
  for (const { point, activities } of sites) {
    for (const {
      type: { declaration },
      graphPlan,
    } of activities) {
      const isSecond = (other: Point): boolean =>
        other !== point && !!declaration && extendsClass(graphPlan.graph.program, declaration, other.owner);
      if (points.some(isSecond)) return `${declaration?.name} is injected more than once`;
    }
    if (isHost && foreign.some((graphPlan) => classesAt(graphPlan, point.owner).length > 0))
      return `a component outside the application's also injects ${point.owner.name}`;
  }
  return undefined;
}

/** dagger.android creates the modules, and gives the graph nothing but the activity. */
function readHandovers(draft: Draft, sites: readonly ActivitySite[]): Handover[] | string {
  const passed = sites.flatMap(({ rewrite }) => buildsAt(rewrite)).flatMap((build) => build.arguments);
  const taken = new Set<string>();
  const handovers: Handover[] = [];
  for (const { module: type } of uniqueBy(passed, ({ module }) => module.name)) {
    const module = draft.plan.modules.find((each) => moduleName(each) === type.name) as Module;
    const given = passed.filter((each) => each.module.name === type.name).map(constructorArguments);
    const { name } = module.declaration;
    if (given.every((args) => args?.length === 0) && isRedundant(module, undefined)) continue;
    if (!given.every((args) => args?.length && args.every((arg) => arg.kind === 'this' && !arg.qualifier)))
      return `${name} is made from more than the activity`;
    const handover = readHandover(draft, module, taken);
    if (typeof handover === 'string') return `${name} needs its constructor, as ${handover}`;
    handovers.push(handover);
  }
  return handovers;
}

function clashingClass(
  draft: Draft,
  sites: readonly ActivitySite[],
  fragments: readonly Point[],
  handovers: readonly Handover[],
): Type | undefined {
  const getters = handovers.flatMap(({ values }) => values.map(({ getter }) => getter));
  return sites
    .flatMap(({ activities }) => activities)
    .flatMap(({ type, graphPlan }) => {
      const provider = graphPlan.graph.providers.get(keyOf(type).id)?.[0];
      const targets = [
        ...(provider && getters.includes(provider.method) ? [] : [type]),
        ...fragments.flatMap(({ owner }) => classesAt(graphPlan, owner)),
      ];
      return targets.filter((target) => !canBeTarget(draft, defined([graphPlan, graphPlan.parent]), target));
    })[0];
}

/** Each injector binds its target, which must not displace a provider or a constructor of that class. */
export function canBeTarget(draft: Draft, graphPlans: readonly GraphPlan[], type: Type): boolean {
  return type.declaration?.typeParameters.length === 0 && !isKeyInUse(draft, graphPlans, keyOf(type));
}

/** The components go, so no code may be left that holds or asks one. */
function whyStillNeeded(
  { decisions, plan }: Draft,
  sites: readonly ActivitySite[],
  components: readonly Component[],
  removal: Removal,
): string | undefined {
  const graphs = components.flatMap(({ graphPlans }) => graphPlans.map(({ graph }) => graph));
  const user = decisions.layout.wirings
    .flatMap(({ uses }) => uses)
    .find(({ operation, targets }) => !removal.has(operation) && graphs.some((graph) => targets.has(graph)))
    ?.operation.method;
  if (user) return `${user.owner.name}.${user.name}() uses its graph for more than activities and fragments`;
  const baseComponents = defined(components.map((component) => decisions.sites.typing.baseComponentWith(component)));
  if (baseComponents.some(({ members }) => members.some((member) => !components.includes(member))))
    return 'its graph shares a variable with other graphs';
  const names = [...components, ...baseComponents].map((type) => typeOfGenerated(type).name);
  const isHeld =
    sites.some(({ field }) => field && !removal.has(field)) ||
    names.includes(plan.boundGraphType?.name ?? '') ||
    plan.retyped.some(
      ({ mention, type }) => names.includes(type.name) && !removal.covers(mention.scope.file, mention),
    ) ||
    plan.accessors.some(({ method, type }) => names.includes(type.name) && !removal.has(method)) ||
    [...decisions.operations.injection.forms.keys()].some(
      ({ call, receiver }) => names.includes(typeOfGenerated(receiver).name) && !removal.has(call),
    );
  return isHeld ? 'other code gets hold of its graph' : undefined;
}
