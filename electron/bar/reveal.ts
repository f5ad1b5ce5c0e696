import { settingsOf } from './settings';
import type { DockStore } from './state';
import type { DockContext } from '../context';
import { runWhileWanted } from '../while-wanted';

/** A pointer that only crosses the edge, or bounces off it, is gone by then. */
export const DWELL_MS = 200;
/** A pointer that has slipped off the bar may come back within this time. */
export const LINGER_MS = 400;

/** With `reveal`, lets the pointer bring up a bar in hide mode. */
export function startReveal(context: DockContext, store: DockStore): void {
  runWhileWanted(
    store,
    ({ config, wm }) => config.bar.reveal === true && settingsOf(config, wm?.bar).mode === 'hide',
    () => context.display.reveal(context, store),
  );
}
