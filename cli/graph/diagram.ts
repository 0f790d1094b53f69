import { posix } from 'node:path';
import { shortName } from '../common/wording.js';
import type { GraphSummary, Migration } from '../driver/index.js';
import { componentKind, versionsNote } from '../print/component-lines.js';
import { creationSites, graphFacts, graphTitle, moduleLabel } from './describe.js';

/** Boxes and arrows, before Graphviz or Mermaid spells them. Modules are lines in a box, as 74 boxes are unreadable. */
export interface Diagram {
  readonly id: string;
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
  readonly dashed: boolean;
}

const overviewItems = 6;
const mostBoxesWithModules = 16;

/** Everything about each graph, and the component it becomes. */
export function graphDiagram({ graphs }: Migration): Diagram {
  const boxes = graphs.map((graph) => ({
    title: graphTitle(graph),
    notes: graph.component ? [`becomes ${graph.component}`] : [],
    lists: graphFacts(graph),
  }));
  return { id: 'graphs', boxes, arrows: parentArrows(graphs) };
}

export function beforeDiagram({ graphs }: Migration): Diagram {
  const boxes = graphs.map((graph) => {
    const sites = creationSites(graph).map((site) => posix.basename(site));
    // A child has the variants of its parent.
    const variants = graph.parent === undefined ? graph.variants : [];
    return {
      title: graphTitle(graph),
      notes: [abridged(sites, 2), abridged(variants, 3)].map((items) => items.join(', ')).filter(Boolean),
      lists: overviewOf(graph.modules.map(moduleLabel), graphs.length),
    };
  });
  return { id: 'before', boxes, arrows: parentArrows(graphs) };
}

export function afterDiagram({ components }: Migration): Diagram {
  const boxes = components.map((component) => ({
    title: component.name,
    notes: [componentKind(component), ...versionsNote(component)],
    lists: overviewOf(component.modules.map(shortName), components.length),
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

function overviewOf(modules: readonly string[], boxes: number): Box['lists'] {
  return boxes > mostBoxesWithModules ? [] : [{ label: '', items: abridged(modules, overviewItems) }];
}

function parentArrows(graphs: readonly GraphSummary[]): Arrow[] {
  return graphs
    .map((graph, to) => ({ from: graphs.findIndex(({ id }) => id === graph.parent), to, dashed: false }))
    .filter(({ from }) => from >= 0);
}

function abridged(items: readonly string[], most: number): readonly string[] {
  return items.length <= most ? items : [...items.slice(0, most - 1), `+${items.length - most + 1} more`];
}
