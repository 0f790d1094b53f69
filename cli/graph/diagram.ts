import type { Migration } from '../driver/index.js';
import { graphFacts, graphNodes, graphTitle } from './describe.js';

/** Boxes and arrows, before Graphviz or Mermaid spells them. Modules are lines in a box, as 74 boxes are unreadable. */
export interface Diagram {
  readonly boxes: readonly Box[];
  readonly arrows: readonly Arrow[];
}

export interface Box {
  readonly title: string;
  readonly notes: readonly string[];
  readonly lists: readonly { readonly label: string; readonly items: readonly string[] }[];
}

export interface Arrow {
  /** Indexes into `boxes`. */
  readonly from: number;
  readonly to: number;
}

/** Beyond this a box has an arrow only from its first parents, and its text counts the rest. */
const mostArrowsToBox = 8;

/** Everything about each graph, and the component it becomes. */
export function graphDiagram(migration: Migration): Diagram {
  const nodes = graphNodes(migration, true);
  const indexes = new Map(nodes.map((node, index) => [node, index]));
  const boxes = nodes.map((node) => ({
    title: graphTitle(node),
    notes: node.graphs[0].component ? [`becomes ${node.graphs[0].component}`] : [],
    lists: graphFacts(node),
  }));
  const arrows = nodes.flatMap(({ parents }, to) =>
    parents.slice(0, mostArrowsToBox).map((parent) => ({ from: indexes.get(parent) as number, to })),
  );
  return { boxes, arrows };
}
