import { defined, entryOf, groupBy, memoized, only } from '../../common/collections.js';
import {
  isChained,
  knownClassOf,
  requestFor,
  verbOf,
  type Operation,
  type Type,
  type Verb,
} from '../../infer/index.js';
import { isKotlin, isPure, withoutCasts, type Expression, type FileFacts } from '../../read/index.js';
import { answersItself } from '../chains/lookups.js';
import { entryId, getsHiddenProvider, isServable } from '../components/injects-entries.js';
import { plansSeenFrom, seesType } from '../model/class-paths.js';
import {
  componentsOf,
  isBaseComponent,
  type BaseComponent,
  type Component,
  type GraphType,
  type Layout,
} from '../model/graph-plans.js';
import { classPathOfType, isOpenApi, type SitePlans } from './create-and-plus.js';
import { dropUnaskedEntries } from './inherited-entries.js';
import {
  isResultUsed,
  mayTake,
  planTypedInjection,
  typedTargetsOf,
  type Dispatched,
  type TypedInjection,
} from './typed-injection.js';
import type { UseInProgram } from './typed-targets.js';

export type OperationForm =
  | { readonly kind: 'typed'; readonly verb: Verb; readonly type: Type }
  | { readonly kind: 'dispatch'; readonly verb: Verb }
  /** `OperationPlans.injection` says what becomes of it. */
  | { readonly kind: 'revised' }
  | { readonly kind: 'statics' }
  | { readonly kind: 'removed' };

/** The methods that the calls need of a component or base component. */
export interface Offer {
  readonly dispatches: Set<Verb>;
  injectsStatics: boolean;
  /** By `entryId`. */
  readonly typed: Map<string, { readonly verb: Verb; readonly type: Type }>;
}

export interface OperationPlans {
  readonly forms: ReadonlyMap<Operation, OperationForm>;
  readonly injection: TypedInjection;
  offerOf(type: GraphType): Offer;
  /** Whether a call that dispatches on this type, or on its base component, can be given the class to inject. */
  isDispatched(type: GraphType, target: Type): boolean;
  /** The classes whose `inject` must return its argument; `*` stands for the dispatching method. */
  readonly returnsTarget: ReadonlySet<string>;
}

interface SharedUse {
  readonly operation: Operation;
  readonly inPrograms: readonly UseInProgram[];
}

/** Whether the call is a whole statement, and its receiver can go with it or stand as one. */
export function canBeRemoved(operation: Operation): boolean {
  const { target, parent } = operation;
  const isStatement = parent?.kind === 'expression' && (parent.end > operation.end || isKotlin(operation.method));
  return (
    isStatement && operation.kind === 'call' && !!target && (isPure(target) || withoutCasts(target).kind === 'call')
  );
}

/** Gives every `inject` and `get` the plainest form that is right for all graphs and classes that reach it. */
export function planOperations(layout: Layout, sites: SitePlans, declined: ReadonlySet<string>): OperationPlans {
  const offers = new Map<GraphType, Offer>();
  const offerOf = (type: GraphType): Offer =>
    entryOf(offers, type, () => ({ dispatches: new Set(), injectsStatics: false, typed: new Map() }));
  const all = layout.wirings.flatMap((wiring) => wiring.uses.map((use) => ({ wiring, use })));
  const uses = [...groupBy(all, ({ use }) => use.operation)].map(([operation, inPrograms]) => ({
    operation,
    inPrograms,
  }));
  const forms = new Map(uses.map((use) => [use.operation, chooseForm(layout, sites, use)]));
  const injection = typeWhatDispatches(layout, sites, uses, forms, declined);
  const returnsTarget = new Set<string>();
  const dispatching = new Map<GraphType, Dispatched[]>();
  const dispatch = (receiver: GraphType, verb: Verb, dispatched: Dispatched): void => {
    offerOf(receiver).dispatches.add(verb);
    if (verb === 'inject') entryOf(dispatching, receiver, () => []).push(dispatched);
    if (verb === 'inject' && isResultUsed(dispatched.call)) returnsTarget.add('*');
    // A chained component's dispatch ends by asking its parent, which can be any member of the base component.
    const isInChain = !isBaseComponent(receiver) && receiver.graphPlans.some(({ graph }) => isChained(graph));
    const base = isInChain && sites.typing.baseComponentWith(receiver);
    if (base) dispatch(base, verb, dispatched);
  };
  const offer = (receiver: GraphType, verb: Verb, type: Type, call: Expression): void => {
    if (!isBaseComponent(receiver) && !offerOf(receiver).typed.has(entryId(verb, type))) addEntry(receiver, verb, type);
    offerOf(receiver).typed.set(entryId(verb, type), { verb, type });
    if (verb === 'inject' && isResultUsed(call)) returnsTarget.add(type.name);
  };
  const takes = memoized((calls: readonly Dispatched[], target: Type) =>
    calls.some((call) => mayTake(layout.wirings, call, target)),
  );
  const isDispatchedOn = (receiver: GraphType | undefined, target: Type): boolean => {
    const calls = receiver && dispatching.get(receiver);
    return calls !== undefined && takes(calls, target);
  };
  const isDispatched = (type: GraphType, target: Type): boolean =>
    isDispatchedOn(type, target) ||
    (!isBaseComponent(type) && isDispatchedOn(sites.typing.baseComponentWith(type), target));
  for (const [{ call, argument, receiver }, form] of injection.forms) {
    if (form.kind === 'dispatch') dispatch(receiver, 'inject', { call, argument });
    for (const { on, type } of typedTargetsOf(form)) offer(on, 'inject', type, call);
  }
  for (const [operation, form] of forms)
    if (form.kind === 'dispatch')
      dispatch(sites.receiverOf(operation), form.verb, { call: operation, argument: argumentOf(operation) });
  for (const [operation, form] of forms) {
    const receiver = sites.receiverOf(operation);
    if (form.kind === 'statics') offerOf(receiver).injectsStatics = true;
    if (form.kind !== 'typed') continue;
    // A base component that dispatches on the class anyway need not repeat the typed method of its members.
    if (form.verb === 'inject' && isBaseComponent(receiver) && isDispatched(receiver, form.type)) {
      forms.set(operation, { kind: 'dispatch', verb: 'inject' });
      if (isResultUsed(operation)) returnsTarget.add('*');
    } else offer(receiver, form.verb, form.type, operation);
  }
  for (const baseComponent of sites.typing.baseComponents) passDown(baseComponent, offerOf);
  const operations = { forms, injection, offerOf, isDispatched, returnsTarget };
  if (injection.wrappers.length > 0) dropUnaskedEntries(layout, sites, operations);
  return operations;
}

function argumentOf(operation: Operation): Expression | undefined {
  return operation.kind === 'call' ? operation.args[0] : undefined;
}

/** Tries the wrappers and hooks on each `inject` that would dispatch, and marks in `forms` where they take over. */
function typeWhatDispatches(
  layout: Layout,
  sites: SitePlans,
  uses: readonly SharedUse[],
  forms: Map<Operation, OperationForm>,
  declined: ReadonlySet<string>,
): TypedInjection {
  const open = uses.filter(({ operation }) => operation.name === 'inject' && forms.get(operation)?.kind === 'dispatch');
  const calls = open.flatMap(({ operation: call, inPrograms }) => {
    const argument = argumentOf(call);
    return call.kind === 'call' && argument
      ? { call, argument, receiver: sites.receiverOf(call), uses: inPrograms }
      : [];
  });
  const references = open.flatMap(({ operation }) => (operation.kind === 'call' ? [] : sites.receiverOf(operation)));
  const planned = planTypedInjection(layout, sites, calls, new Set(references), declined);
  const revised = [...planned.forms].filter(([{ via }, { kind }]) => via || kind !== 'dispatch');
  for (const [{ call, via }] of revised) if (!via) forms.set(call, { kind: 'revised' });
  return { ...planned, forms: new Map(revised) };
}

function passDown(baseComponent: BaseComponent, offerOf: (type: GraphType) => Offer): void {
  for (const member of baseComponent.members) {
    for (const verb of offerOf(baseComponent).dispatches) offerOf(member).dispatches.add(verb);
    offerOf(member).injectsStatics ||= offerOf(baseComponent).injectsStatics;
  }
}

/** Adds an entry wherever the component can serve it, so that its variants differ no more than they must. */
export function addEntry(component: Component, verb: Verb, type: Type): void {
  for (const graphPlans of groupBy(component.graphPlans, ({ wiring }) => wiring).values()) {
    const requests = graphPlans.map(({ graph }) => requestFor(graph, verb, type.name));
    if (requests.every(isServable))
      graphPlans.forEach((graphPlan, i) =>
        graphPlan.entries.set(entryId(verb, type), requests[i] as NonNullable<(typeof requests)[number]>),
      );
  }
}

function serves(component: Component, file: FileFacts, verb: Verb, type: Type): boolean {
  return plansSeenFrom(component, file).every(
    (graphPlan) => isServable(requestFor(graphPlan.graph, verb, type.name)) && answersItself(graphPlan, verb, type),
  );
}

function chooseForm(layout: Layout, sites: SitePlans, { operation, inPrograms }: SharedUse): OperationForm {
  const receiver = sites.receiverOf(operation);
  const verb = verbOf(operation);
  const isMocked = sites.isMocked(receiver);
  const isOpen =
    isBaseComponent(receiver) &&
    sites.choosers.some((chooser) => chooser.asksModules && sites.typing.typeOf(chooser) === receiver);
  if (!verb) {
    const hasStatics = componentsOf(receiver).some(({ graphPlans }) =>
      graphPlans.some(({ graph }) => graph.modules.some(({ staticInjections }) => staticInjections.length > 0)),
    );
    // A library's callers bring components of their own, whose modules may list staticInjections.
    const isPublic = isBaseComponent(receiver) && (receiver.unit.isLibrary || sites.sites.some(isOpenApi));
    return operation.name === 'injectStatics' && (hasStatics || isMocked || isPublic || !canBeRemoved(operation))
      ? { kind: 'statics' }
      : { kind: 'removed' };
  }
  const known = inPrograms.map(({ wiring }) => knownClassOf(wiring.program, operation));
  const type = only(known.map((each) => each?.name)) ? known[0] : undefined;
  const graphPlans = componentsOf(receiver).flatMap((component) => component.graphPlans);
  if (type && graphPlans.some(({ graph }) => getsHiddenProvider(graph, verb, type))) return { kind: 'dispatch', verb };
  if (!isBaseComponent(receiver))
    return type && serves(receiver, operation.method.file, verb, type)
      ? { kind: 'typed', verb, type }
      : { kind: 'dispatch', verb };
  const reached = inPrograms.flatMap(({ wiring }) =>
    defined(wiring.heldBy(operation.target as Expression).map((graph) => layout.planOf(graph))),
  );
  const isServed =
    type &&
    reached.every((graphPlan) => answersItself(graphPlan, verb, type)) &&
    (reached.some(({ entries }) => entries.has(entryId(verb, type))) || (isOpen && reached.length === 0));
  // Outside the tree, a library's class can have subclasses.
  const mayBeExtended = verb === 'inject' && isOpen && receiver.unit.isLibrary;
  return type && isServed && !isMocked && !mayBeExtended && seesType(layout, classPathOfType(receiver), type)
    ? { kind: 'typed', verb, type }
    : { kind: 'dispatch', verb };
}
