import { spawn } from 'node:child_process';
import { findOnPath } from '../runtime/find';

/** Shows a message in i3's or sway's own notice bar, which needs neither Electron nor D-Bus. */
export function showOnScreen(
  message: string,
  until: 'closed by the user' | 'this process ends',
  isSway: boolean,
): void {
  const [nagbar] = findOnPath(isSway ? 'swaynag' : 'i3-nagbar');
  if (!nagbar) return;
  const [setpriv] = until === 'this process ends' ? findOnPath('setpriv') : [];
  const args = ['--type', 'warning', '--message', message.replaceAll('\n', '. ')];
  const [program, ...before] = setpriv ? [setpriv, '--pdeathsig', 'TERM', nagbar] : [nagbar];
  spawn(program ?? nagbar, [...before, ...args], { stdio: 'ignore' })
    .on('error', () => {})
    .unref();
}
