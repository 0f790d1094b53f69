// The modules and graphs of a program, and the calls that it makes on them.
import { dependenciesOf, isConstructible, keysOf, lineageOf, screensOf } from './classes.js';
import type { Class, Dependency, Key, Keys, Placed } from './classes.js';
import { inOrder, picked, present } from './recipe.js';
import type { CallRecipe, GivenRecipe, GraphRecipe, ModuleRecipe, ProviderRecipe, Recipe } from './recipe.js';

export interface Provider extends Partial<Omit<ProviderRecipe, 'key' | 'parameters'>> {
  readonly key: Key;
  readonly parameters: readonly Dependency[];
}

export interface Module extends Placed {
  readonly overrides?: boolean;
  state: ModuleRecipe['state'];
  addsTo?: Module;
  providers: Provider[];
  readonly includes: readonly Module[];
  readonly injects: Set<Class>;
  /** The static fields of the class that it lists in `staticInjections`. */
  readonly statics: readonly Dependency[];
}

export interface Given {
  readonly module: Module;
  readonly asClass?: boolean;
}

export interface Call {
  readonly recipe: CallRecipe;
  readonly kind: 'get' | 'inject' | 'statics' | 'validate';
  readonly target?: Class;
}

export interface Graph {
  readonly index: number;
  readonly recipe: GraphRecipe;
  readonly parent: Graph | undefined;
  /** No other graph has this module. */
  readonly own: Module;
  readonly given: readonly Given[];
  readonly optional: Given | undefined;
  readonly calls: Call[];
}

export interface Wiring {
  readonly keys: readonly Key[];
  readonly classes: readonly Class[];
  readonly modules: readonly Module[];
  /** Parents come before their children. */
  readonly graphs: readonly Graph[];
}

interface Parts {
  readonly keys: Keys;
  readonly screens: readonly (Class | undefined)[];
  /** The modules that any graph may be given, and any module include. */
  readonly shared: readonly (Module | undefined)[];
}

export function wiringOf(recipe: Recipe): Wiring {
  const keys = keysOf(recipe);
  const screens = screensOf(recipe, keys);
  const shared = inOrder(recipe.modules, ({ module, overrides }, index, earlier: Parts['shared']) =>
    moduleOf(
      module,
      `${overrides ? 'Override' : 'Shared'}${index}Module`,
      { keys, screens, shared: earlier },
      overrides,
    ),
  );
  const parts = { keys, screens, shared };
  const graphs = present(
    inOrder(recipe.graphs, (graph, index, earlier: readonly (Graph | undefined)[]) =>
      graphOf(graph, index, picked(earlier, graph.parent), parts),
    ),
  );
  const types = [...present(keys).map(({ type }) => type), ...screens];
  return {
    keys: present(keys),
    classes: [...new Set(types.flatMap(lineageOf))],
    modules: [...present(shared), ...graphs.map(({ own }) => own)],
    graphs,
  };
}

export function withIncludes(modules: readonly Module[]): Module[] {
  return [...new Set(modules.flatMap((module) => [module, ...withIncludes(module.includes)]))];
}

/** The modules that a graph has whatever is chosen at run time. */
export function modulesOf(graph: Graph) {
  return withIncludes(graph.given.map(({ module }) => module));
}

export function chainOf(graph: Graph | undefined): Graph[] {
  return graph ? [graph, ...chainOf(graph.parent)] : [];
}

function moduleOf(recipe: ModuleRecipe | undefined, name: string, parts: Parts, overrides?: boolean): Module {
  const { keys, screens, shared } = parts;
  const includes = present(present(recipe?.includes).map((choice) => picked(shared, choice)));
  includes.forEach(letDaggerConstruct);
  const targets = [...screens, ...keys.map(gettableType)];
  return {
    name,
    packageName: recipe?.packageName,
    hidden: recipe?.hidden,
    overrides,
    state: recipe?.state,
    includes: [...new Set(includes)],
    injects: new Set(present(present(recipe?.idleTargets).map((choice) => picked(targets, choice)))),
    statics: dependenciesOf(recipe?.statics, keys),
    providers: present(recipe?.providers).flatMap((provider) => {
      const key = picked(keys, provider.key);
      // Dagger 1 does not let an overriding module add to a set.
      if (!key || (overrides && key.shape === 'set')) return [];
      const isAlias = provider.form === 'alias' && key.alias;
      const parameters = isAlias ? [{ key: key.alias }] : dependenciesOf(provider.parameters, keys.slice(0, key.index));
      return [{ ...provider, key, parameters }];
    }),
  };
}

function letDaggerConstruct(module: Module) {
  if (module.state === 'required-argument') module.state = 'optional-argument';
}

function gettableType(key: Key | undefined) {
  return key?.shape === 'object' && !key.qualifier ? key.type : undefined;
}

function graphOf(recipe: GraphRecipe, index: number, parent: Graph | undefined, parts: Parts): Graph {
  const own = moduleOf(recipe.module, `Graph${index}Module`, parts);
  if (recipe.addsTo) own.addsTo = parent?.own;
  const given: Given[] = [{ module: own, asClass: recipe.asClass }];
  const another = (choice: GivenRecipe | undefined) => {
    const module = picked(parts.shared, choice?.module);
    return module && !given.some((other) => other.module === module) ? { module, asClass: choice?.asClass } : undefined;
  };
  for (const choice of present(recipe.others)) given.push(...present([another(choice)]));
  const optional = another(recipe.optional);
  for (const { module, asClass } of present([...given, optional])) if (asClass) letDaggerConstruct(module);

  const graph: Graph = { index, recipe, parent, own, given, optional, calls: [] };
  for (const call of present(present(recipe.calls).map((call) => callOf(call, parts)))) {
    graph.calls.push(call);
    if (call.target) (picked(chainOf(graph).flatMap(modulesOf), call.recipe.listedBy) ?? own).injects.add(call.target);
  }
  const hasStatics = modulesOf(graph).some(({ statics }) => statics.length > 0);
  if (hasStatics) graph.calls.push({ kind: 'statics', recipe: {} as CallRecipe });
  return graph;
}

function callOf(recipe: CallRecipe, { keys, screens }: Parts): Call | undefined {
  if (recipe.kind === 'statics' || recipe.kind === 'validate') return { recipe, kind: recipe.kind };
  // The later keys are those with more to show.
  const key = recipe.kind ? undefined : picked([...keys, ...keys.slice(keys.length / 2)], recipe.target);
  const type = gettableType(key);
  if (type) return { recipe, kind: 'get', target: type };
  const screen = picked(screens, recipe.target);
  return (
    screen && {
      recipe,
      kind: recipe.kind === 'get-screen' && isConstructible(screen) ? 'get' : 'inject',
      target: screen,
    }
  );
}
