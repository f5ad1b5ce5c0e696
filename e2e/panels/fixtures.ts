import { createRequire } from 'node:module';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator, Page } from '@playwright/test';
import { test as base } from '../fixtures';
import { StagedLaptop } from '../testbed/staged-laptop';

export { expect } from '@playwright/test';

export const test = base.extend<{ staged: StagedLaptop }>({
  staged: async ({ desktop }, use) => {
    const laptop = new StagedLaptop(join(desktop.home, 'laptop'));
    await use(laptop);
    laptop.stop();
  },
});

export const fact = (panel: Locator, label: string) => panel.locator(`[data-fact="${label}"] dd`);

/** The number at the start of an element's text, times its unit's prefix. */
export async function amountIn(element: Locator): Promise<number> {
  const [, number, prefix, binary] = /([\d.]+) ?([kKMGT]?)(i?)/.exec(await element.innerText()) ?? [];
  return Number(number) * (binary ? 1024 : 1000) ** (prefix ? 'KMGT'.indexOf(prefix.toUpperCase()) + 1 : 0);
}

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** What axe-core finds wrong in a window. A popover is a dialog, so the rules for whole pages are left out there. */
export async function accessibilityFaults(window: Page): Promise<string[]> {
  // Under sway, the popups are frames of one page.
  let page = window.mainFrame();
  for (const frame of page.childFrames()) if (await frame.locator('.popup').count()) page = frame;
  await page.evaluate(AXE);
  return page.evaluate(`axe.run(document.querySelector('.popup') ?? document, { preload: false }).then(({ violations }) =>
    violations.flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => id + ': ' + html + failureSummary)))`);
}
