import { test as base } from '@playwright/test';
import { Laptop } from './laptop';

export { expect } from '@playwright/test';

/** Covers the first download of the kernel. */
const BOOT_TIMEOUT_MS = 600_000;

/** `laptop` boots once for all the tests that use it, so each test sets up the state that it needs. */
export const test = base.extend<object, { laptop: Laptop }>({
  laptop: [
    async ({}, use) => {
      const laptop = await Laptop.boot();
      await use(laptop);
      await laptop.stop();
    },
    { scope: 'worker', timeout: BOOT_TIMEOUT_MS },
  ],
});
