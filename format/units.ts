// How tooltips, panels and alerts spell each quantity: as the bar's own formats do, to the last digit.
import { formatBytes, type Prefixes } from './bytes';
import { fixed } from './fixed';
import { rateParts } from './rate';

/** Stands for a value that cannot be known. */
export const UNKNOWN = '–';

export function bytes(value: number, prefixes?: Prefixes): string {
  return formatBytes(value, { prefixes });
}

export function rate(bytesPerSecond: number | null): string {
  const { number, unit } = rateParts(bytesPerSecond);
  return number === undefined ? UNKNOWN : `${number} ${unit}`;
}

/** A bit rate's number and prefix, such as 866.7 and `M`. */
export function bitRateParts(bitsPerSecond: number): [number, string] {
  if (bitsPerSecond >= 1e9) return [bitsPerSecond / 1e9, 'G'];
  return bitsPerSecond >= 1e6 ? [bitsPerSecond / 1e6, 'M'] : [bitsPerSecond / 1e3, 'k'];
}

export function bitRate(bitsPerSecond: number): string {
  return `${bitRateParts(bitsPerSecond).join(' ')}b/s`;
}

export function percent(value: number | null, decimals = 0): string {
  return value === null ? UNKNOWN : `${fixed(value, decimals)}%`;
}

/** Whole minutes, counted as a clock counts them: 26:59 is still `26 min`. */
export function duration(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  if (minutes < 60) return `${minutes} min`;
  if (minutes >= 48 * 60) return `${Math.floor(minutes / 1440)} d ${Math.floor(minutes / 60) % 24} h`;
  return `${Math.floor(minutes / 60)} h ${String(minutes % 60).padStart(2, '0')} min`;
}

/** `3:07`, or `1:03:07`. */
export function clockDuration(seconds: number): string {
  const whole = Math.max(0, Math.floor(seconds));
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const start = hours > 0 ? `${hours}:${String(minutes).padStart(2, '0')}` : minutes;
  return `${start}:${String(whole % 60).padStart(2, '0')}`;
}

/** A duration in `strftime`'s notation for hours, minutes and seconds. Hours go on beyond 23. */
export function patternedDuration(seconds: number, pattern: string): string {
  const [hours, minutes] = [seconds / 3600, (seconds / 60) % 60];
  const amounts: Record<string, number> = {
    H: hours,
    I: hours,
    k: hours,
    l: hours,
    M: minutes,
    S: seconds % 60,
  };
  return pattern.replace(/%([-_0]?)([HIklMSRT%])/g, (_all, flag: string, letter: string) => {
    if (letter === '%') return letter;
    if ('RT'.includes(letter)) return patternedDuration(seconds, letter === 'R' ? '%H:%M' : '%H:%M:%S');
    const padding = flag === '_' || (flag === '' && 'kl'.includes(letter)) ? ' ' : '0';
    return String(Math.floor(amounts[letter] ?? 0)).padStart(flag === '-' ? 0 : 2, padding);
  });
}

/** Whole degrees, cut off as i3status does. A sensor that says 0 or less is not connected. */
function degrees(celsius: number): string {
  return celsius > 0 ? String(Math.trunc(celsius)) : '?';
}

export function temperature(celsius: number): string {
  return `${degrees(celsius)}°C`;
}

export function power(watts: number): string {
  return `${fixed(watts, 1)} W`;
}

export function rpm(turnsPerMinute: number): string {
  return `${Math.round(turnsPerMinute)} rpm`;
}

export function frequency(megahertz: number): string {
  return `${fixed(megahertz / 1000, 1)} GHz`;
}

export function loadAverage(load: number): string {
  return load.toFixed(2);
}
