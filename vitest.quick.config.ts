import { defineConfig } from 'vitest/config';
import whole from './vitest.config.js';

// For the edit loop: what runs in this process, with no JVM, browser or terminal.
export default defineConfig({
  test: {
    ...whole.test,
    include: [
      'test/{architecture,build,engine,project}/*.test.ts',
      'test/fixtures/plans.test.ts',
      'test/idioms.test.ts',
    ],
    // These start the command many times, or migrate every fixture again.
    exclude: ['test/engine/{edits,lazy,limits,saved-forms}.test.ts'],
    // Loading the engine once for each file would take as long as the tests.
    isolate: false,
  },
});
