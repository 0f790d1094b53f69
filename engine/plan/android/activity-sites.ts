import { unique } from '../../common/collections.js';
import { calleesOf, fieldNamedBy, implementationIn, type Program, type Type } from '../../infer/index.js';
import {
  isStatic,
  statementsOf,
  type Code,
  type Expression,
  type Field,
  type Method,
  type Statement,
  type TypeDeclaration,
} from '../../read/index.js';
import { buildsAt, isWithin } from '../idioms/module-creations.js';
import type { Draft } from '../idioms/plan-draft.js';
import { typeOfGenerated, type Component, type GraphPlan } from '../model/graph-plans.js';
import type { Build } from '../result/plan-parts.js';
import type { SiteRewrite } from '../result/plan.js';
import { roleOf } from './android-roles.js';
import type { Application } from './application.js';
import { classesAt, getterValue, obstacleAt, onlyLooksUp, originOf, type Point } from './injection-points.js';

type BuildingSite = Exclude<SiteRewrite, { readonly kind: 'selection' }>;

/** An activity that extends the application's graph, and at once has the new graph inject it. */
export interface ActivitySite {
  readonly rewrite: SiteRewrite;
  readonly point: Point;
  readonly field: Field | undefined;
  /** What made the graph. */
  readonly statements: readonly Statement[];
  readonly methods: readonly Method[];
  /** Each class that runs the code, in each program, with the graph that it gets. */
  readonly activities: readonly { readonly type: Type; readonly graphPlan: GraphPlan; readonly build: Build }[];
}

export function componentsAt({ decisions }: Draft, rewrite: SiteRewrite): Component[] {
  const names = buildsAt(rewrite).map(({ component }) => component.name);
  return decisions.layout.components.filter((component) => names.includes(typeOfGenerated(component).name));
}

/** The site, or why dagger.android cannot make its graph. */
export function readActivitySite(
  draft: Draft,
  app: Application,
  rewrite: SiteRewrite,
  points: readonly Point[],
): ActivitySite | string {
  const { call } = rewrite;
  const { owner, file } = call.method;
  const [program] = draft.programsWith(file) as [Program];
  if (rewrite.kind === 'selection') return 'its modules are chosen at run time';
  if (roleOf(program, owner) !== 'activity') return `${owner.name} makes the same graph, and is no activity`;
  const graphPlans = componentsAt(draft, rewrite).flatMap((component) => component.graphPlans);
  if (
    graphPlans.some(
      ({ kind, parent }) => kind !== 'subcomponent' || !parent || !app.component.graphPlans.includes(parent),
    )
  )
    return "its graph is not a subcomponent of the application's";
  if (graphPlans.some(({ children }) => children.length > 0)) return 'its graph is extended further';

  const made = madeIn(program, call);
  const point = points.find((each) => (made ? injectsAfter(program, each, made) : each.call.target === call));
  if (!point) return 'its graph does not inject it as soon as it is made';
  const obstacle = obstacleAt(draft, app, point, call);
  if (obstacle) return obstacle;
  if (!onlyMakesGraph(draft, program, rewrite)) return 'making its graph runs code of its own';

  const activities = graphPlans.flatMap((graphPlan) =>
    classesAt(graphPlan, owner).flatMap((type) => {
      const build = type.declaration && buildFor(rewrite, graphPlan.graph.program, type.declaration);
      const isOwn = build?.component.name === typeOfGenerated(draft.decisions.layout.componentOf(graphPlan)).name;
      return isOwn ? { type, graphPlan, build } : [];
    }),
  );
  if (graphPlans.some((graphPlan) => !activities.some((each) => each.graphPlan === graphPlan)))
    return 'one of its graphs injects no activity';
  const statements = unique([...rewrite.dropped, ...(made ? [made.statement] : [])]);
  const methods = rewrite.kind === 'hook' ? rewrite.hook.methods : [];
  return { rewrite, point, field: made?.field, statements, methods, activities };
}

function onlyMakesGraph(draft: Draft, program: Program, rewrite: BuildingSite): boolean {
  const { call, accessor } = rewrite;
  const forwarded = accessor ? calleesOf(program, call).map((callee) => getterValue(draft, callee)) : [];
  if (
    !onlyLooksUp(draft, call.target) ||
    !forwarded.every((value) => value?.kind === 'call' && onlyLooksUp(draft, value.target))
  )
    return false;
  if (rewrite.kind === 'build') return true;
  const { call: hook, bodies, methods } = rewrite.hook;
  return (
    rewrite.hook.passes.length === 0 &&
    !rewrite.hook.optional &&
    (!hook.target || hook.target.kind === 'this') &&
    hook.args.every((arg) => onlyLooksUp(draft, arg)) &&
    bodies.every(({ replaced, dropped }) => statementsOf(replaced.method.body).length === dropped.length + 1) &&
    methods.every((method) => roleOf(program, method.owner) === 'activity' && draft.isJava(method))
  );
}

function buildFor(rewrite: BuildingSite, program: Program, activity: TypeDeclaration): Build | undefined {
  if (rewrite.kind === 'build') return rewrite.build;
  const [callee] = calleesOf(program, rewrite.hook.call);
  const implementation = callee && implementationIn(program, activity, callee);
  return rewrite.hook.bodies.find(({ replaced }) => replaced.method === implementation)?.build;
}

interface Made {
  readonly statement: Statement;
  readonly field: Field | undefined;
}

/** The statement that stores the new graph in a local, or in a field of the activity. */
function madeIn(program: Program, call: Expression): Made | undefined {
  const { parent } = call;
  if (parent?.kind === 'local') return { statement: parent, field: undefined };
  const field = parent?.kind === 'assign' ? ownField(program, parent.target) : undefined;
  return field && parent?.parent?.kind === 'expression' ? { statement: parent.parent, field } : undefined;
}

function ownField(program: Program, expression: Expression | undefined): Field | undefined {
  const isOwn = expression?.kind === 'name' || (expression?.kind === 'member' && expression.target.kind === 'this');
  const field = isOwn ? fieldNamedBy(program, expression) : undefined;
  return field && !isStatic(field) ? field : undefined;
}

function injectsAfter(program: Program, { call, operation, way }: Point, { statement, field }: Made): boolean {
  const siblings: readonly Code[] = statement.parent?.kind === 'block' ? statement.parent.statements : [];
  const isNext = siblings.length > 0 && siblings[siblings.indexOf(statement) + 1] === call.parent;
  const { target } = operation;
  if (!isNext || !target || way.length > 2) return false;
  if (!field) return call === operation && isWithin(statement, originOf(target));
  return ownField(program, target) === field && (call === operation || !call.target || call.target.kind === 'this');
}

/** Whether a fragment takes the graph from a field of the activity that it is attached to, as dagger.android will. */
export function asksOwnActivity(draft: Draft, point: Point): boolean {
  const { method } = point.call;
  const holder = holderOfGraph(draft, point);
  const activity = holder && originOf(holder);
  if (activity?.kind === 'call') return !activity.target && /^(get|require)Activity$/.test(activity.name);
  return activity?.kind === 'name' && method.name === 'onAttach' && activity.variable === method.parameters[0];
}

/** The object whose field has the graph, be that read directly, by a getter, or by a method that injects. */
function holderOfGraph(draft: Draft, { call, operation, way, program }: Point): Expression | undefined {
  if (call !== operation) return way.length === 2 ? ownField(program, operation.target) && call.target : undefined;
  const graph = call.target && originOf(call.target);
  if (graph?.kind === 'member') return graph.target;
  if (graph?.kind !== 'call') return undefined;
  const fields = calleesOf(program, graph).map((callee) => ownField(program, getterValue(draft, callee)));
  return fields.length > 0 && fields.every(Boolean) ? graph.target : undefined;
}
