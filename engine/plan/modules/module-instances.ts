import { entryOf, only, unique, uniqueBy } from '../../common/collections.js';
import {
  classInitializedBy,
  graphId,
  hasDefaultConstructor,
  inLoadingOrder,
  isInert,
  isInertToCreate,
  moduleName,
  type Graph,
  type Module,
  type Wiring,
} from '../../infer/index.js';
import { isPure, type Expression } from '../../read/index.js';
import { stemOf } from '../model/java-names.js';
import type { Spelled } from './written-lists.js';

/** Dagger 2 creates a module only if a component needs it, and in an order of its own. */
export function creationMatters({ program, declaration }: Module): boolean {
  return declaration.role !== 'object' && !isInertToCreate(program, declaration);
}

/** Whether Dagger 2 would create just the same instance by itself. */
export function isRedundant(module: Module, instance: Expression | undefined): boolean {
  const isPlain =
    !instance || (instance.kind === 'new' && instance.args.length === 0 && !instance.body && !instance.outer);
  return isPlain && hasDefaultConstructor(module.declaration) && !creationMatters(module);
}

/** Whether giving the module runs code that can be neither left out nor moved. */
export function hasEffect({ module, instance }: Spelled): boolean {
  return instance ? !isInert(module.program, instance) : creationMatters(module);
}

/** Whether the instance need not be evaluated where no component takes it. Reading a variable does nothing. */
export function canBeDropped(given: Spelled): boolean {
  const { module, instance } = given;
  return !hasEffect(given) || (!!instance && isPure(instance) && !classInitializedBy(module.program, instance));
}

/** The modules of one call as they come to exist: Java evaluates the instances, and then Dagger 1 creates the classes. */
export function inCreationOrder(given: readonly Spelled[]): Spelled[] {
  const isLate = ({ module, instance }: Spelled): boolean => !instance && creationMatters(module);
  return [...given.filter((each) => !isLate(each)), ...given.filter(isLate)];
}

/** The included modules whose creation has an effect, in the order in which Dagger 1 created them. */
export function implicitInstances(graph: Graph, given: readonly Module[]): Module[] {
  const own = given.flatMap((seed) => graph.seeds.filter((each) => moduleName(each) === moduleName(seed)));
  const names = given.map(moduleName);
  return inLoadingOrder([...own, ...graph.seeds]).filter(
    (module) => !names.includes(moduleName(module)) && creationMatters(module),
  );
}

/**
 * Whether one typed call does what giving these modules did, in the graph of every variant. `parameters` are those of
 * the parent's method, which fix the order; a builder takes any.
 */
export function keepsEffects(
  graphs: readonly Graph[],
  given: readonly Spelled[],
  parameters?: readonly Module[],
): boolean {
  const nameOf = ({ module }: Spelled): string => moduleName(module);
  const isRepeated = (each: Spelled): boolean =>
    given.some((other) => other !== each && nameOf(other) === nameOf(each));
  if (given.some((each) => isRepeated(each) && hasEffect(each))) return false;
  const orders = graphs.map((graph) => {
    const own = given.map((each) => ({
      ...each,
      module: graph.seeds.find((seed) => moduleName(seed) === nameOf(each)) ?? each.module,
    }));
    const modules = own.map(({ module }) => module);
    return { own, included: implicitInstances(graph, modules).map(moduleName) };
  });
  const steps = orders.map(({ own, included }) => [...inCreationOrder(own).filter(hasEffect).map(nameOf), ...included]);
  const [first = []] = steps;
  if (only(steps.map((each) => each.join())) === undefined) return false;
  // Reading variables in another order makes no difference as long as nothing runs in between.
  const onlyReads = given.every(canBeDropped);
  const ordered = onlyReads ? (orders[0]?.included ?? []) : first;
  const passed = parameters?.map(moduleName);
  return (
    !passed ||
    (passed.filter((name) => ordered.includes(name)).join() === ordered.join() &&
      passed.every((name) => first.includes(name) || given.some((each) => nameOf(each) === name)))
  );
}

/** The method through which a parent makes a child. It depends on the child's modules alone, so all parents agree. */
export interface PlusMethod {
  readonly name: string;
  readonly seeds: readonly Module[];
  readonly parameters: readonly Module[];
}

export function seedsId({ seeds }: Pick<Graph, 'seeds'>): string {
  return graphId(undefined, seeds);
}

/** The method as the variant of this graph has it, whose modules may include others than those of the next variant. */
export function plusMethodFor(graph: Graph, method: PlusMethod): PlusMethod {
  const passed = method.parameters.filter((module) => method.seeds.includes(module));
  return { ...method, parameters: [...passed, ...implicitInstances(graph, method.seeds)] };
}

/** By `seedsId`. `orders` has the order in which the source gives each set of modules. */
export function planPlusMethods(
  wirings: readonly Wiring[],
  orders: ReadonlyMap<string, readonly Module[]>,
): Map<string, PlusMethod> {
  const options = wirings
    .flatMap(({ sites }) => sites.flatMap(({ graphs }) => [...graphs]))
    .filter(([graph]) => graph.parent);
  const forms = new Map<string, { readonly instances: Set<string>; readonly effects: Set<string> }>();
  for (const [graph, given] of options) {
    const known = entryOf(forms, seedsId(graph), () => ({ instances: new Set(), effects: new Set() }));
    for (const { module, as } of given) {
      if (as !== 'class') known.instances.add(moduleName(module));
      if (creationMatters(module)) known.effects.add(moduleName(module));
    }
  }
  const methods = new Map<string, PlusMethod>();
  const taken = new Set<string>();
  for (const [graph] of uniqueBy(options, ([child]) => seedsId(child))) {
    const id = seedsId(graph);
    const seeds = uniqueBy(orders.get(id) ?? graph.seeds, moduleName);
    const passed = unique([
      ...seeds.filter((seed) => forms.get(id)?.instances.has(moduleName(seed))),
      ...seeds.filter((seed) => forms.get(id)?.effects.has(moduleName(seed))),
    ]);
    const parameters = [...passed, ...implicitInstances(graph, seeds)];
    const stem = `plus${seeds
      .filter((seed) => !passed.includes(seed))
      .map(({ declaration }) => stemOf(declaration))
      .join('')}`;
    let name = stem;
    for (let n = 2; taken.has(`${name} ${parameters.map(moduleName).join()}`); n++) name = `${stem}${n}`;
    taken.add(`${name} ${parameters.map(moduleName).join()}`);
    methods.set(id, { name, seeds, parameters });
  }
  return methods;
}
