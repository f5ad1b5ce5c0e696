import { setTimeout as sleep } from 'node:timers/promises';
import { findOnPath } from '../cli/runtime/find';
import { shellWord } from '../cli/shell-word';
import { until } from '../e2e/testbed';
import { Sway } from '../e2e/testbed/sway';
import { KEYS_HINT, keyBindings, stopOnSignals, WORKSPACES } from './showroom';

const POLL_MS = 500;

export const hasAnyDisplay = Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** A throwaway sway with a few workspaces: in a window if there is a display, else headless. */
export async function openSwayShowroom(barCommand: readonly string[]): Promise<Sway> {
  const sway = await Sway.start({
    nested: hasAnyDisplay,
    audio: findOnPath('pulseaudio').length > 0,
    // sway runs `swaybar_command` as one word.
    files: { 'bin/demo-bar': `#!/bin/sh\nexec ${barCommand.map(shellWord).join(' ')} "$@"\n` },
    config: `${keyBindings('foot')}\noutput * bg #2b3242 solid_color\nbar {\nposition top\nswaybar_command demo-bar\n}`,
  });
  stopOnSignals(sway);
  for (const workspace of WORKSPACES) {
    await sway.msg(`workspace "${workspace}"`);
    await sway.openWindow(workspace.slice(3), 'lintel --help; exec sh');
  }
  const bars = (): string[] =>
    sway.processes().flatMap(({ name }) => (/^(lintel|swaybar)$/.test(name) ? name : []));
  await until('the bar', () => bars().length > 0 && sway.processes('timeout').length === 0);
  return sway;
}

/** Keeps it until its window is closed or Ctrl+C is pressed. */
export async function keepSwayOpen(sway: Sway): Promise<void> {
  console.log(`sway is in a window. Ctrl+C here ends it.\n${KEYS_HINT}`);
  // Closing the window only unplugs sway's output.
  const hasWindow = async (): Promise<boolean> => (await sway.query('get_outputs')).length > 0;
  while (await hasWindow().catch(() => false)) await sleep(POLL_MS);
  await sway.stop();
}
