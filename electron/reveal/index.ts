import { settingsOf } from '../bar/settings';
import type { DockStore } from '../bar/state';
import type { DockContext } from '../context';
import { runWhileWanted } from '../while-wanted';

/** With `reveal`, lets the pointer bring up a bar in hide mode. */
export function startReveal(context: DockContext, store: DockStore): void {
  runWhileWanted(
    store,
    ({ config, i3 }) => config.bar.reveal === true && settingsOf(config, i3?.bar).mode === 'hide',
    async () => (await import('./reveal')).Reveal.open(context, store),
  );
}
