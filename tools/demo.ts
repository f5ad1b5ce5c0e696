// `npm run demo [-- LINTEL'S FLAGS]`: the bar in a throwaway i3, with a screenshot if there is no display.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { hasDisplay, keepOpen, openShowroom } from './showroom';

/** Long enough for rates and CPU shares to have their second sample. */
const SETTLE_MS = 3000;

// The bar starts in another folder, so paths must be absolute.
const flags = process.argv.slice(2).map((word) => (existsSync(word) ? resolve(word) : word));
const desktop = await openShowroom(['lintel', ...flags]);
const isLintel = (await desktop.docks()).every((dock) => dock.windowClass === 'lintel');

if (!isLintel) {
  console.error(desktop.log());
  await desktop.stop();
  process.exitCode = 1;
} else if (hasDisplay) {
  await keepOpen(desktop);
} else {
  const path = resolve('demo.png');
  await sleep(SETTLE_MS);
  await desktop.screenshot(path);
  await desktop.stop();
  console.log(`There is no display, so here is a screenshot: ${path}`);
}
