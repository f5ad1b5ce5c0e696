import { lookUp } from '../system/data/look-up';
import { hexColor } from './hex-color';
import { parseColor } from './pango/color';
import { THEME_COLORS } from './text';

const THEME_VARIABLES = { muted: 'text-muted', text: 'bar-text', bar: 'bar-background' };

/** For messages. */
export const COLOR_FORMS = `a colour such as "#88C0D0" or "red", or the theme's ${THEME_COLORS.join(', ')}`;

/** What a user has typed, as `#RRGGBB`, `#RRGGBBAA` or one of `THEME_COLORS`. */
export function readColor(typed: string): string | undefined {
  const name = typed.toLowerCase();
  if (name.startsWith('#')) return hexColor(typed);
  return name === 'transparent' ? '#00000000' : isThemeColor(name) ? name : parseColor(name);
}

export function isThemeColor(color: unknown): color is (typeof THEME_COLORS)[number] {
  return THEME_COLORS.some((name) => name === color);
}

/** The CSS for one of `THEME_COLORS`, within the bar. `undefined` for anything else. */
export function themed(color: unknown): string | undefined {
  return isThemeColor(color) ? `var(--${lookUp(THEME_VARIABLES, color) ?? color})` : undefined;
}
