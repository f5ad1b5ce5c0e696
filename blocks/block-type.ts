import type { ActionOf, CollectorName, ParamsOf, ValueOf } from '../collectors/registry';
import type { BlockAction } from './action';
import type { Block, Click, SeriesName } from './block';
import type { CommonOptions } from './common-options';
import type { Options, OptionSpecs } from './options';
import type { Worded } from './worded';

/** The part of a block that depends on the reading. What it sets wins over the common options. */
export type Rendered = Pick<Block, 'text'> & Partial<Omit<Block, 'id'> & Worded>;

/** A kind of block: its options, what it reads, and how a reading becomes text. All functions are pure. */
export interface BlockType<
  Name extends CollectorName = CollectorName,
  Specs extends OptionSpecs = OptionSpecs,
  Takes = Record<string, OptionSpecs>,
> {
  /** The name for people, such as `Battery`. */
  title: string;
  /** The short word that stands in for the icon in the status line, such as `BAT`. */
  tag?: string;
  /** For the manual. */
  summary: string;
  /** Each `%placeholder` without its `%`, and what it shows. */
  placeholders: Readonly<Record<string, string>>;
  options: Specs;
  collector: Name;
  /** The name of its popover's panel; see panel.ts. */
  panel?: string;
  /** Drawn when the block's `sparkline` option is on. */
  series?: SeriesName;
  essential?: boolean;
  params(options: BlockOptions<Specs>): ParamsOf<Name>;
  /** The pace when the block has no `interval` of its own; `Infinity` for events alone. */
  intervalSeconds?(options: BlockOptions<Specs>, barSeconds: number): number;
  /** Blends a new value with the one last shown. */
  smooth?(shown: ValueOf<Name>, next: ValueOf<Name>, options: BlockOptions<Specs>): ValueOf<Name>;
  /** The value as the block's options count it. Panels, history and alerts show this, and so agree with the block. */
  count?(value: ValueOf<Name>, options: BlockOptions<Specs>): ValueOf<Name>;
  render(value: ValueOf<Name>, options: BlockOptions<Specs>): Rendered;
  /** Without it, the block is hidden when its hardware is missing. */
  renderAbsent?(options: BlockOptions<Specs>, reason: string): Rendered;
  /** Without it, the block shows its title and the reason. A stale reading never comes here. */
  renderError?(options: BlockOptions<Specs>, reason: string): Rendered;
  actions?: { [Action in keyof Takes]: BlockAction<Name, BlockOptions<Specs>, Takes[Action]> };
  /** What a click does when the user has set no command for it. */
  click?(click: Click, options: BlockOptions<Specs>): ActionOf<Name> | undefined;
}

export type BlockOptions<Specs extends OptionSpecs> = Options<Specs> & CommonOptions;

export function defineBlock<Name extends CollectorName, Specs extends OptionSpecs, Takes>(
  type: BlockType<Name, Specs, Takes>,
): BlockType<Name, Specs, Takes> {
  return type;
}
