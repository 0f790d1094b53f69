import { groupBy, unique } from '../../common/collections.js';
import { lineage, subtypesOf } from '../../infer/index.js';
import type { TypeDeclaration } from '../../read/index.js';
import { planBuild } from '../builds/plan-build.js';
import type { AndroidNeeds } from '../dependencies/unit-needs.js';
import { androidNeeds, androidRelease } from '../gradle/android-artifacts.js';
import { subjectOf, type Draft } from '../idioms/plan-draft.js';
import { acceptHandover } from '../idioms/value-handover.js';
import { typeOfGenerated, type Component, type GraphPlan } from '../model/graph-plans.js';
import { firstFree } from '../model/java-names.js';
import type { SiteRewrite } from '../result/plan.js';
import { canBeTarget, groupActivitySites, readActivityGraphs, type ActivityGraphs } from './activity-graphs.js';
import { componentsAt } from './activity-sites.js';
import { dropActivityComponents, dropRewrites, reviseRoot } from './android-components.js';
import { isFragment } from './android-roles.js';
import { accessorFor, creationInApplication, readApplication, type Application } from './application.js';
import { planInjectors } from './contributed-injectors.js';
import { classesAt, findPoints, injectionCall, obstacleAt, type Point } from './injection-points.js';
import { Removal } from './leftovers.js';
import { Tally } from './tally.js';

/**
 * Moves each application, and as many of its activities, fragments, services and receivers as can, to dagger.android.
 */
export function planAndroid(draft: Draft): void {
  const points = findPoints(draft);
  const needs: AndroidNeeds[] = [];
  const tally = new Tally(points);
  const roots = draft.decisions.layout.components.filter(({ graphPlans }) => graphPlans.every(({ parent }) => !parent));
  const created = roots.flatMap((root) => {
    const call = creationInApplication(draft, root);
    return call ? { root, call } : [];
  });
  for (const { root, call } of created) {
    const type = call.method.owner;
    const app = created.some((other) => other.root !== root && other.root.unit === root.unit)
      ? 'the app has more than one root graph'
      : readApplication(draft, root, call);
    if (typeof app === 'string')
      draft.note('keptApplication', type, `${type.name} does not use dagger.android: ${app}`);
    if (typeof app === 'string' || draft.isDeclined('android-application', subjectOf(type))) {
      const own = points.filter(({ graphPlans }) => graphPlans.some((graphPlan) => isUnder(root, graphPlan)));
      tally.keep(own, typeof app === 'string' ? `${type.name} cannot offer injectors, as ${app}` : declined);
      continue;
    }
    const converted = planApplication(draft, app, points, tally);
    tally.move(converted);
    const hasFragments = converted.some(({ role }) => role === 'androidxFragment');
    if (converted.length > 0) needs.push(androidNeeds(draft.analysis.project, root.unit, hasFragments));
  }
  const [first] = points;
  if (first && created.length === 0)
    draft.note(
      'keptApplication',
      first.call,
      'dagger.android is not used: no subclass of Application creates the graph',
    );
  if (created.length === 0) tally.keep(points, 'no subclass of Application creates the graph');
  draft.findings.push(tally.finding());
  if (needs.length > 0) replanBuild(draft, needs);
}

const declined = 'the change was declined';

function isUnder(root: Component, graphPlan: GraphPlan | undefined): boolean {
  return !!graphPlan && (root.graphPlans.includes(graphPlan) || isUnder(root, graphPlan.parent));
}

function replanBuild(draft: Draft, android: readonly AndroidNeeds[]): void {
  const plain = draft.plan.build;
  const release =
    draft.options.daggerVersion || plain.isForKotlin || plain.version === androidRelease.version
      ? plain
      : androidRelease;
  const asked = release === plain ? draft.options.daggerVersion : release.version;
  const build = planBuild(draft.analysis.project, { ...draft.plain.buildNeeds, version: asked, android });
  draft.findings = [...draft.findings.filter((each) => !plain.findings.includes(each)), ...build.findings];
  draft.revise({ build: { ...build, reason: release.reason } });
}

/** Returns the calls that change over. */
function planApplication(draft: Draft, app: Application, points: readonly Point[], tally: Tally): Point[] {
  const groups = planActivityGraphs(draft, app, points, tally);
  const nested = groups.flatMap(({ sites, fragments }) => [...sites.map(({ point }) => point), ...fragments]);
  const hasHosts = groups.some(({ fragments }) => fragments.length > 0);
  const direct = planDirectInjections(
    draft,
    app,
    points.filter((point) => !nested.includes(point)),
    hasHosts,
    tally,
  );
  if (direct.length + nested.length === 0) return [];

  const removal = (groups.at(-1)?.removal ?? new Removal(draft)).with(direct.map(({ call }) => call));
  const leftovers = removal.sweep([...direct, ...nested], []);
  const injectors = draft.addType(app.component, [`${app.component.id.replace(/Component$/, '')}Injectors`]);
  const modules = planInjectors(draft, app, injectors, direct, groups);
  for (const group of groups) dropActivityComponents(draft, group);
  dropRewrites(draft, removal);
  reviseRoot(draft, app, typeOfGenerated(injectors), direct, removal);
  draft.idioms.applications.push({
    subject: subjectOf(app.type),
    type: app.type,
    source: app.lazyMethod ?? app.field,
    newName: app.lazyMethod && accessorFor(draft, app.lazyMethod)?.name,
    modules,
    leftovers,
  });
  return [...direct, ...nested];
}

function planActivityGraphs(draft: Draft, app: Application, points: readonly Point[], tally: Tally): ActivityGraphs[] {
  const groups: ActivityGraphs[] = [];
  for (const rewrites of groupActivitySites(draft, app, points)) {
    const [{ call }] = rewrites as [SiteRewrite];
    const type = call.method.owner;
    const subject = `${subjectOf(type)}.${call.method.name}@${call.start}`;
    const graphPlans = rewrites.flatMap((rewrite) => componentsAt(draft, rewrite)).flatMap((each) => each.graphPlans);
    const own = points.filter((point) => point.graphPlans.some((graphPlan) => graphPlans.includes(graphPlan)));
    if (draft.isDeclined('android-injection', subject)) {
      tally.keep(own, declined);
      continue;
    }
    const group = readActivityGraphs(draft, app, rewrites, points, groups.at(-1)?.removal ?? new Removal(draft));
    if (typeof group === 'string') {
      draft.note('keptInjection', call, `${type.name} builds its own component: ${group}`);
      tally.keep(own, `${type.name} builds its own component, as ${group}`);
      continue;
    }
    const { sites, fragments, handovers, leftovers } = group;
    for (const handover of handovers) acceptHandover(draft, handover);
    const hosting = sites.filter(({ activities }) =>
      activities.some(({ graphPlan }) => fragments.some((fragment) => fragment.graphPlans.includes(graphPlan))),
    );
    draft.idioms.injections.push({
      subject,
      type,
      application: subjectOf(app.type),
      calls: [...sites.map(({ point }) => point), ...fragments].map(injectionCall),
      handovers,
      hosts: unique(hosting.map(({ point }) => point.owner)).map((host) => ({
        type: host,
        field: injectorField(draft, host),
      })),
      leftovers,
    });
    groups.push(group);
  }
  return groups;
}

function injectorField(draft: Draft, host: TypeDeclaration): string {
  const related = draft.programsWith(host.file).flatMap((each) => [...lineage(each, host), ...subtypesOf(each, host)]);
  return firstFree(['androidInjector'], (name) =>
    related.some(({ fields }) => fields.some((each) => each.name === name)),
  );
}

/** The classes that the application's own graph injects. */
function planDirectInjections(
  draft: Draft,
  app: Application,
  points: readonly Point[],
  hasHosts: boolean,
  tally: Tally,
): Point[] {
  const { graphPlans } = app.component;
  const isRoot = (point: Point): boolean => point.graphPlans.every((graphPlan) => graphPlans.includes(graphPlan));
  const whyNot = (point: Point): string | undefined => {
    if (!isRoot(point)) return "a graph other than the application's may inject it";
    // It would ask its activity first, and Android restores fragments before an activity is injected.
    if (hasHosts && isFragment(point.role)) return 'its activity might not have its own injector yet';
    const [clash] = graphPlans.flatMap((graphPlan) =>
      classesAt(graphPlan, point.owner).filter((type) => !canBeTarget(draft, [graphPlan], type)),
    );
    return clash
      ? `${clash.declaration?.name} is generic, or the graph has a binding for it`
      : obstacleAt(draft, app, point);
  };
  const isExplained = (point: Point): boolean =>
    !isRoot(point) &&
    point.role === 'activity' &&
    draft.plan.sites.some(({ call }) => call.name === 'plus' && call.method.owner === point.owner);
  const ours = points.filter((point) => point.graphPlans.some((graphPlan) => isUnder(app.component, graphPlan)));
  return [...groupBy(ours, ({ owner }) => owner)].flatMap(([type, own]) => {
    const subject = subjectOf(type);
    if (draft.isDeclined('android-injection', subject)) {
      tally.keep(own, declined);
      return [];
    }
    const fit = own.filter((point) => {
      const obstacle = whyNot(point);
      if (obstacle && !isExplained(point))
        draft.note('keptInjection', point.call, `${type.name} is injected through its component: ${obstacle}`);
      if (obstacle) tally.keep([point], obstacle);
      return !obstacle;
    });
    const rest = { handovers: [], hosts: [], leftovers: { members: [], statements: [] } };
    if (fit.length > 0)
      draft.idioms.injections.push({
        subject,
        type,
        application: subjectOf(app.type),
        calls: fit.map(injectionCall),
        ...rest,
      });
    return fit;
  });
}
