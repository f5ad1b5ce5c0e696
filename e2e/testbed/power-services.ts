import { PROPERTIES } from '../../system/dbus/bus';
import { MockService, variants } from './mock-service';
import type { Session } from './session';

export const LOGIND = { path: '/org/freedesktop/login1', interface: 'org.freedesktop.login1.Manager' };
export const LOGIND_SESSION = '/org/freedesktop/login1/session/auto';

/** logind's mock, which only records what it is asked. `answers` are those of `CanSuspend` and the like. */
export async function startLogind(session: Session, answers: Record<string, string> = {}) {
  const args = ['--template', 'logind', '--parameters', JSON.stringify(answers)];
  const mock = await MockService.start(session, 'org.freedesktop.login1', args);
  await mock.call(LOGIND.path, 'AddSession', 'ssusb', 'auto', 'seat0', 1000, 'user', true);
  const list = "ret = [(*each, 1000, 1) for each in getattr(self, 'inhibitors', [])]";
  await mock.define(LOGIND.path, LOGIND.interface, 'ListInhibitors', list, 'a(ssssuu)');
  const change = `['${LOGIND.interface}', {}, ['BlockInhibited']]`;
  const set = `self.inhibitors = args[0]\nself.EmitSignal('${PROPERTIES}', 'PropertiesChanged', 'sa{sv}as', ${change})`;
  await mock.call(LOGIND.path, 'AddMethod', 'sssss', LOGIND.interface, 'SetInhibitors', 'a(ssss)', '', set);
  return Object.assign(mock, {
    /** The changes of state that were asked for. */
    requests: async () =>
      (await mock.calls(LOGIND.path)).filter(([method]) =>
        /^(Suspend|Hibernate|Reboot|PowerOff)(WithFlags)?$/.test(`${method}`),
      ),
    /** From now on it treats inhibitors as systemd 257 does. */
    async enforceInhibitors() {
      const { path, interface: manager } = LOGIND;
      const refuse = (condition: string) =>
        `if ${condition}: raise dbus.exceptions.DBusException('Operation denied due to active block inhibitor')`;
      const noteHeader = `def note(_, message, self=self):
  self.is_interactive = message.get_allow_interactive_authorization()
  return 1
self.connection.add_message_filter(note)`;
      await mock.define(path, manager, 'NoteHeader', noteHeader);
      await mock.call(path, `${manager}.NoteHeader`);
      for (const name of ['Suspend', 'Hibernate', 'Reboot', 'PowerOff']) {
        const [plain, flagged] = [
          refuse('self.inhibitors'),
          refuse('args[0] != 16 or not self.is_interactive'),
        ];
        await mock.call(path, 'AddMethod', 'sssss', manager, name, 'b', '', plain);
        await mock.call(path, 'AddMethod', 'sssss', manager, `${name}WithFlags`, 't', '', flagged);
      }
    },
    /** Each is `[what, who, why, mode]`. */
    setInhibitors: (...inhibitors: string[][]) =>
      mock.call(LOGIND.path, `${LOGIND.interface}.SetInhibitors`, 'a(ssss)', inhibitors),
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
  const active = () => mock.call(path, `${PROPERTIES}.Get`, 'ss', name, 'ActiveProfile');
  return Object.assign(mock, { set, active });
}
