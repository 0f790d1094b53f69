import { isRichTerminal, styleOf } from './output.js';
import { visible } from './visible.js';

const eraseLine = '\r\x1b[K';

/** Shows the current phase on one line of a terminal while `work` runs. No spinner: the work never yields to one. */
export async function withProgress<T>(work: (onProgress: (phase: string) => void) => T | Promise<T>): Promise<T> {
  if (!isRichTerminal(process.stderr) || process.env.NO_COLOR) return work(() => {});

  const { colors, width } = styleOf(process.stderr);
  try {
    return await work((phase) => {
      process.stderr.write(eraseLine + colors.dim(`${visible(phase)}...`.slice(0, width - 1)));
    });
  } finally {
    process.stderr.write(eraseLine);
  }
}
