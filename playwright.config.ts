import { defineConfig } from '@playwright/test';
import './e2e/testbed/no-buses';

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  workers: 1,
  retries: 0,
  forbidOnly: true,
  reporter: [['list'], ['./e2e/skip-reasons.ts']],
  // Guards against hangs, not speed limits.
  timeout: 180_000,
  expect: { timeout: 30_000 },
});
