import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { runtimeFolderOfDisplay } from '../../system/folders';

/** Any number of status lines may run side by side. */
export const STATUS_ROLE = 'status@';

/** It holds a socket for each Lintel that runs on this display, named by its role and its process id. */
export function controlFolder(): string {
  return runtimeFolderOfDisplay('display');
}

/** One dock runs in each role. The name is cut because a socket's path holds only 107 bytes. */
export function roleOf({
  face,
  barId = '',
  instance = '',
}: {
  face: string;
  barId?: string;
  instance?: string;
}): string {
  return `${encodeURIComponent(face === 'bar' ? `bar-${instance}${barId}` : face).slice(0, 32)}@`;
}

/** Some may have been left by a Lintel that was killed. */
export function socketsOfRole(...roles: string[]): string[] {
  const folder = controlFolder();
  const names = readdirSync(folder).sort().reverse();
  return roles
    .flatMap((role) => names.filter((name) => name.startsWith(role)))
    .map((name) => join(folder, name));
}

/** A dashboard that runs alone comes first, so that `lintel dashboard` closes it. */
export function dockSockets(): string[] {
  return socketsOfRole('dashboard@', 'bar-');
}

export function ownSocket(role: string): string {
  return join(controlFolder(), `${role}${process.pid}`);
}

export function pidOf(socket: string): string {
  return socket.slice(socket.lastIndexOf('@') + 1);
}
