import { openBuses } from '../../system/dbus/buses';
import type { XConnection } from '../../system/x11/connection';
import { fine, inTime, note, type Finding } from './finding';

const WATCHER_NAME = 'org.kde.StatusNotifierWatcher';

export async function checkXEmbed(x: XConnection): Promise<Finding> {
  const selection = await x.atom(`_NET_SYSTEM_TRAY_S${x.client.screenNum}`);
  const owner = await x.ask<number>((done) => x.client.GetSelectionOwner(selection, done));
  if (owner === 0) return fine('tray', 'XEmbed: free for Lintel');
  return fine('tray', "XEmbed: a tray is running; if it is another program's, Lintel waits for it to end");
}

export async function checkStatusNotifier(): Promise<Finding> {
  const asked = openBuses(process.env).session.use((bus) => bus.owner(WATCHER_NAME));
  const watcher = await inTime(asked, 'D-Bus').catch(() => null);
  if (watcher === null) {
    const text = 'no D-Bus session, so no StatusNotifierItem icons and no alerts';
    return note('tray', text, 'install dbus-user-session, or start i3 with "dbus-run-session i3"');
  }
  return fine(
    'tray',
    `StatusNotifierItem: ${watcher ? 'a watcher is' : 'Lintel will be the watcher'} on the session bus`,
  );
}
