import { writeFileSync } from 'node:fs';
import { defineInterface, sessionBus } from 'dbus-native';

/** Stands in for logind on a private bus: it sets the backlights of a sysroot, and records each call. */
export async function serveLogind(busAddress: string, sysroot: string) {
  const bus = sessionBus({ busAddress });
  const logind = { calls: [] as unknown[], refusal: '', close: () => bus.connection.stream.destroy() };
  const handler = ({ subsystem, name, brightness }) => {
    if (logind.refusal) throw new Error(logind.refusal);
    logind.calls.push([subsystem, name, brightness]);
    writeFileSync(`${sysroot}/sys/class/${subsystem}/${name}/brightness`, `${brightness}\n`);
    return null;
  };
  const methods = { SetBrightness: { in: { subsystem: 's', name: 's', brightness: 'u' }, handler } };
  await bus.export(
    '/org/freedesktop/login1/session/auto',
    defineInterface({ name: 'org.freedesktop.login1.Session', methods }),
  );
  await bus.requestName('org.freedesktop.login1', 0);
  return logind;
}
