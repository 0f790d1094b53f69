import stringWidth from 'fast-string-width';
import { fold } from '../terminal/layout.js';
import type { Style } from '../terminal/output.js';
import { visible } from '../terminal/visible.js';
import type { Draft } from './review-draft.js';
import type { Session } from './session.js';
import type { Step } from './steps.js';

/** One line for each step, under a heading for the decisions and one for the rest. */
export function stepList(
  { steps, draft }: Session,
  style: Style,
  selected?: number,
): { lines: string[]; selectedLine: number } {
  const { colors, width } = style;
  const digits = String(steps.length).length;
  const lines: string[] = [];
  let selectedLine = 0;
  steps.forEach((step, index) => {
    if (index === 0 || partOf(step) !== partOf(steps[index - 1] ?? step)) lines.push(colors.bold(partOf(step)));
    const notes = [step.topic === 'optional' && colors.cyan('optional'), answerNote(step, draft, style)];
    const tail = notes.map((note) => (note ? `  ${note}` : '')).join('');
    const whole = `${index === selected ? '>' : ' '} ${String(index + 1).padStart(digits)}  ${visible(step.title)}`;
    const room = width - stringWidth(tail);
    const text = stringWidth(whole) <= room ? whole : `${fold(whole, room - 1)[0]}…`;
    if (index === selected) selectedLine = lines.length;
    lines.push((index === selected ? colors.bold(colors.cyan(text)) : text) + tail);
  });
  return { lines, selectedLine };
}

export function answerNote({ items: [item], topic }: Step, draft: Draft, { colors }: Style): string | undefined {
  const answer = item && draft.answerTo(item);
  if (answer === 'accept') return colors.green(topic === 'finding' ? 'seen' : 'accepted');
  return answer && colors.red('declined');
}

function partOf({ topic }: Step): string {
  return topic === 'mechanical' ? 'Mechanical changes, by kind' : 'Decisions';
}
