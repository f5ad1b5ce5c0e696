import type { BatteryState, BatteryValue } from '../../collectors/battery';
import * as spell from '../../format/units';

function twoDigits(value: number): string {
  return String(Math.floor(value)).padStart(2, '0');
}

/** `02:05`, or `02:05:30`. */
export function clockText(totalSeconds: number, hidesSeconds: boolean): string {
  const parts = [totalSeconds / 3600, (totalSeconds / 60) % 60, totalSeconds % 60];
  return parts
    .slice(0, hidesSeconds ? 2 : 3)
    .map(twoDigits)
    .join(':');
}

/** `2h05m`. */
export function durationText(seconds: number): string {
  return `${Math.floor(seconds / 3600)}h${twoDigits((seconds / 60) % 60)}m`;
}

/** Font Awesome's plug, or one of its five batteries, which run from full to empty. */
export function glyph(state: BatteryState, percent: number): string {
  if (state !== 'discharging') return '\uF1E6';
  return String.fromCharCode(0xf240 + [90, 60, 40, 10].filter((step) => percent <= step).length);
}

/** From red when empty, through yellow, to green when full. */
export function levelColor(percent: number): string {
  const channel = (share: number): string =>
    Math.min(255, Math.round(5.1 * share))
      .toString(16)
      .padStart(2, '0');
  return `#${channel(100 - percent)}${channel(percent)}00`;
}

const STATE_WORDS: Record<BatteryState, string> = {
  charging: ', charging',
  discharging: ', discharging',
  full: ', full',
  idle: ', plugged in and not charging',
  unknown: '',
};

export function tooltip({ percent, state, secondsLeft, watts, batteries }: BatteryValue): string {
  const whole = (share: number | null): string => (share === null ? '?' : spell.percent(share));
  const lines = [
    `Battery: ${whole(percent)}${STATE_WORDS[state]}${watts ? ` at ${spell.power(watts)}` : ''}`,
  ];
  if (secondsLeft !== null)
    lines.push(`${spell.duration(secondsLeft)} ${state === 'charging' ? 'until full' : 'left'}`);
  if (batteries.length > 1)
    lines.push(batteries.map((each) => `${each.name} ${whole(each.percent)}`).join(', '));
  return lines.join('\n');
}
