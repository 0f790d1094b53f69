import { isRichTerminal, styleOf } from './output.js';
import { visible } from './visible.js';

const eraseLine = '\r\x1b[K';

type Teller = (text: string) => void;

/**
 * Shows the current phase on one line of a terminal while `work` runs. No spinner: most work never yields to one.
 * What `say` is given stays, and is also printed where there is no terminal.
 */
export async function withProgress<T>(work: (onProgress: Teller, say: Teller) => T | Promise<T>): Promise<T> {
  const say: Teller = (text) => process.stderr.write(`${visible(text)}\n`);
  if (!isRichTerminal(process.stderr) || process.env.NO_COLOR) return work(() => {}, say);

  const { colors, width } = styleOf(process.stderr);
  try {
    return await work(
      (phase) => {
        process.stderr.write(eraseLine + colors.dim(`${visible(phase)}...`.slice(0, width - 1)));
      },
      (text) => {
        process.stderr.write(eraseLine);
        say(text);
      },
    );
  } finally {
    process.stderr.write(eraseLine);
  }
}
