import { eventMask } from 'x11';
import type { XConnection } from '../../../system/x11/connection';

const CURRENT_TIME = 0;

/**
 * Makes `window` the screen's system tray whenever no other program is. A running tray is left alone.
 */
export async function claimTray(
  x: XConnection,
  window: number,
  onTaken: (wasOurs: boolean) => void,
): Promise<void> {
  const { client, root } = x;
  const [fixes, selection, manager] = await Promise.all([
    x.extension('fixes'),
    x.atom(`_NET_SYSTEM_TRAY_S${client.screenNum}`),
    x.atom('MANAGER'),
  ]);

  let wasOurs = false;
  function onOwner(owner: number): void {
    if (owner === 0) return client.SetSelectionOwner(window, selection);
    if (owner !== window) onTaken(wasOurs);
    wasOurs = owner === window;
    if (wasOurs) announce(owner);
  }

  /** Programs that are waiting for a tray now ask to be docked. */
  function announce(owner: number): void {
    client.SendClientMessage(
      root,
      root,
      manager,
      32,
      [CURRENT_TIME, selection, owner],
      eventMask.StructureNotify,
    );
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
  const first = await x.ask<number>((done) => client.GetSelectionOwner(selection, done));
  onOwner(first);
  // GTK's icons miss a new tray's announcement while they are still in the one it replaces, which may have been ours.
  if (first !== 0) announce(first);
}
