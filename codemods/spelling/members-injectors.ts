import { is, names, type Type } from '../../engine/infer/index.js';
import type { GraphDeclaration } from '../../engine/plan/index.js';

/** The component's method that gives a `MembersInjector` for the class, through which a generic one is injected. */
export function membersInjectorFor({ members }: GraphDeclaration, target: Type): string | undefined {
  return members
    .filter((member) => member.kind === 'provision')
    .find(({ key: { type } }) => is(type, names.membersInjector) && type.args[0]?.name === target.name)?.name;
}
