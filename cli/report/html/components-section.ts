// The drawing is nested lists that the style sheet joins with lines. Unlike a picture it wraps to any width, keeps
// its text at a readable size with any number of components, and works by keyboard and with a screen reader.
import { markup, type Markup } from '../../common/markup.js';
import { count, shortName } from '../../common/wording.js';
import { explainGraph, type Migration } from '../../driver/index.js';
import { abridged, graphNodes, graphTitle, type GraphNode } from '../../graph/describe.js';
import { componentKind } from '../../print/component-lines.js';
import { spanningTrees, type Tree } from '../../print/tree-lines.js';
import { explanationMarkup, type ChangeAnchors } from './explanation-markup.js';
import type { Section } from './sections.js';

/** More childless siblings than this stand side by side in one frame. */
const mostInColumn = 8;
/** With more boxes than this, each has only its name, so that the whole fits a screen. */
const mostWithNotes = 24;

export function componentsSection(migration: Migration, anchors: ChangeAnchors): Section | undefined {
  const nodes = graphNodes(migration, false);
  if (nodes.length === 0) return undefined;
  const ids = new Map(nodes.map((node, index) => [node, index]));
  const trees = spanningTrees(nodes, ({ parents }) => parents);

  const box = (node: GraphNode): Markup =>
    markup`<a class="node ${node.component?.kind}${node.parents.length > 1 && ' several'}" href="#component-${ids.get(node)}" title="${notesOn(node).join(', ')}" data-parents="${node.parents.map((parent) => ids.get(parent)).join(' ')}"><b>${nameOf(node)}</b> ${notesOn(node).map((note) => markup`<span>${note}</span> `)}</a>`;
  const branches = (siblings: readonly Tree<GraphNode>[]): Markup => {
    const leaves = siblings.filter(({ children }) => children.length === 0);
    const isCrowded = leaves.length > mostInColumn;
    const items = siblings
      .filter(({ children }) => !isCrowded || children.length > 0)
      .map(({ node, children }) => markup`<li>${box(node)}${children.length > 0 && branches(children)}</li>\n`);
    const frame = markup`<li><ul class="frame">${leaves.map(({ node }) => markup`<li>${box(node)}</li>\n`)}</ul></li>`;
    return markup`<ul>${items}${isCrowded && frame}</ul>`;
  };
  const panels = nodes.map((node) => {
    const explanation = explainGraph(migration, node.graphs[0]);
    return markup`<article class="panel" id="component-${ids.get(node)}" tabindex="-1"><h3>${nameOf(node)} <a class="back" href="#components">Back to the drawing</a></h3>${explanation && explanationMarkup(explanation, anchors)}</article>\n`;
  });

  const { graphs, components } = migration;
  const legend = [
    components.length > 0
      ? `${count(graphs.length, 'graph becomes', 'graphs become')} ${count(components.length, 'component')}.`
      : `${count(graphs.length, 'graph')} could be inferred.`,
    'Choose one to see what it holds, and why.',
    components.some(({ kind }) => kind === 'dependent') &&
      'A dashed one depends on its parent, and is no subcomponent.',
    nodes.some(({ parents }) => parents.length > 1) &&
      'One with a thick edge has several parents, which turn green when it is chosen.',
  ];
  const content = markup`<p class="faint">${legend.filter(Boolean).join(' ')}</p>
<div class="explorer"><div class="card drawing${nodes.length > mostWithNotes && ' compact'}" role="group" aria-label="Parents and their children">${branches(trees)}</div>
<div class="card panels" aria-live="polite">${panels}</div></div>`;
  return { id: 'components', title: components.length > 0 ? 'Components' : 'Graphs', content };
}

function nameOf(node: GraphNode): string {
  return node.component?.name ?? graphTitle(node);
}

function notesOn({ component, suppliers, parents }: GraphNode): string[] {
  const kind = [component && componentKind(component), parents.length > 1 && `${parents.length} parents`];
  const supplying = suppliers.map(({ name }) => shortName(name));
  const from = supplying.length > 0 ? `modules from ${abridged(supplying, 2).join(', ')}` : '';
  return [kind.filter(Boolean).join(', '), from].filter(Boolean);
}
