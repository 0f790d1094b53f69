// Writes the methods that several components have in common once, in a type that they extend.
import { defined, only, sortedBy, unique } from '../../common/collections.js';
import type { Analysis, Type } from '../../infer/index.js';
import { lastSegment } from '../../read/index.js';
import { chainWith } from '../chains/chain.js';
import { place } from '../declarations/place-declarations.js';
import { inMemberOrder, signatureOf } from '../declarations/component-members.js';
import { sourceSetsFor } from '../model/class-paths.js';
import { newHelper, typeOfGenerated } from '../model/graph-plans.js';
import type { PlanOptions } from '../model/plan-options.js';
import type { Planned } from '../plain/plain-plan.js';
import type { GraphDeclaration, Member } from '../result/plan.js';
import { branchItems, commonEntries, itemOf, type Copy, type Group, type Item } from './common-entries.js';
import { supertypeNamer } from './supertype-names.js';

/** What a component or shared type inherits. */
interface Inherited {
  readonly from: GraphDeclaration | undefined;
  readonly items: ReadonlySet<Item>;
  /** The signatures of the methods that a supertype declares, and of those among them that are written. */
  readonly declared: ReadonlySet<string>;
  readonly written: ReadonlySet<string>;
}

export function shareEntries(analysis: Analysis, options: PlanOptions, planned: Planned): Planned {
  const { plan, layout, decisions } = planned;
  const byName = new Map(plan.declarations.map(({ declaration }) => [declaration.type.name, declaration]));
  const supertypesOf = ({ superclass, interfaces }: GraphDeclaration): GraphDeclaration[] =>
    defined([superclass, ...interfaces].map((type) => type && byName.get(type.name)));
  const baseOf = ({ declaration }: Copy): GraphDeclaration | undefined =>
    supertypesOf(declaration).find(({ role }) => role === 'base');
  const inChains = new Set(
    layout.components.filter(({ graphPlans }) => graphPlans.some(chainWith)).map(({ id }) => id),
  );
  const canShare = (copies: readonly Copy[]): boolean => {
    const home = homeOf(copies);
    const variants = unique(copies.flatMap((copy) => copy.variants));
    // A variant may lack in its main code what its tests have.
    const isInHome = variants.every((variant) =>
      copies.some((copy) => copy.unit === home?.unit && copy.variants.includes(variant)),
    );
    return home !== undefined && isInHome && sourceSetsFor(layout, home.unit, variants) !== undefined;
  };
  const components = plan.declarations.filter(({ declaration: { role } }) =>
    /^(component|subcomponent|dependent)$/.test(role),
  );
  const interfaces = plan.declarations.filter(({ declaration }) => declaration.role === 'dependencies');
  const groups = [
    ...commonEntries(components, (copy) => baseOf(copy)?.type.name, canShare),
    ...commonEntries(interfaces, ({ id }) => id, canShare),
  ];
  if (groups.length === 0) return planned;

  const name = supertypeNamer(analysis, options, planned.generated);
  const revised = new Map<Copy, GraphDeclaration>();
  const added: Copy[] = [];
  const generated = [...planned.generated];
  const newSupertype = (group: Group, above: Inherited): GraphDeclaration => {
    const { unit, model, declaration: example } = homeOf(group.copies) as Copy;
    const type = newHelper(unit, model, example.type.packageName ?? '');
    name(type, group.copies);
    generated.push(type);
    const members = membersOf(
      homeOf(group.copies) as Copy,
      above,
      (item) => item !== undefined && group.items.has(item),
    );
    const hasBodies = members.some(({ body }) => body !== 'abstract');
    const declaration = extending(above.from, undefined, {
      role: 'shared',
      isExtended: true,
      type: typeOfGenerated(type),
      note: whoShares(group.copies, unit.isTest),
      isClass: hasBodies && group.copies.some((copy) => copy.declaration.isClass),
      interfaces: [],
      scopes: [],
      modules: [],
      members,
    });
    added.push(
      ...place(decisions, type, [{ declaration, variants: unique(group.copies.flatMap((copy) => copy.variants)) }]),
    );
    return declaration;
  };
  const withOwnMembers = (copy: Copy, above: Inherited): GraphDeclaration => {
    const promised = supertypesOf(copy.declaration).flatMap(({ role, members }) => (role === 'base' ? [] : members));
    const members = membersOf(copy, above, (item) => item === undefined || !above.items.has(item), promised);
    return extending(above.from, baseOf(copy)?.type, { ...copy.declaration, members });
  };
  const visit = (group: Group, above: Inherited): void => {
    const items = new Set([...above.items, ...group.items]);
    const host = group.copies.find((copy) => !inChains.has(copy.id) && canStandFor(copy, group, items, baseOf(copy)));
    const from = host ? { ...withOwnMembers(host, above), isExtended: true } : newSupertype(group, above);
    if (host) revised.set(host, from);
    const inherited = withMembers({ ...above, from, items }, from.members);
    for (const inner of group.inner) visit(inner, inherited);
    for (const copy of group.copies) if (!revised.has(copy)) revised.set(copy, withOwnMembers(copy, inherited));
  };
  for (const group of groups) {
    const from = baseOf(group.copies[0] as Copy);
    const declared = new Set(from?.members.map(signatureOf));
    visit(group, { from, items: new Set(), declared, written: new Set() });
  }
  const declarations = plan.declarations.map((copy) => ({
    ...copy,
    declaration: revised.get(copy) ?? copy.declaration,
  }));
  return { ...planned, generated, plan: { ...plan, declarations: [...declarations, ...added] } };
}

/** The copy that the supertype goes beside: one that all the others see, in Java if there is a choice. */
function homeOf(copies: readonly Copy[]): Copy | undefined {
  const units = unique(copies.map(({ unit }) => unit));
  const seen = copies.filter(({ unit }) => units.every(({ sees }) => sees.has(unit)));
  return sortedBy(seen, ({ dialect }) => Number(dialect === 'kotlin'))[0];
}

function withMembers(inherited: Inherited, members: readonly Member[]): Inherited {
  return {
    ...inherited,
    declared: new Set([...inherited.declared, ...members.map(signatureOf)]),
    written: new Set([...inherited.written, ...members.filter(({ body }) => body === 'written').map(signatureOf)]),
  };
}

/**
 * The members and branches that `takes` accepts. `promised` are the methods of a component's other interfaces, which
 * Java does not let a default method from elsewhere implement. A shared type has none, and takes no other members.
 */
function membersOf(
  copy: Copy,
  above: Inherited,
  takes: (item: Item | undefined) => boolean,
  promised?: readonly Member[],
): readonly Member[] {
  const branchItem = branchItems(copy.declaration.members);
  const taken = copy.declaration.members.filter((member) => member.kind === 'dispatch' || takes(itemOf(member)));
  const members = taken.flatMap((member): Member[] => {
    if (member.kind !== 'dispatch')
      return [promised ? member : { ...member, overrides: above.declared.has(signatureOf(member)) }];
    const signature = signatureOf(member);
    const targets = member.targets.filter((target) => takes(branchItem(target)));
    const isWritten = above.written.has(signature);
    const isIn = (others: readonly Member[] = []): boolean => others.some((each) => signatureOf(each) === signature);
    const clashes = isIn(promised) && !(above.from?.isClass && isIn(above.from.members));
    const isNeeded = promised && (!isWritten || clashes);
    if (targets.length === 0 && !isNeeded) return [];
    const overrides = above.declared.has(signature) || (promised && member.overrides);
    return [{ ...member, targets, overrides, fallback: isWritten ? above.from?.type : undefined }];
  });
  return inMemberOrder(members);
}

/** The declaration with `supertype` in the place of `replaced`, which that extends. */
function extending(
  supertype: GraphDeclaration | undefined,
  replaced: Type | undefined,
  declaration: GraphDeclaration,
): GraphDeclaration {
  if (!supertype) return declaration;
  const others = declaration.interfaces.filter(({ name }) => name !== replaced?.name);
  return supertype.isClass
    ? { ...declaration, isClass: true, superclass: supertype.type, interfaces: others }
    : { ...declaration, interfaces: [supertype.type, ...others] };
}

/** A component of the main code that has nothing but what its tests have too needs no type between them. */
function canStandFor(
  host: Copy,
  { copies, inner }: Group,
  items: ReadonlySet<Item>,
  base: GraphDeclaration | undefined,
): boolean {
  const { role, members, interfaces, isClass, idioms } = host.declaration;
  const branchItem = branchItems(members);
  const isCommon = (item: Item | undefined): boolean => item !== undefined && items.has(item);
  const isHeir = ({ unit, declaration, variants }: Copy): boolean =>
    unit.isTest &&
    unit.sees.has(host.unit) &&
    declaration.role === 'component' &&
    (isClass || !declaration.isClass || members.every(({ body }) => body === 'abstract')) &&
    variants.every((variant) => host.variants.includes(variant));
  return (
    role === 'component' &&
    !host.unit.isTest &&
    !idioms?.length &&
    !inner.some((group) => group.copies.includes(host)) &&
    interfaces.every(({ name }) => name === base?.type.name) &&
    members.every((member) =>
      member.kind === 'dispatch' ? member.targets.map(branchItem).every(isCommon) : isCommon(itemOf(member)),
    ) &&
    copies.every((copy) => copy === host || isHeir(copy))
  );
}

/** Main code is not to name tests. */
function whoShares(copies: readonly Copy[], isInTests: boolean): string {
  const named = unique(
    copies.filter(({ unit }) => isInTests || !unit.isTest).map(({ declaration }) => lastSegment(declaration.type.name)),
  );
  if (only(copies.map(({ id }) => id))) return `the variants of ${named[0]}`;
  if (named.length > 3) return `${named[0]}, ${named[1]} and others`;
  const rest = named.length < unique(copies.map(({ id }) => id)).length ? ['the components like it'] : [];
  const all = [...named, ...rest];
  return `${all.slice(0, -1).join(', ')} and ${all.at(-1)}`;
}
