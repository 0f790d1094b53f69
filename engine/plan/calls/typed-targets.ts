// Whether a typed call does for one class just what Dagger 1's lookup by the run-time class did.
import { defined, memoized, only, unique } from '../../common/collections.js';
import {
  ancestryOf,
  isAssignable,
  isChained,
  isPartOf,
  requestFor,
  type Graph,
  type Target,
  type Type,
  type Use,
  type Wiring,
} from '../../infer/index.js';
import type { Expression, FileFacts } from '../../read/index.js';
import { answersItself } from '../chains/lookups.js';
import { entryId, isServable, works } from '../components/injects-entries.js';
import { classPathOfFile, plansSeenFrom, seesComponent, seesType } from '../model/class-paths.js';
import { isBaseComponent, type Component, type GraphPlan, type GraphType, type Layout } from '../model/graph-plans.js';
import { isCaught, isCaughtByCaller } from './caught-calls.js';
import { classPathOfType, isOpenApi, type SitePlans } from './create-and-plus.js';

export interface UseInProgram {
  readonly wiring: Wiring;
  readonly use: Use;
}

/** A call that injects an argument: one on a graph, or one of a wrapper that leads to such calls. */
export interface InjectingCall {
  readonly call: Expression<'call'>;
  readonly argument: Expression;
  readonly receiver: GraphType;
  /** The calls on a graph in which it ends. */
  readonly uses: readonly UseInProgram[];
}

export interface TypedTarget {
  readonly type: Type;
  /** Whose method is called: the receiver's, or after a cast that of the only component which injects the class. */
  readonly on: GraphType;
}

/** Undefined where no one call is right, as for a class that only some variants list. */
export type Outcome = TypedTarget | 'throws' | undefined;

export function mayBe(wiring: Wiring, { exact, bounds }: Target, type: Type): boolean {
  return exact ? exact.name === type.name : bounds.every((bound) => isAssignable(wiring.program, type, bound) !== 'no');
}

export function seesGraphType(layout: Layout, file: FileFacts, type: GraphType): boolean {
  const classPath = classPathOfFile(layout, file);
  return isBaseComponent(type)
    ? classPath.unit.sees.has(type.unit) && classPath.variants.every((variant) => type.variants.has(variant))
    : seesComponent(classPath, type);
}

const plansMet = memoized((layout: Layout, { wiring, use }: UseInProgram): GraphPlan[] =>
  defined(
    unique([...use.targets.keys(), ...wiring.heldBy(use.operation.target as Expression)]).map((graph) =>
      layout.planOf(graph),
    ),
  ),
);

const listersOf = memoized((layout: Layout, className: string): Graph[] =>
  layout.graphPlans.map(({ graph }) => graph).filter((graph) => requestFor(graph, 'inject', className)),
);

/** What becomes of an object of just this class that reaches the calls, if the typed call stands in `file`. */
export function outcomeFor(
  layout: Layout,
  sites: SitePlans,
  calls: readonly InjectingCall[],
  type: Type,
  file: FileFacts,
): Outcome {
  const [{ receiver }] = calls as [InjectingCall];
  const id = entryId('inject', type);
  const isInjectedBy = (graphPlan: GraphPlan): boolean => {
    const request = requestFor(graphPlan.graph, 'inject', type.name);
    return !!request && (graphPlan.entries.has(id) || works(request)) && answersItself(graphPlan, 'inject', type);
  };
  // A chained graph leaves what it does not list to its ancestors, which are known only at run time.
  const fails = ({ graph }: GraphPlan): boolean =>
    isChained(graph)
      ? !listersOf(layout, type.name).some((lister) => lister === graph || ancestryOf(graph).members.has(lister))
      : !isServable(requestFor(graph, 'inject', type.name));
  const isOfferedBy = (component: Component): boolean =>
    seesGraphType(layout, file, component) && plansSeenFrom(component, file).every(isInjectedBy);
  // Dagger 2 has no method for a generic class that takes it with any arguments.
  const isGeneric = (type.declaration?.typeParameters.length ?? 0) > 0;
  if (!seesGraphType(layout, file, receiver)) return undefined;
  if (!isBaseComponent(receiver)) {
    if (plansSeenFrom(receiver, file).every(fails)) return 'throws';
    return !isGeneric && isOfferedBy(receiver) ? { type, on: receiver } : undefined;
  }

  const uses = calls.flatMap((each) => each.uses).filter(({ wiring }) => isPartOf(wiring.program, file.source));
  const met = unique(uses.flatMap((each) => plansMet(layout, each)));
  if (met.length === 0 || mayBeForeign(sites, receiver)) return undefined;
  if (met.every(fails)) return 'throws';
  const serving = met.filter((graphPlan) => !fails(graphPlan));
  if (isGeneric || !serving.every((graphPlan) => graphPlan.entries.has(id) && isInjectedBy(graphPlan)))
    return undefined;
  const isSeen = seesType(layout, classPathOfType(receiver), type);
  const sole = only(serving.map((graphPlan) => layout.componentOf(graphPlan)));
  if (sole && (receiver.members.length > 1 || !isSeen) && isOfferedBy(sole) && !failureMatters(calls, type))
    return { type, on: sole };
  return isSeen ? { type, on: receiver } : undefined;
}

/** A mock, or a component that a library's user wrote, has no method that can be counted on. */
function mayBeForeign(sites: SitePlans, receiver: GraphType): boolean {
  return sites.isMocked(receiver) || receiver.unit.isLibrary || sites.sites.some(isOpenApi);
}

/** A cast to the wrong component throws as Dagger 1 did, but another exception, which a `catch` could tell apart. */
function failureMatters(calls: readonly InjectingCall[], type: Type): boolean {
  return calls.some(({ call, uses }) =>
    uses.some(
      ({ wiring, use }) =>
        isPartOf(wiring.program, call.method.file.source) &&
        [...use.targets].some(
          ([graph, targets]) =>
            targets.some((target) => mayBe(wiring, target, type)) &&
            !isServable(requestFor(graph, 'inject', type.name)),
        ) &&
        (isCaught(call) || isCaughtByCaller(wiring.program, call.method)),
    ),
  );
}
