import { blockDefaultOptions } from '../blocks/common-options';
import { option, type OptionSpec } from '../blocks/options';

export const OUTPUT_FORMATS = ['auto', 'i3bar', 'dzen2', 'xmobar', 'lemonbar', 'term', 'none'] as const;
export const THEMES = [
  'system',
  'dark',
  'light',
  'catppuccin',
  'dracula',
  'gruvbox',
  'nord',
  'solarized-light',
] as const;

const statusLineOptions = {
  output_format: option.choice(
    OUTPUT_FORMATS,
    'i3bar',
    'What `lintel status` prints. `auto` goes by the program that reads it.',
  ),
  separator: option.text(undefined, "What stands between blocks. Empty turns i3bar's separators off."),
  color_separator: option.color(undefined, 'The colour of the default separator in the text formats.'),
};

// An option with no default here comes from i3's `bar {}` block when it is unset.
const dockOptions = {
  position: option.choice(
    ['top', 'bottom'],
    undefined,
    "The screen edge. i3's `position` if unset, else top.",
  ),
  mode: option.choice(
    ['dock', 'hide', 'invisible'],
    undefined,
    "Whether the bar stays on screen. i3's `mode` if unset, else dock.",
  ),
  outputs: option.list(
    undefined,
    "The outputs that get a bar: names, `primary` or `nonprimary`. i3's `output` if unset, else all.",
  ),
  theme: option.choice(THEMES, 'system', 'The palette. `system` follows the desktop between dark and light.'),
  font: option.text(
    undefined,
    "A Pango font description, such as `Fira Sans 10`. i3's `font` if unset, else the bundled Inter.",
  ),
  dashboard_button: option.flag(true, 'Shows the button that opens the dashboard.'),
  tray_output: option.text(
    undefined,
    "The output that holds the tray: a name, `primary` or `none`. i3's `tray_output` if unset, else the primary or first.",
  ),
  electron_tuning: option.flag(
    true,
    'Starts Chromium with the flags that save CPU and memory. Turn it off if the bar is black or does not start.',
  ),
  electron_flags: option.list([], "More flags for Electron's command line."),
};

export const STYLES = ['flat', 'floating', 'islands', 'powerline'] as const;

const SIDES = { count: 4, min: 0, max: 10_000 };

/** The `[bar]` options for the dock's outline, colours and arrangement. The style decides what is unset. */
const shapeOptions = {
  style: option.choice(STYLES, 'flat', 'The [shape of the bar](theming.md#styles).'),
  height: option.lengths(
    undefined,
    "The height without padding and border, in pixels or as a share of the monitor's. It follows the font if unset.",
    { count: 1, min: 1, max: 400 },
  ),
  width: option.lengths(undefined, 'The width, such as `"70%"`. The bar is centred between its margins.', {
    count: 1,
    min: 50,
    max: 65_536,
  }),
  margin: option.lengths(
    undefined,
    'The room around the bar: [one to four lengths](theming.md#lengths).',
    SIDES,
  ),
  padding: option.lengths(undefined, "The room inside the bar's border. i3's `padding` if unset.", SIDES),
  radius: option.lengths(undefined, 'How round the corners are, clockwise from the top left.', SIDES),
  border: option.lengths(undefined, 'The width of the border.', SIDES),
  border_color: option.color(undefined, "The border's colour."),
  background: option.color(undefined, "The bar's colour. `#RRGGBBAA` is translucent under a compositor."),
  foreground: option.color(undefined, "The colour of the bar's text."),
  opacity: option.number(undefined, "How opaque the bar's background is under a compositor.", {
    min: 0,
    max: 1,
  }),
  size_pixels: option.pixels(
    "How the lengths above are counted: in pixels at 96 dpi, or in the screen's own.",
  ),
  reserve: option.flag(
    true,
    'Keeps tiled windows clear of the bar. If off, the bar takes no room and lies beneath the windows.',
  ),
  left: option.list(
    [],
    'What [stands first on the left](theming.md#arrangement): `workspaces`, `mode`, `title`, `tray`, `dashboard`, `blocks`, or the name of a block.',
  ),
  center: option.list([], 'The same for the centre.'),
  right: option.list([], 'The same for the right.'),
  fixed_center: option.flag(
    true,
    'Keeps the centre in the middle of the bar. If off, it lies midway between the left and the right.',
  ),
};

const SPACES = { min: 0, max: 1000 };

/** The `[bar]` options that concern the bar as a whole. */
const frameOptions = {
  fallback_outputs: option.list([], 'The outputs that get a bar while none of `outputs` is there.'),
  above: option.flag(false, 'With `reserve = false`, the bar lies above the windows, also fullscreen ones.'),
  fonts: option.list(
    [],
    'In place of `font`: [fontconfig patterns](theming.md#a-list-of-fonts) such as `Fira Sans:size=10;2`. Each character is drawn in the first that has it.',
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
  tray_inset: option.width(
    undefined,
    'Room at each end of the tray, on `tray_background`: pixels, or a text of spaces.',
  ),
  tray_margin: option.width(undefined, 'The same outside of `tray_background`.'),
  section_gap: option.integer(
    undefined,
    'The least room between the left, the centre and the right, in pixels.',
    { min: 0, max: 400 },
  ),
  tray_background: option.color(undefined, "The colour behind the tray's icons."),
  buttons: option.table(
    undefined,
    'What a mouse button does where no block takes it, such as `{ right = "run rofi -show run" }`.',
  ),
};

/** The lists that hold colours, and how many each may have. */
export const COLOR_LISTS = { gradient: 64, border_colors: 4 };

function stateFormat(which: string): OptionSpec<string | undefined> {
  return option.format(undefined, `The template of ${which}. \`workspace_format\` if unset.`);
}

/** The `[bar]` options for the workspace buttons, the binding mode and the title. */
const workspaceOptions = {
  workspace_buttons: option.flag(
    undefined,
    "Shows the workspaces. i3's `workspace_buttons` if unset, else on.",
  ),
  persistent_workspaces: option.list([], 'Workspaces that have a button even while they do not exist.'),
  all_workspaces: option.flag(false, 'Shows the workspaces of all outputs on every bar.'),
  urgent_workspaces: option.flag(false, 'Shows an urgent workspace on the bars of the other outputs too.'),
  workspace_sort: option.choice(
    ['number', 'output'],
    'number',
    'The order of the buttons. `output` keeps the workspaces of each output together.',
  ),
  workspace_strip: option.choice(
    ['none', 'number', 'name'],
    undefined,
    "The part of a name such as `1:web` that is left out. i3's `strip_workspace_numbers` or `strip_workspace_name` if unset.",
  ),
  workspace_labels: option.table(
    undefined,
    'Gives workspaces a label, a glyph or a Lucide icon, by name, number or pattern. `"*"` stands for the rest.',
  ),
  workspace_icons: option.flag(false, 'Shows the icons of the programs on each workspace.'),
  workspace_icons_max: option.integer(4, 'The most icons on one workspace. The rest are counted.', {
    min: 1,
    max: 32,
  }),
  workspace_tooltip: option.flag(
    undefined,
    'Lists the windows of the workspace under the pointer. If unset, it is on where icons are shown.',
  ),
  workspace_format: option.format(
    undefined,
    "A template for the buttons, which are then drawn without Lintel's padding and colours.",
  ),
  workspace_format_focused: stateFormat('the focused workspace'),
  workspace_format_visible: stateFormat('a workspace that is shown on an output without the focus'),
  workspace_format_urgent: stateFormat('an urgent workspace'),
  workspace_format_empty: stateFormat('a workspace without windows, or a persistent one that does not exist'),
  workspace_separator: option.format(undefined, 'A template for what stands between two buttons.'),
  workspace_output_start: option.format(
    undefined,
    "A template for what stands before each output's buttons.",
  ),
  workspace_output_end: option.format(undefined, 'The same for what follows them.'),
  workspace_click: option.flag(true, 'Whether a click focuses a workspace.'),
  workspace_scroll: option.choice(
    ['bar', 'buttons', 'none'],
    'bar',
    'Where the wheel switches workspaces: anywhere on the bar, on their buttons, or nowhere.',
  ),
  workspace_scroll_wrap: option.flag(
    false,
    'Whether the wheel goes on from the last workspace to the first.',
  ),
  workspace_scroll_empty: option.flag(true, 'Whether the wheel stops at workspaces without windows.'),
  workspace_scroll_reverse: option.flag(false, 'Makes scrolling up go to the next workspace.'),
  mode_format: option.format(undefined, 'A template for the binding mode. Empty hides it.'),
  window_title: option.flag(true, "Shows the focused window's title."),
  title_icon: option.flag(false, "Shows the focused window's icon before its title."),
  title_outputs: option.choice(['focused', 'all'], 'focused', 'The outputs whose bars show the title.'),
  title_format: option.format(undefined, 'A template for the title.'),
  title_format_empty: option.format(undefined, 'A template for what shows while no window has the focus.'),
  title_variables: option.table(
    undefined,
    "Formats with the title's values, which the commands of its spans get as environment variables.",
  ),
};

/** The `[bar]` options for what shows above the windows. */
export const overlayOptions = {
  reveal: option.flag(false, "In hide mode, shows the bar when the pointer rests at the screen's edge."),
  osd: option.flag(
    false,
    'Shows each change of the volume or the brightness in an [on-screen display](bar.md#the-on-screen-display).',
  ),
  osd_position: option.choice(
    ['top', 'center', 'bottom'],
    'bottom',
    'Where that display is on the focused output.',
  ),
  osd_duration: option.number(1.5, 'The seconds for which it stays after the last change.', {
    min: 0.2,
    max: 60,
  }),
};

const messageOptions = {
  polybar_ipc: option.flag(false, 'Lets [`polybar-msg`](from-polybar.md#polybar-msg) reach the bar.'),
};

const historyOptions = {
  keep_history: option.flag(
    true,
    'Keeps the [history](dashboard.md#history), with the names of the programs behind its peaks, in a file that outlasts the bar.',
  ),
};

/** The `[bar]` table. */
export const barOptions = {
  ...blockDefaultOptions,
  ...statusLineOptions,
  ...dockOptions,
  ...shapeOptions,
  ...frameOptions,
  ...workspaceOptions,
  ...overlayOptions,
  ...messageOptions,
  ...historyOptions,
};

/** The `[alerts]` table. */
export const alertOptions = {
  enabled: option.flag(true, 'Whether the dock sends desktop notifications.'),
  battery_percent: option.numbers(
    10,
    'Notifies when a discharging battery falls to each of these, such as `[20, 10, 4]`. The lowest is critical. A number without brackets has a second level at 5%. 0 turns it off.',
    { min: 0, max: 100 },
  ),
  battery_command: option.text(
    undefined,
    'A shell command, such as `systemctl suspend`, that runs a minute after the battery has become critical, [unless you cancel it](dashboard.md#alerts).',
  ),
  memory_percent: option.number(
    95,
    'Notifies when this much of the memory is in use, and swap has no more room. 0 turns it off.',
    { min: 0, max: 100 },
  ),
  cpu_celsius: option.number(
    undefined,
    "Notifies when the CPU stays this hot for two minutes. If unset, it is the sensor's critical temperature, or else 105. 0 turns it off.",
    { min: 0, max: 120 },
  ),
  disk_percent: option.number(95, 'Notifies when a filesystem is this full. 0 turns it off.', {
    min: 0,
    max: 100,
  }),
};
