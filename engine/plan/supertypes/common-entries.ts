// Finds the components that have many methods in common: a component in its variants, its tests, or its siblings.
import { entryOf, groupBy, only, perObject, sortedBy } from '../../common/collections.js';
import { is, names } from '../../infer/index.js';
import { signatureOf } from '../declarations/component-members.js';
import { fingerprint } from '../declarations/fingerprint.js';
import type { DispatchTarget, Placed } from '../result/plan-parts.js';
import type { GraphDeclaration, Member } from '../result/plan.js';

export type Copy = Placed<GraphDeclaration>;

/** An abstract method, or a branch of a dispatch. Equal ones have one number. */
export type Item = number;

/** Components with the items that all of them have, beyond those of the group around. */
export interface Group {
  readonly copies: readonly Copy[];
  readonly items: ReadonlySet<Item>;
  readonly inner: readonly Group[];
}

/** Fewer repeated methods than this read better than one more type. */
const worthSharing = 6;
/** The copies of a component are in different folders, where it is easy to change only one. */
const worthSharingBetweenVariants = 2;

const memberItems = new WeakMap<Member, Item>();

/** A method is the same whether or not it overrides one. Members are even, and their branches odd. */
export function itemOf(member: Member): Item | undefined {
  const isEntry =
    member.kind === 'inject' || (member.kind === 'provision' && !is(member.key.type, names.membersInjector));
  if (!isEntry || member.body !== 'abstract') return undefined;
  if (!memberItems.has(member))
    memberItems.set(member, 2 * fingerprint({ ...member, overrides: undefined, isInherited: undefined }));
  return memberItems.get(member);
}

/** The item of each branch in a copy. A branch can move only along with the method that it calls. */
export const branchItems = perObject((members: readonly Member[]): ((target: DispatchTarget) => Item | undefined) => {
  const [injections, provisions] = [new Map<string, Member>(), new Map<string, Member>()];
  for (const member of members) {
    if (member.kind === 'inject') injections.set(member.type.name, member);
    if (member.kind === 'provision') provisions.set(member.name, member);
  }
  return ({ type, provision }) => {
    const called = provision === undefined ? injections.get(type.name) : provisions.get(provision);
    const item = called && itemOf(called);
    return item === undefined ? undefined : item + 1;
  };
});

function itemsIn(members: readonly Member[]): Item[] {
  const branchItem = branchItems(members);
  const items: (Item | undefined)[] = [];
  for (const member of members) {
    if (member.kind === 'dispatch') for (const target of member.targets) items.push(branchItem(target));
    else items.push(itemOf(member));
  }
  return items.filter((item) => item !== undefined);
}

/** Components can have one supertype only if they have the same base, and their dispatches end in the same way. */
function frameOf({ declaration: { members } }: Copy, base: string | undefined): string {
  const dispatches = members.filter((member) => member.kind === 'dispatch');
  const endings = dispatches.map(({ verb, returnsTarget, parent }) => `${verb} ${returnsTarget} ${parent}`);
  const asksParent = dispatches.some(({ parent }) => parent);
  const parents = members.filter(
    (member) => asksParent && /^(parentComponent|dependencies) $/.test(signatureOf(member)),
  );
  return JSON.stringify([base, endings.sort(), parents.map(itemOf)]);
}

export function commonEntries(
  copies: readonly Copy[],
  baseOf: (copy: Copy) => string | undefined,
  canShare: (copies: readonly Copy[]) => boolean,
): Group[] {
  return [...groupBy(copies, (copy) => frameOf(copy, baseOf(copy))).values()]
    .filter(({ length }) => length > 1)
    .flatMap((alike) => groupsAmong(alike, holdingsOf(alike), canShare));
}

/** Items that exactly the same copies have. */
interface Holding {
  readonly holders: ReadonlySet<Copy>;
  readonly items: readonly Item[];
  readonly methods: number;
}

function holdingsOf(copies: readonly Copy[]): Holding[] {
  const alike = [...groupBy(copies, ({ declaration }) => declaration.members)];
  const holders = new Map<Item, number[]>();
  // A method that is not written anyway saves nothing, though its branch does.
  const inherited = new Set(alike.flatMap(([members]) => members.filter(({ isInherited }) => isInherited).map(itemOf)));
  alike.forEach(([members], i) => itemsIn(members).forEach((item) => entryOf(holders, item, () => []).push(i)));
  return [...groupBy(holders, ([, indices]) => indices.join()).values()].map((same) => ({
    holders: new Set(same[0]?.[1].flatMap((i) => alike[i]?.[1] ?? [])),
    items: same.map(([item]) => item),
    methods: same.filter(([item]) => (item % 2 === 1 ? inherited.has(item - 1) : !inherited.has(item))).length,
  }));
}

/** Takes the group that saves the most methods, and goes on inside it and beside it. */
function groupsAmong(
  copies: readonly Copy[],
  holdings: readonly Holding[],
  canShare: (copies: readonly Copy[]) => boolean,
): Group[] {
  const sets = holdings
    .map(({ holders }) => copies.filter((copy) => holders.has(copy)))
    .filter(({ length }) => length > 1);
  const candidates = [...sets, ...[...groupBy(copies, ({ id }) => id).values()].filter(({ length }) => length > 1)].map(
    (members) => {
      const common = holdings.filter(({ holders }) => members.every((copy) => holders.has(copy)));
      return { members, common, saved: (members.length - 1) * common.reduce((sum, { methods }) => sum + methods, 0) };
    },
  );
  const best = sortedBy(candidates, ({ saved }) => -saved).find(
    ({ members, saved }) =>
      saved >= (only(members.map(({ id }) => id)) ? worthSharingBetweenVariants : worthSharing) && canShare(members),
  );
  if (!best) return [];
  const { members, common } = best;
  const inner = groupsAmong(
    members,
    holdings.filter((each) => !common.includes(each)),
    canShare,
  );
  const others = copies.filter((copy) => !members.includes(copy));
  return [
    { copies: members, items: new Set(common.flatMap(({ items }) => items)), inner },
    ...groupsAmong(others, holdings, canShare),
  ];
}
