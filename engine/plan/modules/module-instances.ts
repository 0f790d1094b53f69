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
import type { WrittenModule } from './written-lists.js';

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
export function hasEffect({ module, instance }: WrittenModule): boolean {
  return instance ? !isInert(module.program, instance) : creationMatters(module);
}

/** Whether the instance need not be evaluated where no component takes it. Reading a variable does nothing. */
export function canBeDropped(given: WrittenModule): boolean {
  const { module, instance } = given;
  return !hasEffect(given) || (!!instance && isPure(instance) && !classInitializedBy(module.program, instance));
}

/**
 * The modules of one call as they come to exist: Java evaluates the instances, and then Dagger 1 creates the classes.
 */
export function inCreationOrder(given: readonly WrittenModule[]): WrittenModule[] {
  const isLate = ({ module, instance }: WrittenModule): boolean => !instance && creationMatters(module);
  return [...given.filter((each) => !isLate(each)), ...given.filter(isLate)];
}

/** The included modules whose creation has an effect, in the order in which Dagger 1 created them. */
export function implicitInstances(graph: Graph, given: readonly Module[]): Module[] {
  const own = given.flatMap((givenModule) =>
    graph.givenModules.filter((each) => moduleName(each) === moduleName(givenModule)),
  );
  const names = given.map(moduleName);
  return inLoadingOrder([...own, ...graph.givenModules]).filter(
    (module) => !names.includes(moduleName(module)) && creationMatters(module),
  );
}

/**
 * Whether one typed call does what giving these modules did, in the graph of every variant. `parameters` are those of
 * the parent's method, which fix the order; a builder takes any.
 */
export function keepsEffects(
  graphs: readonly Graph[],
  given: readonly WrittenModule[],
  parameters?: readonly Module[],
): boolean {
  const nameOf = ({ module }: WrittenModule): string => moduleName(module);
  const isRepeated = (each: WrittenModule): boolean =>
    given.some((other) => other !== each && nameOf(other) === nameOf(each));
  if (given.some((each) => isRepeated(each) && hasEffect(each))) return false;
  const orders = graphs.map((graph) => {
    const own = given.map((each) => ({
      ...each,
      module: graph.givenModules.find((givenModule) => moduleName(givenModule) === nameOf(each)) ?? each.module,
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
  readonly givenModules: readonly Module[];
  readonly parameters: readonly Module[];
}

export function givenModulesId({ givenModules }: Pick<Graph, 'givenModules'>): string {
  return graphId(undefined, givenModules);
}

/** The method as the variant of this graph has it, whose modules may include others than those of the next variant. */
export function plusMethodFor(graph: Graph, method: PlusMethod): PlusMethod {
  const passed = method.parameters.filter((module) => method.givenModules.includes(module));
  return { ...method, parameters: [...passed, ...implicitInstances(graph, method.givenModules)] };
}

/** By `givenModulesId`. `orders` has the order in which the source gives each set of modules. */
export function planPlusMethods(
  wirings: readonly Wiring[],
  orders: ReadonlyMap<string, readonly Module[]>,
): Map<string, PlusMethod> {
  const options = wirings
    .flatMap(({ sites }) => sites.flatMap(({ graphs }) => [...graphs]))
    .filter(([graph]) => graph.parent);
  const forms = new Map<string, { readonly instances: Set<string>; readonly effects: Set<string> }>();
  for (const [graph, given] of options) {
    const known = entryOf(forms, givenModulesId(graph), () => ({ instances: new Set(), effects: new Set() }));
    for (const { module, as } of given) {
      if (as !== 'class') known.instances.add(moduleName(module));
      if (creationMatters(module)) known.effects.add(moduleName(module));
    }
  }
  const methods = new Map<string, PlusMethod>();
  const taken = new Set<string>();
  for (const [graph] of uniqueBy(options, ([child]) => givenModulesId(child))) {
    const id = givenModulesId(graph);
    const givenModules = uniqueBy(orders.get(id) ?? graph.givenModules, moduleName);
    const passed = unique([
      ...givenModules.filter((givenModule) => forms.get(id)?.instances.has(moduleName(givenModule))),
      ...givenModules.filter((givenModule) => forms.get(id)?.effects.has(moduleName(givenModule))),
    ]);
    const parameters = [...passed, ...implicitInstances(graph, givenModules)];
    const stem = `plus${givenModules
      .filter((givenModule) => !passed.includes(givenModule))
      .map(({ declaration }) => stemOf(declaration))
      .join('')}`;
    let name = stem;
    for (let n = 2; taken.has(`${name} ${parameters.map(moduleName).join()}`); n++) name = `${stem}${n}`;
    taken.add(`${name} ${parameters.map(moduleName).join()}`);
    methods.set(id, { name, givenModules, parameters });
  }
  return methods;
}
