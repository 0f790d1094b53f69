// Dagger 2 accepts some wiring and then writes code for it that javac rejects. These are the ways around that.
import { closure, defined, memoized } from '../../common/collections.js';
import { boxed, injectableOf, lineage, needsOf, type Binding, type Key } from '../../infer/index.js';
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
  atJava7(layout).flatMap((graphPlan) => {
    const { packageName } = layout.componentOf(treeRoot(graphPlan));
    return keysTakenBy(injectorsIn(graphPlan)).map((key) => ({ key, packageName }));
  }),
);

/** Those of the keys at risk that go to a class's own injector. Java has to infer the type of no other. */
const keysInferredFrom = memoized<Layout, undefined, Key[]>((layout) =>
  atJava7(layout).flatMap((graphPlan) => keysTakenBy(askedInjectors(graphPlan).filter(hasOwnFields))),
);

/** Whether Dagger's code would not compile with a `@Binds` for the key. */
export function isNotToCast(layout: Layout, { type }: Key): boolean {
  return keysInferredFrom(layout, undefined).some((key) => boxed(key.type).name === boxed(type).name);
}

/** The classes without fields of their own. For these Dagger 2 takes the injector of a base class, and casts it. */
export function borrowingInjectors(graphPlan: GraphPlan): Binding[] {
  return askedInjectors(graphPlan).filter((members) => !hasOwnFields(members));
}

function atJava7({ graphPlans }: Layout): GraphPlan[] {
  return graphPlans.filter(({ unit }) => (unit.javaLevel ?? 7) < 8);
}

function hasOwnFields(members: Binding): boolean {
  return members.kind === 'members' && members.injectable?.fields.length !== 0;
}

function keysTakenBy(injectors: readonly Binding[]): Key[] {
  const withBases = closure(injectors, (members) => membersAmong(needsOf(members).map(({ to }) => to)));
  return defined(withBases.flatMap(needsOf).map(({ dependency }) => dependency?.key));
}

/** Leaves out a class that is only injected as the base of another. */
function askedInjectors(graphPlan: GraphPlan): Binding[] {
  const { used, entries } = graphPlan;
  const edges = [...used].flatMap(([from, needs]) =>
    needs.map(({ to, dependency }) => ({ to, isBase: from.kind === 'members' && !dependency })),
  );
  const onlyBases = new Set(edges.flatMap(({ to, isBase }) => (isBase ? to : [])));
  for (const { to, isBase } of edges) if (!isBase) onlyBases.delete(to);
  for (const { binding } of entries.values()) onlyBases.delete(binding);
  return injectorsIn(graphPlan).filter((members) => !onlyBases.has(members));
}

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
