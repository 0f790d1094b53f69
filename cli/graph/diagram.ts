import { posix } from 'node:path';
import type { GraphSummary, Migration } from '../../engine/migration.js';
import { componentKinds, scopeNames } from '../print/components.js';
import { shortName } from '../words.js';
import { creationSites, graphFacts, graphTitle, moduleLabel } from './describe.js';

/** Boxes and arrows, before Graphviz or Mermaid spells them. Modules are lines in a box, as 74 boxes are unreadable. */
export interface Diagram {
  readonly id: string;
  readonly boxes: readonly Box[];
  readonly arrows: readonly Arrow[];
}

export interface Box {
  readonly title: string;
  readonly subtitle: string;
  readonly lists: readonly { readonly label: string; readonly items: readonly string[] }[];
}

export interface Arrow {
  /** Indexes into `boxes`. */
  readonly from: number;
  readonly to: number;
  readonly dashed: boolean;
}

const overviewItems = 6;

/** Everything about each graph, and the component it becomes. */
export function graphDiagram({ graphs }: Migration): Diagram {
  const boxes = graphs.map((graph) => ({
    title: graphTitle(graph),
    subtitle: graph.component ? `becomes ${graph.component}` : '',
    lists: graphFacts(graph),
  }));
  return { id: 'graphs', boxes, arrows: parentArrows(graphs) };
}

export function beforeDiagram({ graphs }: Migration): Diagram {
  const boxes = graphs.map((graph) => ({
    title: graphTitle(graph),
    subtitle: abridged(
      creationSites(graph).map((site) => posix.basename(site)),
      2,
    ).join(', '),
    lists: [{ label: '', items: abridged(graph.modules.map(moduleLabel), overviewItems) }],
  }));
  return { id: 'before', boxes, arrows: parentArrows(graphs) };
}

export function afterDiagram({ components }: Migration): Diagram {
  const boxes = components.map((component) => ({
    title: component.name,
    subtitle: [...scopeNames(component), componentKinds[component.kind]].join(' '),
    lists: [{ label: '', items: abridged(component.modules.map(shortName), overviewItems) }],
  }));
  const arrows = components.flatMap((component, to) =>
    component.parents.map((parent) => ({
      from: components.findIndex(({ name }) => name === parent),
      to,
      dashed: component.kind === 'dependent',
    })),
  );
  return { id: 'after', boxes, arrows: arrows.filter(({ from }) => from >= 0) };
}

function parentArrows(graphs: readonly GraphSummary[]): Arrow[] {
  return graphs
    .map((graph, to) => ({ from: graphs.findIndex(({ id }) => id === graph.parent), to, dashed: false }))
    .filter(({ from }) => from >= 0);
}

function abridged(items: readonly string[], most: number): readonly string[] {
  return items.length <= most ? items : [...items.slice(0, most - 1), `and ${items.length - most + 1} more`];
}
