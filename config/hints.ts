// What a user probably meant by a name that Lintel does not know. Each hint is the end of a message.
import { TYPE_ALIASES, typeNamed } from '../blocks/aliases';
import { commonOptions } from '../blocks/common-options';
import type { OptionSpecs } from '../blocks/options';
import { blockTypes, type BlockTypeName } from '../blocks/registry';
import { lookUp } from '../system/data/look-up';
import { alertOptions, barOptions } from './bar-options';
import { didYouMean, quote } from './problems';
import { blockSpecs, type Rules, type Setting } from './settings';
import { checkValue } from './values';

/** What the bar has besides its blocks. */
export const PARTS = ['workspaces', 'mode', 'title', 'tray', 'dashboard'];

/** For each of Lintel's types and parts, what i3status-rust, Waybar, polybar and their users call it. */
const OTHER_TYPE_NAMES: Readonly<Record<string, string>> = {
  battery: 'bat upower',
  brightness: 'backlight xbacklight light xrandr',
  command: 'custom script exec shell toggle',
  cpu_temperature: 'temp thermal sensors',
  disk: 'disk_space fs filesystem storage',
  ethernet: 'eth wired lan',
  gpu: 'amd_gpu nvidia_gpu nvidia',
  hooks: 'ipc custom_dbus',
  keep_awake: 'idle_inhibitor inhibitor caffeine',
  keyboard: 'keyboard_layout keyboard_state xkeyboard language layout',
  media: 'mpris mpd music player playerctl spotify',
  memory: 'mem ram swap',
  microphone: 'mic privacy',
  network: 'net bandwidth networkmanager',
  notifications: 'notify dnd dunst do_not_disturb',
  power: 'powermenu power_menu shutdown logout',
  power_profile: 'power_profiles_daemon',
  text: 'label separator spacer launcher',
  time: 'date datetime calendar',
  volume: 'pulseaudio pulse pipewire wireplumber alsa sndio sound audio',
  wireless: 'wifi wi_fi wlan',
  workspaces: 'workspace i3 xworkspaces bspwm',
  mode: 'binding_mode submap',
  title: 'window xwindow focused_window window_title',
  tray: 'systray',
};

/** For each example of `lintel block new`, the names that it goes by. */
const EXAMPLE_NAMES: Readonly<Record<string, string>> = {
  pomodoro: 'pomodoro tea_timer',
  updates: 'updates packages apt dnf pacman',
  weather: 'weather',
};

/** For each of Lintel's options, what other bars call it. One counts only in a table that has it. */
const OTHER_OPTION_NAMES: Readonly<Record<string, string>> = {
  background: 'bg background_color',
  color: 'foreground fg text_color',
  command: 'exec cmd script',
  foreground: 'color fg text_color',
  format: 'label text full_text',
  format_output: 'format',
  format_short: 'short_format',
  format_up: 'format format_connected',
  format_down: 'format_disconnected missing_format',
  interface: 'device',
  mode: 'tail persistent',
  outputs: 'monitor',
  path: 'mount mount_point',
  position: 'bottom',
  run_if: 'exec_if if_command',
  step: 'scroll_step step_width',
  text: 'format content label',
  timezone: 'tz time_zone timezones',
  tooltip: 'tooltip_format',
  update_signal: 'signal',
};

function keysListing(table: Readonly<Record<string, string>>, name: string): string[] {
  return Object.keys(table).filter((key) => table[key]?.split(' ').includes(name));
}

function plain(typed: string): string {
  return typed.trim().toLowerCase().replace(/[- ]/g, '_');
}

/** The type or part that a name stands for in another bar, as in `wifi`, `internal/date`, `custom/mail` or `battery#2`. */
export function meantByOtherBars(typed: string): string | undefined {
  // The part after a slash says more, but for that of `custom/NAME`, which may be any word.
  const names = plain(typed).replace(/#.*/, '').split('/').reverse();
  return names
    .map((name) =>
      PARTS.includes(name) ? name : (typeNamed(name) ?? keysListing(OTHER_TYPE_NAMES, name)[0]),
    )
    .find((name) => name !== undefined);
}

export function hintForType(typed: string, userTypes: readonly string[] = []): string {
  const [example] = keysListing(EXAMPLE_NAMES, plain(typed).replace(/.*\//, ''));
  if (example) return `; \`lintel block new ${example} --from ${example}\` installs the type "${example}"`;
  const meant = meantByOtherBars(typed);
  if (meant === undefined) {
    return (
      didYouMean(typed, [...userTypes, ...Object.keys({ ...blockTypes, ...TYPE_ALIASES })]) ||
      '; type = "command" shows what a command prints, and `lintel block list` has all types'
    );
  }
  return PARTS.includes(meant)
    ? `; the bar shows its ${meant} without a block. To move that, write center = ["${meant}"] under [bar]`
    : `; did you mean "${meant}"?`;
}

/** Goes by the words of a name, so that `on-click-right`, `click_right` and `rightclick` are all the same. */
function hintForMouse(name: string, specs: OptionSpecs): string {
  if (
    !('buttons' in specs) ||
    !/click|(scroll|wheel).*(up|down|left|right)|(up|down).*(scroll|wheel)/.test(name)
  )
    return '';
  const [side = 'left'] = /middle|right|left|up|down|back|forward/.exec(name.replace('update', '')) ?? [];
  const button = /double/.test(name) ? `double_${side}` : /scroll|wheel/.test(name) ? `scroll_${side}` : side;
  const option = [`on_${button}`, `on_${button}_click`, button === 'left' ? 'on_click' : ''].find(
    (each) => each in specs,
  );
  return option ? `; did you mean "${option}"?` : `; write buttons = { ${button} = "run COMMAND" }`;
}

/** Where the setting would be right as it is. `specs` are those of the table that it stands in. */
export function hintForPlace({ name, value }: Setting, specs: OptionSpecs, needsFit = false): string {
  const isIn = (other: OptionSpecs): boolean => {
    const spec = other === specs ? undefined : lookUp(other, name);
    return spec !== undefined && (!needsFit || 'value' in checkValue(value, spec));
  };
  const isBlock = 'on_click' in specs;
  if (isIn(barOptions)) return '; put it under [bar]';
  if (isIn(alertOptions)) return '; put it under [alerts]';
  if (!isBlock && isIn(commonOptions)) return '; put it under a [[block]]';
  if (needsFit) return '';
  const names = [name, ...keysListing(OTHER_OPTION_NAMES, name)];
  const types = (Object.keys(blockTypes) as BlockTypeName[]).filter((type) =>
    names.some((each) => Object.hasOwn(blockSpecs(type), each)),
  );
  if (types.length === 0) return '';
  if (types.length > 3) return isBlock ? '' : '; put it under a [[block]]';
  return `; it belongs in a [[block]] with type = ${types.map(quote).join(' or ')}`;
}

/** The option of this table that another bar's option stands for. */
function hintForOtherName(name: string, specs: OptionSpecs): string {
  const meant = [name, name.replace('colour', 'color'), name.replace(/^modules_/, '')]
    .flatMap((each) => [each, ...keysListing(OTHER_OPTION_NAMES, each)])
    .find((each) => Object.hasOwn(specs, each));
  return meant === undefined ? '' : `; did you mean "${meant}"?`;
}

/** For an option that its table does not have. */
function hintForOption(setting: Setting, specs: OptionSpecs): string {
  const name = plain(setting.name);
  // `on_click` under [bar] is more likely a block's than another name for the bar's `buttons`.
  const mouse = name === setting.name && name in commonOptions ? '' : hintForMouse(name, specs);
  return (
    hintForOtherName(name, specs) ||
    (name in barOptions ? '' : mouse) ||
    hintForPlace({ ...setting, name }, specs) ||
    didYouMean(name, Object.keys(specs))
  );
}

/** For a value that its option does not take, but a namesake does, as with `position = "top"` in a block. */
function hintForValue(setting: Setting, specs: OptionSpecs): string {
  if (lookUp(specs, setting.name)?.kind !== 'choice') return '';
  const [other] = keysListing(OTHER_OPTION_NAMES, setting.name).filter((name) => specs[name]?.role);
  return other && /[%{]/.test(String(setting.value))
    ? `; for the text on the bar, write ${other}`
    : hintForPlace(setting, specs, true);
}

/** The rules for a table of Lintel's TOML. `topic` is what `lintel block show` calls it. */
export function lintelRules(place: string, topic: string, specs: OptionSpecs): Rules {
  const option = (setting: Setting): string =>
    hintForOption(setting, specs) || `; see \`lintel block show ${topic}\``;
  return { place, specs, unknownIs: 'ignore', hints: { option, value: hintForValue } };
}
