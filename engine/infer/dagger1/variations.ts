// An app with hundreds of tests has as many root graphs, each with all of the app's classes and one or two providers
// of its own. Linking each in full would cost tests times classes.
import { memoized, sortedBy } from '../../common/collections.js';
import { limits } from '../../common/limits.js';
import { linkBeyond, linkEverything, needsOf, type Binding } from './linker.js';
import { lookalikeFor } from './lookalike-keys.js';
import type { Provider } from './modules.js';
import type { Graph } from './object-graph.js';

/** Sets `original` on the roots that differ from another only in ways which leave its links as they are. */
export function findVariations(roots: readonly Graph[]): void {
  if (roots.reduce((sum, { injects }) => sum + injects.size, 0) < limits.entriesOfRoots) return;
  const smallestFirst = sortedBy(roots, ({ modules }) => modules.length);
  const originals = new Set(roots.map(({ original }) => original));
  for (const graph of smallestFirst.filter((root) => !root.original && !originals.has(root))) {
    const modules = new Set(graph.modules);
    const original = smallestFirst.find(
      (other) =>
        other !== graph &&
        !other.original &&
        other.injects.size * 2 > graph.injects.size &&
        other.modules.every((module) => modules.has(module)),
    );
    if (!original || !linksAlike(graph, original)) continue;
    graph.original = original;
    originals.add(original);
  }
}

const linksAlike = memoized((graph: Graph, original: Graph): boolean => {
  const { bindings, failures } = linkEverything(original);
  const known = new Set(original.modules);
  const added = graph.modules.filter((module) => !known.has(module));
  // Had only the old provider needed some class, the graph would not link that class.
  const needsOnlyProviders = (binding: Binding): boolean =>
    binding.kind === 'provider' &&
    needsOf(binding).every(({ to, dependency }) => to.kind === 'provider' && !dependency?.wrappers.length);
  const changesNoLink = ({ key, contributes }: Provider): boolean => {
    const before = bindings.get(key.id);
    return !contributes && (!before || needsOnlyProviders(before));
  };
  return (
    failures.length === 0 &&
    added.every(({ providers, staticInjections }) => staticInjections.length === 0 && providers.every(changesNoLink)) &&
    linkBeyond(graph, original).failures.length === 0 &&
    ![...bindings.values()].some(({ kind, key }) => kind !== 'members' && lookalikeFor(graph, key))
  );
});
