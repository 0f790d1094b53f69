import { setFlagsFromString } from 'node:v8';

/**
 * A run is short and passes through much code, so V8's optimising compiler costs more than it earns unless it waits
 * longer and inlines less. Only the command does this: a program that uses the API keeps its own settings.
 */
export function tuneV8(): void {
  // Flags differ between releases, and an unknown one is an error on standard error. This is Node 20's.
  if (!process.versions.v8.startsWith('11.')) return;
  setFlagsFromString('--interrupt-budget=1000000');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  setFlagsFromString('--no-allocation-site-pretenuring');
  setFlagsFromString('--wasm-tiering-budget=10000000');
}
