// What a value that is passed to `create` or `plus` says about modules.
import { groupBy, unique, uniqueBy } from '../../common/collections.js';
import { limits } from '../../common/limits.js';
import { moduleOf, type Module } from '../dagger1/modules.js';
import { createGraph, graphId } from '../dagger1/object-graph.js';
import { TooMany, type ObjectValue, type Value } from '../flow/flow-values.js';
import type { Program } from '../symbols/program.js';

export interface Given {
  readonly module: Module;
  /** `either` is for a module that the config file states. */
  readonly as: 'instance' | 'class' | 'either';
  /** It is offered only because reflection could make it. */
  readonly isGuess?: boolean;
}

/** Something in the place of a module that makes no graph. */
export type Obstacle =
  | { readonly kind: 'unknown'; readonly value: ObjectValue }
  /** Reflection may also make what is no module of the tree. */
  | { readonly kind: 'guessed'; readonly value: ObjectValue }
  /** Code outside the tree supplies modules. */
  | { readonly kind: 'open' }
  /** Dagger 1 throws. */
  | { readonly kind: 'fails'; readonly reason: string };

export interface GivenLists {
  /** Each combination of the modules that are known. */
  readonly lists: readonly (readonly Given[])[];
  readonly obstacles: readonly Obstacle[];
  /** False where an obstacle, or a null, is in every one of the lists. */
  readonly areComplete: boolean;
}

export function readLists(program: Program, modules: Value | undefined): GivenLists {
  if (modules?.kind === 'object') return { lists: [[]], obstacles: [obstacleIn(modules)], areComplete: false };
  if (modules?.kind !== 'list') return { lists: [], obstacles: [], areComplete: false };
  const read = modules.items.map(({ value, isOptional, group }, i) => ({
    isOptional,
    group: group ?? i,
    result: readItem(program, value),
  }));
  let lists: Given[][] = [[]];
  for (const items of groupBy(read, ({ group }) => group).values()) {
    const given = items.flatMap(({ result }) => (result && 'module' in result ? result : []));
    if (given.length === 0) continue;
    lists = [...(items[0]?.isOptional ? lists : []), ...lists.map((list) => [...list, ...given])];
    if (lists.length > limits.moduleCombinations)
      throw new TooMany(`it has more than ${limits.moduleCombinations} combinations of modules`);
  }
  return {
    lists,
    obstacles: read.flatMap(({ result }) => (result && 'kind' in result ? result : [])),
    areComplete: read.every(({ isOptional, result }) => isOptional || (result && 'module' in result)),
  };
}

function obstacleIn(value: ObjectValue): Obstacle {
  return value.isFromOutside ? { kind: 'open' } : { kind: value.isOtherClass ? 'guessed' : 'unknown', value };
}

function readItem(program: Program, value: Value): Given | Obstacle | undefined {
  if (value.kind !== 'object' && value.kind !== 'class') return undefined;
  const types =
    value.kind === 'class' ? [value.type.declaration] : [value.exact, ...value.bounds.map((b) => b.declaration)];
  const module = types.map((type) => type && moduleOf(program, type)).find(Boolean);
  if (module) return { module, as: value.kind === 'class' ? 'class' : 'instance', isGuess: value.isGuess };
  if (value.kind === 'object' && !value.exact) return obstacleIn(value);
  if (types[0])
    return { kind: 'fails', reason: `${types[0].name || 'an anonymous class'} is not annotated with @Module` };
  const bounds = value.kind === 'class' ? [value.type] : [];
  return { kind: 'unknown', value: { kind: 'object', exact: undefined, bounds, trail: [] } };
}

/** The modules that a call was seen to get together. With a gap, it also gets something that is not known. */
export interface InferredSet {
  readonly modules: readonly Module[];
  readonly hasGap: boolean;
}

export function inferredSets(program: Program, values: readonly (Value | undefined)[]): InferredSet[] {
  const sets = values.flatMap((value) => {
    const { lists, obstacles, areComplete } = readLists(program, value);
    if (lists.flat().some(({ isGuess }) => isGuess)) return [];
    const gaps = [
      ...(areComplete ? [false] : []),
      ...(obstacles.some(({ kind }) => kind === 'unknown' || kind === 'guessed') ? [true] : []),
    ];
    return lists.flatMap((list) =>
      gaps.map((hasGap) => ({ modules: unique(list.map(({ module }) => module)), hasGap })),
    );
  });
  // Dagger 1 refuses modules that provide one key twice, so those are never together in a run that works.
  const possible = sets.filter(({ modules }) => !createGraph(program, undefined, modules).conflict);
  return uniqueBy(possible, ({ modules, hasGap }) => `${graphId(undefined, modules)} ${hasGap}`);
}
