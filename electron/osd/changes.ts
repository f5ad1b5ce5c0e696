/** A sound server restores a device's volume a moment after the device has come. */
export const SETTLE_MS = 500;

export interface Sample {
  /** Equal for as long as the device is the same one. */
  device: string;
  percent: number;
  muted: boolean;
}

/** Tells a change of a level from the first reading, and from the arrival of another device. */
export class Changes {
  private last: Sample | undefined;
  private hasBegun = false;
  private settledAtMs = -Infinity;

  /** `sample` is unset while there is no device. */
  isChange(sample: Sample | undefined, nowMs: number): boolean {
    const { last, hasBegun } = this;
    [this.last, this.hasBegun] = [sample, true];
    if (!sample || !hasBegun) return false;
    if (sample.device !== last?.device) this.settledAtMs = nowMs + SETTLE_MS;
    return nowMs >= this.settledAtMs && (sample.percent !== last?.percent || sample.muted !== last.muted);
  }
}
