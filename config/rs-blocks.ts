import { commonOptions, INTERVAL_RANGE } from '../blocks/common-options';
import type { BlockConfig } from '../blocks/configured-block';
import { option, type OptionSpecs, type WrittenOptions } from '../blocks/options';
import type { BlockTypeName } from '../blocks/registry';
import { lookUp } from '../system/data/look-up';
import type { Config } from './config';
import { withTemplates } from './percent-formats';
import { didYouMean, quote, type Problems } from './problems';
import { blockSpecs, checkSettings } from './settings';
import type { Document, Table } from './toml';

interface RsBlock {
  type: BlockTypeName;
  /** What its table takes besides those of `EVERY_TABLE`. Lintel's block has these under the same names. */
  takes: string[];
  /** rs-blocks' defaults and its look. The icons are Font Awesome's. */
  preset: WrittenOptions;
}

const rsBlocks: Readonly<Record<string, RsBlock>> = {
  battery: {
    type: 'battery',
    takes: ['alpha', 'path_to_charge_now', 'path_to_charge_full', 'path_to_status'],
    preset: {
      interval: 0.6,
      alpha: 0.8,
      format: "<span foreground='%level_color'>%glyph </span> %percentage (%duration)",
    },
  },
  brightness: {
    type: 'brightness',
    takes: ['update_signal', 'path_to_current_brightness', 'path_to_max_brightness'],
    preset: { update_signal: 10, format: '\uf185 %percentage' },
  },
  cpu: {
    type: 'cpu_usage',
    takes: ['alpha'],
    preset: {
      alpha: 0.7,
      format: '\uf2db %percentage',
      decimals: 1,
    },
  },
  memory: {
    type: 'memory',
    takes: ['alpha'],
    preset: { alpha: 0.5, format: '\uf1c0 %percentage_used' },
  },
  network: {
    type: 'network',
    takes: ['path_to_rx', 'path_to_tx'],
    preset: {
      format:
        "<span foreground='#ccffcc'>\uf0ab %down_value</span> <span foreground='#ffcccc'>\uf0aa %up_value</span>",
      unit: 'KiB',
      decimals: 1,
    },
  },
  time: { type: 'time', takes: ['format'], preset: { format: '%a %d %b <b>%H:%M:%S</b>' } },
  volume: {
    type: 'volume',
    takes: ['update_signal'],
    preset: { interval: 10, update_signal: 12, format: '\uf028 %volume', format_muted: '\uf026 muted' },
  },
};

const EVERY_TABLE: OptionSpecs = {
  name: commonOptions.name,
  format_short: commonOptions.format_short,
  period: option.number(undefined, 'Seconds between readings.', { min: 0 }),
};

export function isRsBlocksTable(name: string): boolean {
  return Object.hasOwn(rsBlocks, name);
}

/** Reads an rs-blocks file: one block for each table, in file order. */
export function readRsBlocks({ loose, tables }: Document, problems: Problems): Config {
  for (const { name, line } of loose)
    problems.warn(line, `ignored: ${quote(name)} stands above the first table`);
  return {
    bar: { interval: 1, markup: 'pango', colors: false, width_pixels: 'device' },
    alerts: {},
    blocks: tables.flatMap((table) => readTable(table, problems) ?? []),
  };
}

function readTable({ name, line, settings }: Table, problems: Problems): BlockConfig | undefined {
  const block = lookUp(rsBlocks, name);
  if (!block) {
    problems.error(line, `unknown table ${quote(name)}${didYouMean(name, Object.keys(rsBlocks))}`);
    return undefined;
  }
  const own = Object.entries(blockSpecs(block.type)).filter(([option]) => block.takes.includes(option));
  const specs = { ...EVERY_TABLE, ...Object.fromEntries(own) };
  const { period, ...written } = checkSettings(
    settings,
    { place: `[${name}]`, specs, unknownIs: 'warn' },
    problems,
  );
  warnOfChronoFormat(settings, problems);
  const pace =
    typeof period === 'number'
      ? { interval: Math.min(Math.max(period, INTERVAL_RANGE.min), INTERVAL_RANGE.max) }
      : {};
  return withTemplates({
    type: block.type,
    options: { name, ...block.preset, separator_block_width: 18, ...written, ...pace },
  });
}

/** rs-blocks formats times with Rust's chrono, which has a few conversions that `strftime` lacks. */
function warnOfChronoFormat(settings: Table['settings'], problems: Problems): void {
  for (const { value, line } of settings.filter(({ name }) => name === 'format')) {
    const [conversion] =
      /%(\.?\d?f|:+z|[+v])/.exec((typeof value === 'string' ? value : '').replaceAll('%%', '')) ?? [];
    if (conversion) problems.warn(line, `${conversion} is not known to strftime, and stays as typed`);
  }
}
