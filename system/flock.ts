import { libcFunction } from './native';

export const [LOCK_SH, LOCK_EX, LOCK_NB] = [1, 2, 4];

/** flock(2), which returns 0 once the lock is held. The lock ends when the descriptor is closed or the process ends. */
export const flock = libcFunction<[fd: number, operation: number]>('int flock(int, int)');
