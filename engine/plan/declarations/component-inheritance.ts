import { sortedBy } from '../../common/collections.js';
import type { Generated } from '../model/graph-plans.js';
import type { GraphDeclaration, Member } from '../result/plan.js';
import { signatureOf } from './component-members.js';

/** Fewer shared methods than this read better repeated. */
const worthInheriting = 6;

export interface Sibling {
  readonly component: Generated;
  readonly declaration: GraphDeclaration;
}

function dispatchedBy(member: Member): string[] {
  return member.kind === 'dispatch' ? member.targets.map(({ type }) => `${member.verb} ${type.name}`) : [];
}

/** What a component offers, in terms that are equal only where the methods are interchangeable. */
function offers({ members }: GraphDeclaration): Set<string> {
  return new Set(
    members.flatMap((member) => [
      `${signatureOf(member)} ${member.body} ${member.kind === 'provision' && !!member.nullable}`,
      ...dispatchedBy(member),
    ]),
  );
}

function isPlain({ role, members }: GraphDeclaration): boolean {
  return (
    role === 'component' &&
    members.every(({ kind }) => kind === 'provision' || kind === 'inject' || kind === 'dispatch')
  );
}

/**
 * A test's component that offers all that a component of the main code does extends that one, and declares only the
 * rest. `siblings` are the components of one program.
 */
export function withInheritance({ component, declaration }: Sibling, siblings: readonly Sibling[]): GraphDeclaration {
  if (!component.unit.isTest || declaration.role !== 'component') return declaration;
  const own = offers(declaration);
  const supertypes = ({ superclass, interfaces }: GraphDeclaration): string[] =>
    [superclass, ...interfaces].map((type) => type?.name ?? '').filter(Boolean);
  const fits = ({ component: other, declaration: base }: Sibling): boolean =>
    !other.unit.isTest &&
    component.unit.sees.has(other.unit) &&
    isPlain(base) &&
    base.members.length >= worthInheriting &&
    supertypes(base).join() === supertypes(declaration).join() &&
    [...offers(base)].every((offer) => own.has(offer));
  const [base] = sortedBy(siblings.filter(fits), (sibling) => -sibling.declaration.members.length).map(
    (sibling) => sibling.declaration,
  );
  // A default method reaches the one it overrides through the name of its interface, which a class cannot mix in here.
  if (!base || base.isClass !== declaration.isClass) return declaration;
  const inherited = new Map(base.members.map((member) => [signatureOf(member), member]));
  const members = declaration.members.flatMap((member): Member[] => {
    const same = inherited.get(signatureOf(member));
    if (!same) return [member];
    if (member.kind !== 'dispatch') return [];
    const targets = member.targets.filter(({ type }) => !dispatchedBy(same).includes(`${member.verb} ${type.name}`));
    return targets.length > 0 ? [{ ...member, targets, overrides: true, fallback: base.type }] : [];
  });
  return {
    ...declaration,
    members,
    superclass: base.isClass ? base.type : undefined,
    interfaces: base.isClass ? [] : [base.type],
  };
}
