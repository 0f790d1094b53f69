import { count } from '../common/wording.js';
import type { Migration } from '../driver/index.js';
import { componentKind } from '../print/component-lines.js';
import { treeRows } from '../print/tree-lines.js';
import { wrap } from '../terminal/layout.js';
import type { Style } from '../terminal/output.js';
import { visible } from '../terminal/visible.js';
import { graphFacts, graphTitle } from './describe.js';

const labelWidth = 12;

export function graphLines({ graphs, components }: Migration, { colors, width }: Style): string[] {
  const byId = new Map(graphs.map((graph) => [graph.id, graph]));
  const rows = treeRows(graphs, (graph) => (graph.parent === undefined ? undefined : byId.get(graph.parent)));

  const lines = rows.flatMap(({ node, lead, hang }) => {
    const component = components.find(({ name }) => name === node.component);
    const kind = component ? ` (${componentKind(component)})` : '';
    const facts = [
      ...(node.component ? [{ label: 'becomes', items: [node.component + kind] }] : []),
      ...graphFacts(node),
    ];
    return [
      colors.dim(lead) + colors.bold(colors.cyan(visible(graphTitle(node)))),
      ...facts.flatMap(({ label, items }) =>
        // A path on a line of its own is one that a terminal can open.
        (label === 'created at'
          ? items.map(visible)
          : wrap(visible(items.join(', ')), width - hang.length - labelWidth)
        ).map((row, index) => colors.dim(hang + (index === 0 ? label : '').padEnd(labelWidth)) + row),
      ),
      colors.dim(hang.trimEnd()),
    ];
  });
  const outcome = components.length > 0 ? `, migrated as ${count(components.length, 'component')}` : '';
  return [...lines, `${count(graphs.length, 'graph')}${outcome}.`];
}
