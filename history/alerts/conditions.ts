import type { BatteryValue } from '../../collectors/battery';
import type { DiskValue } from '../../collectors/disk';
import type { MemoryValue } from '../../collectors/memory';
import { fullPercent, usedShare, type DiskStyle } from '../../format/disk';
import * as spell from '../../format/units';

/** A desktop notification. Both texts are plain. */
export interface Notification {
  summary: string;
  body: string;
  /** A name from the freedesktop.org icon naming specification. */
  icon: string;
  critical: boolean;
  /** The figure in the body, if it has one. A notification on screen is sent anew when this changes. */
  percent: number | null;
}

/** Just inside its limit, a condition is not due and not yet over. */
export interface Condition {
  /** Its first word is the collector's name. */
  key: string;
  /** What there is to say now. Without it, one that is on screen is taken back. */
  notification: Notification | undefined;
  isDue: boolean;
  isOver: boolean;
}

export const LOW_KEY = 'battery low';
export const CRITICAL_KEY = 'battery critical';
export const MEMORY_KEY = 'memory';

const CRITICAL_PERCENT = 5;

/** How far a value must go back from its threshold, so that one which wavers there notifies once. */
const MARGIN_PERCENT = 3;

/** The levels of `battery_percent`, the highest first. The last is critical. */
export function batteryLevels(written: number | readonly number[]): number[] {
  const levels =
    typeof written === 'number' ? [written, Math.min(written, CRITICAL_PERCENT)] : [...new Set(written)];
  return levels.filter((level) => level > 0).sort((a, b) => b - a);
}

/** One for each level. Only the lowest that has been reached shows. */
export function batteryConditions(
  { percent: known, warning, state, secondsLeft }: BatteryValue,
  levels: readonly number[],
): Condition[] {
  const isDraining = state === 'discharging';
  // A battery that gives only a word counts as just at that word's limit.
  const [lowPercents, criticalPercent] =
    known === null ? [levels.slice(0, 1), 0] : [levels.slice(0, -1), levels.at(-1) ?? 0];
  const percent = known ?? (warning && { low: lowPercents[0], critical: criticalPercent }[warning]);
  const timeLeft = secondsLeft === null ? '' : `, about ${spell.duration(secondsLeft)}`;
  const notification: Notification = {
    summary: 'Battery low',
    body: `${known === null ? 'Little charge' : spell.percent(known)} left${timeLeft}.`,
    icon: 'battery-caution',
    critical: true,
    percent: known && Math.round(known),
  };
  // One failed reading must not end an alert, or the next would send it again.
  if (percent === undefined && state !== 'charging' && state !== 'full') return [];
  const level = percent ?? Infinity;
  return [
    ...lowPercents.map((lowPercent, index) => ({
      key: `${LOW_KEY} ${index}`,
      notification:
        isDraining && level > (lowPercents[index + 1] ?? criticalPercent) ? notification : undefined,
      isDue: isDraining && level <= lowPercent,
      // After even a short charge the user no longer expects it to be low.
      isOver: level > lowPercent + (state === 'charging' ? 0 : MARGIN_PERCENT),
    })),
    {
      key: CRITICAL_KEY,
      notification: { ...notification, summary: 'Battery critical', icon: 'battery-empty' },
      isDue: isDraining && level <= criticalPercent,
      isOver: !isDraining || level > criticalPercent + MARGIN_PERCENT,
    },
  ];
}

/** Free swap counts as room, since the kernel ends no program while there is some. */
export function memoryConditions(
  { totalBytes, availableBytes, swapTotalBytes, swapUsedBytes }: MemoryValue,
  limitPercent: number,
): Condition[] {
  const percent = 100 - (100 * (availableBytes + swapTotalBytes - swapUsedBytes)) / totalBytes;
  return [
    {
      key: MEMORY_KEY,
      notification: {
        summary: 'Memory nearly full',
        body: `Over ${spell.percent(limitPercent)} is in use.`,
        icon: 'dialog-warning',
        critical: true,
        percent: null,
      },
      isDue: percent >= limitPercent,
      isOver: percent < limitPercent - MARGIN_PERCENT,
    },
  ];
}

export function diskConditions({ mounts }: DiskValue, limitPercent: number, style: DiskStyle): Condition[] {
  return mounts.flatMap(({ path, device, readOnly, totalBytes, usedBytes, availableBytes }) => {
    // An image such as a snap or a DVD is always full.
    if (readOnly || !usedBytes || totalBytes === null || availableBytes === null) return [];
    const sizes = { totalBytes, usedBytes, availableBytes };
    const percent = fullPercent(sizes);
    const notification: Notification = {
      summary: 'Disk nearly full',
      body: `${path} is ${usedShare(sizes, style)} full, with ${spell.bytes(availableBytes, style.prefixes)} available.`,
      icon: 'drive-harddisk',
      critical: false,
      percent: Math.round(percent),
    };
    return {
      // Subvolumes share their device's space, so they share an alert.
      key: `disk ${device.startsWith('/') ? device : path}`,
      notification,
      isDue: percent >= limitPercent,
      isOver: percent < limitPercent - MARGIN_PERCENT,
    };
  });
}
