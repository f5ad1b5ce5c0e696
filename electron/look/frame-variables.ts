import type { Config } from '../../config/config';
import { definedOnly } from '../../system/data/defined-only';

/** The options for the bar's ends and its tray, as CSS variables. */
export function frameVariablesOf(own: Config['bar']): Record<string, string> {
  const unit = own.size_pixels === 'device' ? 'var(--device-pixel)' : '1px';
  const pixels = (count: number | undefined): string | undefined =>
    count === undefined ? undefined : `calc(${count} * ${unit})`;
  const spaces = (count: number | undefined): string | undefined =>
    count ? `"${' '.repeat(count)}"` : undefined;
  return definedOnly({
    '--bar-spaces-left': spaces(own.spaces_left),
    '--bar-spaces-right': spaces(own.spaces_right),
    '--tray-largest-icon': pixels(own.tray_icon_size),
    '--tray-spacing': pixels(own.tray_spacing),
    '--tray-background': own.tray_background,
  }) as Record<string, string>;
}
