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

/** A notification that was sent. Once the user has dismissed it, both do nothing. */
export interface Sent {
  update(notification: Notification): void;
  close(): void;
}

/** Shows it through the desktop's notification daemon, and holds the bus for as long as it shows. */
export function notify(session: SharedBus, first: Notification): Promise<Sent> {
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
            [],
            hints,
            DEFAULT_EXPIRY,
          ];
          id = await bus.call(daemon, 'Notify', 'susssasa{sv}i', ...fields);
        };
        bus.listen(
          daemon,
          (member, [about]) => member === 'NotificationClosed' && about === id && bus.close(),
        );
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
