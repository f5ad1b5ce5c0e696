import { MockService, variants } from './mock-service';
import type { Session } from './session';

export const LOGIND = { path: '/org/freedesktop/login1', interface: 'org.freedesktop.login1.Manager' };
export const LOGIND_SESSION = '/org/freedesktop/login1/session/auto';

/** logind's mock, which only records what it is asked. `answers` are those of `CanSuspend` and the like. */
export async function startLogind(session: Session, answers: Record<string, string> = {}) {
  const args = ['--template', 'logind', '--parameters', JSON.stringify(answers)];
  const mock = await MockService.start(session, 'org.freedesktop.login1', args);
  await mock.call(LOGIND.path, 'AddSession', 'ssusb', 'auto', 'seat0', 1000, 'user', true);
  return Object.assign(mock, {
    /** The changes of state that were asked for. */
    requests: async () =>
      (await mock.calls(LOGIND.path)).filter(([method]) =>
        /^(Suspend|Hibernate|Reboot|PowerOff)$/.test(`${method}`),
      ),
    /** Each is `[what, who, why, mode]`. */
    async setInhibitors(...inhibitors: string[][]) {
      const list = JSON.stringify(inhibitors.map((inhibitor) => [...inhibitor, 1000, 1]));
      await mock.define(
        LOGIND.path,
        LOGIND.interface,
        'ListInhibitors',
        `ret = [tuple(i) for i in ${list}]`,
        'a(ssssuu)',
      );
      const announce = `self.EmitSignal('org.freedesktop.DBus.Properties', 'PropertiesChanged', 'sa{sv}as', ['${LOGIND.interface}', {}, ['BlockInhibited']])`;
      await mock.define(LOGIND.path, LOGIND.interface, 'Announce', announce);
      await mock.call(LOGIND.path, `${LOGIND.interface}.Announce`);
    },
  });
}

/** The mock of power-profiles-daemon, under either of its names. dbusmock's template knows only the old one. */
export async function startPowerProfiles(session: Session, name = 'net.hadess.PowerProfiles') {
  const path = `/${name.replaceAll('.', '/')}`;
  const isOld = name === 'net.hadess.PowerProfiles';
  const mock = await MockService.start(
    session,
    name,
    isOld ? ['--template', 'power_profiles_daemon'] : [name, path, name],
  );
  const set = (properties: Record<string, [string, unknown]>) => mock.update(path, name, properties);
  if (!isOld) {
    const profiles = ['power-saver', 'balanced', 'performance'].map((profile) =>
      variants({ Profile: ['s', profile] }),
    );
    const properties = variants({ ActiveProfile: ['s', ''], Profiles: ['aa{sv}', profiles] });
    await mock.call(path, 'AddProperties', 'sa{sv}', name, properties);
    await set({ ActiveProfile: ['s', 'balanced'] });
  }
  const active = () => mock.call(path, 'org.freedesktop.DBus.Properties.Get', 'ss', name, 'ActiveProfile');
  return Object.assign(mock, { set, active });
}
