import { createClient, Variant } from 'dbus-native';
import { onTestFinished } from 'vitest';
import { openBuses } from '../../system/dbus/buses';
import { openSystem } from '../../system/system';
import { startSessionBus, startSystemBus } from '../../e2e/testbed/services';
import { Session } from '../../e2e/testbed/session';

/** A session with both of its private buses running, and a `System` that uses them. It lasts for one test. */
export async function privateBuses() {
  const session = new Session();
  onTestFinished(() => session.stop());
  const [sessionDaemon, systemDaemon] = await Promise.all([
    startSessionBus(session),
    startSystemBus(session),
  ]);
  const system = { ...openSystem(), buses: openBuses(session.env) };

  /** Opens a probe. `latest` changes only when the probe says that it has news, as under the service. */
  function watch(collector, params = {}) {
    const read = async () => void (watched.latest = await probe.read());
    const probe = collector(system, params, read);
    const watched = {
      latest: undefined as any,
      tick: read,
      act: async (action) => probe.act(action),
      close: () => probe.close(),
    };
    onTestFinished(() => probe.close());
    void read();
    return watched;
  }
  return { session, system, watch, sessionDaemon, systemDaemon };
}

/** A service that answers each call with what `answer` gives: `[signature, ...body]`, `['error', name]` or nothing. */
export async function scriptedService(busAddress: string, name: string, answer: (call) => any[] | undefined) {
  const bus = createClient({ busAddress });
  const close = () => void bus.connection.stream.destroy();
  onTestFinished(close);
  bus.connection.on('error', close);
  // In place of the library's own dispatch, which answers every call.
  await bus.getId();
  const [dispatch] = bus.connection.listeners('message');
  bus.connection.removeAllListeners('message').on('message', (message) => {
    if (message.type !== 1) return dispatch!(message);
    const [signature, ...body] = answer(message) ?? [];
    if (signature === 'error') bus.sendError(message, body[0], 'refused');
    else if (signature !== undefined) bus.sendReply(message, signature, body);
  });
  await bus.requestName(name, 0);
  return {
    close,
    signal: bus.sendSignal,
    announce(path, iface, property) {
      const body = [iface, { [property]: new Variant('b', true) }, []];
      bus.sendSignal(path, 'org.freedesktop.DBus.Properties', 'PropertiesChanged', 'sa{sv}as', body);
    },
  };
}
