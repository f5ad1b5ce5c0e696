import { sessionBus } from 'dbus-native';
import type { Notice } from './conditions';

const NOTIFICATIONS = {
  destination: 'org.freedesktop.Notifications',
  path: '/org/freedesktop/Notifications',
  interface: 'org.freedesktop.Notifications',
};
const URGENCY = { normal: 1, critical: 2 };
const NEW_NOTIFICATION = 0;
const DEFAULT_EXPIRY = -1;

/** Shows a notice through the desktop's notification daemon, over a connection that lasts only as long. */
export async function notify(
  { summary, body, icon, critical }: Notice,
  busAddress = sessionBusAddress(),
): Promise<void> {
  const bus = sessionBus({ busAddress });
  const broken = new Promise<never>((_, reject) => bus.connection.on('error', reject));
  const send = async (): Promise<void> => {
    const capabilities = await bus.invoke<string[]>({ ...NOTIFICATIONS, member: 'GetCapabilities' });
    // The body may hold a mount point, which a USB stick's label chooses.
    const text = capabilities.includes('body-markup') ? escapeMarkup(body) : body;
    const hints = [['urgency', ['y', critical ? URGENCY.critical : URGENCY.normal]]];
    await bus.invoke({
      ...NOTIFICATIONS,
      member: 'Notify',
      signature: 'susssasa{sv}i',
      body: ['Lintel', NEW_NOTIFICATION, icon, summary, text, [], hints, DEFAULT_EXPIRY],
    });
  };
  try {
    await Promise.race([send(), broken]);
  } finally {
    bus.connection.end();
  }
}

function sessionBusAddress(): string {
  const { DBUS_SESSION_BUS_ADDRESS: address, XDG_RUNTIME_DIR: runtimeDir } = process.env;
  // Chromium sets the address to `disabled:` where it finds none.
  if (address && address !== 'disabled:') return address;
  if (runtimeDir) return `unix:path=${runtimeDir}/bus`;
  throw new Error('there is no D-Bus session: DBUS_SESSION_BUS_ADDRESS is not set');
}

function escapeMarkup(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
