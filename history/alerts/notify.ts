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
const EXPIRY = { usual: -1, never: 0 };
/** Most daemons invoke `default` at a click on the text. */
const CANCEL_ACTIONS = ['cancel', 'Cancel', 'default', 'Cancel'];
const DISMISSED_BY_USER = 2;

/** A notification that was sent. Once the user has dismissed it, both do nothing. */
export interface Sent {
  update(notification: Notification): void;
  close(): void;
}

/**
 * Shows it through the desktop's notification daemon, and holds the bus for as long as it shows.
 * Some daemons draw no buttons, so dismissing it calls `onCancel` too.
 */
export function notify(session: SharedBus, first: Notification, onCancel?: () => void): Promise<Sent> {
  return new Promise((resolve, reject) => {
    session
      .use(async (bus) => {
        const capabilities = await bus.call(NOTIFICATIONS, 'GetCapabilities');
        // The body may hold a mount point, which a USB stick's label chooses.
        const takesMarkup = Array.isArray(capabilities) && capabilities.includes('body-markup');
        // To a daemon that starts later, the id would mean another program's notification.
        const daemon = {
          ...NOTIFICATIONS,
          destination: (await bus.owner(NOTIFICATIONS.destination)) ?? NOTIFICATIONS.destination,
        };
        let id: unknown = NEW_NOTIFICATION;
        const send = async ({ summary, body, icon, critical }: Notification): Promise<void> => {
          const hints = [['urgency', ['y', critical ? URGENCY.critical : URGENCY.normal]]];
          const fields = [
            'Lintel',
            id,
            icon,
            summary,
            takesMarkup ? escapeMarkup(body) : body,
            onCancel ? CANCEL_ACTIONS : [],
            hints,
            onCancel ? EXPIRY.never : EXPIRY.usual,
          ];
          id = await bus.call(daemon, 'Notify', 'susssasa{sv}i', ...fields);
        };
        bus.listen(daemon, (member, [about, reason]) => {
          if (about !== id) return;
          const isClosed = member === 'NotificationClosed';
          if (isClosed ? reason === DISMISSED_BY_USER : member === 'ActionInvoked') onCancel?.();
          if (isClosed) bus.close();
        });
        await send(first);
        let { percent } = first;
        resolve({
          update(next) {
            if (next.percent !== percent) send(next).catch(() => {});
            percent = next.percent;
          },
          close: () =>
            void bus
              .call(daemon, 'CloseNotification', 'u', id)
              .catch(() => {})
              .then(() => bus.close()),
        });
        await new Promise<void>((closed) => bus.onClose(closed));
      })
      .catch(reject);
  });
}
