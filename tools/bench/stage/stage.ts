import type { ChildProcess, StdioOptions } from 'node:child_process';
import { once } from 'node:events';
import { Desktop, TWO_MONITORS } from '../../../e2e/testbed/desktop';
import { SwayDesktop } from '../../../e2e/testbed/sway-desktop';
import { Screen } from '../measure/screen';
import { SwayScreen } from '../measure/sway-screen';
import { CONFIG_FILES, FLOORS_UNDER_SWAY, I3_CONFIG } from './configs';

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

const BATTERY = [
  'TYPE=Battery',
  'PRESENT=1',
  'STATUS=Discharging',
  'ENERGY_NOW=30000000',
  'ENERGY_FULL=50000000',
];

const DESKTOP = {
  audio: true,
  monitors: TWO_MONITORS,
  i3Config: I3_CONFIG,
  files: {
    ...CONFIG_FILES,
    'power_supply/BAT0/uevent': BATTERY.map((line) => `POWER_SUPPLY_${line}\n`).join(''),
    'power_supply/BAT0/type': 'Battery\n',
  },
};

/** A desktop with two monitors, and namespaces in which contenders find a network card and a battery of ours. */
export class Stage {
  static async open(isSway: boolean): Promise<Stage> {
    if (isSway) {
      const desktop = await SwayDesktop.open({ ...DESKTOP, i3Config: I3_CONFIG + FLOORS_UNDER_SWAY });
      return new Stage(desktop, await SwayScreen.open(desktop, TWO_MONITORS), await holdNamespaces(desktop));
    }
    const desktop = await Desktop.start(DESKTOP);
    return new Stage(desktop, await Screen.open(desktop.env['DISPLAY'] ?? ''), await holdNamespaces(desktop));
  }

  private constructor(
    readonly desktop: Desktop | SwayDesktop,
    readonly screen: Screen | SwayScreen,
    private readonly holder: ChildProcess,
  ) {}

  get isSway(): boolean {
    return this.desktop instanceof SwayDesktop;
  }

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
