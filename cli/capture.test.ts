import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Machine, supply } from '../collectors/testing/machine';
import { capture } from './capture';

const MACHINES = join(import.meta.dirname, '../collectors/testing/machines');
const expectedOf = (root) => JSON.parse(readFileSync(join(root, 'expected.json'), 'utf8'));

function contents(root) {
  const files = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(paths.map((path) => [path.slice(root.length), readFileSync(path, 'utf8')]));
}

test.for(readdirSync(MACHINES))('a capture of %s reads as the original does', async (name) => {
  const { root } = new Machine();
  await capture(join(MACHINES, name), root);
  expect(expectedOf(root)).toMatchObject(expectedOf(join(MACHINES, name)));
});

test('this machine can be captured', async () => {
  const { root } = new Machine();
  await capture(undefined, root);
  expect(expectedOf(root).readings).toMatchObject({ cpu: { status: 'ok' }, memory: { status: 'ok' } });
});

test('serial numbers, addresses and chosen names stay behind', async () => {
  const card = 'enxa1b2c3d4e5f6';
  const mouse = 'hid-a1:b2:c3:d4:e5:f6-battery';
  const source = new Machine({
    ...supply('BAT0', { capacity: 40, serial_number: 'SECRET', manufacture_day: 'SECRET' }),
    ...supply(mouse, { name: mouse, scope: 'Device', capacity: 5, model_name: "SECRET's mouse" }),
    ...supply('hid-SECRET-battery', { scope: 'Device' }),
    ...supply('ps-controller-battery-a1:b2:c3:d4:e5:f6', { scope: 'Device' }),
    '/sys/class/power_supply/BAT0/serial_number': 'SECRET',
    '/sys/class/hwmon/hwmon0/device/name': 'SECRET',
    [`/sys/class/net/${card}`]: {
      operstate: 'up',
      address: 'a1:b2:c3:d4:e5:f6',
      'device/uevent': 'DRIVER=r8152\nHID_UNIQ=SECRET\n',
    },
    '/proc/net/dev': `${card}: 1 2 3\n`,
    '/proc/net/route': `Iface\tDestination\tGateway\n${card}\t00000000\t010200C0\t0003\n${card}\t000200C0\t00000000\t0001\n`,
    '/proc/self/mountinfo': [
      '2 1 254:0 / / rw - ext4 /dev/mapper/luks-SECRET rw',
      '3 2 0:50 / /home/SECRET/nas rw - nfs4 SECRET:/share rw,addr=192.0.2.7',
    ].join('\n'),
  });
  const { root } = new Machine();
  await capture(source.root, root);
  const saved = contents(root);
  expect(JSON.stringify(saved)).not.toMatch(/SECRET|a1:?b2|0200C0|192\.0/);

  const alias = /enx\d{12}/.exec(saved['/proc/net/dev'])![0];
  expect(saved[`/sys/class/net/${alias}/device/uevent`]).toBe('DRIVER=r8152\n');
  expect(saved['/proc/net/route']).toContain(`${alias}\t00000000\t00000000\t0003\n`);
  expect(saved['/proc/self/mountinfo']).toContain('/mnt/volume3 rw - nfs4');
  expect(expectedOf(root).readings.battery.value.percent).toBe(40);
});

test('a folder with files in it is refused', async () => {
  const { root } = new Machine({ notes: 'mine' });
  await expect(capture(undefined, root)).rejects.toThrow('is not empty');
  expect(readdirSync(root)).toEqual(['notes']);
});
