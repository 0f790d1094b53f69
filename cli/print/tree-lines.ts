import { groupBy } from '../../engine/common/collections.js';

export interface Tree<T> {
  readonly node: T;
  readonly children: Tree<T>[];
}

export interface TreeRow<T> {
  readonly node: T;
  /** The branches before the node's first line. */
  readonly lead: string;
  /** The branches before its other lines. */
  readonly hang: string;
}

/** Each node stands once, under the parent that is nearest to a root. Parents may form circles. */
export function spanningTrees<T>(nodes: readonly T[], parentsOf: (node: T) => readonly T[]): Tree<T>[] {
  const edges = nodes.flatMap((node) => parentsOf(node).map((parent) => ({ parent, node })));
  const below = groupBy(edges, ({ parent }) => parent);
  const placed = new Map<T, Tree<T>>();
  const place = (node: T): Tree<T> => {
    const tree = { node, children: [] };
    placed.set(node, tree);
    return tree;
  };
  const grow = (roots: readonly T[]): Tree<T>[] => {
    const trees = roots.map(place);
    const pending = [...trees];
    for (const tree of pending) {
      for (const { node } of below.get(tree.node) ?? []) {
        if (placed.has(node)) continue;
        const child = place(node);
        tree.children.push(child);
        pending.push(child);
      }
    }
    return trees;
  };
  const rooted = grow(nodes.filter((node) => parentsOf(node).length === 0));
  return [...rooted, ...nodes.flatMap((node) => (placed.has(node) ? [] : grow([node])))];
}

/** Lays out the trees depth first. */
export function treeRows<T>(nodes: readonly T[], parentsOf: (node: T) => readonly T[]): TreeRow<T>[] {
  const visit = ({ node, children }: Tree<T>, lead: string, indent: string): TreeRow<T>[] => [
    { node, lead, hang: indent + (children.length > 0 ? '│  ' : '   ') },
    ...children.flatMap((child, index) =>
      index === children.length - 1
        ? visit(child, `${indent}└─ `, `${indent}   `)
        : visit(child, `${indent}├─ `, `${indent}│  `),
    ),
  ];
  return spanningTrees(nodes, parentsOf).flatMap((root) => visit(root, '', ''));
}
