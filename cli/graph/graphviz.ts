import { escapeHtml } from '../common/markup.js';
import type { Box, Diagram } from './diagram.js';

const palette = { box: '#f6f8fa', line: '#8c959f', text: '#1f2328', faint: '#59636e' };

export function dotSource({ boxes, arrows }: Diagram): string {
  return [
    'digraph graphs {',
    // Left to right, many siblings make a page that scrolls down, not one that is too wide to read.
    '  graph [id="graphs", rankdir=LR, nodesep=0.18, ranksep=0.4, pad=0.1];',
    `  node [shape=box, style="rounded,filled", fontname="Helvetica", fontsize=10, margin="0.12,0.06",`,
    `        fillcolor="${palette.box}", color="${palette.line}", fontcolor="${palette.text}"];`,
    `  edge [color="${palette.line}", arrowsize=0.7];`,
    // Graphviz stacks separate trees from the bottom up.
    ...boxes.map((box, index) => `  n${index} [label=<${label(box)}>];`).reverse(),
    ...arrows.map(({ from, to }) => `  n${from} -> n${to};`),
    '}\n',
  ].join('\n');
}

export async function svgImage(diagram: Diagram): Promise<string> {
  const { Graphviz } = await import('@hpcc-js/wasm-graphviz');
  const svg = (await Graphviz.load()).dot(dotSource(diagram));
  // The titles would show the made-up node names as tooltips.
  return svg.slice(svg.indexOf('<svg')).replace(/<title>[^<]*<\/title>\n?/g, '');
}

function label({ title, notes, lists }: Box): string {
  const faint = (text: string): string[] => [`<font color="${palette.faint}">${escape(text)}</font>`];
  const cells = [
    `<font point-size="11"><b>${escape(title)}</b></font>`,
    ...notes.flatMap(faint),
    ...lists.flatMap((list) => [...faint(list.label), ...list.items.map((item) => `  ${escape(item)}`)]),
  ];
  const rows = cells.map((cell) => `<tr><td align="left">${cell}</td></tr>`);
  return `<table border="0" cellspacing="0" cellpadding="1">${rows.join('')}</table>`;
}

/** Graphviz expands sequences such as `\N` even in HTML-like labels. */
function escape(text: string): string {
  return escapeHtml(text).replaceAll('\\', '\\\\');
}
