// The random choices behind one program, as plain data. Two rules make a recipe easy to shrink:
// - Leaving out any property or list item gives another valid recipe, for a plainer program.
// - A number picks from a list, modulo its length. An item that is left out leaves a hole, so the others stay put.
import fc from 'fast-check';
import type { Chains } from './chains.js';
import type { Richness } from './rich.js';

export type ValueOf<A> = A extends fc.Arbitrary<infer T> ? T : never;

const pick = fc.nat(59);
export const sometimes = <T>(percent: number, value: fc.Arbitrary<T>) =>
  fc.oneof({ weight: 100 - percent, arbitrary: fc.constant(undefined) }, { weight: percent, arbitrary: value });
export const flag = (percent: number) => sometimes(percent, fc.constant(true));
const oneOf = <const T extends string>(percent: number, ...values: T[]) =>
  sometimes(percent, fc.constantFrom(...values));
export const list = <T>(item: fc.Arbitrary<T>, minLength: number, maxLength: number) =>
  fc.array(item, { minLength, maxLength, size: 'max' }) as fc.Arbitrary<(T | undefined)[] | undefined>;

const place = { packageName: oneOf(40, 'app.data', 'app.ui'), hidden: flag(40) };

export const dependency = fc.record({ key: pick, wrapper: oneOf(25, 'Lazy', 'Provider') });

export const key = fc.record({
  ...place,
  kind: oneOf(80, 'constructor', 'constructor', 'constructor', 'fields', 'interface', 'qualified', 'set', 'number'),
  /** What an interface or a qualified key stands for. */
  source: pick,
  customQualifier: flag(40),
  singleton: flag(50),
  parameters: list(dependency, 0, 2),
  fields: sometimes(40, list(dependency, 1, 2)),
  inherited: sometimes(20, list(dependency, 1, 1)),
});

export const screen = fc.record({ ...place, superclass: sometimes(50, pick), fields: list(dependency, 0, 3) });

const provider = fc.record({
  key: pick,
  parameters: list(dependency, 0, 2),
  singleton: flag(45),
  form: oneOf(45, 'alias', 'alias', 'alias', 'values', 'values', 'empty', 'null', 'maybe-null'),
  usesState: flag(60),
  overloaded: flag(12),
});

export const module = fc.record({
  ...place,
  state: oneOf(45, 'optional-argument', 'required-argument'),
  providers: list(provider, 0, 4),
  includes: sometimes(45, list(pick, 1, 2)),
  statics: sometimes(12, list(dependency, 1, 2)),
  /** Entries of `injects` that no call needs. */
  idleTargets: sometimes(25, list(pick, 1, 2)),
});

const sharedModule = fc.record({ module, overrides: flag(30) });

/** The stops that a graph makes on the way to a call. At a shared stop it meets the other graphs. */
const route = (percent: number, sharedPercent: number) =>
  sometimes(
    percent,
    list(
      fc.record({
        stop: oneOf(92, 'field', 'getter', 'object', 'list', 'map', 'array', 'lambda', 'method', 'service', 'generic'),
        shared: flag(sharedPercent),
      }),
      1,
      2,
    ),
  );

export const call = fc.record({
  kind: oneOf(55, 'inject', 'inject', 'inject', 'inject', 'inject', 'inject', 'get-screen', 'statics', 'validate'),
  target: pick,
  /** Which module of the graph or its ancestors lists the target, if not the graph's own. */
  listedBy: sometimes(35, pick),
  style: oneOf(45, 'wrapper', 'variable', 'base-class', 'loop', 'injector', 'parameter', 'callback'),
  route: route(35, 30),
  /** Made after the children have been created and used. */
  late: flag(35),
  /** Also passes an object of a class that no module lists, where the style allows it. */
  withStranger: flag(15),
});

const given = fc.record({ module: pick, asClass: flag(25) });

export const graph = fc.record({
  parent: sometimes(88, pick),
  module,
  asClass: flag(15),
  addsTo: flag(40),
  others: list(given, 0, 2),
  /** A module that the graph gets one time and not the other. */
  optional: sometimes(15, given),
  twice: flag(35),
  /** Leaves unsatisfied whatever Dagger 1 never links. */
  lean: flag(30),
  passing: oneOf(60, 'locals', 'array', 'list', 'filled-list', 'method', 'varargs', 'hook', 'hook', 'hook-with-super'),
  home: oneOf(45, 'method', 'class'),
  packageName: place.packageName,
  parentRoute: route(25, 12),
  calls: list(call, 1, 4),
});

export const recipes = fc.record({
  java7: flag(35),
  keys: list(key, 2, 8),
  screens: list(screen, 1, 4),
  modules: list(sharedModule, 0, 4),
  graphs: list(graph, 1, 4),
});

export type Recipe = ValueOf<typeof recipes> & { readonly rich?: Richness; readonly chains?: Chains };
export type DependencyRecipe = ValueOf<typeof dependency>;
export type KeyRecipe = ValueOf<typeof key>;
export type ProviderRecipe = ValueOf<typeof provider>;
export type ModuleRecipe = ValueOf<typeof module>;
export type Route = ValueOf<ReturnType<typeof route>>;
export type CallRecipe = ValueOf<typeof call>;
export type GivenRecipe = ValueOf<typeof given>;
export type GraphRecipe = ValueOf<typeof graph>;

export function recipeFor(seed: number) {
  return fc.sample(recipes, { seed, numRuns: 1, unbiased: true })[0]!;
}

export function picked<T>(items: readonly (T | undefined)[], choice: number | undefined) {
  return choice === undefined ? undefined : items[choice % items.length];
}

export function present<T>(items: readonly (T | undefined)[] | undefined) {
  return (items ?? []).filter((item) => item !== undefined);
}

/** Maps a list and keeps its holes. `make` sees only what was made before, so that nothing can depend on itself. */
export function inOrder<R, T>(
  items: readonly (R | undefined)[] | undefined,
  make: (item: R, index: number, earlier: readonly (T | undefined)[]) => T,
) {
  const made: (T | undefined)[] = [];
  for (const item of items ?? []) made.push(item === undefined ? undefined : make(item, made.length, [...made]));
  return made;
}
