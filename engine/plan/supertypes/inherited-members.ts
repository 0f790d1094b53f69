// A component says only what is its own. What its supertypes already say, or can say for all of them, is left to those.
import { closure, defined, groupBy, perObject } from '../../common/collections.js';
import { signatureOf } from '../declarations/component-members.js';
import { fingerprint } from '../declarations/fingerprint.js';
import type { Placed } from '../result/plan-parts.js';
import type { GraphDeclaration, Member } from '../result/plan.js';

type Copy = Placed<GraphDeclaration>;

/** For each type, the methods of its supertypes in all variants, by signature. */
function inheritedIn(copies: readonly Copy[]): (heir: GraphDeclaration, signature: string) => Member[] {
  const versions = groupBy(
    copies.map(({ declaration }) => declaration),
    ({ type }) => type.name,
  );
  const above = ({ superclass, interfaces }: GraphDeclaration): GraphDeclaration[] =>
    defined([superclass, ...interfaces]).flatMap(({ name }) => versions.get(name) ?? []);
  return (heir, signature) => closure(above(heir), above).flatMap((each) => methodsOf(each).get(signature) ?? []);
}

const methodsOf = perObject(({ members }: GraphDeclaration) => groupBy(members, signatureOf));

/** Dagger implements an abstract method wherever it is declared. */
export function withRepeatsMarked(copies: readonly Copy[]): Copy[] {
  const inherited = inheritedIn(copies);
  const plain = (member: Member): number => fingerprint({ ...member, overrides: undefined, isInherited: undefined });
  return copies.map((copy) => {
    const { declaration } = copy;
    const isRepeated = (member: Member): boolean => {
      const others = member.overrides && member.body === 'abstract' ? inherited(declaration, signatureOf(member)) : [];
      return others.length > 0 && others.every((other) => plain(other) === plain(member));
    };
    const isMarkedRightly = (member: Member): boolean => isRepeated(member) === !!member.isInherited;
    if (declaration.members.every(isMarkedRightly)) return copy;
    const members = declaration.members.map((member) =>
      isMarkedRightly(member) ? member : { ...member, isInherited: !member.isInherited },
    );
    return { ...copy, declaration: { ...declaration, members } };
  });
}

/** A dispatch that knows no class only throws, and `injectStatics` without a class does nothing. */
function isIdle(member: Member): boolean {
  if (member.kind === 'statics') return member.body === 'written' && member.holders.length === 0 && !member.missing;
  const { kind, body } = member;
  return (
    kind === 'dispatch' &&
    body === 'written' &&
    member.targets.length === 0 &&
    !(member.fallback ?? member.parent ?? member.ancestor)
  );
}

/** Where several components have the same idle method, their base component gets it. */
export function withIdleMethodsInBases(copies: readonly Copy[]): Copy[] {
  const inherited = inheritedIn(copies);
  const revised = new Map<Copy, Copy>();
  const bases = copies.filter(({ declaration }) => declaration.role === 'base');
  for (const [name, [base, another]] of groupBy(bases, ({ declaration }) => declaration.type.name)) {
    const heirs = copies.filter(({ declaration: { superclass, interfaces } }) =>
      [superclass, ...interfaces].some((type) => type?.name === name),
    );
    if (!base || another) continue;
    const { isClass, members, type } = base.declaration;
    const becomesClass = !isClass && ![base, ...heirs].every(allowsDefaultMethods);
    if (becomesClass && heirs.some(({ declaration }) => !declaration.isClass || declaration.superclass)) continue;
    // Another supertype's abstract method would clash with the inherited one.
    const idle = heirs.flatMap(({ declaration }) =>
      declaration.members.filter(
        (member) => isIdle(member) && inherited(declaration, signatureOf(member)).length === 1,
      ),
    );
    const moved = new Map([...groupBy(idle, signatureOf)].filter(([, same]) => same.length > 1));
    if (moved.size === 0) continue;
    const own = members.map((member): Member => {
      const [example] = moved.get(signatureOf(member)) ?? [];
      return example ? { ...example, body: 'unsupported', overrides: false } : member;
    });
    revised.set(base, {
      ...base,
      declaration: { ...base.declaration, isClass: isClass || becomesClass, members: own },
    });
    for (const heir of heirs) {
      const { declaration } = heir;
      const kept = declaration.members.filter((member) => !moved.get(signatureOf(member))?.includes(member));
      const supertypes = becomesClass && {
        superclass: type,
        interfaces: declaration.interfaces.filter((each) => each.name !== name),
      };
      revised.set(heir, { ...heir, declaration: { ...declaration, ...supertypes, members: kept } });
    }
  }
  return copies.map((copy) => revised.get(copy) ?? copy);
}

/** To Dagger, a Kotlin interface's method is abstract even if it has a body. */
function allowsDefaultMethods({ unit, dialect }: Copy): boolean {
  return unit.allowsDefaultMethods && dialect === 'java';
}
