import type { DockState, DockStore } from '../bar/state';
import { Channel } from '../channel';
import type { DockContext } from '../context';
import { osdActionSchema, type Level, type OsdContract } from './contract';
import type { Osd } from './osd';

/** With `osd`, shows each change of the volume or the brightness. Gives a function that shows a warning in any case. */
export function startOsd(context: DockContext, store: DockStore): (warning: Level) => void {
  let osd: Osd | undefined;
  const channel = new Channel<OsdContract>('osd', { shown: undefined }, osdActionSchema, (action) =>
    osd?.act(action),
  );
  context.hiddenPage.allow((name) => osd?.surfaceFor(name));
  const load = async (): Promise<Osd> => {
    const { Osd } = await import('./osd');
    return (osd ??= new Osd(context, store, (shown) => channel.publish({ shown })));
  };
  const loadIfWanted = ({ config }: DockState): void => {
    if (config.bar.osd && !osd) load().catch(context.warn);
  };
  store.subscribe(loadIfWanted);
  loadIfWanted(store.getState());
  return (warning) => void load().then((loaded) => loaded.show(warning), context.warn);
}
