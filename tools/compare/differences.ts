import { existsSync, readFileSync } from 'node:fs';
import type { WrittenOptions } from '../../blocks/options';
import type { Config } from '../../config/config';
import { withoutRepeatMark, type JsonBlock, type Pair } from './blocks';

/** A way in which Lintel differs on purpose. Each takes back that much and no more; the rest must be equal. */
interface KnownDifference {
  /** Its first column in a table of docs/migrating.md or docs/dev/compatibility.md. */
  title: string;
  /** Rewrites i3status's copy of the config, so that it asks for what Lintel does. */
  reword?(config: string): string;
  /** The same for text formats alone, given the lines of the `order` entries that both programs skip. */
  rewordForText?(config: string, skippedLines: number[]): string;
  /** The fields of Lintel's block as they would be without the difference. */
  undo?(pair: Pair, config: Config): Partial<JsonBlock> | false;
}

const STATE_COLORS = [
  ['color_good', '#00FF00'],
  ['color_degraded', '#FFFF00'],
  ['color_bad', '#FF0000'],
] as const;

function optionsOf({ blocks }: Config, type: string): WrittenOptions[] {
  return blocks.filter((block) => block.type === type).map(({ options }) => options);
}

function isNotCharging({ name, instance = '' }: JsonBlock): boolean {
  return (
    name === 'battery' && existsSync(instance) && readFileSync(instance, 'utf8').includes('=Not charging')
  );
}

/** Puts a section's `format_time` in the place of `%time`. */
function inlineFormatTime(section: string): string {
  const setting = /(?<!#\s*)\bformat_time\s*=\s*"([^"]*)"/i;
  const [, formatTime] = setting.exec(section) ?? [];
  return formatTime === undefined
    ? section
    : section.replace(setting, '').replaceAll('%time', () => formatTime);
}

export const KNOWN_DIFFERENCES: readonly KnownDifference[] = [
  { title: 'Repeated blocks', undo: ({ ours }) => ({ instance: withoutRepeatMark(ours.instance) }) },
  {
    title: '`~` in paths',
    undo: ({ before: { instance }, ours }) =>
      instance?.startsWith('~/') === true &&
      ours.instance?.endsWith(instance.slice(1)) === true && { instance },
  },
  {
    title: 'Skipped modules',
    rewordForText: (config, skippedLines) =>
      config
        .split('\n')
        .map((line, index) =>
          skippedLines.includes(index + 1) ? line.replace(/order\s*\+=\s*"[^"]*"/i, '') : line,
        )
        .join('\n'),
  },
  {
    title: 'Module colours',
    undo({ ours }, { bar, blocks }) {
      if (!['dzen2', 'xmobar', 'lemonbar'].includes(ours.name ?? '')) return false;
      let { full_text } = ours;
      for (const [name, fallback] of STATE_COLORS) {
        for (const color of blocks.flatMap(({ options }) => (options[name] as string | undefined) ?? [])) {
          full_text = full_text.replaceAll(color, bar[name] ?? fallback);
        }
      }
      return { full_text };
    },
  },
  {
    title: 'Outside text',
    undo: ({ ours }) => ours.name === 'lemonbar' && { full_text: ours.full_text.replace(/(?<=\d)%%/g, '%') },
  },
  {
    title: 'Idle battery',
    reword: (config) => config.replace(/^[ \t]*status_idle\b.*$/gim, ''),
    undo({ before, ours }, config) {
      if (!isNotCharging(before)) return false;
      const texts = optionsOf(config, 'battery').map(({ status_idle = 'IDLE', status_bat = 'BAT' }) =>
        ours.full_text.replace(String(status_idle), String(status_bat)),
      );
      return texts.includes(before.full_text) && { full_text: before.full_text };
    },
  },
  {
    title: 'Memory unit',
    reword: (config) => config.replace(/\b(unit\s*=\s*["']?[KMGT]i)\b/gi, '$1B'),
  },
  {
    title: '`format_time`',
    reword: (config) => config.replace(/\btztime\b[^{}\n]*\{[^{}]*\}/gi, inlineFormatTime),
  },
  {
    title: 'Discordian date',
    undo: ({ before }, config) =>
      before.name === 'ddate' &&
      optionsOf(config, 'ddate').some(({ format }) => /%[{}NHe]/.test(String(format))) && {
        full_text: before.full_text,
      },
  },
  {
    title: 'No sound',
    // i3status's made-up figure is 0%, and it has no other.
    undo: ({ before, ours }) =>
      before.name === 'volume' &&
      ours.full_text === '' &&
      !/\b(?!100%)[1-9]\d*%/.test(before.full_text) &&
      before,
  },
];
