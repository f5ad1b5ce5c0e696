import type { ChildProcess, StdioOptions } from 'node:child_process';
import { once } from 'node:events';
import { Desktop, TWO_MONITORS } from '../../../e2e/testbed/desktop';
import { SwayDesktop } from '../../../e2e/testbed/sway-desktop';
import { Screen } from '../measure/screen';
import { SwayScreen } from '../measure/sway-screen';
import { CONFIG_FILES, I3_CONFIG } from './configs';

const NAMESPACE_SETUP = `set -e
mount -t sysfs sysfs /sys
mount --bind power_supply /sys/class/power_supply
ip link set lo up
ip link add eth0 type veth peer name wall
ip link set eth0 addrgenmode none
ip link set wall addrgenmode none
ip address add 192.0.2.2/24 dev eth0
ip link set wall up
ip link set eth0 up
echo
exec sleep infinity`;

export const BATTERY_FILE = 'power_supply/BAT0/uevent';

export function batteryUevent(status: 'Charging' | 'Discharging'): string {
  const properties = { TYPE: 'Battery', PRESENT: 1, STATUS: status, ENERGY_NOW: 3e7, ENERGY_FULL: 5e7 };
  return Object.entries(properties)
    .map(([name, value]) => `POWER_SUPPLY_${name}=${value}\n`)
    .join('');
}

const DESKTOP = {
  audio: true,
  monitors: TWO_MONITORS,
  i3Config: I3_CONFIG,
  files: {
    ...CONFIG_FILES,
    [BATTERY_FILE]: batteryUevent('Discharging'),
    'power_supply/BAT0/type': 'Battery\n',
  },
};

/** For what is measured under i3 and under sway alike. */
export type AnyStage = Stage<Desktop | SwayDesktop, Screen | SwayScreen>;

/** A desktop with two monitors, and namespaces in which contenders find a network card and a battery of ours. */
export class Stage<Kind extends Desktop | SwayDesktop = Desktop, View extends Screen | SwayScreen = Screen> {
  static async open(): Promise<Stage> {
    const desktop = await Desktop.start(DESKTOP);
    const screen = await Screen.open(desktop.env['DISPLAY'] ?? '');
    return new Stage(desktop, screen, await holdNamespaces(desktop), { server: 'Xvfb', leftOutput: 'L' });
  }

  static async openSway(): Promise<AnyStage> {
    const desktop = await SwayDesktop.open(DESKTOP);
    const screen = await SwayScreen.open(desktop, TWO_MONITORS);
    return new Stage(desktop, screen, await holdNamespaces(desktop), {
      server: 'sway',
      leftOutput: 'HEADLESS-1',
    });
  }

  private constructor(
    readonly desktop: Kind,
    readonly screen: View,
    private readonly holder: ChildProcess,
    /** Of the process that draws the screen, and of the first monitor. */
    readonly names: { server: string; leftOutput: string },
  ) {}

  /** Starts a program in the namespaces, with the desktop's bare environment. */
  spawn(command: readonly string[], stdio: StdioOptions = ['pipe', 'pipe', 'ignore']): ChildProcess {
    const enter = ['-t', `${this.holder.pid}`, '-U', '-n', '-m', '-w', '--preserve-credentials'];
    return this.desktop.spawn('nsenter', [...enter, ...command], { stdio });
  }

  async close(): Promise<void> {
    this.screen.close();
    await this.desktop.stop();
  }
}

async function holdNamespaces(desktop: Desktop | SwayDesktop): Promise<ChildProcess> {
  const holder = desktop.spawn('unshare', ['-rnm', 'sh', '-c', NAMESPACE_SETUP], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  await firstOutput(holder);
  return holder;
}

export async function firstOutput(child: ChildProcess): Promise<void> {
  const failure = once(child, 'exit').then(() => {
    throw new Error(`${child.spawnargs.join(' ')} ended early`);
  });
  await Promise.race([child.stdout && once(child.stdout, 'data'), failure]);
}
