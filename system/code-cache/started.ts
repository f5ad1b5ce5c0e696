import type { EventEmitter } from 'node:events';

// An event on `process`, because the loader and the commands are separate bundles.
const STARTED = 'lintel-started';

/** Says that the code which the start needs has run, so that now is the time to cache it. */
export function announceStarted(): void {
  (process as EventEmitter).emit(STARTED);
}

export function onStarted(listener: () => void): void {
  process.on(STARTED, listener);
}
