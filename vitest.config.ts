import { defineConfig } from 'vitest/config';
import { LongestFirst } from './tests/support/sequencer.ts';

export default defineConfig({
  // Node gives mercurius graphql's CommonJS build, and a second copy would not accept its types.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    include: ['{api,grader,sandbox,common,web,tests}/**/*.test.ts'],
    globalSetup: 'tests/support/global-setup.ts',
    setupFiles: ['tests/support/seed.ts', 'tests/support/watch-tutor.ts'],
    maxWorkers: 2,
    // Each fault scenario starts up to three processes.
    maxConcurrency: 3,
    // Loading the app afresh for each file takes two minutes in all. Each has a database of its own.
    isolate: false,
    restoreMocks: true,
    sequence: { sequencer: LongestFirst },
    // These only end a test that hangs. No test asserts how long something takes.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 90_000, interval: 100 } },
  },
});
