import { defined } from '../../common/collections.js';
import { isBelow } from '../../common/versions.js';
import { catalogue, finding, type Finding } from '../../findings/index.js';
import { calleesOf, dagger2Code, dagger2User, filesMentioning, names, type Program } from '../../infer/index.js';
import { at, hasModifier, usagesOf, type TypeDeclaration } from '../../read/index.js';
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
  const shared = changes.flatMap(({ what, items }) =>
    items.flatMap(({ declaration }) => {
      const isAround = ({ start, end }: TypeDeclaration): boolean =>
        start <= declaration.nameRange.start && declaration.nameRange.end <= end;
      const type = declaration.file.types.findLast(isAround);
      const [user] = defined(programs.map((program) => type && dagger2User(program, type)));
      const message = `${declaration.name} would ${what}, and the Dagger 2 component ${user?.name} may use it too`;
      return user ? finding('sharedWithDagger2', at(declaration), message) : [];
    }),
  );
  const isRaised = plan.build.findings.some(({ code }) => code === catalogue.dagger2VersionChanged.code);
  return [...shared, ...(isRaised && isBelow('2.24', plan.build.version) ? programs.flatMap(droppedSetters) : [])];
}

/** The builders of 2.24 still take a module that needs no instance. Those of 2.50 do not. */
function droppedSetters(program: Program): Finding[] {
  return [...dagger2Code(program).modules]
    .filter(({ providers }) => providers.every(({ method }) => hasModifier(method, 'static')))
    .flatMap(({ declaration: { name } }) => {
      const setter = name.charAt(0).toLowerCase() + name.slice(1);
      const message = `${name} needs no instance, so the builder of a later Dagger 2 may have no ${setter}()`;
      return filesMentioning(program, setter)
        .flatMap((file) => usagesOf(file, setter))
        .filter((use) => use.kind === 'call' && use.args.length === 1 && calleesOf(program, use).length === 0)
        .map((use) => finding('sharedWithDagger2', at(use), message, { remedy: 'Remove this call, and run again.' }));
    });
}
