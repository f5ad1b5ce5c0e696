import { availableParallelism } from 'node:os';
import { defineConfig } from '@playwright/test';
import type { DisplayOption } from './e2e/fixtures';
import './e2e/testbed/no-buses';

/** These do not depend on the display, but for tests with `@x11` in their titles. So they also run under sway. */
const ANY_DISPLAY = [
  'block-outputs',
  'calendar',
  'covered',
  'desktop/gpu',
  'desktop/vpn',
  'launchers',
  'media',
  'microphone',
  'own-blocks/dock',
  'polybar-modules',
  'popover-blocks',
  'popovers',
  'popup-memory',
  'processes',
  'services/bluetooth',
  'services/notifications',
  'services/power',
  'services/power-profile',
  'services/quick-settings',
  'services/wifi',
  'style-files',
  'tray/notifier',
  'workspaces/formats',
];

export default defineConfig<DisplayOption>({
  testMatch: '**/*.spec.ts',
  projects: [
    { name: 'e2e', testDir: 'e2e', testIgnore: '**/e2e/system/**' },
    {
      name: 'sway',
      testDir: 'e2e',
      testMatch: ANY_DISPLAY.map((name) => `e2e/${name}.spec.ts`),
      grepInvert: /@x11/,
      use: { isSway: true },
    },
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
  use: { actionTimeout: 60_000 },
});
