import { existsSync } from 'node:fs';
import { sendControl } from '../../feed/control/client';
import type { Launch } from '../../electron/launch';
import { displayKind } from '../../system/display-kind';
import type { Invocation } from '../invocation';
import { tryDisplay } from '../launch/display';
import { isRelaunch } from '../launch/supervisor';

export async function run({ configPath, sysroot }: Invocation): Promise<void> {
  if (!isRelaunch()) {
    if (configPath && !existsSync(configPath)) throw new Error(`${configPath}: no such file`);
    if ((await sendControl({ command: 'dashboard' })) > 0) return;
  }
  const found = await tryDisplay(displayKind());
  // Without a layer shell, as under GNOME, Xwayland serves for an ordinary window.
  const display = found.docking ? 'x11' : displayKind();
  const launch: Launch = { face: 'dashboard', display, configPath, sysroot };
  if (isRelaunch()) return (await import('../launch/relaunch')).relaunch(launch, false);

  const { missing } = found.docking ? await tryDisplay(display) : found;
  if (missing) throw new Error(`the dashboard needs a display, but ${missing}`);
  const { startElectron } = await import('../launch/electron');
  startElectron(launch);
}
