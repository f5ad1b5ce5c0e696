import { closeSync } from 'node:fs';
import { watchDescriptor } from './descriptors';
import { checked, errnoName, libcFunction } from './native';

export interface Time {
  /** Wall-clock milliseconds since the epoch. */
  now(): number;
  /** Milliseconds that never jump, for rates. */
  monotonic(): number;
  /** Calls `run` once after a delay; returns a function that cancels it. */
  after(delayMs: number, run: () => void): () => void;
  /** `ring` is called at the set time, and at once with `jumped` when the clock is set or the machine resumes. */
  openAlarm(ring: (jumped: boolean) => void): Alarm;
}

export interface Alarm {
  set(wallMs: number): void;
  close(): void;
}

const CLOCK_REALTIME = 0;
const TFD_NONBLOCK = 0o4000;
const TFD_CLOEXEC = 0o2000000;
const TFD_TIMER_ABSTIME = 1;
const TFD_TIMER_CANCEL_ON_SET = 2;

const timerfdCreate = libcFunction<[number, number]>('int timerfd_create(int, int)');
const timerfdSettime = libcFunction<[number, number, number[], null]>(
  'int timerfd_settime(int, int, const long *, void *)',
);
const read = libcFunction<[number, Uint8Array, number]>('int read(int, void *, size_t)');

/** Node's timers stand still in suspend and know nothing of the wall clock; a timerfd follows both. */
function openAlarm(ring: (jumped: boolean) => void): Alarm {
  const fd = checked('timerfd_create', timerfdCreate(CLOCK_REALTIME, TFD_NONBLOCK | TFD_CLOEXEC));
  const expirations = Buffer.alloc(8);
  const poll = watchDescriptor(fd, () => {
    ring(read(fd, expirations, expirations.length) < 0 && errnoName() === 'ECANCELED');
  });
  return {
    set(wallMs) {
      const itimerspec = [0, 0, Math.floor(wallMs / 1000), (wallMs % 1000) * 1e6];
      // The only possible failure is ECANCELED: the clock was set since the last read. The timer is armed all the same.
      if (timerfdSettime(fd, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, itimerspec, null) < 0) {
        queueMicrotask(() => ring(true));
      }
    },
    close() {
      poll.close();
      closeSync(fd);
    },
  };
}

export const realTime: Time = {
  now: () => Date.now(),
  monotonic: () => process.uptime() * 1000,
  after(delayMs, run) {
    const timer = setTimeout(run, delayMs);
    return () => clearTimeout(timer);
  },
  openAlarm,
};
