import { existsSync, readFileSync } from 'node:fs';
import type { Problem } from '../problem';

export const WAYLAND: Problem = {
  cause: 'the bar cannot dock under Wayland, but swaybar can show its blocks',
  fix: 'put "status_command lintel status" in the bar {} block of your sway config',
};

/** Under Wayland, DISPLAY is Xwayland, which cannot dock. An i3 nested in such a session can. */
export function isWayland(i3Socket: string | undefined, env = process.env): boolean {
  const socket = i3Socket ?? env.I3SOCK;
  const underI3 = Boolean(env.DISPLAY && socket && socket !== env.SWAYSOCK);
  return Boolean(env.WAYLAND_DISPLAY) && !underI3;
}

/** Why there is no X display, or `undefined` if there may be one. */
export function missingDisplay(display = process.env.DISPLAY): string | undefined {
  if (!display) return 'DISPLAY is not set';
  const number = /^:(\d+)/.exec(display)?.[1];
  if (number === undefined) return undefined;
  const socket = `/tmp/.X11-unix/X${number}`;
  // In a private /tmp, only the abstract socket is left.
  if (existsSync(socket) || readFileSync('/proc/net/unix', 'latin1').includes(`@${socket}\n`))
    return undefined;
  return `no X server is on DISPLAY ${display}`;
}
