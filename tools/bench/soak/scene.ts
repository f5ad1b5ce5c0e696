import type { ChildProcess } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { copyLintelHome, until, type DesktopOptions, type Dock, type Monitor } from '../../../e2e/testbed';
import { Namespace } from '../../../e2e/testbed/namespace';
import { blocksToml } from '../../../e2e/testbed/running-status';
import { locate, STYLE_SHEET, type Beacon, type Point } from './beacons';
import type { Display } from './displays';
import { startServices, type Services } from './services';

export const LEFT: Monitor = { name: 'L', x: 0, y: 0, width: 2560, height: 900, primary: true };
export const RIGHT: Monitor = { name: 'R', x: 2560, y: 0, width: 1366, height: 768 };
export const LINK = 'soak0';
export const CONFIG_PATH = '.config/lintel/config.toml';
export const OWN_BLOCK_PATH = '.config/lintel/blocks/own.ts';

const COLLECT_GARBAGE = join(import.meta.dirname, '../programs/collect-garbage.cjs');
const INTERVAL_SECONDS = 0.25;

export const CONFIG = `[bar]\nstyle = "floating"\nelectron_flags = ${JSON.stringify(['-r', COLLECT_GARBAGE])}\ninterval = ${INTERVAL_SECONDS}\n${blocksToml(
  { type: 'command', name: 'script', command: 'echo $$', interval: 2, min_width: 60 },
  { type: 'command', name: 'stream', command: 'while echo on; do sleep 5; done', mode: 'persist' },
  { type: 'own' },
  { type: 'media' },
  { type: 'microphone' },
  { type: 'keyboard' },
  { type: 'bluetooth' },
  { type: 'notifications' },
  { type: 'power_profile' },
  { type: 'power' },
  { type: 'scratchpad' },
  { type: 'keep_awake' },
  { type: 'vpn' },
  { type: 'quick_settings' },
  { type: 'uptime' },
  { type: 'ethernet', interface: LINK, format_up: 'up', format_down: 'down' },
  { type: 'network', sparkline: true },
  { type: 'cpu_usage', sparkline: true },
  { type: 'memory' },
  { type: 'disk' },
  { type: 'volume', device: 'pulse' },
  { type: 'time', format: '%H:%M:%S' },
)}`;

export const ownBlock = (label: string): string => `import { defineBlock } from 'lintel';

export default defineBlock({
  interval: 1,
  format: '${label} %second',
  read: () => ({ second: 10 + (Math.floor(Date.now() / 1000) % 90) }),
  popover: ({ second }) => [{ figure: second }, { graph: 'second' }],
});
`;

const UPLINK = `link add uplink up type veth peer name router
link set router up
address add 192.0.2.2/24 dev uplink
route add default dev uplink`;

const i3Config = (left: string): string => `
focus_follows_mouse no
workspace 1 output ${left}
workspace away output ${left}
bar {
  i3bar_command lintel
  status_command ~/ticks
  position bottom
  output ${left}
  tray_output none
}`;

/**
 * Three Lintels on one desktop. The dock at the top is started by hand, so it lives through i3's restarts and any
 * growth adds up. The dock at the bottom is i3's, which replaces it at each restart. The third is the status line.
 */
export class Scene {
  readonly desktop: Display['desktop'];
  readonly dock: ChildProcess;
  readonly status: ChildProcess;
  /** How many lines the status line has printed. */
  lineCount = 0;
  monitors = [LEFT, RIGHT];
  private line = '';

  static async start(startDisplay: (options: DesktopOptions) => Promise<Display>): Promise<Scene> {
    const display = await startDisplay({
      audio: true,
      monitors: [LEFT, RIGHT],
      files: {
        [CONFIG_PATH]: CONFIG,
        [OWN_BLOCK_PATH]: ownBlock('own'),
        ticks: `#!/bin/sh\nwhile date +%T; do sleep ${INTERVAL_SECONDS}; done\n`,
        '.config/lintel/style.css': STYLE_SHEET,
      },
    });
    const { desktop } = display;
    // A copy, so that a build in the checkout does not disturb a long run.
    await copyLintelHome(desktop);
    const services = await startServices(desktop);
    desktop.writeI3Config(i3Config(display.outputOf(LEFT.name)));
    await desktop.i3(display.restart);
    const network = await Namespace.create(desktop);
    await network.ip(UPLINK);
    return new Scene(display, network, services);
  }

  private constructor(
    readonly display: Display,
    readonly network: Namespace,
    readonly services: Services,
  ) {
    const desktop = (this.desktop = display.desktop);
    const [nsenter = '', ...lintel] = network.command('lintel');
    this.dock = desktop.spawn(nsenter, lintel);
    this.status = desktop.spawn(nsenter, [...lintel, 'status'], {
      stdio: 'pipe',
      env: { NODE_OPTIONS: `--require ${JSON.stringify(COLLECT_GARBAGE)}` },
    });
    this.status.stderr?.on('data', (chunk: Buffer) =>
      appendFileSync(join(desktop.home, 'session.log'), chunk),
    );
    if (!this.status.stdout) throw new Error('the status line has no stdout');
    createInterface(this.status.stdout).on('line', (line) => {
      this.line = line;
      this.lineCount++;
    });
  }

  /** The left monitor's bar: at the top the one started by hand, at the bottom i3's. */
  bar(edge: Dock['edge'] = 'top'): Promise<Dock> {
    return until(`the ${edge} bar`, async () =>
      (await this.desktop.docks()).find((dock) => dock.output === LEFT.name && dock.edge === edge),
    );
  }

  seeInBar(beacon: Beacon, edge?: Dock['edge']): Promise<Point> {
    return until(`"${beacon}" in the bar`, async () => locate(this.desktop, await this.bar(edge), beacon));
  }

  async missInBar(beacon: Beacon): Promise<void> {
    const isGone = async (): Promise<boolean> => !(await locate(this.desktop, await this.bar(), beacon));
    await until(`"${beacon}" to leave the bar`, isGone);
  }

  async click(beacon: Beacon, edge?: Dock['edge']): Promise<void> {
    const { x, y } = await this.seeInBar(beacon, edge);
    await this.desktop.click(x, y);
  }

  /** Waits until the text of the status line's block matches. A missing block has an empty text. */
  async seeInLine(name: string, pattern: RegExp): Promise<void> {
    await until(`${pattern} in the status line's "${name}"`, () => {
      const blocks = JSON.parse(this.line.replace(/^,/, '')) as { name: string; full_text: string }[];
      return pattern.test(blocks.find((block) => block.name === name)?.full_text ?? '');
    });
  }

  async movePointerAway(): Promise<void> {
    await this.desktop.movePointer(5, LEFT.height / 2);
  }
}
