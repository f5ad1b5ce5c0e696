import { constants } from 'node:os';
import type { CollectorService } from '../collectors/service';
import { checked, libcFunction } from '../system/native';
import type { DockContext, DockStatus } from './context';

/** How long past a heartbeat's time the process counts as frozen. */
const GRACE_SECONDS = 15;
const SHORTEST_BEAT_SECONDS = 5;
/** The pace of alerts, which is all that a hidden bar wakes for. */
const HIDDEN_BEAT_SECONDS = 60;

const { SIGALRM, SIGCONT, SIGKILL } = constants.signals;
/**
 * SIGALRM ends the process, and tells the supervisor why. A stopped process takes it only after SIGCONT, and SIGKILL
 * is for one that catches it.
 */
const SIGNALS = [SIGALRM, SIGCONT, SIGKILL];

/** It stands still in suspend. */
const CLOCK_MONOTONIC = 1;
const SIGEVENT_WORDS = 16;
/** `sigev_signo` follows a pointer, on the 64-bit systems that Electron runs on. */
const SIGNAL_WORD = 2;

const timerCreate = libcFunction<[number, Int32Array, BigInt64Array]>(
  'int timer_create(int, void *, void *)',
);
const timerSettime = libcFunction<[bigint, number, number[], null]>(
  'int timer_settime(intptr_t, int, const long *, void *)',
);

/**
 * Has the kernel end this process if its event loop stops, so that the supervisor starts another without ever having to
 * look. Each heartbeat puts the timers off again, on a tick for which the bar wakes anyway.
 */
export function guardAgainstFreezing(service: CollectorService, status: DockContext['status']): void {
  const timers = SIGNALS.map(createTimer);
  let stopBeating: (() => void) | undefined;
  const beatEvery = (seconds: number): void => {
    const beat = (): void =>
      timers.forEach((timer, index) =>
        timerSettime(timer, 0, [0, 0, Math.ceil(seconds) + GRACE_SECONDS + index, 0], null),
      );
    stopBeating?.();
    stopBeating = service.scheduler.every(seconds * 1000, beat);
    beat();
  };
  beatEvery(beatSeconds(status.getState()));
  status.subscribe((now, before) => {
    if (beatSeconds(now) !== beatSeconds(before)) beatEvery(beatSeconds(now));
  });
}

function beatSeconds({ visible, isCovered, intervalSeconds }: DockStatus): number {
  if (!visible || isCovered || intervalSeconds > HIDDEN_BEAT_SECONDS) return HIDDEN_BEAT_SECONDS;
  return intervalSeconds * Math.ceil(SHORTEST_BEAT_SECONDS / intervalSeconds);
}

function createTimer(signal: number): bigint {
  const event = new Int32Array(SIGEVENT_WORDS);
  event[SIGNAL_WORD] = signal;
  const timer = new BigInt64Array(1);
  checked('timer_create', timerCreate(CLOCK_MONOTONIC, event, timer));
  return timer[0] ?? 0n;
}
