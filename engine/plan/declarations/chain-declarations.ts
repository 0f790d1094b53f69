// What the components of a chain declare in order to find one another's bindings.
import { memoized, sortedBy, unique, uniqueBy } from '../../common/collections.js';
import {
  boxed,
  hasInjectedFields,
  isSingleton,
  namedKey,
  unreadSuperclass,
  type Key,
  type Type,
} from '../../infer/index.js';
import { constructorsOf, type Unit } from '../../read/index.js';
import { linkedIn } from '../chains/chain.js';
import type { Offering } from '../chains/chain-types.js';
import { answerIn, lookupId } from '../chains/lookups.js';
import { typeOfGenerated, type Generated, type GraphPlan, type Lookup } from '../model/graph-plans.js';
import type { LookupModule, LookupProvider } from '../result/chain-plan.js';
import type { Member } from '../result/plan.js';
import { injection, inMemberOrder, provision } from './component-members.js';
import type { Decisions } from './decisions.js';

function nested(type: Generated, name: string): Type {
  const outer = typeOfGenerated(type);
  return { ...outer, name: `${outer.name}.${name}` };
}

function moduleFor({ use }: Lookup): LookupModule['name'] | undefined {
  return use === 'inherited' ? 'Inherited' : use === 'inject' || use === 'get' ? undefined : 'Shared';
}

/** The methods that the holders of an offering have. */
export const offeredMembers = memoized(
  (decisions: Decisions, { lookups, holders, type, program }: Offering): readonly Member[] => {
    const [holder] = holders;
    return inMemberOrder(
      lookups.map((lookup) =>
        lookup.use === 'inject'
          ? injection(decisions, program, lookup.key.type)
          : provision(decisions, lookup.key, holder && answerIn(holder, lookup), type.unit),
      ),
    );
  },
);

/** The interfaces that a component has as a member of a chain. */
export function chainInterfaces({ helpers, layout }: Decisions, graphPlan: GraphPlan): Type[] {
  const component = layout.componentOf(graphPlan);
  const ancestors = helpers.chains.ancestors.get(component);
  const offered = helpers.chains.offeringsOf(graphPlan).flatMap(({ type }) => (type === component ? [] : type));
  return [
    ...(ancestors ? [nested(ancestors, 'Descendant')] : []),
    ...sortedBy(unique(offered), ({ name }) => name).map(typeOfGenerated),
  ];
}

/** The modules with which a chained component gets what it looks for. */
export function lookupModulesIn({ helpers }: Decisions, graphPlan: GraphPlan): Type[] {
  const types = [...graphPlan.lookups.values()].flatMap((lookup) => {
    const name = moduleFor(lookup);
    return name ? nested(helpers.chains.offeringFor(graphPlan, lookup).type, name) : [];
  });
  return sortedBy(
    uniqueBy(types, ({ name }) => name),
    ({ name }) => name,
  );
}

/** The keys that those modules bind in place of an alias. */
export function pinsLookedUp({ helpers }: Decisions, graphPlan: GraphPlan): Set<string> {
  const offerings = [...graphPlan.lookups.values()]
    .filter((lookup) => moduleFor(lookup) === 'Shared')
    .map((lookup) => helpers.chains.offeringFor(graphPlan, lookup));
  const lookups = unique(offerings).flatMap((offering) => offering.lookups);
  return new Set(lookups.flatMap((lookup) => (lookup.use === 'request' ? lookup.pin.id : [])));
}

export function lookupModulesOf(decisions: Decisions, offering: Offering): LookupModule[] {
  const ancestors = typeOfGenerated(decisions.helpers.chains.ancestors.get(offering.user) as Generated);
  const lookups = sortedBy(offering.lookups, lookupId);
  return (['Inherited', 'Shared'] as const).flatMap((name) => {
    const own = lookups.filter((lookup) => moduleFor(lookup) === name);
    const providers = sortedBy(
      own.flatMap((lookup) => providersFor(decisions, offering, lookup)),
      (provider) => provider.name,
    );
    return providers.length > 0 ? { name, ancestors, providers } : [];
  });
}

function providersFor(decisions: Decisions, offering: Offering, lookup: Lookup): LookupProvider[] {
  const { provisionName, pinned, visibility } = decisions;
  const name = provisionName(lookup.key);
  const nullable = nullableIn(decisions, offering, lookup, offering.type.unit);
  const common = { name, key: boxedKey(lookup.key), provision: name, nullable, from: 'nearest' } as const;
  if (lookup.use === 'request') {
    const [name, key] = [provisionName(lookup.pin), boxedKey(lookup.pin)];
    return [{ ...common, kind: 'request', from: 'outermost', name, key, own: common.key }];
  }
  if (lookup.use === 'inherited' || lookup.use === 'elements') return [{ ...common, kind: lookup.use }];
  if (lookup.use !== 'class' || lookup.binding.kind !== 'class') return [];
  const { declaration, injectConstructor, parameters } = lookup.binding.injectable;
  const constructor = injectConstructor ?? constructorsOf(declaration).find((each) => each.parameters.length === 0);
  if (constructor) visibility.expose(constructor, offering.type.packageName);
  const providers = offering.holders.flatMap(({ graph }) => {
    const binding = linkedIn(graph, lookup.id);
    return binding?.kind === 'provider' ? binding : [];
  });
  const { program } = offering;
  const building: LookupProvider = {
    ...common,
    kind: 'class',
    from: providers.length > 0 ? 'nearest' : 'outermost',
    isSingleton: isSingleton(lookup.binding),
    parameters: parameters.map(({ key, wrappers, membersOnly, declaration: parameter }) => ({
      name: parameter.name,
      key: { ...(pinned.get(parameter) ?? key), type: key.type },
      wrappers,
      membersOnly,
    })),
    hasMembers: hasInjectedFields(program, declaration) || unreadSuperclass(program, declaration) !== undefined,
  };
  if (!building.isSingleton || providers.every(isSingleton)) return [building];
  // The scope would also keep what an ancestor's provider makes anew each time, so it goes on a key of its own.
  const own = namedKey(common.key.type, `own ${name}`);
  return [
    { ...common, kind: 'request', own },
    { ...building, name: provisionName(own), key: own, nullable: undefined, from: undefined },
  ];
}

function boxedKey(key: Key): Key {
  return { ...key, type: boxed(key.type) };
}

function nullableIn(
  { nullability, helpers }: Decisions,
  { holders }: Offering,
  lookup: Lookup,
  unit: Unit,
): Type | undefined {
  return holders.some((holder) => nullability.isNullable(answerIn(holder, lookup)))
    ? helpers.nullableIn(unit)
    : undefined;
}
