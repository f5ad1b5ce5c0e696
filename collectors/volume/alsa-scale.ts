/** A control's raw steps, and their gain in hundredths of a decibel if the driver tells. */
export interface Scale {
  min: number;
  max: number;
  gain?: { min: number; max: number; at(raw: number): number };
}

const MAX_LINEAR_GAIN_RANGE = 2400;
const GAIN_MUTE = -9_999_999;

/** The percentage that alsamixer and i3status show: it follows loudness, where amixer's follows the raw steps. */
export function percentAt({ min, max, gain }: Scale, raw: number): number {
  let share = max > min ? (raw - min) / (max - min) : 0;
  if (gain && gain.max > gain.min) {
    const loudness = (value: number): number => 10 ** ((value - gain.max) / 6000);
    const floor = gain.min === GAIN_MUTE ? 0 : loudness(gain.min);
    share =
      gain.max - gain.min <= MAX_LINEAR_GAIN_RANGE
        ? (gain.at(raw) - gain.min) / (gain.max - gain.min)
        : (loudness(gain.at(raw)) - floor) / (1 - floor);
  }
  return Math.min(Math.max(share, 0), 1) * 100;
}

/** The raw step that is nearest to a percentage. */
export function rawAt(scale: Scale, percent: number): number {
  let { min: below, max: above } = scale;
  while (above - below > 1) {
    const middle = Math.floor((below + above) / 2);
    if (percentAt(scale, middle) < percent) below = middle;
    else above = middle;
  }
  return percent - percentAt(scale, below) <= percentAt(scale, above) - percent ? below : above;
}
