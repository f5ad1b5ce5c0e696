import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { collectors } from '../collectors/registry';
import { failed } from '../collectors/reading';
import { Machine, supply } from '../collectors/testing/machine';
import { Button } from './block';
import { configure, effectOfClick } from './testing/configure';
import { joinText } from '../format/text';

/** What a block shows on a machine, through its real collector. */
async function show(type, options, machine = new Machine()) {
  const block = configure(type, options);
  const probe = machine.open(collectors[block.type.collector], block.params);
  const shown = block.render(await probe.read().catch(failed));
  return { ...shown, pieces: shown.text, text: joinText(shown.text) };
}

afterEach(() => void vi.unstubAllEnvs());

describe('battery', () => {
  const worn = {
    status: 'Discharging',
    energy_now: 25e6,
    energy_full: 40e6,
    energy_full_design: 50e6,
    power_now: 12e6,
  };
  const all = ' %status %percentage %remaining %consumption ';
  const rs = '%glyph %level_color %duration';

  test.for([
    [{}, {}, '62%'],
    [{ format: all, format_percentage: '%.02f%s', last_full_capacity: false }, {}, 'BAT 50.00% 02:05 12.00W'],
    [
      { format: all, format_percentage: '%.02f%s', integer_battery_capacity: true },
      { status: 'Charging' },
      'CHR 62% 01:15 12.00W',
    ],
    [
      { format: '%remaining', last_full_capacity: false, hide_seconds: false },
      { status: 'Charging' },
      '02:05:00',
    ],
    [{ format: '%status %remaining %emptytime', status_idle: '=' }, { status: 'Not charging' }, '='],
    [
      { format: '%status %percentage', last_full_capacity: false },
      { status: 'Full', energy_now: 52e6 },
      'FULL 100%',
    ],
    [{ format: '%status %percentage' }, { status: 'Unknown', energy_now: -1 }, 'UNK ?'],
    [{ format: rs }, {}, '\uF241 #bfff00 2h05m'],
    [{ format: rs }, { energy_now: 0, power_now: 0 }, '\uF244 #ff0000 ...'],
    [{ format: rs }, { status: 'Full', energy_now: 40e6 }, '\uF1E6 #00ff00 Full'],
    [{ battery: '1', format_down: 'none' }, {}, 'none'],
    [{ battery: 'BAT0' }, {}, '62%'],
    [{ path: '/sys/class/power_supply/BA?%d/uevent', battery: '0' }, {}, '62%'],
  ] as const)('%j with %j', async ([options, properties, text]) => {
    expect(
      (await show('battery', options, new Machine(supply('BAT0', { ...worn, ...properties })))).text,
    ).toBe(text);
  });

  test('%emptytime is a local time of day', async () => {
    vi.stubEnv('TZ', 'Asia/Kolkata');
    // The machine's clock stands at 08:00 UTC.
    expect((await show('battery', { format: '%emptytime' }, new Machine(supply('BAT0', worn)))).text).toBe(
      '15:35',
    );
  });

  test.for([
    [{ low_threshold: 63 }, {}, 'bad'],
    [{ low_threshold: 62.5 }, {}, 'normal'],
    [{ low_threshold: 99 }, { status: 'Charging' }, 'normal'],
    [{ low_threshold: 126, threshold_type: 'time' }, {}, 'bad'],
    [{ low_threshold: 125, threshold_type: 'time' }, {}, 'normal'],
    [{ low_threshold: 125, threshold_type: 'time' }, { power_now: 0 }, 'normal'],
  ] as const)('threshold %j with %j', async ([options, properties, state]) => {
    expect(
      (await show('battery', options, new Machine(supply('BAT0', { ...worn, ...properties })))).state,
    ).toBe(state);
  });

  test("i3status's usual path finds a battery of another name, and the user's status stays markup", async () => {
    const options = {
      path: '/sys/class/power_supply/BAT%d/uevent',
      format: '%status',
      status_bat: '<b>B</b>',
    };
    expect(await show('battery', options, new Machine(supply('CMB0', worn)))).toMatchObject({
      pieces: ['<b>B</b>'],
      instance: '/sys/class/power_supply/CMB0/uevent',
      tooltip: 'Battery: 62%, discharging at 12.0 W\n2 h 05 min left',
    });
  });

  test('smoothing starts afresh when the state changes', () => {
    const { type, options } = configure('battery', { alpha: 0.75 });
    const at = (state, secondsLeft) => ({ state, secondsLeft, designSecondsLeft: null, watts: null });
    const smooth = (shown, next) => (type.smooth as any)(shown, next, options).secondsLeft;
    expect(smooth(at('discharging', 100), at('discharging', 200))).toBe(125);
    expect(smooth(at('discharging', 100), at('charging', 200))).toBe(200);
  });
});

describe('from /proc', () => {
  const machine = () =>
    new Machine({
      '/proc/stat': 'cpu  73 0 0 927\ncpu0 5 0 0 95\ncpu1 1 0 0 0\ncpu12 1 0 0 1\n',
      '/proc/other': 'cpu  1 0 0 1\n',
      '/proc/loadavg': '1.50 0.40 12.00 1/2 3\n',
      '/proc/meminfo':
        'MemTotal: 8388608 kB\nMemFree: 524288 kB\nMemAvailable: 2097152 kB\nBuffers: 0 kB\nCached: 3670016 kB\nShmem: 1024 kB\nSReclaimable: 9999 kB\n',
    });
  const above = { format_above_threshold: 'high', format_above_degraded_threshold: 'raised' };

  test.for([
    ['cpu_usage', {}, '7%', 'normal'],
    ['cpu_usage', { decimals: 1 }, '7.3%', 'normal'],
    [
      'cpu_usage',
      { format: '%usage %cpu0 %cpu1 %cpu12 [%cpu2|%cpu|%x]' },
      '07% 05% 100% 50% [||%x]',
      'normal',
    ],
    ['cpu_usage', { ...above, degraded_threshold: 7 }, 'raised', 'degraded'],
    ['cpu_usage', { ...above, degraded_threshold: 1, max_threshold: 7 }, 'high', 'bad'],
    ['cpu_usage', { path: '/proc/other' }, '50%', 'normal'],
    ['cpu_usage', { path: '/proc/none' }, 'no /proc/none', 'bad'],
    ['cpu_usage', { path: '/proc/loadavg', format_down: 'down' }, 'down', 'normal'],
    ['load', { format: '%1min %5min %15min' }, '1.50 0.40 12.00', 'normal'],
    ['load', { max_threshold: 1.5, format_above_threshold: '!%1min' }, '!1.50', 'bad'],
    ['memory', {}, '75%', 'normal'],
    [
      'memory',
      { format: '%total %used %free %available %shared' },
      '8.0 GiB 6.0 GiB 512.0 MiB 2.0 GiB 1.0 MiB',
      'normal',
    ],
    [
      'memory',
      { format: '%percentage_used %percentage_free %percentage_available' },
      '75.0% 6.2% 25.0%',
      'normal',
    ],
    ['memory', { format: '%used', memory_used_method: 'classical', decimals: 9 }, '4.0000 GiB', 'normal'],
    ['memory', { format: '%total', unit: 'Mi', decimals: 0 }, '8192 MiB', 'normal'],
    ['memory', { format: '%total %shared', unit: 'gib' }, '8.0 GiB 1.0 MiB', 'normal'],
    ['memory', { threshold_degraded: '25%', threshold_critical: '2G' }, '75%', 'normal'],
    ['memory', { threshold_degraded: '2,5 g', format_degraded: 'low' }, 'low', 'degraded'],
    ['memory', { threshold_critical: '26%', format_degraded: 'low' }, 'low', 'bad'],
  ] as const)('%s %j', async ([type, options, text, state]) => {
    expect(await show(type, options, machine())).toMatchObject({ text, state });
  });

  test('a memory threshold that is no amount says so', async () => {
    await expect(show('memory', { threshold_critical: 'low' }, machine())).rejects.toThrow(
      '"low" is no amount',
    );
  });
});

describe('disk', () => {
  const GIB = 2 ** 30;
  test.for([
    [{}, '10.0 GiB', 'normal'],
    [{ format: '%free %used %total', prefix_type: 'decimal' }, '21.5 GB 85.9 GB 107.4 GB', 'normal'],
    [{ prefix_type: 'custom' }, '10.0 GB', 'normal'],
    [
      { format: '%percentage_avail %percentage_free %percentage_used %percentage_used_of_avail' },
      '10.0% 20.0% 80.0% 90.0%',
      'normal',
    ],
    [{ low_threshold: 11, format_below_threshold: 'low' }, 'low', 'bad'],
    [{ low_threshold: 11, threshold_type: 'percentage_free' }, '10.0 GiB', 'normal'],
    [{ low_threshold: 10.5, threshold_type: 'gbytes_avail' }, '10.0 GiB', 'bad'],
    [{ low_threshold: 10.5, threshold_type: 'gbytes_avail', prefix_type: 'decimal' }, '10.7 GB', 'normal'],
    [{ low_threshold: 20 * GIB + 1, threshold_type: 'bytes_free' }, '10.0 GiB', 'bad'],
    [{ path: '/mnt', format_not_mounted: 'no %free' }, 'no ?', 'normal'],
  ] as const)('%j', async ([options, text, state]) => {
    const machine = new Machine({ '/proc/mounts': '/dev/sda1 / ext4 rw 0 0\n' });
    machine.system.files.space = () => ({
      totalBytes: 100 * GIB,
      freeBytes: 20 * GIB,
      availableBytes: 10 * GIB,
    });
    expect(await show('disk', options, machine)).toMatchObject({ text, state });
  });

  test('a full image is never bad, and the default block shows the home instead', async () => {
    const machine = new Machine({ '/proc/mounts': 'composefs / overlay ro\n/dev/sda1 /data ext4 rw\n' });
    vi.stubEnv('HOME', '/data/user');
    machine.system.files.space = (path) => {
      const freeBytes = path === '/' ? 0 : GIB;
      return { totalBytes: 2 * GIB, freeBytes, availableBytes: freeBytes };
    };
    expect(await show('disk', { path: '/', format_below_threshold: 'low' }, machine)).toMatchObject({
      text: '0.0 B',
      state: 'normal',
      tooltip: '/: 2.0 GiB, read-only\ncomposefs (overlay)',
    });
    expect((await show('disk', {}, machine)).tooltip).toBe(
      '/data: 1.0 GiB of 2.0 GiB available\n/dev/sda1 (ext4)',
    );
  });
});

describe('cpu_temperature', () => {
  test.for([
    [{}, { text: '61°C', state: 'normal' }],
    [{ zone: 0 }, { text: '61°C', instance: '/sys/class/thermal/thermal_zone0/temp' }],
    [{ zone: 1 }, { text: '?°C' }],
    [{ zone: 2, format_down: 'none' }, { text: 'none' }],
    [{ zone: 0, path: '/sys/class/thermal/thermal_zone%d/temp' }, { text: '27°C' }],
    [{ path: '/sys/class/hwmon/*/temp1_input' }, { instance: '/sys/class/hwmon/hwmon3/temp1_input' }],
    [
      { max_threshold: 61, format_above_threshold: '%degrees!' },
      { text: '61!', state: 'bad' },
    ],
  ] as const)('%j', async ([options, expected]) => {
    const machine = new Machine({
      '/sys/class/thermal': {
        thermal_zone0: { type: 'acpitz', temp: 27000 },
        thermal_zone1: { type: 'x', temp: 0 },
      },
      '/sys/class/hwmon/hwmon3': { name: 'k10temp', temp1_input: 61875 },
    });
    expect(await show('cpu_temperature', options, machine)).toMatchObject(expected);
  });

  test("zone 0 is read where no sensor is known to be the CPU's", async () => {
    const machine = new Machine({ '/sys/class/thermal/thermal_zone0': { type: 'board', temp: 33000 } });
    expect((await show('cpu_temperature', { zone: 0 }, machine)).text).toBe('33°C');
  });
});

test('brightness shows its level, and scrolling steps it', async () => {
  const machine = new Machine({ '/sys/class/backlight/panel': { brightness: 2, max_brightness: 3 } });
  expect((await show('brightness', { format: '%device %percentage' }, machine)).text).toBe('panel 67%');
  const block = configure('brightness', { step: 2 });
  expect(
    [Button.scrollUp, Button.scrollDown, Button.right].map((button) => effectOfClick(block, button)),
  ).toEqual([{ type: 'step', percent: 2 }, { type: 'step', percent: -2 }, undefined]);
});

test.for([
  ['read_file', { path: '/proc/note' }, 'aé<b>', 'good'],
  [
    'read_file',
    { path: '/proc/note', max_characters: 4, format: '%title %content %errno', title: 'T' },
    'T a 0',
    'good',
  ],
  ['read_file', { path: '/proc/none', format_bad: '%errno: %error' }, '2: No such file or directory', 'bad'],
  ['read_file', { path: '/proc' }, 'File: Is a directory', 'bad'],
  ['read_file', {}, 'File: path is not set', 'bad'],
  ['path_exists', { path: '/proc/note', title: 'VPN' }, 'VPN: yes', 'good'],
  ['path_exists', { path: '/proc/none', title: 'VPN' }, 'VPN: no', 'bad'],
  ['path_exists', { path: '/proc/none', format_down: '' }, '', 'bad'],
  ['run_watch', { pidfile: '/proc/*.pid', title: 'DHCP' }, 'DHCP: yes', 'good'],
  ['run_watch', { pidfile: '/proc/[a-d].pid', format_down: '%status!' }, 'no!', 'bad'],
  ['run_watch', { pidfile: '/proc/none' }, 'Process: no', 'bad'],
] as const)('%s %j', async ([type, options, text, state]) => {
  const pids = { 'a.pid': '', 'b.pid': -1, 'c.pid': 2 ** 22 + 1, 'd.pid': 2 ** 40, 'e.pid': process.pid };
  const machine = new Machine({ '/proc': { note: 'a\r\né<b>\n\0rest', ...pids } });
  expect(await show(type, options, machine)).toMatchObject({ text, state });
});

test("a file's content is outside text", async () => {
  const { root } = new Machine({ note: '<b>%title' });
  expect((await show('read_file', { path: join(root, 'note') })).pieces).toEqual([{ outside: '<b>%title' }]);
});

test.for(['memavailable', 'classical'])("ZFS's cache is not used memory by the method %s", async (method) => {
  const machine = new Machine({
    '/proc/meminfo': 'MemTotal: 100 kB\nMemFree: 4 kB\nMemAvailable: 4 kB\n',
    '/proc/spl/kstat/zfs/arcstats': `c_min 4 ${8 * 1024}\nsize 4 ${80 * 1024}\n`,
  });
  expect(await show('memory', { memory_used_method: method }, machine)).toMatchObject({
    text: '24%',
    state: 'normal',
  });
});
