import { perObject } from '../../engine/common/collections.js';
import { is, type Type } from '../../engine/infer/index.js';
import type { GraphDeclaration } from '../../engine/plan/index.js';
import { simpleName } from './java-type-text.js';

const injectorsOf = perObject(({ members }: GraphDeclaration) =>
  members.filter((member) => member.kind === 'provision').filter(({ key }) => is(key.type, 'dagger.MembersInjector')),
);

/** The component's method that gives a `MembersInjector` for the class, through which a generic one is injected. */
export function membersInjectorFor(owner: GraphDeclaration, target: Type): string | undefined {
  return injectorsOf(owner).find(({ key }) => key.type.args[0]?.name === target.name)?.name;
}

/**
 * Only the check of the run-time class calls the method of a generic class. As an overload it would make the call for
 * a subclass that extends it raw ambiguous.
 */
export function injectName(target: Type): string {
  return target.args.length > 0 ? `inject${simpleName(target)}` : 'inject';
}
