import { option } from '../blocks/options';
import { hexColor } from '../format/hex-color';
import { quote } from './problems';

const SPACES = { min: 0, max: 1000 };

/** The `[bar]` options that concern the bar as a whole. */
export const frameOptions = {
  fallback_outputs: option.list([], 'The outputs that get a bar while none of `outputs` is there.'),
  above: option.flag(false, 'With `reserve = false`, the bar lies above the windows, also fullscreen ones.'),
  fonts: option.list(
    [],
    'In place of `font`: [fontconfig patterns](configuration.md#a-list-of-fonts) such as `Fira Sans:size=10;2`. Each character is drawn in the first that has it.',
  ),
  fonts_dpi: option.number(
    undefined,
    "What the points of `fonts` are measured by. The screen's dpi if unset.",
    {
      min: 10,
      max: 2000,
    },
  ),
  gradient: option.list([], 'Colours that run from the top of the bar to its bottom, over `background`.'),
  border_colors: option.list([], 'In place of `border_color`: one to four colours, clockwise from the top.'),
  spaces_left: option.integer(0, "Room at the bar's left end, in spaces of its font.", SPACES),
  spaces_right: option.integer(0, 'The same at the right end.', SPACES),
  tray_icon_size: option.integer(
    undefined,
    'The largest size of a tray icon, counted as `size_pixels` says.',
    {
      min: 8,
      max: 400,
    },
  ),
  tray_spacing: option.integer(undefined, 'The gap between tray icons, counted likewise.', {
    min: 0,
    max: 400,
  }),
  tray_background: option.color(undefined, "The colour behind the tray's icons."),
  buttons: option.table(
    undefined,
    'What a mouse button does where no block takes it, such as `{ right = "run rofi -show run" }`.',
  ),
};

/** The lists that hold colours, and how many each may have. */
export const COLOR_LISTS = { gradient: 64, border_colors: 4 };

/** What is wrong with such a list, as the rest of a sentence that starts with its name. */
export function faultOfColors(colors: readonly string[], most: number): string | undefined {
  const wrong = colors.find((color) => !hexColor(color));
  if (wrong !== undefined) return `has ${quote(wrong)}, which is not a colour such as "#88C0D0"`;
  return colors.length > most ? `has more than ${most} colours` : undefined;
}
