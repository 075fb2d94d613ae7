import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    setupFiles: 'test/support/seed.ts',
    maxWorkers: '100%',
    // Only a guard against hangs: no test measures time.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
