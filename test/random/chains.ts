// What `--chains` makes of a program: its graphs no longer form a fixed tree, but open inside each other in any order
// and any number of times. `java/chains.ts` has the code that does so.
import fc from 'fast-check';
import { flag, graph, list, picked, present, sometimes, type Recipe, type ValueOf } from './recipe.js';
import { chainOf, type Graph } from './wiring.js';

/** In these each graph extends the one before it. */
const lines = ['loop', 'list-of-modules', 'each-visit', 'create-or-extend'] as const;
/** In these it extends any that is open. */
const trees = ['methods', 'places', 'scopes'] as const;

export type Shape = (typeof lines)[number] | (typeof trees)[number];

const deepest = 5;
const pick = fc.nat(59);

const step = fc.record({
  graph: pick,
  /** The earlier visit that it starts from, if not the last. */
  inside: sometimes(40, pick),
  withOptional: flag(50),
  /** The graph further out whose calls it makes too. */
  borrowsFrom: sometimes(70, pick),
});

const chains = fc.record({
  shape: fc.constantFrom<Shape | undefined>(...lines, ...trees, 'create-or-extend', 'places', 'scopes'),
  steps: sometimes(94, list(step, 2, 7)),
});

export type Chains = ValueOf<typeof chains>;

/** Most need only the root above them. One with another parent is opened only somewhere inside that. */
const layers = list(
  fc.tuple(graph, sometimes(30, pick)).map(([recipe, parent]) => ({ ...recipe, parent })),
  2,
  5,
);

/** The keys, classes and shared modules stay those of the recipe. */
export function withChains(recipe: Recipe, seed: number): Recipe {
  return { ...recipe, ...fc.sample(fc.record({ graphs: layers, chains }), { seed, numRuns: 1, unbiased: true })[0]! };
}

/**
 * One root, and graphs that link in full, since any may become a parent. Graphs in between only add bindings, so one
 * that links below its own parent links anywhere below it.
 */
export function stackable(recipe: Recipe): Recipe {
  const all = recipe.graphs ?? [];
  const root = all.findIndex((each) => each !== undefined);
  const parentOf = (index: number, wanted: number | undefined) =>
    index === root ? undefined : picked(all.slice(0, index), wanted) ? wanted : root;
  const graphs = all.map((each, index) => each && { ...each, lean: undefined, parent: parentOf(index, each.parent) });
  return { ...recipe, graphs };
}

/** One graph at run time. */
export interface Visit {
  readonly graph: Graph;
  readonly outer: Visit | undefined;
  readonly withOptional?: boolean;
  readonly lender?: Graph;
}

function pathTo(visit: Visit | undefined): Visit[] {
  return visit ? [...pathTo(visit.outer), visit] : [];
}

/** The root comes first. */
export function visitsOf([root, ...others]: readonly Graph[], { shape, steps }: Chains) {
  const visits: Visit[] = root ? [{ graph: root, outer: undefined }] : [];
  const isTree = trees.some((each) => each === shape);
  for (const { graph: choice, inside, withOptional, borrowsFrom } of present(steps)) {
    const graph = picked(others, choice);
    if (!graph) continue;
    const shallow = visits.filter((visit) => pathTo(visit).length <= deepest);
    let outer = isTree ? (picked(shallow, inside) ?? shallow.at(-1)) : visits.at(-1);
    const open = () => pathTo(outer).map((visit) => visit.graph);
    for (const needed of chainOf(graph.parent).reverse()) {
      if (!open().includes(needed)) visits.push((outer = { graph: needed, outer }));
    }
    visits.push({ graph, outer, withOptional, lender: picked(open(), borrowsFrom) });
  }
  return visits;
}
