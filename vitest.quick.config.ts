import { defineConfig } from 'vitest/config';
import { globalSetup, inProcess, settings } from './vitest.config.js';

// For the edit loop: what runs in this process, with no JVM, browser or terminal.
export default defineConfig({
  test: {
    ...settings,
    globalSetup,
    maxWorkers: '100%',
    include: inProcess,
    // These start the command many times, or migrate every fixture again.
    exclude: ['test/engine/{edits,lazy,limits,saved-forms}.test.ts'],
    isolate: false,
  },
});
