import { INTERVAL_RANGE } from '../../../blocks/common-options';
import type { BlockConfig } from '../../../blocks/configured-block';
import type { WrittenOptions } from '../../../blocks/options';
import type { BlockTypeName } from '../../../blocks/registry';
import { definedOnly } from '../../../system/data/defined-only';
import { bindingOfCommand } from '../../../format/tags/actions';
import type { Config } from '../../config';
import { clamp, OWN_ACTION, type Item } from './items';
import type { Source } from './label';
import { Writer } from './writer';

/** What a `[module/NAME]` becomes. */
export interface Module {
  blocks: BlockConfig[];
  bar: Config['bar'];
  /** What stands for it in `left`, `center` or `right`. */
  names: string[];
}

export const NO_MODULE: Module = { blocks: [], bar: {}, names: [] };

/** What `left`, `center` and `right` take for something else. */
const RESERVED_NAMES = ['workspaces', 'mode', 'title', 'tray', 'blocks', 'dashboard'];

const CLICK_KEYS = {
  left: 'click-left',
  middle: 'click-middle',
  right: 'click-right',
  scroll_up: 'scroll-up',
  scroll_down: 'scroll-down',
  double_left: 'double-click-left',
  double_middle: 'double-click-middle',
  double_right: 'double-click-right',
};

export function bindingOf(command: string): string {
  const own = command.startsWith(OWN_ACTION) && command.slice(OWN_ACTION.length);
  return own || bindingOfCommand(command);
}

export function templateOf({ bar }: Source, items: readonly Item[]): string {
  return new Writer(bar, bindingOf).write(items);
}

/** The template of each variable that the module's commands use. */
export function variablesOf({ variables }: Source): Record<string, string> | undefined {
  return variables?.size
    ? Object.fromEntries([...variables].map(([template, name]) => [name, template]))
    : undefined;
}

export function blockOf(source: Source, type: BlockTypeName, options: WrittenOptions): BlockConfig {
  const { name, section } = source;
  const common = {
    name: RESERVED_NAMES.includes(name) ? `${name}-module` : name,
    plain: true,
    click_variables: variablesOf(source),
  };
  return {
    type,
    options: definedOnly({ ...common, hidden: section.flag('hidden') || undefined, ...options }),
  };
}

export function moduleOf(...blocks: BlockConfig[]): Module {
  return { blocks, bar: {}, names: blocks.map(({ options }) => String(options['name'])) };
}

/** The `buttons` that `click-left` and its like give. */
export function readButtons(
  { section }: Source,
  rewrite = (command: string): string => command,
): Record<string, string> {
  const entries = Object.entries(CLICK_KEYS).flatMap(([button, key]) => {
    const command = section.text(key)?.trim();
    return command ? [[button, bindingOf(rewrite(command))]] : [];
  });
  return Object.fromEntries(entries) as Record<string, string>;
}

export function readInterval({ section }: Source, fallback: number, key = 'interval'): number {
  return clamp(section.number(key) || fallback, INTERVAL_RANGE.min, INTERVAL_RANGE.max);
}

/** The condition that a value's nearest whole number is `amount` or more. */
export function atLeast(name: string, amount: number): string {
  return `${name} >= ${clamp(Math.ceil(amount), -1000, 1000) - 0.5}`;
}
