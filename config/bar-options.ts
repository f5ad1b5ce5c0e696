import { blockDefaultOptions } from '../blocks/common-options';
import { option } from '../blocks/options';
import { frameOptions } from './frame-options';
import { historyOptions } from './history-options';
import { overlayOptions } from './overlay-options';
import { shapeOptions } from './shape-options';
import { workspaceOptions } from './workspace-options';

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

/** The `[bar]` table. */
export const barOptions = {
  ...blockDefaultOptions,
  ...statusLineOptions,
  ...dockOptions,
  ...shapeOptions,
  ...frameOptions,
  ...workspaceOptions,
  ...overlayOptions,
  ...historyOptions,
};

/** The `[alerts]` table. */
export const alertOptions = {
  enabled: option.flag(true, 'Whether the dock sends desktop notifications.'),
  battery_percent: option.number(10, 'Notifies when a discharging battery falls to this. 0 turns it off.', {
    min: 0,
    max: 100,
  }),
  disk_percent: option.number(95, 'Notifies when a filesystem is this full. 0 turns it off.', {
    min: 0,
    max: 100,
  }),
};
