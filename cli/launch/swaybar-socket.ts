/**
 * sway hands its bar a connection, and ends that at each reload. Lintel leaves it unused, so that a swaybar which
 * takes over is ended in the same way.
 */
export const swaybarFd = Number(process.env.WAYLAND_SOCKET) || undefined;
// libwayland would take it for the next connection.
delete process.env.WAYLAND_SOCKET;

/** What passes it on to the program that this process becomes. */
export const SWAYBAR_SOCKET = {
  env: { WAYLAND_SOCKET: swaybarFd?.toString() },
  fds: swaybarFd === undefined ? [] : [[swaybarFd, swaybarFd] as const],
};
