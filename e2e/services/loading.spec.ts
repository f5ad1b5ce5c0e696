import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startSystemBus } from '../testbed';
import { blocksToml } from '../testbed/running-status';
import { expect, test } from '../fixtures';

test('the status line loads the D-Bus library only for a bus that is needed and there', async ({
  session,
}) => {
  async function work(...types) {
    session.write('.config/lintel/config.toml', blocksToml(...types.map((type) => ({ type }))));
    await session.run('strace', '-fo', 'trace', '-e', 'openat,connect', 'lintel', 'status', '--run-once');
    const trace = readFileSync(join(session.home, 'trace'), 'utf8');
    return {
      loads: trace.includes('dbus-native'),
      connections: trace.match(/run\/system-bus"/g)?.length ?? 0,
    };
  }
  expect(await work('bluetooth')).toMatchObject({ loads: false });
  await startSystemBus(session);
  expect(await work('time', 'brightness')).toEqual({ loads: false, connections: 0 });
  expect(await work('bluetooth', 'power', 'power_profile')).toEqual({ loads: true, connections: 1 });
});
