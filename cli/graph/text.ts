import { count } from '../common/wording.js';
import type { Migration } from '../driver/index.js';
import { componentKind } from '../print/component-lines.js';
import { treeRows } from '../print/tree-lines.js';
import { wrap } from '../terminal/layout.js';
import type { Style } from '../terminal/output.js';
import { visible } from '../terminal/visible.js';
import { graphFacts, graphNodes, graphTitle, type GraphFact } from './describe.js';

const labelWidth = 13;

export function graphLines(migration: Migration, { colors, width }: Style): string[] {
  const { graphs, components } = migration;
  const rows = treeRows(graphNodes(migration, true), ({ parents }) => parents);

  const lines = rows.flatMap(({ node, lead, hang }) => {
    const name = node.graphs[0].component;
    const kind = node.component ? ` (${componentKind(node.component)})` : '';
    const facts: GraphFact[] = [...(name ? [{ label: 'becomes', items: [name + kind] }] : []), ...graphFacts(node)];
    return [
      colors.dim(lead) + colors.bold(colors.cyan(visible(graphTitle(node)))),
      ...facts.flatMap(({ label, items, arePlaces }) =>
        // A path that is not broken is one that a terminal can open.
        (arePlaces ? items.map(visible) : wrap(visible(items.join(', ')), width - hang.length - labelWidth)).map(
          (row, index) => colors.dim(hang + (index === 0 ? label : '').padEnd(labelWidth)) + row,
        ),
      ),
      colors.dim(hang.trimEnd()),
    ];
  });
  const outcome = components.length > 0 ? `, migrated as ${count(components.length, 'component')}` : '';
  return [...lines, `${count(graphs.length, 'graph')}${outcome}.`];
}
