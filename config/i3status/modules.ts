import type { WrittenOptions } from '../../blocks/options';
import type { BlockTypeName } from '../../blocks/registry';

/** What i3status knows of one of its modules. Each is the Lintel block of the same name. */
export interface Module {
  /** Its options with i3status's defaults, `undefined` where it has none. */
  defaults: WrittenOptions;
  /** What is fixed in i3status and an option in Lintel. */
  builtIn?: WrittenOptions;
  /** The options that a section's title stands for. A module without this has one section and no title. */
  fromTitle?(title: string): WrittenOptions;
}

const unset = undefined;

export const GENERAL_DEFAULTS: WrittenOptions = {
  output_format: 'auto',
  interval: 1,
  colors: unset,
  color_good: unset,
  color_degraded: unset,
  color_bad: unset,
  color_separator: unset,
  separator: unset,
  markup: unset,
};

/** The options that every module takes. */
export const UNIVERSAL_OPTIONS = [
  'align',
  'min_width',
  'separator',
  'separator_block_width',
  'color_good',
  'color_degraded',
  'color_bad',
];

/** C's `atoi`, with which `battery main` is battery 0. */
function leadingNumber(title: string): number {
  return Number(/^\s*\+?(\d{1,9})/.exec(title)?.[1] ?? 0);
}

function interfaceFrom(title: string): WrittenOptions {
  return { interface: title.toLowerCase() === '_first_' ? '_first_' : title };
}

export const modules = {
  battery: {
    fromTitle: (title) => ({ battery: title.toLowerCase() === 'all' ? 'all' : String(leadingNumber(title)) }),
    defaults: {
      format: '%status %percentage %remaining',
      format_down: 'No battery',
      format_percentage: '%.02f%s',
      status_chr: 'CHR',
      status_bat: 'BAT',
      status_unk: 'UNK',
      status_full: 'FULL',
      status_idle: 'IDLE',
      path: unset,
      low_threshold: 30,
      threshold_type: 'time',
      last_full_capacity: false,
      integer_battery_capacity: unset,
      hide_seconds: true,
    },
  },
  cpu_temperature: {
    fromTitle: (title) => ({ zone: leadingNumber(title) }),
    builtIn: { format_down: "can't read temp" },
    defaults: { format: '%degrees C', format_above_threshold: unset, path: unset, max_threshold: 75 },
  },
  cpu_usage: {
    builtIn: { format_down: 'cant read cpu usage' },
    defaults: {
      format: '%usage',
      format_above_threshold: unset,
      format_above_degraded_threshold: unset,
      path: unset,
      max_threshold: 95,
      degraded_threshold: 90,
    },
  },
  ddate: { defaults: { format: '%{%a, %b %d%}, %Y%N - %H' } },
  disk: {
    fromTitle: (path) => ({ path, name: 'disk_info', instance: path }),
    defaults: {
      format: '%free',
      format_below_threshold: unset,
      format_not_mounted: '',
      prefix_type: 'binary',
      threshold_type: 'percentage_avail',
      low_threshold: 0,
    },
  },
  ethernet: { fromTitle: interfaceFrom, defaults: { format_up: 'E: %ip (%speed)', format_down: 'E: down' } },
  ipv6: { defaults: { format_up: '%ip', format_down: 'no IPv6' } },
  load: { defaults: { format: '%1min %5min %15min', format_above_threshold: unset, max_threshold: 5 } },
  memory: {
    defaults: {
      format: '%used %free %available',
      format_degraded: unset,
      threshold_degraded: '0',
      threshold_critical: '0',
      memory_used_method: 'classical',
      unit: 'auto',
      decimals: 1,
    },
  },
  path_exists: {
    fromTitle: (title) => ({ title }),
    defaults: { path: unset, format: '%title: %status', format_down: unset },
  },
  read_file: {
    fromTitle: (title) => ({ title }),
    defaults: { path: unset, format: '%content', format_bad: '%title - %errno: %error', max_characters: 255 },
  },
  run_watch: {
    fromTitle: (title) => ({ title }),
    defaults: { pidfile: unset, format: '%title: %status', format_down: unset },
  },
  time: { defaults: { format: '%Y-%m-%d %H:%M:%S' } },
  tztime: {
    fromTitle: (instance) => ({ instance }),
    defaults: {
      format: '%Y-%m-%d %H:%M:%S %Z',
      format_time: unset,
      timezone: unset,
      locale: unset,
      hide_if_equals_localtime: unset,
    },
  },
  volume: {
    fromTitle: () => ({}),
    defaults: {
      format: '♪: %volume',
      format_muted: '♪: 0%%',
      device: 'default',
      mixer: 'Master',
      mixer_idx: 0,
    },
  },
  wireless: {
    fromTitle: interfaceFrom,
    defaults: {
      format_up: 'W: (%quality at %essid, %bitrate) %ip',
      format_down: 'W: down',
      format_bitrate: '%g %cb/s',
      format_noise: '%3d%s',
      format_quality: '%3d%s',
      format_signal: '%3d%s',
    },
  },
} satisfies Partial<Record<BlockTypeName, Module>>;

export type ModuleName = keyof typeof modules;

export const MODULE_NAMES = Object.keys(modules) as ModuleName[];
