import stringWidth from 'fast-string-width';
import { wrapAnsi } from 'fast-wrap-ansi';

/** Breaks prose between words. Later lines are indented as far as `lead` is wide. */
export function wrap(text: string, width: number, lead = ''): string[] {
  if (width === Infinity) return [lead + text];
  const indent = ' '.repeat(stringWidth(lead));
  return wrapAnsi(text, Math.max(width - indent.length, 10), { hard: true })
    .split('\n')
    .map((line, index) => (index === 0 ? lead : indent) + line);
}

/** Breaks code, keeping its spaces. */
export function fold(text: string, width: number): string[] {
  if (stringWidth(text) <= width) return [text];
  return wrapAnsi(text, Math.max(width, 10), { hard: true, trim: false }).split('\n');
}

/** Joins the blocks that have lines, with an empty line between them. */
export function paragraphs(...blocks: readonly (readonly string[])[]): string[] {
  return blocks.filter((block) => block.length > 0).flatMap((block, index) => (index === 0 ? block : ['', ...block]));
}
