import { defined, groupBy, unique } from '../../common/collections.js';
import {
  assignedValues,
  calleesOf,
  declaredType,
  extendsClass,
  isAssignable,
  onlyReads,
  shortName,
  unitOf,
  usesOfVariable,
  type Program,
  type Type,
} from '../../infer/index.js';
import {
  enclosingLambda,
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
  /** The call on the graph: `call` itself, or the one in the method that it goes through. */
  readonly operation: Expression<'call'>;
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
    const calls = onlyForwards(operation) ? draft.usesOf(operation.method) : [operation];
    return calls.flatMap((call): Point[] => {
      const target = call.kind === 'call' ? call.args.at(-1) : undefined;
      if (call.kind !== 'call' || target?.kind !== 'this' || target.qualifier) return [];
      const { owner, file } = call.method;
      const [program] = draft.programsWith(file) as [Program];
      const role = roleOf(program, owner);
      return role && role !== 'application' ? [{ call, operation, owner, role, program, graphPlans }] : [];
    });
  });
}

function onlyForwards({ method, args: [argument], parent }: Expression<'call'>): boolean {
  const [statement, another] = statementsOf(method.body);
  const isParameter = argument?.kind === 'name' && argument.variable && argument.variable === method.parameters.at(-1);
  return method.kind === 'method' && statement === parent && !another && isParameter === true;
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
export function obstacleAt(draft: Draft, app: Application, point: Point, site?: Expression): string | undefined {
  const { call, operation, owner, role, program } = point;
  const { method } = call;
  if ([method, operation.method].some(({ file }) => file.source.language !== 'java')) return 'it is written in Kotlin';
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
  const isForwarded = call !== operation;
  if (isForwarded && (draft.isInherited(operation.method) || calleesOf(program, call).length !== 1))
    return `${call.name}() has several implementations`;
  const lookups = [call.target, ...call.args, ...(isForwarded ? [operation.target] : [])];
  if (!lookups.every((each) => onlyLooksUp(draft, each, site))) return 'finding the graph runs code of its own';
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
