import { escapeMarkup } from '../../format/pango/escape';
import { openSessionBus } from '../../system/dbus/open';
import type { Notification } from './conditions';

const NOTIFICATIONS = {
  destination: 'org.freedesktop.Notifications',
  path: '/org/freedesktop/Notifications',
  interface: 'org.freedesktop.Notifications',
};
const URGENCY = { normal: 1, critical: 2 };
const NEW_NOTIFICATION = 0;
const DEFAULT_EXPIRY = -1;
/** The first call may have to start the daemon. */
const CALL_OPTIONS = { timeout: 25_000 };

/** Shows a notification through the desktop's notification daemon, over a connection that lasts only as long. */
export async function notify(
  { summary, body, icon, critical }: Notification,
  env = process.env,
): Promise<void> {
  const bus = openSessionBus(env);
  if (!bus) throw new Error('there is no D-Bus session: DBUS_SESSION_BUS_ADDRESS names no bus');
  const broken = new Promise<never>((_, reject) => bus.connection.on('error', reject));
  const send = async (): Promise<void> => {
    const capabilities = await bus.invoke<string[]>(
      { ...NOTIFICATIONS, member: 'GetCapabilities' },
      CALL_OPTIONS,
    );
    // The body may hold a mount point, which a USB stick's label chooses.
    const text = capabilities.includes('body-markup') ? escapeMarkup(body) : body;
    const hints = [['urgency', ['y', critical ? URGENCY.critical : URGENCY.normal]]];
    await bus.invoke(
      {
        ...NOTIFICATIONS,
        member: 'Notify',
        signature: 'susssasa{sv}i',
        body: ['Lintel', NEW_NOTIFICATION, icon, summary, text, [], hints, DEFAULT_EXPIRY],
      },
      CALL_OPTIONS,
    );
  };
  try {
    await Promise.race([send(), broken]);
  } finally {
    // Not `end`, which would wait for a frozen bus.
    bus.connection.stream.destroy();
  }
}
