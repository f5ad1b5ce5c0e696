import { option, type Options } from './options';

export const INTERVAL_RANGE = { min: 0.05, max: 86_400 };

/** The options that every block takes. */
export const commonOptions = {
  name: option.text(
    undefined,
    "i3bar's `name`, which `lintel msg refresh` also matches. The block's type if unset.",
  ),
  instance: option.text(undefined, "i3bar's `instance`."),
  interval: option.number(
    undefined,
    "Seconds between readings. The bar's `interval` if unset.",
    INTERVAL_RANGE,
  ),
  update_signal: option.integer(undefined, 'A signal number that refreshes the block.', { min: 1, max: 64 }),
  position: option.choice(['left', 'center', 'right'], 'right', 'Where the dock puts the block.'),
  icon: option.flag(
    undefined,
    'Shows an icon in the dock, and a short word in its place in the status line. On unless the block has a format of your own.',
  ),
  format_short: option.text(
    undefined,
    "The text when the bar is short of room, with the placeholders of `format`. If unset, only Lintel's own formats have a short form.",
  ),
  markup: option.choice(
    ['none', 'pango'],
    undefined,
    "Whether formats are Pango markup. The bar's `markup` if unset.",
  ),
  color_good: option.color(undefined, 'Text colour in the good state.'),
  color_degraded: option.color(undefined, 'Text colour in the degraded state.'),
  color_bad: option.color(undefined, 'Text colour in the bad state.'),
  min_width: option.width(undefined, 'The least width: pixels, or a text to measure.'),
  align: option.choice(['left', 'center', 'right'], undefined, 'Where the text sits within `min_width`.'),
  separator: option.flag(undefined, 'Whether a separator follows the block.'),
  separator_block_width: option.integer(undefined, 'The gap after the block, in pixels.', {
    min: 0,
    max: 10_000,
  }),
  on_click: option.text(undefined, 'A shell command for a left click, in place of the popover.'),
  on_middle_click: option.text(undefined, 'A shell command for a middle click.'),
  on_right_click: option.text(undefined, 'A shell command for a right click.'),
  on_scroll_up: option.text(undefined, 'A shell command for scrolling up.'),
  on_scroll_down: option.text(undefined, 'A shell command for scrolling down.'),
};

export type CommonOptions = Options<typeof commonOptions>;

/** The `[bar]` options that set the defaults of all blocks. */
export const blockDefaultOptions = {
  interval: option.number(
    5,
    'Seconds between readings. Events show at once, whatever the interval.',
    INTERVAL_RANGE,
  ),
  colors: option.flag(true, 'Whether states are shown in colour.'),
  color_good: option.color(
    undefined,
    "Text colour in the good state. If unset, the dock's theme decides, and the status line uses `#00FF00`.",
  ),
  color_degraded: option.color(undefined, 'The same for the degraded state; `#FFFF00`.'),
  color_bad: option.color(undefined, 'The same for the bad state; `#FF0000`.'),
  markup: option.choice(['none', 'pango'], 'none', 'Whether formats are Pango markup.'),
  width_pixels: option.choice(
    ['scaled', 'device'],
    'scaled',
    "How the dock counts `min_width` and `separator_block_width`: in pixels at 96 dpi, or in the screen's own, as i3bar does.",
  ),
};

export type BlockDefaults = Options<typeof blockDefaultOptions>;
