import { existsSync, readFileSync } from 'node:fs';
import type { DisplayKind } from '../../system/display-kind';
import type { Problem } from '../problem';

const LAYER_SHELL = 'zwlr_layer_shell_v1';

/** Why there is no display, or `undefined` if there may be one. */
export async function missingDisplay(kind: DisplayKind): Promise<string | undefined> {
  if (kind === 'x11') return missingXDisplay();
  const globals = await waylandGlobals();
  return globals instanceof Error ? globals.message : undefined;
}

/** Why the bar cannot dock on a display that is there, if it cannot. */
export async function dockingProblem(kind: DisplayKind): Promise<Problem | undefined> {
  const globals = kind === 'wayland' && (await waylandGlobals());
  if (!Array.isArray(globals) || globals.includes(LAYER_SHELL)) return undefined;
  return {
    cause: 'this Wayland compositor has no layer shell, so no bar can dock on it',
    fix: 'use one that has, such as sway. "lintel status" works without it',
  };
}

async function waylandGlobals(): Promise<string[] | Error> {
  try {
    const connection = await (await import('../../system/wayland/connection')).WaylandConnection.open();
    connection.close();
    return [...connection.globals.values()].map(({ type }) => type);
  } catch (error) {
    return error as Error;
  }
}

function missingXDisplay(display = process.env.DISPLAY): string | undefined {
  if (!display) return 'DISPLAY is not set';
  const number = /^:(\d+)/.exec(display)?.[1];
  if (number === undefined) return undefined;
  const socket = `/tmp/.X11-unix/X${number}`;
  // In a private /tmp, only the abstract socket is left.
  if (existsSync(socket) || readFileSync('/proc/net/unix', 'latin1').includes(`@${socket}\n`))
    return undefined;
  return `no X server is on DISPLAY ${display}`;
}
