import type { BlockState } from '../block';

/** Many headsets report their charge in steps of ten, so the thresholds are included. */
export function chargeState(percent: number | null): BlockState {
  if (percent === null || percent > 20) return 'normal';
  return percent > 10 ? 'degraded' : 'bad';
}
