import { koffi } from '../system/native';
import { openBuses } from '../system/dbus/buses';

const SESSION_BUS = 2;

/**
 * GTK's modules, such as dconf, share one GLib connection to the session bus. When the bus dies, that raises SIGTERM,
 * which Lintel would take for the user's wish to end, and so would not come back. This turns that off.
 */
export function keepGlibFromEndingLintel(onError: (error: unknown) => void): void {
  // GLib's call would block on a frozen bus, so it waits until the bus has answered us.
  const stop = openBuses(process.env).session.follow((bus) => {
    if (!bus) return;
    stop();
    try {
      const gio = koffi().load('libgio-2.0.so.0');
      // The reference is never dropped, so GLib makes no other connection in this one's place.
      const shared: unknown = gio.func('void *g_bus_get_sync(int, void *, void *)')(SESSION_BUS, null, null);
      if (shared) gio.func('void g_dbus_connection_set_exit_on_close(void *, int)')(shared, 0);
    } catch (error) {
      onError(error);
    }
  });
}
