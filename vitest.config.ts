import { defineConfig } from 'vitest/config';
import { SlowestFirst } from './test/support/slowest-first.js';

/** These call the engine and leave nothing behind in their process, so they can share one. */
export const inProcess = [
  'test/{architecture,build,engine,project}/*.test.ts',
  'test/fixtures/plans.test.ts',
  'test/idioms.test.ts',
];

// A build of a fixture ends before the optimising compiler would pay off. This halves its CPU time.
const shortLivedJvm = '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xms256m -XX:MetaspaceSize=256m';
const kotlinDaemon = '-Dkotlin.compiler.daemon.jvmArgs=XX:TieredStopAtLevel=1,XX:+UseSerialGC';

export const settings = {
  // Only there to end a hang: a test may have to wait for Maven to download a compiler.
  testTimeout: 300_000,
  hookTimeout: 300_000,
  env: {
    MAVEN_OPTS: process.env.MAVEN_OPTS ?? `${shortLivedJvm} ${kotlinDaemon}`,
    GRADLE_OPTS: process.env.GRADLE_OPTS ?? shortLivedJvm,
  },
};

export const globalSetup = 'test/support/global-setup.ts';

export default defineConfig({
  test: {
    globalSetup,
    // The default leaves a core free, which on two cores means one file at a time.
    maxWorkers: '100%',
    sequence: { sequencer: SlowestFirst },
    projects: [
      { test: { ...settings, name: 'apart', include: ['test/**/*.test.ts'], exclude: inProcess } },
      // Loading the engine once for each file would take as long as the tests.
      { test: { ...settings, name: 'together', include: inProcess, isolate: false } },
    ],
  },
});
