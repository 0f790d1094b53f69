// The random choices behind a travelling program: little wiring, and the forms of the Java around it.
// The rules of ../recipe.ts hold here too, so the same shrinking works.
import fc from 'fast-check';
import * as plain from '../recipe.js';
import { flag, list, present, sometimes, type ValueOf } from '../recipe.js';
import { aroundStatements } from './control.js';
import { detoursFor, keyed } from './forms.js';
import { makings } from './making.js';
import { builds, relays } from './modules.js';
import { deliveries, endings, screenDeliveries, wrappers } from './targets.js';

const step = (...groups: string[][]) =>
  fc.record({
    form: fc.oneof(...groups.map((names) => fc.constantFrom<string | undefined>(...names))),
    /** Uses the same helper class, method or keyed holder as the other shared steps of its form. */
    shared: flag(35),
  });

/** The first step is the innermost: each wraps those before it. */
const steps = (percent: number, most: number, ...groups: string[][]) =>
  sometimes(percent, list(step(...groups), 1, most));

const names = Object.keys;

const callTravel = fc.record({
  graph: steps(35, 2, ...detoursFor.graph),
  target: steps(20, 2, ...detoursFor.target),
  delivery: steps(40, 2, names(deliveries), names(deliveries), names(screenDeliveries)),
  wrappers: steps(30, 3, names(wrappers)),
  ending: sometimes(10, step(names(endings))),
  around: steps(25, 2, names(aroundStatements)),
});

const graphTravel = fc.record({
  build: sometimes(50, step(names(builds))),
  modules: steps(35, 2, names(relays), names(relays), ...detoursFor.modules),
  parent: steps(35, 2, ...detoursFor.graph),
  making: sometimes(35, step(names(makings))),
  graph: steps(80, 3, ...detoursFor.graph),
  around: steps(20, 2, names(aroundStatements)),
});

const habit = (percent: number, ...groups: string[][]) =>
  sometimes(
    percent,
    step(...groups).map(({ form }): Step => ({ form, shared: true })),
  );

/** An app tends to do a thing in one way throughout. Chance alone would seldom bring two graphs to one helper. */
const habits = fc.record({
  graph: habit(25, keyed, detoursFor.graph.flat()),
  build: habit(10, names(builds)),
  making: habit(15, names(makings)),
  wrapper: habit(12, names(wrappers)),
});

const first = <T>(items: (T | undefined)[] | undefined, count: number) => items?.slice(0, count);

const module = plain.module.map((module) => ({
  ...module,
  hidden: undefined,
  includes: undefined,
  idleTargets: undefined,
  providers: present(first(module.providers, 2)).map((provider) => ({ ...provider, form: undefined })),
}));

const key = plain.key.map((key) => ({
  ...key,
  hidden: undefined,
  kind: key.kind === 'fields' ? key.kind : undefined,
  inherited: undefined,
}));

const screen = fc
  .tuple(plain.screen, list(plain.dependency, 1, 2))
  .map(([screen, fields]) => ({ ...screen, hidden: undefined, fields }));

// Only screens are asked for, and no module provides one. So no child lists a class that its parent provides, which
// is refused with DM205 however the graphs travel. The plain programs cover that.
const call = fc.tuple(plain.call, callTravel).map(([call, travel]) => ({
  ...call,
  kind: call.kind ?? (call.target % 2 === 0 ? ('get-screen' as const) : ('inject' as const)),
  style: undefined,
  route: undefined,
  withStranger: undefined,
  travel,
}));

const graph = fc.tuple(plain.graph, module, list(call, 1, 2), graphTravel).map(([graph, module, calls, travel]) => ({
  ...graph,
  module,
  passing: undefined,
  home: undefined,
  parentRoute: undefined,
  calls,
  travel,
}));

const recipes = fc.record({
  java7: flag(20),
  keys: list(key, 1, 2),
  screens: list(screen, 1, 3),
  modules: list(fc.record({ module, overrides: flag(20) }), 0, 2),
  graphs: list(graph, 1, 3),
  habits,
});

export type Step = ValueOf<ReturnType<typeof step>>;
type Habits = Partial<ValueOf<typeof habits>>;
export type Steps = readonly (Step | undefined)[] | undefined;
export type CallTravel = Partial<ValueOf<typeof callTravel>>;
export type GraphTravel = Partial<ValueOf<typeof graphTravel>>;

/** A graph's travel, with the habits of the program in it. */
export function travelOfGraph(recipe: plain.Recipe, graph: plain.GraphRecipe): GraphTravel {
  const { habits = {} } = recipe as { habits?: Habits };
  const { travel = {} } = graph as { travel?: GraphTravel };
  return {
    ...travel,
    build: travel.build ?? habits.build,
    making: travel.making ?? habits.making,
    graph: [...(travel.graph ?? []), habits.graph],
  };
}

export function travelOfCall(recipe: plain.Recipe, call: plain.CallRecipe): CallTravel {
  const { habits = {} } = recipe as { habits?: Habits };
  const { travel = {} } = call as { travel?: CallTravel };
  return { ...travel, wrappers: [habits.wrapper, ...(travel.wrappers ?? [])] };
}

export function travellingRecipeFor(seed: number): plain.Recipe {
  return fc.sample(recipes, { seed, numRuns: 1, unbiased: true })[0]!;
}
