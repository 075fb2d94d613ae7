import { defineConfig } from 'vitest/config';
import { skipReporter } from './test/support/skip-reporter.js';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    setupFiles: 'test/support/seed.ts',
    maxWorkers: '100%',
    // To load the source again for each file would take longer than most of them do.
    isolate: false,
    reporters: ['default', skipReporter],
    // Only a guard against hangs: no test measures time.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
