import { defined, entryOf, groupBy, only, unique } from '../../common/collections.js';
import {
  exactClassOf,
  isChained,
  isPartOf,
  knownClassOf,
  requestFor,
  verbOf,
  type Operation,
  type Type,
  type Use,
  type Verb,
  type Wiring,
} from '../../infer/index.js';
import { isKotlin, isPure, withoutCasts, type Expression, type FileFacts } from '../../read/index.js';
import { answersItself } from '../chains/lookups.js';
import { entryId, getsHiddenProvider, isServable } from '../components/injects-entries.js';
import { classPathOfFile, plansSeenFrom, seesComponent, seesType } from '../model/class-paths.js';
import {
  componentsOf,
  isBaseComponent,
  type BaseComponent,
  type Component,
  type GraphType,
  type Layout,
} from '../model/graph-plans.js';
import { classPathOfType, isOpenApi, type SitePlans } from './create-and-plus.js';
import { readForwarder, type Forwarder } from './forwarders.js';

export type OperationForm =
  | { readonly kind: 'typed'; readonly verb: Verb; readonly type: Type }
  | { readonly kind: 'dispatch'; readonly verb: Verb }
  /** The method around it becomes an accessor, and that method's callers make typed calls. */
  | { readonly kind: 'forwarded'; readonly forwarder: Forwarder; readonly component: Component }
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
  offerOf(type: GraphType): Offer;
  /** The classes whose `inject` must return its argument; `*` stands for the dispatching method. */
  readonly returnsTarget: ReadonlySet<string>;
}

interface SharedUse {
  readonly operation: Operation;
  readonly inPrograms: readonly { readonly wiring: Wiring; readonly use: Use }[];
}

export function isResultUsed(call: Expression): boolean {
  return call.kind !== 'call' || call.parent?.kind !== 'expression' || call.parent === call.method.body;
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
export function planOperations(layout: Layout, sites: SitePlans): OperationPlans {
  const offers = new Map<GraphType, Offer>();
  const offerOf = (type: GraphType): Offer =>
    entryOf(offers, type, () => ({ dispatches: new Set(), injectsStatics: false, typed: new Map() }));
  const all = layout.wirings.flatMap((wiring) => wiring.uses.map((use) => ({ wiring, use })));
  const uses = [...groupBy(all, ({ use }) => use.operation)].map(([operation, inPrograms]) => ({
    operation,
    inPrograms,
  }));
  const forms = new Map(uses.map((use) => [use.operation, chooseForm(layout, sites, use)]));
  const returnsTarget = new Set<string>();
  for (const [operation, form] of forms)
    if (form.kind === 'dispatch') offerOf(sites.receiverOf(operation)).dispatches.add(form.verb);
  for (const [operation, chosen] of forms) {
    const receiver = sites.receiverOf(operation);
    // A base component that dispatches anyway need not repeat every typed method of its members.
    const isNeedless =
      chosen.kind === 'typed' &&
      chosen.verb === 'inject' &&
      isBaseComponent(receiver) &&
      offerOf(receiver).dispatches.has('inject');
    const form: OperationForm = isNeedless ? { kind: 'dispatch', verb: 'inject' } : chosen;
    forms.set(operation, form);
    if (form.kind === 'statics') offerOf(receiver).injectsStatics = true;
    if (form.kind === 'typed') offerOf(receiver).typed.set(entryId(form.verb, form.type), form);
    if (form.kind === 'typed' && !isBaseComponent(receiver)) addEntry(receiver, form.verb, form.type);
    if (operation.name === 'inject' && form.kind !== 'forwarded' && isResultUsed(operation))
      returnsTarget.add(form.kind === 'typed' ? form.type.name : '*');
    for (const caller of form.kind === 'forwarded' ? form.forwarder.callers : []) {
      const type = forwardedClass(layout, caller) as Type;
      addEntry(receiver as Component, 'inject', type);
      offerOf(receiver).typed.set(entryId('inject', type), { verb: 'inject', type });
      if (isResultUsed(caller)) returnsTarget.add(type.name);
    }
  }
  for (const baseComponent of sites.typing.baseComponents) passUp(baseComponent, offerOf);
  for (const baseComponent of sites.typing.baseComponents) passDown(baseComponent, offerOf);
  return { forms, offerOf, returnsTarget };
}

/** A chained component's dispatch ends by asking its parent, which can be any member of the base component. */
function passUp(baseComponent: BaseComponent, offerOf: (type: GraphType) => Offer): void {
  for (const member of baseComponent.members.filter(({ graphPlans }) =>
    graphPlans.some(({ graph }) => isChained(graph)),
  ))
    for (const verb of offerOf(member).dispatches) offerOf(baseComponent).dispatches.add(verb);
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
  if (!isBaseComponent(receiver)) {
    if (type && serves(receiver, operation.method.file, verb, type)) return { kind: 'typed', verb, type };
    const forwarder =
      verb === 'inject' && operation.kind === 'call' ? readForwarder(layout.wirings, operation) : undefined;
    return forwarder && canForward(layout, forwarder, receiver)
      ? { kind: 'forwarded', forwarder, component: receiver }
      : { kind: 'dispatch', verb };
  }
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

function forwardedClass(layout: Layout, caller: Expression<'call'>): Type | undefined {
  const programs = layout.wirings
    .map(({ program }) => program)
    .filter((program) => isPartOf(program, caller.method.file.source));
  const types = programs.map((program) => exactClassOf(program, caller.args.at(-1)));
  return unique(types.map((type) => type?.name)).length === 1 ? types[0] : undefined;
}

function canForward(layout: Layout, { method, callers }: Forwarder, component: Component): boolean {
  const isAlone = method.body?.kind === 'block' && method.body.statements.length === 1;
  return (
    !method.parameters.at(-1)?.isVarargs &&
    callers.every((caller) => {
      const type = forwardedClass(layout, caller);
      const { file } = caller.method;
      const keepsOrder = isAlone || isPure(caller.args.at(-1) as Expression);
      return (
        type &&
        keepsOrder &&
        serves(component, file, 'inject', type) &&
        seesComponent(classPathOfFile(layout, file), component)
      );
    })
  );
}
