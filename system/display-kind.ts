import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

export type DisplayKind = 'x11' | 'wayland';

/** Under Wayland, DISPLAY is Xwayland, which cannot dock. An i3 nested in such a session can. */
export function displayKind(i3Socket = process.env['I3SOCK']): DisplayKind {
  const { DISPLAY, SWAYSOCK, WAYLAND_DISPLAY, XDG_RUNTIME_DIR = '' } = process.env;
  if (!WAYLAND_DISPLAY || !DISPLAY) return WAYLAND_DISPLAY ? 'wayland' : 'x11';
  const isUnderI3 = Boolean(i3Socket && i3Socket !== SWAYSOCK);
  // The variable outlives its compositor, in a tmux session for one.
  return isUnderI3 || !existsSync(resolve(XDG_RUNTIME_DIR, WAYLAND_DISPLAY)) ? 'x11' : 'wayland';
}

/** The window manager's socket, as the environment names it. A user service often gets only SWAYSOCK. */
export function namedSocket(): string | undefined {
  const { I3SOCK, SWAYSOCK } = process.env;
  return displayKind() === 'wayland' ? SWAYSOCK || I3SOCK : I3SOCK;
}
