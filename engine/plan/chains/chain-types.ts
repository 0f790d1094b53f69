// The types through which the components of a chain find one another at run time.
import { defined, entryOf, groupBy, idOf, only, sortedBy, unique } from '../../common/collections.js';
import { isChained, typesIn, type Program } from '../../infer/index.js';
import { isPublic, nesting } from '../../read/index.js';
import { commonUnit, sharedHostUnits, upstreamFirst } from '../model/class-paths.js';
import {
  newHelper,
  type Component,
  type Generated,
  type GraphPlan,
  type Layout,
  type Lookup,
} from '../model/graph-plans.js';
import { chainWith, type Chain } from './chain.js';
import { answerersOf, lookupId } from './lookups.js';

/** What exactly the same members of a chain have. They offer it under one type, and the others look for that. */
export interface Offering {
  /** An interface of its own, or the component if only one has these bindings. */
  readonly type: Generated;
  readonly holders: readonly GraphPlan[];
  readonly lookups: readonly Lookup[];
  /** One of the components that look for it. */
  readonly user: Component;
  readonly program: Program;
}

export interface ChainTypes {
  /** The class that holds the ancestors, for each chained component. */
  readonly ancestors: ReadonlyMap<Component, Generated>;
  readonly offerings: readonly Offering[];
  /** The types of offerings that are not components, with the components that implement each. */
  readonly interfaces: ReadonlyMap<Generated, readonly Component[]>;
  /** Those of the new types for which no project is seen by all their users. */
  readonly homeless: readonly Generated[];
  offeringFor(graphPlan: GraphPlan, lookup: Lookup): Offering;
  offeringsOf(holder: GraphPlan): readonly Offering[];
}

/** `choosers` are the classes that make chained components, beside which the class for their ancestors goes. */
export function planChainTypes(layout: Layout, choosers: readonly Generated[]): ChainTypes {
  const chained = layout.graphPlans.filter(({ graph }) => isChained(graph));
  const componentsOf = (graphPlans: readonly GraphPlan[]): Component[] => unique(graphPlans.map(layout.componentOf));
  const homeless: Generated[] = [];
  const newType = (users: readonly Component[]): Generated => {
    const units = unique(users.map(({ unit }) => unit));
    const unit = commonUnit(units);
    const { model, unit: fallback } = users.find((user) => user.unit === unit) ?? (users[0] as Component);
    const type = newHelper(unit ?? fallback, model);
    if (!unit) homeless.push(type);
    return type;
  };

  const drafts = [...groupBy(chained, chainWith)].flatMap(([chain, graphPlans]) =>
    draftOfferings(layout, chain as Chain, graphPlans),
  );
  const interfaces = new Map<Generated, Component[]>();
  const offerings = new Map<string, Offering>();
  const byHolder = new Map<GraphPlan, Offering[]>();
  // Variants that agree on who has the bindings agree on the type.
  for (const copies of groupBy(drafts, ({ identity }) => identity).values()) {
    const holders = componentsOf(copies.flatMap((draft) => draft.holders));
    const users = componentsOf(copies.flatMap((draft) => draft.users));
    const sole = copies.every(({ isWhole }) => isWhole) ? only(holders) : undefined;
    const type = sole && users.every(({ unit }) => unit.sees.has(sole.unit)) ? sole : newType([...holders, ...users]);
    if (type !== sole) interfaces.set(type, holders);
    for (const {
      chain,
      holders: own,
      lookups,
      users: [first],
    } of copies) {
      const user = first as GraphPlan;
      const offering = { type, holders: own, lookups, user: layout.componentOf(user), program: user.graph.program };
      for (const lookup of lookups) offerings.set(`${idOf(chain)} ${lookupId(lookup)}`, offering);
      for (const holder of own) entryOf(byHolder, holder, () => []).push(offering);
    }
  }
  moveTogether(unique(offerings.values()).filter(({ type }) => interfaces.has(type)));
  const ancestors = ancestorsClasses([...groupBy(chained, chainWith).values()].map(componentsOf), newType);
  for (const type of unique(ancestors.values())) {
    const { model, packageName } = choosers.find(({ unit, packageName }) => unit === type.unit && packageName) ?? type;
    Object.assign(type, { model, packageName });
  }
  return {
    ancestors,
    offerings: unique(offerings.values()),
    interfaces,
    homeless,
    offeringFor: (graphPlan, lookup) =>
      offerings.get(`${idOf(chainWith(graphPlan) as Chain)} ${lookupId(lookup)}`) as Offering,
    offeringsOf: (holder) => byHolder.get(holder) ?? [],
  };
}

/** So many interfaces in one package are nested in one type. */
export const worthOneFile = 3;

/** Puts the interfaces of a unit into one package, but for those that name a class which is not public. */
function moveTogether(offerings: readonly Offering[]): void {
  const isBound = ({ lookups }: Offering): boolean =>
    lookups
      .flatMap(({ key }) => typesIn(key.type))
      .some(({ declaration }) => declaration && !nesting(declaration).every(isPublic));
  const bound = new Set(offerings.filter(isBound).map(({ type }) => type));
  const free = unique(offerings.map(({ type }) => type)).filter((type) => !bound.has(type));
  for (const types of groupBy(free, ({ model }) => model.source.sourceSet).values()) {
    const [home] = sortedBy(types, ({ packageName }) => packageName.length);
    if (home && types.length >= worthOneFile)
      for (const type of types) Object.assign(type, { packageName: home.packageName, model: home.model });
  }
}

interface DraftOffering extends Pick<Offering, 'holders' | 'lookups'> {
  readonly chain: Chain;
  readonly identity: string;
  readonly users: readonly GraphPlan[];
  /** Every member that has the bindings can also serve them. */
  readonly isWhole: boolean;
}

/**
 * A component installs the module of an offering as a whole, so it must not have any of its keys. That is why the
 * lookups are grouped by the members that have them, and for a class that some build, by those that provide it.
 */
function draftOfferings(layout: Layout, chain: Chain, graphPlans: readonly GraphPlan[]): DraftOffering[] {
  const asked = graphPlans.flatMap((user) => [...user.lookups.values()].map((lookup) => ({ user, lookup })));
  const built = new Set(asked.flatMap(({ lookup }) => (lookup.use === 'class' ? lookup.id : [])));
  const described = [...groupBy(asked, ({ lookup }) => lookupId(lookup)).values()].map((same) => {
    const { user, lookup } = same[0] as (typeof asked)[number];
    const [having, holders] = [chain.holdersOf(lookup.id), answerersOf(user, lookup)].map((graphs) =>
      defined(graphs.map(layout.planOf)),
    ) as [GraphPlan[], GraphPlan[]];
    const providing = having.filter(
      ({ graph }) => built.has(lookup.id) && isChained(graph) && graph.providers.has(lookup.id),
    );
    const identity = [having, holders, providing]
      .map((each) => each.map((plan) => idOf(layout.componentOf(plan))).sort())
      .join(';');
    return {
      lookup,
      holders,
      identity,
      users: same.map((each) => each.user),
      isWhole: having.length === holders.length,
    };
  });
  return [...groupBy(described, ({ identity }) => identity)].map(([identity, same]) => ({
    ...(same[0] as (typeof described)[number]),
    chain,
    identity,
    users: unique(same.flatMap(({ users }) => users)),
    lookups: same.map(({ lookup }) => lookup),
  }));
}

/** The components of one chain must have the same class. Chains share one wherever they can. */
function ancestorsClasses(
  chains: readonly (readonly Component[])[],
  newType: (users: readonly Component[]) => Generated,
): Map<Component, Generated> {
  const unitFor = (users: readonly Component[]): Component['unit'] =>
    commonUnit(users.map(({ unit }) => unit)) ?? (upstreamFirst(users.map(({ unit }) => unit))[0] as Component['unit']);
  const hosts = sharedHostUnits(chains.map(unitFor));
  const groups = [...groupBy(chains, (chain) => hosts.get(unitFor(chain))).values()].map((group) =>
    unique(group.flat()),
  );
  return new Map(
    groups.flatMap((users) => {
      const type = newType(users);
      return users.map((user) => [user, type] as const);
    }),
  );
}
