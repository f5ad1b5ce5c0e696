import type { BlockType } from './block-type';
import { option, type Options, type OptionSpec, type OptionSpecs } from './options';

export const INTERVAL_RANGE = { min: 0.05, max: 86_400 };

const iconOption: OptionSpec<boolean | string | undefined> = {
  ...option.flag(
    undefined,
    "Shows an icon in the dock, and a short word in its place in the status line. On unless the block has a format of your own. It also takes [an icon's name or a glyph](formats.md#icons-and-tooltips).",
  ),
  takesIcon: true,
};

/** The options that every block takes, besides those of its states. */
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
  outputs: option.list(
    undefined,
    'The outputs on which the dock shows the block: names, `primary` or `nonprimary`. All if unset.',
  ),
  icon: iconOption,
  plain: option.flag(
    false,
    "Shows [the format and nothing else](formats.md#plain-blocks): none of Lintel's icon, padding, separator or colours for states.",
  ),
  hidden: option.flag(false, 'Hides the block until the action `show_block` or `toggle_block`.'),
  format_alt: option.format(undefined, 'A second format. A left click switches to it and back.'),
  tooltip: option.format(undefined, "A format for the tooltip, in place of the block's own. Empty for none."),
  hide_when: option.condition(
    undefined,
    'Hides the block while this [condition](formats.md#conditions) holds.',
  ),
  good_when: option.condition(
    undefined,
    "The condition for the good state, in place of the block's own rule.",
  ),
  degraded_when: option.condition(undefined, 'The same for the degraded state.'),
  bad_when: option.condition(undefined, 'The same for the bad state.'),
  format_short: option.format(
    undefined,
    "The text when the bar is short of room, with the placeholders of `format`. If unset, only Lintel's own formats have a short form.",
  ),
  markup: option.choice(
    ['none', 'pango'],
    undefined,
    "Whether formats are Pango markup. The bar's `markup` if unset.",
  ),
  group: option.text(undefined, 'Neighbours with the same group share one pill in the dock.'),
  color: option.color(undefined, "The text's colour, while the block is neither degraded nor bad."),
  background: option.color(undefined, 'The background, unless that of a state applies.'),
  min_width: option.width(undefined, 'The least width: pixels, or a text to measure.'),
  align: option.choice(['left', 'center', 'right'], undefined, 'Where the text sits within `min_width`.'),
  separator: option.flag(undefined, 'Whether a separator follows the block.'),
  separator_before: option.flag(
    undefined,
    "Whether the bar's `separator_format` may stand before the block.",
  ),
  separator_block_width: option.integer(undefined, 'The gap after the block, in pixels.', {
    min: 0,
    max: 10_000,
  }),
  buttons: option.table(
    undefined,
    'The [action](formats.md#actions) of each mouse button, such as `{ middle = "refresh" }`.',
  ),
  click_variables: option.table(
    undefined,
    'Formats that the commands of its buttons get as [environment variables](formats.md#actions).',
  ),
  on_click: option.text(undefined, 'A shell command for a left click, in place of the popover.'),
  on_middle_click: option.text(undefined, 'A shell command for a middle click.'),
  on_right_click: option.text(undefined, 'A shell command for a right click.'),
  on_scroll_up: option.text(undefined, 'A shell command for scrolling up.'),
  on_scroll_down: option.text(undefined, 'A shell command for scrolling down.'),
};

export type CommonOptions = Options<typeof commonOptions>;

/** The states that every block has, besides the normal one. */
export const COMMON_STATES = ['good', 'degraded', 'bad'];

/** The options that each of these states has. */
export function stateOptions(...states: string[]): OptionSpecs {
  const entries = states.flatMap((state) => [
    [`format_${state}`, option.format(undefined, `The text in the ${state} state.`)],
    [`color_${state}`, option.color(undefined, `The text's colour in the ${state} state.`)],
    [`background_${state}`, option.color(undefined, `The background in the ${state} state.`)],
    [`icon_${state}`, option.icon(undefined, `The icon in the ${state} state.`)],
  ]);
  return Object.fromEntries(entries) as OptionSpecs;
}

/** A type's own states, such as `charging`. */
export function stateFlagsOf({ values }: Pick<BlockType, 'values'>): string[] {
  return Object.entries(values).flatMap(([name, spec]) => ('isState' in spec ? name : []));
}

const specsByType = new WeakMap<object, OptionSpecs>();

/** Every option that a block of this type takes. */
export function optionSpecsOf(type: Pick<BlockType, 'options' | 'values'>): OptionSpecs {
  const specs = specsByType.get(type) ?? {
    ...commonOptions,
    ...stateOptions(...COMMON_STATES, ...stateFlagsOf(type)),
    ...type.options,
  };
  specsByType.set(type, specs);
  return specs;
}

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
  shell: option.text(
    undefined,
    'The shell for the commands of blocks, hooks, menus and buttons. `/bin/sh` if unset.',
  ),
  separator_format: option.text(
    undefined,
    "A [template](formats.md#plain-blocks) that the dock draws between any two visible things of a section, in place of Lintel's gaps and separators.",
  ),
  width_pixels: option.pixels(
    "How the dock counts `min_width` and `separator_block_width`: in pixels at 96 dpi, or in the screen's own, as i3bar does.",
  ),
};

export type BlockDefaults = Options<typeof blockDefaultOptions>;
