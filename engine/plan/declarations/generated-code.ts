// Dagger 2 accepts some wiring and then writes code for it that javac rejects. These are the ways around that.
import { closure, defined, memoized } from '../../common/collections.js';
import { injectableOf, lineage, needsOf, type Binding, type Key } from '../../infer/index.js';
import { treeRoot, type GraphPlan, type Layout } from '../model/graph-plans.js';
import type { Decisions } from './decisions.js';
import type { ProcessedClass } from './injected-classes.js';

/** The factory and the injector of a class name the types of the fields that it inherits, from the class's package. */
export function exposeInheritedFields({ visibility }: Decisions, classes: readonly ProcessedClass[]): void {
  for (const { program, type } of classes) {
    const { packageName } = type.file;
    for (const base of lineage(program, type).filter(({ file }) => file.packageName !== packageName))
      for (const { key } of injectableOf(program, base).fields) visibility.exposeAllIn(key.type, packageName);
  }
}

/**
 * Dagger 2 casts a provider to a raw type if that stands for a `@Binds`, or for a class which the component cannot see.
 * Java 7 then infers no type for a `MembersInjector` that takes the provider. These are the keys at risk.
 */
export const keysNotToCast = memoized<Layout, undefined, { key: Key; packageName: string }[]>((layout) =>
  layout.graphPlans
    .filter(({ unit }) => (unit.javaLevel ?? 7) < 8)
    .flatMap((graphPlan) => {
      const { packageName } = layout.componentOf(treeRoot(graphPlan));
      const withBases = closure(injectorsIn(graphPlan), (members) =>
        membersAmong(needsOf(members).map(({ to }) => to)),
      );
      const fields = defined(withBases.flatMap(needsOf).map(({ dependency }) => dependency));
      return fields.map(({ key }) => ({ key, packageName }));
    }),
);

function membersAmong(bindings: readonly Binding[]): Binding[] {
  return bindings.filter(({ kind }) => kind === 'members');
}

/** The classes for which the component makes a `MembersInjector`. */
function injectorsIn({ used, lookups }: GraphPlan): Binding[] {
  const generic = [...used.keys()].filter(({ key }) => key.type.declaration?.typeParameters.length);
  const requested = [...used.values()].flat().flatMap(({ to, dependency }) => (dependency?.membersOnly ? to : []));
  const shared = [...lookups.values()].flatMap((lookup) => (lookup.use === 'class' ? needsOf(lookup.binding) : []));
  return membersAmong([...generic, ...requested, ...shared.map(({ to }) => to)]);
}
