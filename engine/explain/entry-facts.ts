// The methods for `inject` and `get` that the new types have.
import { groupBy, memoized } from '../common/collections.js';
import { describeKey, shortName, type Type } from '../infer/index.js';
import type { GraphDeclaration } from '../plan/index.js';
import { lastSegment } from '../read/index.js';
import type { Outcome } from './graph-groups.js';

export interface Entry {
  readonly type: Type;
  /** Such as `inject(Login)` or `Clock clock()`. */
  readonly method: string;
}

export function entriesOf(declarations: readonly GraphDeclaration[]): Entry[] {
  return declarations
    .flatMap(({ members }) => members)
    .flatMap((member) => {
      if (member.kind === 'inject') return { type: member.type, method: `inject(${shortName(member.type)})` };
      if (member.kind !== 'provision') return [];
      return { type: member.key.type, method: `${describeKey(member.key)} ${member.name}()` };
    });
}

/** The components, and the types that they implement or are made by, each with its versions, by simple name. */
export const declarationsByName = memoized<Outcome, undefined, Map<string, GraphDeclaration[]>>(({ planned }) =>
  groupBy(planned?.plan.declarations.map(({ declaration }) => declaration) ?? [], ({ type }) => lastSegment(type.name)),
);

export function supertypeNames({ superclass, interfaces }: GraphDeclaration): string[] {
  return (superclass ? [superclass, ...interfaces] : interfaces).map(({ name }) => lastSegment(name));
}
