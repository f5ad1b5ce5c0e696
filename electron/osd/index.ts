import type { DockStore } from '../bar/state';
import { Channel } from '../channel';
import type { DockContext } from '../context';
import { runWhileWanted } from '../while-wanted';
import { osdActionSchema, type OsdContract } from './contract';
import type { Osd } from './osd';

/** With `osd`, shows each change of the volume or the brightness. */
export function startOsd(context: DockContext, store: DockStore): void {
  let osd: Osd | undefined;
  const channel = new Channel<OsdContract>('osd', { shown: undefined }, osdActionSchema, (action) =>
    osd?.act(action),
  );
  context.hiddenPage.allow((name) => osd?.surfaceFor(name));
  runWhileWanted(
    store,
    ({ config }) => config.bar.osd === true,
    async () =>
      (osd = new (await import('./osd')).Osd(context, store, (shown) => channel.publish({ shown }))),
  );
}
