import { once } from 'node:events';
import { I3Connection } from '../../../system/i3/connection';
import { XConnection } from '../../../system/x11/connection';
import { blocksToml } from '../../../e2e/testbed/running-status';
import { repeat, type Samples } from '../measure/samples';
import { lintelBar } from '../stage/contenders';
import { BAR_HEIGHT, whileRunning } from '../stage/run';
import type { Stage } from '../stage/stage';
import { delayToPixels, rest, type Trigger } from './delay';
import type { Setup } from './settings';

export const DESKTOP_BLOCKS = ['keyboard', 'vpn', 'scratchpad', 'keep_awake'] as const;
export type DesktopBlock = (typeof DESKTOP_BLOCKS)[number];

const BLOCKS = { x: 1320, y: 0, width: 600, height: BAR_HEIGHT };

/** Each is connected before the clock starts, so that no program's start is counted. */
const SOURCES: Record<DesktopBlock, (stage: Stage) => Promise<{ trigger: Trigger; close(): unknown }>> = {
  async keyboard({ desktop }) {
    await desktop.run('setxkbmap', 'us,fr');
    const x = await XConnection.open();
    const xkb = await x.extension('xkb');
    return {
      trigger: (index) => xkb.LatchLockState(xkb.UseCoreKbd, 0, 0, true, (index + 1) % 2, 0, 0, false, 0),
      close: () => (x.client.terminate(), desktop.run('setxkbmap', 'us')),
    };
  },
  // Not every user may make a tun, so the block is told to follow the stage's card.
  async vpn(stage) {
    const ip = stage.spawn(['ip', '-batch', '-']);
    return {
      trigger: (index) => ip.stdin?.write(`link set eth0 ${index % 2 ? 'up' : 'down'}\n`),
      close: () => (ip.stdin?.end('link set eth0 up\n'), once(ip, 'exit')),
    };
  },
  async scratchpad({ desktop }) {
    const window = `[id=${await desktop.openWindow()}]`;
    await desktop.i3(`${window} floating enable`);
    const i3 = await I3Connection.open(desktop.i3Socket, { event() {}, closed() {} });
    return {
      trigger: (index) => i3.run(`${window} ${index % 2 ? 'scratchpad show' : 'move scratchpad'}`),
      close: () => i3.run(`${window} kill`).finally(() => i3.close()),
    };
  },
  // As another bar on the display would switch it.
  async keep_awake() {
    const x = await XConnection.open();
    const selection = await x.atom('_LINTEL_KEEP_AWAKE');
    return {
      trigger: (index) => x.client.SetSelectionOwner(index % 2 ? 0 : x.root, selection),
      close: () => x.client.terminate(),
    };
  },
};

/** From a change in X, i3 or the kernel to the dock's pixels. */
export async function measureDesktopBlock({ stage, repeats }: Setup, type: DesktopBlock): Promise<Samples> {
  // The disk's size never changes, and is text by which the bar is known to be painted.
  const blocks = blocksToml(
    { type, ...(type === 'vpn' && { interface: 'eth0' }) },
    { type: 'disk', format: '%total' },
  );
  const config = stage.desktop.write('desktop-blocks.toml', `[bar]\ninterval = 3600\n${blocks}`);
  const source = await SOURCES[type](stage);
  try {
    return await whileRunning(stage, lintelBar('plain', '-c', config), async (running) => {
      await running.shown();
      await rest(0);
      return repeat(2 * Math.ceil(repeats / 2), async (index) => {
        await rest(index);
        return delayToPixels(stage.screen, BLOCKS, () => source.trigger(index));
      });
    });
  } finally {
    await source.close();
  }
}
