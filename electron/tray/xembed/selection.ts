import { eventMask } from 'x11';
import type { XConnection } from '../../x11/connection';

const CURRENT_TIME = 0;

/**
 * Makes `window` the screen's system tray whenever no other program is. A running tray is left alone; icons
 * follow the selection by themselves.
 */
export async function claimTray(x: XConnection, window: number, onTaken: () => void): Promise<void> {
  const { client, root } = x;
  const [fixes, selection, manager] = await Promise.all([
    x.extension('fixes'),
    x.atom(`_NET_SYSTEM_TRAY_S${client.screenNum}`),
    x.atom('MANAGER'),
  ]);

  function onOwner(owner: number): void {
    if (owner === 0) client.SetSelectionOwner(window, selection);
    else if (owner !== window) onTaken();
    else {
      // Programs that are waiting for a tray now ask to be docked.
      const news = [CURRENT_TIME, selection, window];
      client.SendClientMessage(root, root, manager, 32, news, eventMask.StructureNotify);
    }
  }

  x.onEvent((event) => {
    if (event.name === 'SelectionNotify' && event.owner !== undefined) onOwner(event.owner);
  });
  const { SetSelectionOwner, SelectionWindowDestroy, SelectionClientClose } = fixes.SelectionEventMask;
  fixes.SelectSelectionInput(
    window,
    selection,
    SetSelectionOwner | SelectionWindowDestroy | SelectionClientClose,
  );
  onOwner(await x.ask<number>((done) => client.GetSelectionOwner(selection, done)));
}
