import { groupBy } from '../../engine/common/collections.js';

export interface TreeRow<T> {
  readonly node: T;
  /** The branches before the node's first line. */
  readonly lead: string;
  /** The branches before its other lines. */
  readonly hang: string;
}

/** Lays out a forest depth first. A node whose parent is not among `nodes` is a root. */
export function treeRows<T>(nodes: readonly T[], parentOf: (node: T) => T | undefined): TreeRow<T>[] {
  const children = groupBy(nodes, parentOf);
  const visit = (node: T, lead: string, indent: string): TreeRow<T>[] => {
    const below = children.get(node) ?? [];
    return [
      { node, lead, hang: indent + (below.length > 0 ? '│  ' : '   ') },
      ...below.flatMap((child, index) =>
        index === below.length - 1
          ? visit(child, `${indent}└─ `, `${indent}   `)
          : visit(child, `${indent}├─ `, `${indent}│  `),
      ),
    ];
  };
  return (children.get(undefined) ?? []).flatMap((root) => visit(root, '', ''));
}
