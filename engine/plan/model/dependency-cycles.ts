import { closure } from '../../common/collections.js';
import { needsOf, type Binding, type Edge } from '../../infer/index.js';

/** A cycle that no `Provider` or `Lazy` breaks, among what these bindings need: at once, or also later on. */
export function findCycle(roots: readonly Binding[], alsoLater = true): Edge[] | undefined {
  const direct = (binding: Binding): Edge[] =>
    needsOf(binding).filter(({ dependency }) => !dependency?.wrappers.length);
  const done = new Set<Binding>();
  for (const start of alsoLater ? closure(roots, (binding) => needsOf(binding).map(({ to }) => to)) : roots) {
    if (done.has(start)) continue;
    const path = [{ edge: { to: start } as Edge, left: direct(start) }];
    const onPath = new Set([start]);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const edge = done.has(top.edge.to) ? undefined : top.left.pop();
      if (!edge) {
        done.add(top.edge.to);
        onPath.delete(top.edge.to);
        path.pop();
      } else if (onPath.has(edge.to)) {
        return [...path.slice(path.findIndex((step) => step.edge.to === edge.to) + 1).map((step) => step.edge), edge];
      } else if (!done.has(edge.to)) {
        onPath.add(edge.to);
        path.push({ edge, left: direct(edge.to) });
      }
    }
  }
  return undefined;
}
