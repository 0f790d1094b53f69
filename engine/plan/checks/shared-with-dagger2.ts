import { defined } from '../../common/collections.js';
import { finding, type Finding } from '../../findings/index.js';
import { dagger2Code, dagger2User, names } from '../../infer/index.js';
import { at, type TypeDeclaration } from '../../read/index.js';
import type { Layout } from '../model/graph-plans.js';
import type { Plan } from '../result/plan.js';

/** A new scope, key or module would also change what a Dagger 2 component of the tree gets from the declaration. */
export function sharedWithDagger2({ wirings }: Layout, plan: Omit<Plan, 'openPlaces'>): Finding[] {
  const programs = wirings.map(({ program }) => program).filter((one) => dagger2Code(one).components.length > 0);
  if (programs.length === 0) return [];
  const changes = [
    { what: 'get another scope', items: plan.scoped.filter(({ scope }) => scope.name !== names.singleton) },
    { what: 'lose an annotation that Dagger 1 ignores', items: plan.ignoredAnnotations },
    { what: 'become @Nullable', items: plan.nullable.filter(({ declaration }) => declaration.kind === 'method') },
    { what: 'get another qualifier', items: plan.pinned },
    { what: 'lose providers to a new module', items: plan.splits.map(({ module }) => module) },
  ];
  return changes.flatMap(({ what, items }) =>
    items.flatMap(({ declaration }) => {
      const isAround = ({ start, end }: TypeDeclaration): boolean =>
        start <= declaration.nameRange.start && declaration.nameRange.end <= end;
      const type = declaration.file.types.findLast(isAround);
      const [user] = defined(programs.map((program) => type && dagger2User(program, type)));
      const message = `${declaration.name} would ${what}, and the Dagger 2 component ${user?.name} may use it too`;
      return user ? finding('sharedWithDagger2', at(declaration), message) : [];
    }),
  );
}
