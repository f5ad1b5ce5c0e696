import { closeSync } from 'node:fs';
import { libcFunction } from './native';

export const exitAtOnce = libcFunction<[number], void>('void _exit(int)');

let underWay = 0;

/** Marks the start of a call on another thread that may never return. Returns a function that marks its end. */
export function mayStick(): () => void {
  if (underWay++ === 0) process.on('exit', abandonThreads);
  return () => {
    if (--underWay === 0) process.off('exit', abandonThreads);
  };
}

/** `process.exit` would wait for the stuck threads. */
function abandonThreads(status: number): void {
  const listeners = process.listeners('exit');
  for (const later of listeners.slice(listeners.indexOf(abandonThreads) + 1)) later(status);
  // A thread that FUSE will not let go keeps the descriptors open; our readers should see the end all the same.
  for (const fd of [1, 2]) closeSync(fd);
  exitAtOnce(status);
}
