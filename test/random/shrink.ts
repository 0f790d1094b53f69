import { programOf, type Program } from './program.js';
import type { Recipe } from './recipe.js';

type Path = readonly string[];

/**
 * Leaves out one part of the recipe after another, the largest first, for as long as the program still fails.
 * Every try costs two compilations, and this needs far fewer than fast-check's shrinking, which cannot know that
 * dropping a list item changes what the numbers after it pick.
 */
export async function shrink(recipe: Recipe, stillFails: (program: Program) => Promise<boolean>, write = programOf) {
  const identity = (candidate: Recipe) => JSON.stringify(write(candidate));
  // Many choices turn out not to matter to the program's text.
  const known = new Map([[identity(recipe), true]]);
  let smallest = recipe;
  for (let previous; previous !== smallest;) {
    previous = smallest;
    for (const path of partsOf(smallest).sort((a, b) => a.length - b.length)) {
      const candidate = without(smallest, path);
      if (!candidate) continue;
      const key = identity(candidate);
      if (!known.has(key)) known.set(key, await stillFails(write(candidate)));
      if (known.get(key)) smallest = candidate;
    }
  }
  return smallest;
}

function partsOf(value: unknown, path: Path = []): Path[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, part]) =>
    part === undefined ? [] : [[...path, key], ...partsOf(part, [...path, key])],
  );
}

/** Undefined if the part has gone already, with a larger one. */
function without(recipe: Recipe, path: Path) {
  type Node = { [key: string]: Node | undefined };
  const copy = structuredClone(recipe);
  const owner = path.slice(0, -1).reduce<Node | undefined>((node, key) => node?.[key], copy as unknown as Node);
  if (owner?.[path.at(-1)!] === undefined) return undefined;
  owner[path.at(-1)!] = undefined;
  return copy;
}
