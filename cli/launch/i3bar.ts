import { spawnSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { warn } from '../invocation';
import { findOnPath } from '../runtime/find';
import { replaceProcess } from './exec';
import { showOnScreen } from './nagbar';

/**
 * Whatever went wrong, a desktop that counts on Lintel for its bar gets i3bar. i3 is known by the
 * `--bar_id` that it adds. Started by hand, Lintel replaces no bar, so there is nothing to make up for.
 */
export function handOverIfStartedByI3(args: string[], reason: string): void {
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
  if (typeof values.bar_id !== 'string' || !process.env.DISPLAY) return;
  const [i3bar] = findOnPath('i3bar');
  if (!i3bar) return warn('i3bar is not on PATH, so there is no bar to hand over to');

  warn('handing over to i3bar');
  // The message goes when i3bar does, so that i3's restarts do not pile them up.
  showOnScreen(`Lintel has handed over to i3bar: ${reason}`, 'this process ends');
  const i3barArgs = (['bar_id', 'socket', 'transparency', 'verbose'] as const).flatMap((name) => {
    const value = values[name];
    if (!value) return [];
    return value === true ? `--${name}` : `--${name}=${value}`;
  });
  try {
    replaceProcess(i3bar, i3barArgs, process.env);
  } catch {
    // The native module behind `replaceProcess` may be the very thing that failed.
    spawnSync(i3bar, i3barArgs, { stdio: 'inherit' });
  }
}
