import { entryOf, uniqueBy } from '../collections.js';
import { graphId, type Graph } from '../dagger1/graph.js';
import { hasDefaultConstructor, moduleName, type Module } from '../dagger1/modules.js';
import type { Wiring } from '../dagger1/wiring.js';
import { isPure, statementsOf, walk, type Expression } from '../facts/code.js';
import { constructorsOf, isStatic, type Method, type TypeDeclaration } from '../facts/declarations.js';
import { stemOf } from './words.js';

/** Whether a constructor does more than keep its arguments. */
function acts(constructor: Method): boolean {
  return statementsOf(constructor.body).some((statement) => {
    const value = statement.kind === 'expression' ? statement.value : undefined;
    const name = value?.kind === 'assign' && 'name' in value.target ? value.target.name : undefined;
    const isOwnField = constructor.owner.fields.some((field) => field.name === name && !isStatic(field));
    return (
      !(value?.kind === 'assign' && isOwnField && isPure(value.value)) && !(value?.kind === 'delegate' && value.toSuper)
    );
  });
}

/** Dagger 2 creates a module only if a component needs it, and in an order of its own. */
export function creationMatters(type: TypeDeclaration): boolean {
  const initializers = type.methods.filter((method) => method.kind === 'initializer' && !isStatic(method));
  const changesSomething = initializers.some(
    ({ body, field }) =>
      !field ||
      walk(body).some((code) => code.kind === 'assign' || (code.kind === 'operator' && code.operator === '++')),
  );
  return changesSomething || constructorsOf(type).some(acts);
}

/** Whether Dagger 2 would create just the same instance by itself. */
export function isRedundant(module: Module, instance: Expression | undefined): boolean {
  const isPlain =
    !instance || (instance.kind === 'new' && instance.args.length === 0 && !instance.body && !instance.outer);
  return isPlain && hasDefaultConstructor(module.declaration) && !creationMatters(module.declaration);
}

export function canBeReordered(module: Module, instance: Expression | undefined): boolean {
  return (
    !instance ||
    isPure(instance) ||
    (instance.kind === 'new' && instance.args.every(isPure) && !creationMatters(module.declaration))
  );
}

/** The method through which a parent makes a child. It depends on the child's modules alone, so all parents agree. */
export interface PlusMethod {
  readonly name: string;
  readonly parameters: readonly Module[];
}

export function seedsId({ seeds }: Pick<Graph, 'seeds'>): string {
  return graphId(undefined, seeds);
}

/** The modules that Dagger 1 created itself, and whose creation has an effect. */
export function implicitInstances(graph: Graph, given: readonly Module[]): Module[] {
  const names = given.map(moduleName);
  return graph.modules.filter((module) => !names.includes(moduleName(module)) && creationMatters(module.declaration));
}

/** By `seedsId`. `orders` has the order in which the source gives each set of modules. */
export function planPlusMethods(
  wirings: readonly Wiring[],
  orders: ReadonlyMap<string, readonly Module[]>,
): Map<string, PlusMethod> {
  const options = wirings
    .flatMap(({ sites }) => sites.flatMap(({ graphs }) => [...graphs]))
    .filter(([graph]) => graph.parent);
  const instances = new Map<string, Set<string>>();
  for (const [graph, given] of options) {
    const known = entryOf(instances, seedsId(graph), () => new Set());
    for (const { module, as } of given) if (as !== 'class') known.add(moduleName(module));
  }
  const methods = new Map<string, PlusMethod>();
  const taken = new Set<string>();
  for (const [graph] of uniqueBy(options, ([child]) => seedsId(child))) {
    const id = seedsId(graph);
    const seeds = uniqueBy(orders.get(id) ?? graph.seeds, moduleName);
    const passed = seeds.filter(
      (seed) => instances.get(id)?.has(moduleName(seed)) || creationMatters(seed.declaration),
    );
    const parameters = [...passed, ...implicitInstances(graph, seeds)];
    const stem = `plus${seeds
      .filter((seed) => !passed.includes(seed))
      .map(({ declaration }) => stemOf(declaration))
      .join('')}`;
    let name = stem;
    for (let n = 2; taken.has(`${name} ${parameters.map(moduleName).join()}`); n++) name = `${stem}${n}`;
    taken.add(`${name} ${parameters.map(moduleName).join()}`);
    methods.set(id, { name, parameters });
  }
  return methods;
}
