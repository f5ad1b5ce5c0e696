export type DisplayKind = 'x11' | 'wayland';

/** Under Wayland, DISPLAY is Xwayland, which cannot dock. An i3 nested in such a session can. */
export function displayKind(i3Socket = process.env['I3SOCK']): DisplayKind {
  const { DISPLAY, SWAYSOCK, WAYLAND_DISPLAY } = process.env;
  const isUnderI3 = Boolean(DISPLAY && i3Socket && i3Socket !== SWAYSOCK);
  return WAYLAND_DISPLAY && !isUnderI3 ? 'wayland' : 'x11';
}

/** The window manager's socket, as the environment names it. A user service often gets only SWAYSOCK. */
export function namedSocket(): string | undefined {
  const { I3SOCK, SWAYSOCK } = process.env;
  return displayKind() === 'wayland' ? SWAYSOCK || I3SOCK : I3SOCK;
}
