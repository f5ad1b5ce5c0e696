import { escapeMarkup } from '../../format/pango/escape';
import type { Remote } from '../../system/dbus/bus';
import type { SharedBus } from '../../system/dbus/buses';
import type { Notification } from './conditions';

const NOTIFICATIONS: Remote = {
  destination: 'org.freedesktop.Notifications',
  path: '/org/freedesktop/Notifications',
  interface: 'org.freedesktop.Notifications',
  autoStart: true,
};
const URGENCY = { normal: 1, critical: 2 };
const NEW_NOTIFICATION = 0;
const DEFAULT_EXPIRY = -1;

/** Shows it through the desktop's notification daemon. */
export function notify(session: SharedBus, { summary, body, icon, critical }: Notification): Promise<void> {
  return session.use(async (bus) => {
    const capabilities = await bus.call(NOTIFICATIONS, 'GetCapabilities');
    // The body may hold a mount point, which a USB stick's label chooses.
    const takesMarkup = Array.isArray(capabilities) && capabilities.includes('body-markup');
    const text = takesMarkup ? escapeMarkup(body) : body;
    const hints = [['urgency', ['y', critical ? URGENCY.critical : URGENCY.normal]]];
    const fields = ['Lintel', NEW_NOTIFICATION, icon, summary, text, [], hints, DEFAULT_EXPIRY];
    await bus.call(NOTIFICATIONS, 'Notify', 'susssasa{sv}i', ...fields);
  });
}
