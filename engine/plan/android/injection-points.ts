import { defined, groupBy, only, unique } from '../../common/collections.js';
import {
  assignedValues,
  calleesOf,
  declaredType,
  extendsClass,
  fieldNamedBy,
  isAssignable,
  methodsSharingSignature,
  onlyReads,
  shortName,
  unitOf,
  usesOfVariable,
  type Program,
  type Type,
} from '../../infer/index.js';
import {
  enclosingLambda,
  isKotlin,
  statementsOf,
  walk,
  withoutCasts,
  type Expression,
  type Method,
  type TypeDeclaration,
} from '../../read/index.js';
import { isResultUsed } from '../calls/typed-injection.js';
import type { Draft } from '../idioms/plan-draft.js';
import type { GraphPlan } from '../model/graph-plans.js';
import type { InjectionCall } from '../result/idiom-plan.js';
import { isFragment, roleOf, type Role } from './android-roles.js';
import type { Application } from './application.js';

/** A call by which an activity, fragment, service or receiver has itself injected. */
export interface Point {
  readonly call: Expression<'call'>;
  /** The call on the graph: `call` itself, or the one in the last method that it goes through. */
  readonly operation: Expression<'call'>;
  /** The calls from `call` to `operation`, each but the first in a method that passes its parameter on. */
  readonly way: readonly Expression<'call'>[];
  readonly owner: TypeDeclaration;
  readonly role: Role;
  readonly program: Program;
  /** The graphs that may do it. */
  readonly graphPlans: readonly GraphPlan[];
}

export function findPoints(draft: Draft): Point[] {
  const { layout } = draft.decisions;
  const uses = layout.wirings
    .flatMap(({ uses, heldBy }) => uses.map(({ operation }) => ({ operation, heldBy })))
    .filter(({ operation }) => operation.name === 'inject');
  return [...groupBy(uses, ({ operation }) => operation)].flatMap(([operation, same]) => {
    if (operation.kind !== 'call') return [];
    const graphPlans = unique(
      defined(
        same.flatMap(({ heldBy }) => heldBy(operation.target as Expression).map((graph) => layout.planOf(graph))),
      ),
    );
    return waysTo(draft, [operation], 0).flatMap((way): Point[] => {
      const [call] = way as [Expression<'call'>];
      const { owner, file } = call.method;
      const [program] = draft.programsWith(file) as [Program];
      const role = roleOf(program, owner);
      return role && role !== 'application' ? [{ call, operation, way, owner, role, program, graphPlans }] : [];
    });
  });
}

/** The ways by which a `this` gets to be the first call's argument at this position. */
function waysTo(draft: Draft, way: readonly Expression<'call'>[], position: number): Expression<'call'>[][] {
  const [{ args, method }] = way as [Expression<'call'>];
  const argument = args[position];
  if (argument?.kind === 'this') return argument.qualifier ? [] : [[...way]];
  const index = method.parameters.findIndex((each) => argument?.kind === 'name' && argument.variable === each);
  const callers = index < 0 || method.kind !== 'method' ? [] : draft.usesOf(method);
  return callers.flatMap((call) =>
    call.kind === 'call' && !way.includes(call) ? waysTo(draft, [call, ...way], index) : [],
  );
}

/** Whether the call is all that its method does, but for locals that look something up. */
export function onlyForwards(draft: Draft, { method, parent }: Expression<'call'>): boolean {
  const statements = statementsOf(method.body);
  return (
    statements.at(-1) === parent &&
    statements.slice(0, -1).every((each) => each.kind === 'local' && onlyLooksUp(draft, each.value))
  );
}

/** The expression that gives the application's field as it is at that moment, if `graph` is one. */
function readOfField(draft: Draft, app: Application, graph: Expression | undefined): Expression | undefined {
  const bare = graph && withoutCasts(graph);
  if (!bare || fieldNamedBy(app.program, bare) === app.field) return bare;
  const callee = bare.kind === 'call' ? only(calleesOf(app.program, bare)) : undefined;
  return callee && (callee === app.lazyMethod || readOfField(draft, app, getterValue(draft, callee)))
    ? bare
    : undefined;
}

/** Why the code that finds the graph cannot give way to dagger.android's own lookup. */
function obstacleOnTheWay(draft: Draft, app: Application, point: Point, site?: Expression<'call'>): string | undefined {
  const { way, operation, program, graphPlans } = point;
  for (const [i, inner] of way.slice(1).entries()) {
    const { method } = inner;
    const others = draft
      .programsWith(method.file)
      .flatMap((each) => methodsSharingSignature(each, method))
      .filter((other) => other !== method && other.hasBody);
    if (others.length > 0 || calleesOf(program, way[i] as Expression<'call'>).length !== 1)
      return `${method.name}() has several implementations`;
    if (method !== app.lazyMethod && !onlyForwards(draft, inner)) return `${method.name}() does more than inject`;
  }
  const isOnRoot = graphPlans.every((graphPlan) => app.component.graphPlans.includes(graphPlan));
  const graph = site ? site.target : isOnRoot ? operation.target : undefined;
  const read = readOfField(draft, app, graph);
  if (graph && !read && !app.isFixed)
    return `the application may replace its graph, and this is not plainly the one in ${app.field.name}`;
  // dagger.android will make the same call.
  const lazyCall = read?.kind === 'call' && calleesOf(program, read)[0] === app.lazyMethod ? read : undefined;
  const lookups = [lazyCall?.target, ...way.flatMap(({ target, args }) => [target, ...args])];
  return lookups.every((each) => onlyLooksUp(draft, each, site ?? lazyCall))
    ? undefined
    : 'finding the graph runs code of its own';
}

/** What a method returns, if that is all it does and nothing overrides it. */
export function getterValue(draft: Draft, method: Method): Expression | undefined {
  const [statement, another] = statementsOf(method.body);
  return statement?.kind === 'return' && !another && !draft.isInherited(method) ? statement.value : undefined;
}

/** Whether the expression only looks something up, so that it need not run. `except` counts as doing so. */
export function onlyLooksUp(draft: Draft, expression: Expression | undefined, except?: Expression): boolean {
  return !expression || draft.programsWith(expression.method.file).every((each) => onlyReads(each, expression, except));
}

/** The value of a local that is never assigned again, without casts. */
export function originOf(expression: Expression): Expression {
  const bare = withoutCasts(expression);
  const variable = bare.kind === 'name' ? bare.variable : undefined;
  return variable?.source?.role === 'value' && assignedValues(usesOfVariable(variable)).length === 0
    ? originOf(variable.source.expression)
    : bare;
}

/** Why `AndroidInjection.inject(this)` cannot take the call's place. `site` is a `plus` that goes with it. */
export function obstacleAt(
  draft: Draft,
  app: Application,
  point: Point,
  site?: Expression<'call'>,
): string | undefined {
  const { call, way, owner, role, program } = point;
  const { method } = call;
  if (way.some((each) => isKotlin(each.method))) return 'it is written in Kotlin';
  if (unitOf(owner) !== app.component.unit) return 'it is not in the project that builds the app';
  if (role === 'supportFragment') return "dagger.android knows AndroidX's fragments, and not the support library's";
  const generated = point.graphPlans
    .flatMap(({ entries }) => [...entries.values()])
    .find(
      ({ verb, type }) =>
        verb === 'inject' && !type.declaration && isAssignable(program, type, declaredType(owner)) !== 'no',
    );
  if (generated) return `${shortName(generated.type)} may extend it, and is not in the tree`;
  if (isResultUsed(call)) return 'the result of the call is used';
  const onTheWay = obstacleOnTheWay(draft, app, point, site);
  if (onTheWay) return onTheWay;
  if (role === 'receiver') return contextOf(point) ? undefined : 'it is injected outside onReceive()';
  // dagger.android finds the application through the object itself, which Android attaches only after creating it.
  const lifecycle = isFragment(role)
    ? /^on(Attach|Create|CreateView|CreateDialog|CreatePreferences|ViewCreated|ActivityCreated|Start|Resume)$/
    : /^on\p{Lu}/u;
  const asksItself = walk(call.target && originOf(call.target)).some(
    (code) => code.kind === 'call' && !code.target && /^(getApplication|getActivity|requireActivity)$/.test(code.name),
  );
  return asksItself || (lifecycle.test(method.name) && !enclosingLambda(call))
    ? undefined
    : 'it may be injected before Android has attached it';
}

function contextOf({ call: { method } }: Point): string | undefined {
  const [first] = method.parameters;
  return /^on\p{Lu}/u.test(method.name) && /(^|\.)Context$/.test(first?.type?.name ?? '') ? first?.name : undefined;
}

export function injectionCall(point: Point): InjectionCall {
  const { call, role } = point;
  return {
    call,
    isSupportFragment: role === 'androidxFragment',
    context: role === 'receiver' ? contextOf(point) : undefined,
  };
}

/** The classes that the graph injects at a call in `owner`. For any other, Dagger 1 threw as dagger.android does. */
export function classesAt({ entries, graph }: GraphPlan, owner: TypeDeclaration): Type[] {
  return [...entries.values()]
    .filter(
      ({ verb, type }) => verb === 'inject' && type.declaration && extendsClass(graph.program, type.declaration, owner),
    )
    .map(({ type }) => type);
}
