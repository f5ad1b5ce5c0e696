import { existsSync, readFileSync } from 'node:fs';
import type { DisplayKind } from '../../system/display-kind';
import type { Problem } from '../problem';

const LAYER_SHELL = 'zwlr_layer_shell_v1';
const NO_LAYER_SHELL = {
  cause: 'this Wayland compositor has no layer shell, so no bar can dock on it',
  fix: 'use one that has, such as sway. "lintel status" works without it',
};

export interface DisplayCheck {
  /** Why there is no display. */
  missing?: string;
  /** Why the bar cannot dock on the one that is there. */
  docking?: Problem;
}

export async function tryDisplay(kind: DisplayKind): Promise<DisplayCheck> {
  if (kind === 'x11') return { missing: missingXDisplay() };
  const globals = await waylandGlobals();
  if (globals instanceof Error) return { missing: globals.message };
  return globals.includes(LAYER_SHELL) ? {} : { docking: NO_LAYER_SHELL };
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
