// `npm run demo [-- [--sway] LINTEL'S FLAGS]`: the bar in a throwaway i3 or sway, with a screenshot if there is no display.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Desktop } from '../e2e/testbed';
import type { Sway } from '../e2e/testbed/sway';
import { hasDisplay, keepOpen, openShowroom } from './showroom';
import { hasAnyDisplay, keepSwayOpen, openSwayShowroom } from './sway-showroom';
import { installSystemPackages, PACKAGES } from './system-packages';

/** Long enough for rates and CPU shares to have their second sample. */
const SETTLE_MS = 3000;

const words = process.argv.slice(2);
// The bar starts in another folder, so paths must be absolute.
const flags = words
  .filter((word) => word !== '--sway')
  .map((word) => (existsSync(word) ? resolve(word) : word));

async function open(): Promise<{ desktop: Desktop | Sway; isLintel: boolean; keep?: () => Promise<void> }> {
  if (words.includes('--sway')) {
    installSystemPackages(PACKAGES.swayDemo);
    const sway = await openSwayShowroom(['lintel', ...flags]);
    const isLintel = sway.processes('swaybar').length === 0;
    return { desktop: sway, isLintel, keep: hasAnyDisplay ? () => keepSwayOpen(sway) : undefined };
  }
  const desktop = await openShowroom(['lintel', ...flags]);
  const isLintel = (await desktop.docks()).every((dock) => dock.windowClass === 'lintel');
  return { desktop, isLintel, keep: hasDisplay ? () => keepOpen(desktop) : undefined };
}

const { desktop, isLintel, keep } = await open();
if (!isLintel) {
  console.error(desktop.log());
  await desktop.stop();
  process.exitCode = 1;
} else if (keep) {
  await keep();
} else {
  const path = resolve('demo.png');
  await sleep(SETTLE_MS);
  await desktop.screenshot(path);
  await desktop.stop();
  console.log(`There is no display, so here is a screenshot: ${path}`);
}
