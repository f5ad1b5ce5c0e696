import { existsSync } from 'node:fs';
import { warn, type Invocation } from '../invocation';
import { isWayland, missingDisplay, WAYLAND } from '../launch/display';
import { becomeElectron } from '../launch/electron';
import { problemError } from '../problem';
import { run as runStatus } from './status';

export async function run(invocation: Invocation): Promise<void> {
  const { configPath, sysroot, flags } = invocation;
  const barId = flags.bar_id?.toString();
  const socket = flags.socket?.toString();
  if (isWayland(socket)) throw problemError(WAYLAND);

  const reason = missingDisplay();
  if (reason) {
    warn(`no display (${reason}), so this runs as "lintel status"`);
    return runStatus(invocation);
  }
  // Under i3 nobody would see this error, so the bar starts and shows it.
  if (configPath && !barId && !existsSync(configPath)) throw new Error(`${configPath}: no such file`);
  await becomeElectron({ face: 'bar', configPath, sysroot, barId, socket }, flags.verbose === true);
}
