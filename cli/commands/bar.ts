import { existsSync } from 'node:fs';
import type { Launch } from '../../electron/launch';
import { displayKind } from '../../system/display-kind';
import { warn, type Invocation } from '../invocation';
import { tryDisplay } from '../launch/display';
import { startElectron } from '../launch/electron';
import { instanceOf } from '../launch/instance';
import { isRelaunch } from '../launch/supervisor';
import { swaybarFd } from '../launch/swaybar-socket';
import { problemError } from '../problem';
import { run as runStatus } from './status';

export async function run(invocation: Invocation): Promise<void> {
  const { configPath, sysroot, flags } = invocation;
  const barId = flags.bar_id?.toString();
  const barName = flags.bar?.toString();
  const socket = flags.socket?.toString();
  const transparency = flags.transparency === true || undefined;
  const instance = instanceOf(configPath, barName);
  const display = displayKind(socket);
  const launch: Launch = {
    face: 'bar',
    display,
    swaybarFd,
    configPath,
    barName,
    instance,
    sysroot,
    barId,
    socket,
    transparency,
  };
  const verbose = flags.verbose === true;
  if (isRelaunch()) return (await import('../launch/relaunch')).relaunch(launch, verbose);

  const { missing, docking } = await tryDisplay(display);
  if (missing) {
    warn(`no display (${missing}), so this runs as "lintel status"`);
    return runStatus(invocation);
  }
  if (docking) throw problemError(docking);
  // Under i3 nobody would see this error, so the bar starts and shows it.
  if (configPath && !barId && !existsSync(configPath)) throw new Error(`${configPath}: no such file`);
  startElectron(launch, verbose);
}
