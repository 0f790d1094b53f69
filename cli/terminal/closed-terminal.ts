import { closeSync } from 'node:fs';
import { isatty } from 'node:tty';

const terminals = [0, 1, 2].filter((descriptor) => isatty(descriptor));

/** Whether this was a terminal at the start, and its window or connection has gone since. */
export function isTerminalClosed(descriptor: number): boolean {
  return terminals.includes(descriptor) && !isatty(descriptor);
}

/** On its way out Node resets the terminal, and aborts if that fails. It passes over a descriptor that is closed. */
export function surviveClosedTerminal(): void {
  process.on('exit', () => {
    for (const descriptor of terminals.filter(isTerminalClosed)) closeSync(descriptor);
  });
}
