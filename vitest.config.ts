import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['**/*.test.{ts,tsx}'],
          exclude: ['node_modules', 'dist', 'e2e/system'],
        },
      },
      { extends: true, test: { name: 'system', include: ['e2e/system/**/*.test.ts'] } },
    ],
    // By default it leaves a core idle, which is half of a small machine.
    maxWorkers: availableParallelism() + 1,
    setupFiles: ['e2e/testbed/no-buses.ts'],
    // A guard against hangs, not a speed limit.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true, poll: { timeout: 20_000 } },
  },
});
