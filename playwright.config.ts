import { availableParallelism } from 'node:os';
import { defineConfig } from '@playwright/test';
import './e2e/testbed/no-buses';

export default defineConfig({
  testMatch: '**/*.spec.ts',
  projects: [
    { name: 'e2e', testDir: 'e2e', testIgnore: '**/e2e/system/**' },
    { name: 'system', testDir: 'e2e/system' },
  ],
  fullyParallel: true,
  // A test waits for its desktop for about half of its time.
  workers: Math.min(availableParallelism() * 2, 8),
  retries: 0,
  forbidOnly: true,
  reporter: [['list'], ['./e2e/skip-reasons.ts']],
  // Guards against hangs, not speed limits.
  timeout: 180_000,
  expect: { timeout: 30_000 },
});
