import { defineConfig } from 'vitest/config';
import { SlowestFirst } from './test/support/slowest-first.js';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    // Only there to end a hang: a test may have to wait for Maven to download a compiler.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // The default leaves a core free, which on two cores means one file at a time.
    maxWorkers: '100%',
    sequence: { sequencer: SlowestFirst },
  },
});
