import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{api,sandbox,tests}/**/*.test.ts'],
    globalSetup: 'tests/support/global-setup.ts',
    setupFiles: 'tests/support/seed.ts',
    maxWorkers: 2,
    // These only end a test that hangs. No test asserts how long something takes.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 90_000, interval: 100 } },
  },
});
