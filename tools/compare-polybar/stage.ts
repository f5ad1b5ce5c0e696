import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Desktop, startCompositor } from '../../e2e/testbed';
import { buildBareMachine } from '../compare/machine';

export const SCREEN = { width: 1920, height: 1080 };
const X_SOCKETS = '/tmp/.X11-unix';
const TICK_MS = 100;
const PALETTE =
  '1d1f21 cc6666 b5bd68 f0c674 81a2be b294bb 8abeb7 c5c8c6 666666 d54e53 b9ca4a e7c547 7aa6da c397d8 70c0b1 eaeaea';

const BATTERY = {
  type: 'Battery',
  present: 1,
  status: 'Discharging',
  capacity: 65,
  energy_now: 31_200_000,
  energy_full: 48_000_000,
  energy_full_design: 48_000_000,
  power_now: 9_600_000,
  voltage_now: 12_000_000,
};

/** The folders of /sys/class. */
const DEVICES: Readonly<Record<string, Record<string, string | number>>> = {
  'power_supply/BAT0': {
    ...BATTERY,
    uevent: Object.entries(BATTERY)
      .map(([name, value]) => `POWER_SUPPLY_${name.toUpperCase()}=${value}`)
      .join('\n'),
  },
  'power_supply/AC': { type: 'Mains', online: 0, uevent: 'POWER_SUPPLY_TYPE=Mains\nPOWER_SUPPLY_ONLINE=0' },
  'backlight/intel_backlight': { type: 'raw', brightness: 700, actual_brightness: 700, max_brightness: 1000 },
  'thermal/thermal_zone0': { type: 'x86_pkg_temp', temp: 54_000 },
};

/** No Wi-Fi can be staged without a kernel module, so `wlan0` is a link that is down. */
const NETWORK = `link add eth0 type veth peer name peer0
link set eth0 addrgenmode none
link set peer0 addrgenmode none
link set eth0 up
link set peer0 up
address add 192.0.2.7/24 dev eth0
link add wlan0 type veth peer name peer1
`;

/** A laptop that stands still, with three workspaces and a titled window. It needs namespaces of its own. */
export async function openStage(fontFolder: string | undefined): Promise<Desktop> {
  // In another network namespace X takes a display that is in use for free, and would replace its socket.
  mkdirSync(X_SOCKETS, { recursive: true });
  execFileSync('mount', ['-t', 'tmpfs', 'tmpfs', X_SOCKETS]);
  const desktop = await Desktop.start({
    audio: true,
    monitors: [{ name: 'eDP-1', x: 0, y: 0, ...SCREEN, primary: true }],
    i3Config: 'for_window [class="XTerm"] floating enable, move position center',
    files: fontFolder === undefined ? {} : { '.config/fontconfig/fonts.conf': fontConfig(fontFolder) },
  });
  await buildBareMachine(desktop);
  for (const [device, files] of Object.entries(DEVICES))
    for (const [name, value] of Object.entries(files)) desktop.write(`class/${device}/${name}`, `${value}\n`);
  keepCpuBusy(join(desktop.home, 'proc/stat'));
  await desktop.run('ip', '-batch', desktop.write('network.batch', NETWORK));
  desktop.write('.asoundrc', 'ctl.!default { type pulse }\n');
  await desktop.run('pactl', 'set-sink-volume', 'speakers', '37%');

  const colors = PALETTE.split(' ').map((color, index) => `*color${index}: #${color}\n`);
  const resources = `*background: #1d1f21\n*foreground: #c5c8c6\n${colors.join('')}`;
  await desktop.run('xrdb', '-nocpp', desktop.write('.Xresources', resources));
  await startCompositor(desktop);
  for (const workspace of ['3', '2', '1']) {
    await desktop.i3(`workspace ${workspace}`);
    await desktop.openWindow('notes.txt - Editor');
  }
  return desktop;
}

export async function closeStage(desktop: Desktop): Promise<void> {
  spawnSync('umount', ['--lazy', '/sys/class', join(desktop.home, 'class/net')]);
  await desktop.stop();
}

function fontConfig(folder: string): string {
  const path = folder.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<fontconfig><dir>${path}</dir><include ignore_missing="yes">${path}/fonts.conf</include></fontconfig>`;
}

/** A quarter of each core's time, whenever it is read. The file keeps its length, so no reader sees it cut short. */
function keepCpuBusy(path: string): void {
  const names = readFileSync(path, 'utf8').match(/^cpu\d*/gm) ?? [];
  let ticks = 1_000_000;
  const step = (): void => {
    ticks += 10;
    const lines = names.map((name) => `${name.padEnd(4)} ${ticks} 0 0 ${3 * ticks} 0 0 0 0 0 0\n`);
    writeFileSync(path, lines.join(''), { flag: 'r+' });
  };
  writeFileSync(path, '');
  step();
  setInterval(() => existsSync(path) && step(), TICK_MS).unref();
}
