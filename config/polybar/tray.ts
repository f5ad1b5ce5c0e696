import type { Config } from '../config';
import type { Section } from './section';
import { isVisible, within } from './shape';
import type { Extent } from './units';

const ICON_RANGE = [8, 400] as const;
const MAX_SPACING = 400;
const DEFAULT_MAX_SIZE = 16;
const DEFAULT_SIZE: Extent = { percent: 66, pixels: 0 };

/** The `tray-*` keys of a bar section, which polybar 3.7 has replaced with a module. */
export function readBarTray(section: Section): { side: string | undefined; bar: Config['bar'] } {
  const side = section.choice('tray-position', ['left', 'center', 'right', 'none', 'adaptive']);
  // Lintel's tray is part of the bar, so it needs no help to blend in.
  section.ignore('tray-transparent', 'tray-foreground');
  if (side === undefined || side === 'none') {
    section.ignore(/^tray-/);
    return { side: undefined, bar: {} };
  }
  const unsupported = {
    'tray-detached': section.flag('tray-detached'),
    'tray-offset-x': section.number('tray-offset-x'),
    'tray-offset-y': section.number('tray-offset-y'),
  };
  for (const [key, value] of Object.entries(unsupported))
    if (value) section.warn(key, `${key} is not supported; the tray stands in line with the modules`);
  const size = (section.pixels('tray-maxsize') ?? DEFAULT_MAX_SIZE) * (section.number('tray-scale') ?? 1);
  return { side, bar: trayOptions(section, size, section.pixels('tray-padding') ?? 0) };
}

/** An `internal/tray` module, on a bar of `barHeight` pixels if that is known. */
export function readTrayModule(
  section: Section,
  settings: Section,
  barHeight: number | undefined,
): Config['bar'] {
  section.ignore('type', 'tray-foreground');
  if (section.text('format')?.replace('<tray>', '').trim())
    section.warn('format', 'format is not supported: the tray shows only its icons');
  const { percent, pixels } = section.extent('tray-size') ?? DEFAULT_SIZE;
  const size = percent === 0 ? pixels : barHeight && (barHeight * percent) / 100 + pixels;
  const spacing = (section.pixels('tray-spacing') ?? 0) + 2 * (section.pixels('tray-padding') ?? 0);
  const ground = section.color('format-background') ?? settings.color('format-background');
  const room = (key: string): number | string => {
    const length = section.length(key) ?? settings.length(key);
    const amount = within(length?.amount ?? 0, 0, MAX_SPACING);
    return amount > 0 && length?.unit === 'spaces' ? ' '.repeat(amount) : amount;
  };
  return {
    tray_inset: room('format-padding'),
    tray_margin: room('format-margin'),
    ...(ground && { tray_background: ground }),
    ...trayOptions(section, size, spacing),
  };
}

function trayOptions(section: Section, size: number | undefined, spacing: number): Config['bar'] {
  const background = section.color('tray-background');
  return {
    ...(size !== undefined && { tray_icon_size: within(Math.round(size), ...ICON_RANGE) }),
    tray_spacing: within(spacing, 0, MAX_SPACING),
    ...(background && isVisible(background) && { tray_background: background }),
  };
}
