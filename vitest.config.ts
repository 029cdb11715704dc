import { defineConfig } from 'vitest/config';
import { LongestFirst } from './tests/support/sequencer.ts';

/** The folders of each suite. Those with the shortest files come last, as they are run. */
const SUITES = {
  system: 'tests/system',
  browser: 'tests/browser',
  sandbox: 'tests/sandbox',
  content: 'tests/content',
  grader: 'tests/grader',
  api: 'tests/api',
  unit: '{api,grader,sandbox,common,web}',
};

/** The most that a minute on two cores can cover. */
const QUICK: Record<string, string[]> = {
  unit: [`${SUITES.unit}/**/*.test.ts`],
  // The metrics follow a real submission through the queue, a jail and the tutor.
  api: ['tests/api/access/*.test.ts', 'tests/api/metrics.test.ts'],
  system: ['tests/system/release/**/*.test.ts'],
};

export default defineConfig(({ mode }) => ({
  test: {
    // The suites do not extend this part, or each would start a Postgres of its own.
    globalSetup: 'tests/support/global-setup.ts',
    maxWorkers: 2,
    sequence: { sequencer: LongestFirst },
    projects: Object.entries(SUITES).map(([name, folders]) => ({
      // Node gives mercurius graphql's CommonJS build, and a second copy would not accept its types.
      resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
      test: {
        name,
        include: mode === 'quick' ? (QUICK[name] ?? []) : [`${folders}/**/*.test.ts`],
        setupFiles: ['tests/support/seed.ts', 'tests/support/watch-tutor.ts'],
        // Each fault scenario starts up to three processes.
        maxConcurrency: 3,
        // Loading the app afresh for each file takes two minutes in all. Each has a database of its own.
        isolate: false,
        restoreMocks: true,
        // These only end a test that hangs. No test asserts how long something takes.
        testTimeout: 180_000,
        hookTimeout: 180_000,
        expect: { poll: { timeout: 90_000, interval: 100 } },
      },
    })),
  },
}));
