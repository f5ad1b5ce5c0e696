const FIRST_DELAY_MS = 1000;
const MAX_DELAY_MS = 60_000;
/** After a run of this length, a death is a new fault and not the old one again. */
const STEADY_MS = 30_000;

/** How long to wait before a script that died is started again. The last delay is 0 at first. */
export function restartDelayMs(lastDelayMs: number, ranMs: number, maxDelayMs = MAX_DELAY_MS): number {
  return ranMs >= STEADY_MS
    ? FIRST_DELAY_MS
    : Math.min(Math.max(2 * lastDelayMs, FIRST_DELAY_MS), maxDelayMs);
}
