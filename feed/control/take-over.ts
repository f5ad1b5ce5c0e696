import { closeSync, openSync } from 'node:fs';
import { flock, LOCK_EX } from '../../system/flock';
import { ask } from './client';
import { serveControl, type Obey } from './server';
import { controlFolder, ownSocket, socketsOfRole } from './sockets';

/** Like `serveControl`, but an older Lintel in the same role is told to quit, so `exec_always lintel` leaves one bar. */
export function takeOverRole(role: string, obey: Obey): () => void {
  // Under a lock, or two that start at the same moment would not see each other.
  const lock = openSync(controlFolder(), 'r');
  try {
    flock(lock, LOCK_EX);
    const older = socketsOfRole(role).filter((path) => path !== ownSocket(role));
    const stop = serveControl(role, obey);
    for (const path of older) ask(path, { command: 'quit' }).catch(() => {});
    return stop;
  } finally {
    closeSync(lock);
  }
}
