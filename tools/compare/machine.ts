import { mkdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { startPulseAudio } from '../../e2e/testbed/services';
import type { Session } from '../../e2e/testbed/session';

const PROC_FILES = {
  loadavg: '',
  uptime: '12345.67 23456.78\n',
  meminfo: Object.entries({
    MemTotal: 16_134_372,
    MemFree: 2_757_408,
    MemAvailable: 9_876_540,
    Buffers: 412_344,
    Cached: 6_543_212,
    SwapCached: 0,
    SwapTotal: 0,
    SwapFree: 0,
    Shmem: 765_432,
    SReclaimable: 345_676,
  })
    .map(([name, kibibytes]) => `${name}: ${kibibytes} kB\n`)
    .join(''),
  stat: procStat(),
};

const BATTERIES = {
  BAT0: { STATUS: 'Discharging', ENERGY_NOW: 31_400_000, POWER_NOW: 9_300_000 },
  BAT1: { STATUS: 'Discharging', ENERGY_NOW: 4_100_000, POWER_NOW: 11_200_000 },
};

/** i3status insists on one line for each real core. */
function procStat(): string {
  const cores = cpus().map((_, id) => [3000 + 700 * (id % 5), 100, 900, 9000, 0, 0, 0, 0, 0, 0]);
  const sum = cores.reduce((total, core) => total.map((ticks, field) => ticks + (core[field] ?? 0)));
  return [`cpu  ${sum.join(' ')}\n`, ...cores.map((core, id) => `cpu${id} ${core.join(' ')}\n`)].join('');
}

/**
 * Makes a machine that stands still, so that both programs read the same figures: no battery, sensor, network or
 * sound, and a small disk at /dev/shm. It mounts over /proc and /sys, so it needs namespaces of its own.
 */
export async function buildBareMachine(session: Session): Promise<void> {
  const mount = (...args: string[]): Promise<string> => session.run('mount', ...args);
  for (const [name, text] of Object.entries(PROC_FILES)) {
    await mount('--bind', session.write(`proc/${name}`, text), `/proc/${name}`);
  }
  const classes = join(session.home, 'class');
  for (const name of ['net', 'power_supply', 'thermal']) mkdirSync(join(classes, name), { recursive: true });
  await mount('-t', 'sysfs', 'sysfs', '/sys');
  await mount('--bind', '/sys/class/net', join(classes, 'net'));
  await mount('--rbind', classes, '/sys/class');
  await mount('-t', 'tmpfs', '-o', 'size=48m', 'tmpfs', '/dev/shm');
  writeFileSync('/dev/shm/ballast', Buffer.alloc(13_000_000));
  session.write('.asoundrc', 'ctl.!default { type hw; card "None" }\n');
}

/** i3status gets the load from a system call, which no mount can fix; so its figures go into the file. */
export async function freezeLoad(session: Session): Promise<void> {
  const config = session.write('load.conf', 'general { output_format = none } order += load');
  session.write('proc/loadavg', `${await session.run('i3status', '-c', config, '--run-once')} 2/345 6789\n`);
}

/** Adds two batteries, two thermal zones, wired interfaces that lead nowhere, and a sound server. */
export async function addHardware(session: Session): Promise<void> {
  for (const [name, state] of Object.entries(BATTERIES)) {
    const fields = { TYPE: 'Battery', PRESENT: 1, ENERGY_FULL_DESIGN: 57e6, ENERGY_FULL: 48e6, ...state };
    const lines = Object.entries(fields).map(([field, value]) => {
      session.write(`class/power_supply/${name}/${field.toLowerCase()}`, `${value}\n`);
      return `POWER_SUPPLY_${field}=${value}\n`;
    });
    session.write(`class/power_supply/${name}/uevent`, `POWER_SUPPLY_NAME=${name}\n${lines.join('')}`);
  }
  for (const [zone, millidegrees] of [54_600, 81_000].entries()) {
    session.write(`class/thermal/thermal_zone${zone}/type`, zone === 0 ? 'x86_pkg_temp\n' : 'acpitz\n');
    session.write(`class/thermal/thermal_zone${zone}/temp`, `${millidegrees}\n`);
  }
  const network = `link add eth0 type veth peer name enp0s25
    link set eth0 addrgenmode none
    link set enp0s25 addrgenmode none
    link set eth0 up
    link set enp0s25 up
    address add 192.0.2.7/24 dev eth0
    address add 2001:db8::7/64 dev enp0s25 nodad
    route add ::/0 dev enp0s25\n`;
  await session.run('ip', '-batch', session.write('network.batch', network));
  await startPulseAudio(session);
  await session.run('pactl', 'set-sink-volume', 'speakers', '37%');
  await session.run('pactl', 'load-module', 'module-null-sink', 'sink_name=muted');
  await session.run('pactl', 'set-sink-mute', 'muted', '1');
}
