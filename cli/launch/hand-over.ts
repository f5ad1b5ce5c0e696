import { spawnSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { displayKind } from '../../system/display-kind';
import { warn } from '../invocation';
import { findOnPath } from '../runtime/find';
import { replaceProcess } from './exec';
import { showOnScreen } from './nagbar';
import { SWAYBAR_SOCKET } from './swaybar-socket';

/**
 * Whatever went wrong, a desktop that counts on Lintel for its bar gets i3bar or swaybar. i3 and sway are known
 * by the `--bar_id` that they add. Started by hand, Lintel replaces no bar, so there is nothing to make up for.
 */
export function handOverIfStartedAsBar(args: string[], reason: string): void {
  const { values } = parseArgs({
    args,
    strict: false,
    options: {
      bar_id: { type: 'string', short: 'b' },
      socket: { type: 'string', short: 's' },
      transparency: { type: 'boolean', short: 't' },
      verbose: { type: 'boolean', short: 'V' },
    },
  });
  const isSway = displayKind(typeof values.socket === 'string' ? values.socket : undefined) === 'wayland';
  if (typeof values.bar_id !== 'string' || !(isSway || process.env.DISPLAY)) return;
  const stockName = isSway ? 'swaybar' : 'i3bar';
  const [stockBar] = findOnPath(stockName);
  if (!stockBar) return warn(`${stockName} is not on PATH, so there is no bar to hand over to`);

  warn(`handing over to ${stockName}`);
  // The message goes when that bar does, so that restarts do not pile them up.
  showOnScreen(`Lintel has handed over to ${stockName}: ${reason}`, 'this process ends', isSway);
  const known = ['bar_id', 'socket', ...(isSway ? [] : ['transparency', 'verbose'])];
  const stockArgs = known.flatMap((name) => {
    const value = values[name];
    if (!value) return [];
    return value === true ? `--${name}` : `--${name}=${value}`;
  });
  try {
    replaceProcess(stockBar, stockArgs, { ...process.env, ...SWAYBAR_SOCKET.env }, SWAYBAR_SOCKET.fds);
  } catch {
    // The native module behind `replaceProcess` may be the very thing that failed.
    spawnSync(stockBar, stockArgs, { stdio: 'inherit' });
  }
}
