import { visible } from '../terminal/visible.js';
import type { Box, Diagram } from './diagram.js';

export function mermaidSource({ boxes, arrows }: Diagram): string {
  return [
    'flowchart LR',
    ...boxes.map((box, index) => `  n${index}["${label(box)}"]`),
    ...arrows.map(({ from, to }) => `  n${from} --> n${to}`),
    '',
  ].join('\n');
}

function label({ title, notes, lists }: Box): string {
  return [
    `<b>${escape(title)}</b>`,
    ...notes.map(escape),
    ...lists.map((list) => `<i>${list.label}:</i> ${escape(list.items.join(', '))}`),
  ].join('<br/>');
}

/** Mermaid reads HTML, Markdown and directives in a label. Its own entities keep them text. */
function escape(text: string): string {
  return visible(text).replace(/[^\p{L}\p{N} .,:/()+@-]/gu, (character) => `#${character.codePointAt(0)};`);
}
