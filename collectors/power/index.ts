import type { System } from '../../system/system';
import { serviceProbe } from '../bus/service-probe';
import type { Collector, NoParams } from '../collector';
import { logind, MANAGER, METHODS, type PowerValue, type Transition } from './logind';

export type { PowerValue };

export interface PowerAction {
  type: Transition | 'lock' | 'logOut';
}

/** The caller's session, or the user's graphical one when Lintel runs as a user service. */
const SESSION = { path: '/org/freedesktop/login1/session/auto', interface: 'org.freedesktop.login1.Session' };
/** polkit may ask for a password. */
const REQUEST_TIMEOUT_MS = 120_000;
const MAY_ASK_FOR_PASSWORD = true;

async function logOut(system: System): Promise<void> {
  const { holdI3 } = await import('../desktop/i3');
  const { resource: i3, release } = holdI3(system, () => {});
  try {
    const connection = await i3.connection();
    if (!connection) throw new Error('cannot log out: i3 is not running');
    // i3 exits without a reply.
    await connection.run('exit').catch((error) => connection.isClosed || Promise.reject(error));
  } finally {
    release();
  }
}

export const power: Collector<PowerValue, NoParams, PowerAction> = (system, _, changed) => {
  const probe = serviceProbe(system, logind, changed);
  return {
    read: probe.read,
    act({ type }) {
      if (type === 'logOut') return logOut(system);
      return probe.call((peer) => {
        if (type === 'lock') return peer.call(SESSION, 'Lock');
        return peer.call(
          { ...MANAGER, timeoutMs: REQUEST_TIMEOUT_MS },
          METHODS[type],
          'b',
          MAY_ASK_FOR_PASSWORD,
        );
      });
    },
    close: probe.close,
  };
};
