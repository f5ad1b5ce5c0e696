import type { BatteryValue } from '../../../collectors/battery';
import type { DiskValue } from '../../../collectors/disk';

/** A desktop notification. Both texts are plain. */
export interface Notice {
  summary: string;
  body: string;
  /** A name from the freedesktop.org icon naming specification. */
  icon: string;
  critical: boolean;
}

/** Between having a notice and being over lies the hysteresis. */
export interface Condition {
  key: string;
  notice: Notice | undefined;
  isOver: boolean;
}

/** How far a value must go back from its threshold, so that one which wavers there notifies once. */
const MARGIN_PERCENT = 3;

export function batteryConditions(
  { percent, state, secondsLeft }: BatteryValue,
  lowPercent: number,
): Condition[] {
  if (percent === null) return [];
  const timeLeft = secondsLeft === null ? '' : `, about ${Math.round(secondsLeft / 60)} min`;
  const notice: Notice = {
    summary: 'Battery low',
    body: `${Math.round(percent)}% left${timeLeft}.`,
    icon: 'battery-caution',
    critical: true,
  };
  return [
    {
      key: 'battery',
      notice: state === 'discharging' && percent <= lowPercent ? notice : undefined,
      // After even a short charge the user no longer expects it to be low.
      isOver: percent > lowPercent + (state === 'charging' ? 0 : MARGIN_PERCENT),
    },
  ];
}

export function diskConditions({ mounts }: DiskValue, fullPercent: number): Condition[] {
  return mounts.flatMap(({ path, device, readOnly, usedBytes, availableBytes }) => {
    // An image such as a snap or a DVD is always full.
    if (readOnly || !usedBytes || availableBytes === null) return [];
    const percent = (100 * usedBytes) / (usedBytes + availableBytes);
    const free =
      availableBytes < 2 ** 30
        ? `${Math.floor(availableBytes / 2 ** 20)} MiB`
        : `${(availableBytes / 2 ** 30).toFixed(1)} GiB`;
    const notice: Notice = {
      summary: 'Disk nearly full',
      // Rounded up, as `df` does.
      body: `${path} is ${Math.ceil(percent)}% full, with ${free} free.`,
      icon: 'drive-harddisk',
      critical: false,
    };
    return {
      // Subvolumes share their device's space, so they share an alert.
      key: `disk ${device.startsWith('/') ? device : path}`,
      notice: percent >= fullPercent ? notice : undefined,
      isOver: percent < fullPercent - MARGIN_PERCENT,
    };
  });
}
