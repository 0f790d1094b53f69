import { markup, Markup } from '../../common/markup.js';
import { count } from '../../common/wording.js';
import type { GraphSummary, Migration } from '../../driver/index.js';
import { graphFacts, graphTitle } from '../../graph/describe.js';
import { afterDiagram, beforeDiagram, type Diagram } from '../../graph/diagram.js';
import { svgImage } from '../../graph/graphviz.js';
import type { Section } from './sections.js';

/** In points. A wider drawing is shrunk to fit the page, until the reader asks for its actual size. */
const widestUnscaled = 800;

export async function graphsSection(migration: Migration): Promise<Section | undefined> {
  const { graphs, components } = migration;
  if (graphs.length === 0) return undefined;
  const figures = [await figure(`Before: ${count(graphs.length, 'object graph')}`, beforeDiagram(migration))];
  if (components.length > 0) {
    figures.push(await figure(`After: ${count(components.length, 'component')}`, afterDiagram(migration)));
  }
  const content = markup`<div class="drawings">${figures}</div>
<details class="card group"><summary><b>Each graph in full</b> <span class="faint">modules, singletons and targets</span></summary>
${graphs.map(graphDetails)}</details>`;
  return { id: 'graphs', title: 'Graphs', content };
}

async function figure(caption: string, diagram: Diagram): Promise<Markup> {
  const svg = new Markup(await svgImage(diagram));
  const isLarge = Number(/width="(\d+)pt"/.exec(svg.source)?.[1]) > widestUnscaled;
  // It can take the focus, so that the arrow keys scroll a large drawing.
  return markup`<figure class="card"><figcaption>${caption} ${isLarge && markup`<label><input type="checkbox" class="zoom"> actual size</label>`}</figcaption><div class="drawing" tabindex="0" role="group" aria-label="${caption}">${svg}</div></figure>`;
}

function graphDetails(graph: GraphSummary): Markup {
  const facts = graphFacts(graph).map(({ label, items }) => markup`<dt>${label}</dt><dd>${items.join(', ')}</dd>`);
  return markup`<article class="item graph-facts">
<p><b>${graphTitle(graph)}</b>${graph.component && markup` becomes <b>${graph.component}</b>`}</p>
<dl>${facts}</dl></article>\n`;
}
