import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { AMD_DEVICE } from '../../collectors/gpu/testing/cards';
import type { Desktop, Session } from '../testbed';

export const GPU_FOLDER = 'machine/sys/class/drm/card0/device';

/** Puts an AMD card into the sysroot `machine`. */
export function writeGpu(session: Session, changes = {}): void {
  for (const [name, content] of Object.entries({ ...AMD_DEVICE, ...changes }))
    session.write(`${GPU_FOLDER}/${name}`, `${content}`);
}

/** Gives a session a display with a window in the scratchpad, and its sysroot `machine` a card and a VPN. */
export async function stageDesktopReadings(session: Session, desktop: Desktop): Promise<void> {
  session.env.DISPLAY = desktop.env.DISPLAY;
  await desktop.i3(`[id=${await desktop.openWindow()}] move scratchpad`);
  writeGpu(session);
  appendFileSync(join(session.home, 'machine/proc/net/dev'), `  wg0: ${'1 '.repeat(16)}\n`);
  session.write('machine/sys/class/net/wg0/uevent', 'DEVTYPE=wireguard\n');
}
