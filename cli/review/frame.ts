import stringWidth from 'fast-string-width';
import { fold } from '../terminal/layout.js';
import type { Style } from '../terminal/output.js';

export interface Screen {
  readonly head: readonly string[];
  /** The only part that scrolls. */
  readonly body: readonly string[];
  readonly foot: readonly string[];
  /** A line of the body to keep in view. */
  readonly focus?: number;
  /** For each line of the body, the row of the step that it shows. */
  readonly rowAt?: readonly number[];
  /** The line of the body to start at, until the user scrolls. */
  readonly start?: number;
}

export interface Frame {
  /** As many as the terminal has rows, and none wider than it. */
  readonly lines: readonly string[];
  /** The first line of the body in view: the one asked for, as far as the body goes. */
  readonly top: number;
  /** The same as an index into the screen's body, whose long lines count once. */
  readonly topLine: number;
  readonly pageHeight: number;
}

const leastPageHeight = 3;

export function frame(screen: Screen, wantedTop: number | undefined, rows: number, style: Style): Frame {
  const fit = (lines: readonly string[]): string[] => lines.flatMap((line) => fold(line, style.width));
  const parts = screen.body.map((line) => fold(line, style.width));
  const body = parts.flat();
  const lineAt = parts.flatMap((part, line) => part.map(() => line));
  // In a tiny window the keys give way last, and the heading first.
  const room = Math.max(rows - leastPageHeight - 2, 2);
  const foot = fit(screen.foot).slice(1 - room);
  const head = fit(screen.head).slice(0, room - foot.length);

  const pageHeight = Math.max(rows - head.length - foot.length - 2, 1);
  const start =
    screen.focus === undefined
      ? (wantedTop ?? lineAt.indexOf(screen.start ?? 0))
      : lineAt.indexOf(screen.focus) - Math.floor(pageHeight / 2);
  const top = Math.max(Math.min(start, body.length - pageHeight), 0);
  const page = Array.from({ length: pageHeight }, (_, row) => body[top + row] ?? '');

  const below = body.length - top - pageHeight;
  const above = rule(top > 0 ? `↑ ${top} more` : '', style);
  const under = rule(below > 0 ? `↓ ${below} more: space or ↓ scrolls` : '', style);
  return { lines: [...head, above, ...page, under, ...foot], top, topLine: lineAt[top] ?? 0, pageHeight };
}

/** Where a key scrolls to, if it is one that scrolls. */
export function scrolled(key: string, { top, pageHeight }: Frame): number | undefined {
  const page = Math.max(pageHeight - 1, 1);
  const steps = { up: -1, down: 1, pageup: -page, b: -page, pagedown: page, ' ': page, home: -Infinity, end: Infinity };
  return Object.hasOwn(steps, key) ? top + steps[key as keyof typeof steps] : undefined;
}

function rule(label: string, { colors, width }: Style): string {
  const text = label && stringWidth(label) + 4 <= width ? ` ${label} ` : '';
  return colors.dim('─'.repeat(Math.max(width - stringWidth(text) - 2, 0))) + colors.yellow(text) + colors.dim('──');
}
