// Takes the calls of `inject` whose class is not written at the call, and makes as many of them typed as it can: by
// turning wrappers into accessors, and by hooks. Both are optional changes. What is left goes by the run-time class.
import { defined, groupBy, only, sortedBy, unique } from '../../common/collections.js';
import {
  canSwap,
  classOfThis,
  exactClassOf,
  extendsClass,
  isPartOf,
  lineage,
  objectType,
  requestFor,
  typeOf,
  upperBound,
  type Program,
  type Target,
  type Type,
  type Wiring,
} from '../../infer/index.js';
import {
  enclosingLambda,
  isKotlin,
  isPure,
  statementsOf,
  withoutCasts,
  type Code,
  type Expression,
  type Method,
  type TypeDeclaration,
} from '../../read/index.js';
import { entryId, isServable } from '../components/injects-entries.js';
import { componentsOf, isBaseComponent, type GraphType, type Layout } from '../model/graph-plans.js';
import { programsWith } from './closed-methods.js';
import type { SitePlans } from './create-and-plus.js';
import { planHook, type Hook } from './hook-bodies.js';
import { mayBe, outcomeFor, seesGraphType, type InjectingCall, type TypedTarget } from './typed-targets.js';
import { readWrapper, type Wrapper } from './wrappers.js';

type Call = Expression<'call'>;

export interface PlannedWrapper extends Wrapper {
  readonly receiver: GraphType;
  /** Its `needsTarget`, or that of a wrapper which it calls. */
  readonly keepsTarget: boolean;
  /** What runs before the target is injected, in this wrapper and in those that it calls. */
  readonly lookup: readonly Code[];
}

export interface Route extends InjectingCall {
  /** The wrapper that it calls, unless it is on a graph. */
  readonly via?: PlannedWrapper;
}

export type InjectionForm =
  | { readonly kind: 'typed'; readonly target: TypedTarget }
  | { readonly kind: 'hook'; readonly hook: Hook }
  | { readonly kind: 'forwarding' }
  | { readonly kind: 'dispatch' };

export interface TypedInjection {
  /** One that another calls comes before that other. */
  readonly wrappers: readonly PlannedWrapper[];
  readonly forms: ReadonlyMap<Route, InjectionForm>;
}

export interface Dispatched {
  readonly call: Expression;
  readonly argument: Expression | undefined;
}

export function isResultUsed(call: Expression): boolean {
  return call.kind !== 'call' || call.parent?.kind !== 'expression' || call.parent === call.method.body;
}

/** The part of the change's id that follows its kind. */
export function wrapperSubject({ methods }: Wrapper): string {
  const [{ file, name, start }] = methods as [Method];
  return `${file.source.path}#${name}@${start}`;
}

export function hookSubject({ base, calls }: Pick<Hook, 'base' | 'calls'>): string {
  return `${base.file.source.path}#${base.name}@${calls[0]?.call.start}`;
}

export function hooksOf({ forms }: TypedInjection): Hook[] {
  return unique([...forms.values()].flatMap((form) => (form.kind === 'hook' ? form.hook : [])));
}

export function typedTargetsOf(form: InjectionForm | Hook): TypedTarget[] {
  if ('bodies' in form) return [...form.bodies.values()].filter((body) => typeof body !== 'string');
  return form.kind === 'typed' ? [form.target] : form.kind === 'hook' ? typedTargetsOf(form.hook) : [];
}

/** Whether the declared type of an argument of the call allows the class. A method reference has none, and takes any. */
export function mayTake(wirings: readonly Wiring[], { call, argument }: Dispatched, type: Type): boolean {
  const programs = programsWith(wirings, call.method);
  return wirings.some((wiring) => {
    const { program } = wiring;
    if (!programs.includes(program)) return false;
    const declared = upperBound(program, (argument && typeOf(program, argument)) ?? objectType);
    const target: Target = { exact: exactClassOf(program, argument), bounds: [declared] };
    return mayBe(wiring, target, type);
  });
}

/** `calls` are on graphs. `others` are the uses of `inject` that are no calls, and go by the run-time class anyway. */
export function planTypedInjection(
  layout: Layout,
  sites: SitePlans,
  calls: readonly InjectingCall[],
  others: ReadonlySet<GraphType>,
  declined: ReadonlySet<string>,
): TypedInjection {
  const refused = new Set<Method>();
  const untyped = new Set<Call>();
  // Giving up one wrapper or call can take the point out of another, so this goes on until nothing more is given up.
  for (;;) {
    const isWanted = (wrapper: Wrapper): boolean =>
      !wrapper.methods.some((method) => refused.has(method)) && !declined.has(`accessors:${wrapperSubject(wrapper)}`);
    const { routes, wrappers } = followWrappers(layout, calls, isWanted);
    const forms = chooseForms(layout, sites, routes, wrappers, untyped, declined);
    const needless = needlessOnBaseComponents(layout, forms, others);
    const idle = wrappers.findLast((wrapper) => !isWorthIt(wrapper, wrappers, forms));
    if (needless.length === 0 && !idle) return { wrappers, forms };
    for (const { call } of needless) untyped.add(call);
    for (const method of idle?.methods ?? []) refused.add(method);
  }
}

function followWrappers(
  layout: Layout,
  calls: readonly InjectingCall[],
  isWanted: (wrapper: Wrapper) => boolean,
): { routes: Route[]; wrappers: PlannedWrapper[] } {
  const routes = new Map<Call, Route>(calls.map((each) => [each.call, each]));
  const wrappers: PlannedWrapper[] = [];
  // The callers that are added on the way get their turn too.
  for (const { call } of routes.values()) {
    if (wrappers.some(({ methods }) => methods.includes(call.method))) continue;
    const wrapper = readWrapper(layout.wirings, call, (each) => routes.get(each)?.argument);
    if (!wrapper || !isWanted(wrapper)) continue;
    const inner = defined(wrapper.forwardings.map((each) => routes.get(each.call)));
    const planned = planWrapper(layout, wrapper, inner);
    if (!planned) continue;
    wrappers.push(planned);
    const uses = unique(inner.flatMap((each) => each.uses));
    for (const caller of wrapper.callers)
      routes.set(caller, {
        call: caller,
        argument: caller.args[wrapper.position] as Expression,
        receiver: planned.receiver,
        uses,
        via: planned,
      });
  }
  return { routes: [...routes.values()], wrappers };
}

function planWrapper(layout: Layout, wrapper: Wrapper, inner: readonly Route[]): PlannedWrapper | undefined {
  const receiver = only(inner.map((each) => each.receiver));
  if (!receiver || inner.some(({ call, via }) => !via && !hasWrittenReceiver(call))) return undefined;
  const keepsTarget = wrapper.needsTarget || inner.some(({ via }) => via?.keepsTarget);
  const lookup = [
    ...inner.flatMap(({ via }) => via?.lookup ?? []),
    ...wrapper.forwardings.flatMap(({ call, statements }) => [
      ...statementsOf(call.method.body).filter((each) => !statements.includes(each)),
      ...defined([call.target, ...call.args]),
    ]),
  ];
  // The target is now evaluated after the lookup, and before it too if the accessor takes it.
  const canAsk = ({ args, method }: Call): boolean => {
    const [target, ...later] = args.slice(wrapper.position) as [Expression];
    return (
      (!keepsTarget || isPure(target)) &&
      programsWith(layout.wirings, method).every((program) =>
        canSwap(program, [target], [...later, ...lookup.filter((code) => isPartOf(program, code.method.file.source))]),
      )
    );
  };
  const files = [...wrapper.methods, ...wrapper.callers.map(({ method }) => method)].map(({ file }) => file);
  return wrapper.callers.every(canAsk) && unique(files).every((file) => seesGraphType(layout, file, receiver))
    ? { ...wrapper, receiver, keepsTarget, lookup }
    : undefined;
}

/** Kotlin can leave the graph implied. */
function hasWrittenReceiver({ target }: Call): boolean {
  return !!target && target.start < target.end;
}

function chooseForms(
  layout: Layout,
  sites: SitePlans,
  routes: readonly Route[],
  wrappers: readonly PlannedWrapper[],
  untyped: ReadonlySet<Call>,
  declined: ReadonlySet<string>,
): Map<Route, InjectionForm> {
  const forwardings = new Set(wrappers.flatMap((each) => each.forwardings.map(({ call }) => call)));
  const forms = new Map<Route, InjectionForm>();
  const selves = new Map<Route, TypeDeclaration>();
  for (const route of routes) {
    const { call, argument } = route;
    forms.set(route, { kind: forwardings.has(call) ? 'forwarding' : 'dispatch' });
    if (forwardings.has(call) || untyped.has(call) || !(route.via || hasWrittenReceiver(call))) continue;
    // In Kotlin a lambda can have a `this` of its own.
    if (argument.kind === 'this' && !argument.qualifier && isKotlin(call.method) && enclosingLambda(call)) continue;
    const type = exactClassAt(layout, route);
    const outcome = type && outcomeFor(layout, sites, [route], type, call.method.file);
    if (typeof outcome === 'object') forms.set(route, { kind: 'typed', target: outcome });
    else if (argument.kind === 'this' && !isResultUsed(call)) selves.set(route, classOfThis(argument));
  }
  for (const hook of planHooks(layout, sites, selves, declined))
    for (const route of hook.calls) forms.set(route, { kind: 'hook', hook });
  return forms;
}

function exactClassAt({ wirings }: Layout, { call, argument }: Route): Type | undefined {
  // A wrapper may have taken null where a typed method does not.
  const mayBeNull = isKotlin(call.method) && !['this', 'new'].includes(withoutCasts(argument).kind);
  const types = programsWith(wirings, call.method).map((program) => exactClassOf(program, argument));
  return !mayBeNull && !call.typeArguments && only(types.map((type) => type?.name)) ? types[0] : undefined;
}

/** A class shares the hook of its superclass where both inject `this` on the same type. */
function planHooks(
  layout: Layout,
  sites: SitePlans,
  selves: ReadonlyMap<Route, TypeDeclaration>,
  declined: ReadonlySet<string>,
): Hook[] {
  const programsOf = (type: TypeDeclaration): Program[] => programsWith(layout.wirings, type);
  const depthOf = (type: TypeDeclaration): number => Math.max(...programsOf(type).map((p) => lineage(p, type).length));
  const left = new Map(sortedBy(selves, ([, type]) => depthOf(type)));
  const hooks: Hook[] = [];
  for (const [{ receiver }, base] of left) {
    const below = [...left].filter(
      ([route, type]) =>
        route.receiver === receiver && programsOf(type).every((program) => extendsClass(program, type, base)),
    );
    const calls = below.map(([route]) => route);
    const isDeclined = declined.has(`injection-hooks:${hookSubject({ base, calls })}`);
    const hook = isDeclined ? undefined : planHook(layout, sites, base, calls);
    // A Kotlin class without a body can get its braces only once.
    const isBare = (type: TypeDeclaration): boolean => type.bodyRange.start === type.bodyRange.end;
    const clashes = [...(hook?.bodies.keys() ?? [])].some((t) => isBare(t) && hooks.some((h) => h.bodies.has(t)));
    if (hook && !clashes) hooks.push(hook);
    for (const [route, type] of below) if ((hook && !clashes) || isDeclined || type === base) left.delete(route);
  }
  return hooks;
}

/** An accessor reads worse than the wrapper where most of its callers go by the run-time class after all. */
function isWorthIt(
  wrapper: PlannedWrapper,
  wrappers: readonly PlannedWrapper[],
  forms: ReadonlyMap<Route, InjectionForm>,
): boolean {
  const endsOf = (via: PlannedWrapper): InjectionForm[] =>
    [...forms].flatMap(([route, form]) => {
      if (route.via !== via) return [];
      const outer = wrappers.find(({ forwardings }) => forwardings.some(({ call }) => call === route.call));
      return outer ? endsOf(outer) : form;
    });
  const ends = endsOf(wrapper);
  const typed = unique(ends.flatMap(typedTargetsOf)).length;
  // One that nothing calls is not a matter of typing.
  return wrapper.callers.length > 0 && ends.filter(({ kind }) => kind === 'dispatch').length <= typed;
}

/**
 * A typed method on a base component has to be repeated in each member. That is not worth it for a class that the base
 * component's check of the run-time class takes anyway, nor where many children would repeat their parent's classes.
 */
function needlessOnBaseComponents(
  layout: Layout,
  forms: ReadonlyMap<Route, InjectionForm>,
  others: ReadonlySet<GraphType>,
): Route[] {
  return [...groupBy(forms, ([{ receiver }]) => receiver)].flatMap(([receiver, own]) => {
    if (!isBaseComponent(receiver)) return [];
    const classesOf = (form: InjectionForm): Type[] =>
      typedTargetsOf(form).flatMap(({ type, on }) => (on === receiver ? type : []));
    const all = unique(own.flatMap(([, form]) => classesOf(form)));
    const dispatching = own.filter(([, { kind }]) => kind === 'dispatch').map(([route]) => route);
    const isTaken = (type: Type): boolean =>
      others.has(receiver) || dispatching.some((route) => mayTake(layout.wirings, route, type));
    const isTooMuch = repeatedLines(receiver, all) > linesForEachClass * all.length + fewLines;
    return own.filter(([, form]) => classesOf(form).some((type) => isTooMuch || isTaken(type))).map(([route]) => route);
  });
}

const [linesForEachClass, fewLines] = [4, 60];

/**
 * What the members would write only because the base component declares their parents' classes: an import and a method,
 * which in a dependent component has a body and a twin in the interface that it depends on.
 */
function repeatedLines(receiver: GraphType, types: readonly Type[]): number {
  return defined(componentsOf(receiver).map(({ graphPlans }) => graphPlans[0])).reduce(
    (sum, { parent, entries, kind }) => {
      const isInherited = (type: Type): boolean =>
        !!parent && entries.has(entryId('inject', type)) && isServable(requestFor(parent.graph, 'inject', type.name));
      return sum + types.filter(isInherited).length * (kind === 'dependent' ? 7 : 2);
    },
    0,
  );
}
