import type { CollectorName, ParamsOf, ValueOf } from '../collectors/registry';
import type { Part } from '../collectors/user';
import type { Template } from '../format/template';
import type { Text } from '../format/text';
import type { BlockAction } from './action';
import type { Block } from './block';
import type { ButtonName } from './buttons';
import type { BlockDefaults, CommonOptions } from './common-options';
import type { Options, OptionSpecs } from './options';
import type { ValueSpecs } from './values';

/** What a reading means, besides its values: a state, an icon, a tooltip. It wins over the common options. */
export interface Presentation<FormatName extends string = string> extends Partial<
  Omit<Block, 'id' | 'text' | 'panel' | 'opensPanel' | 'sparkline'>
> {
  /** The option that holds the format, if not the main one. The main one stands in while it is unset. */
  format?: FormatName;
  /** There is nothing to measure, as with a link that is down: the user's other formats and thresholds do not apply. */
  isDown?: boolean;
  /** The short form would hide something that matters. */
  staysLong?: boolean;
  /** The popover has something to show although the reading is absent. */
  keepsPanel?: boolean;
  /** Plain words that are shown in place of any format. With `''`, the block is hidden. */
  message?: string;
}

/** A kind of block: its options, what it reads, and the values and actions that it gives. All functions are pure. */
export interface BlockType<
  Name extends CollectorName = CollectorName,
  Specs extends OptionSpecs = OptionSpecs,
  Takes = Record<string, OptionSpecs>,
  PopoverTakes = Record<string, OptionSpecs>,
> {
  /** The name for people, such as `Battery`. */
  title: string;
  /** The short word that stands in for the icon in the status line, such as `BAT`. */
  tag?: string;
  /** For the manual. */
  summary: string;
  /** The first that is an `option.format` is the main format. */
  options: Specs;
  collector: Name;
  /** `used` has the names of the values that the block's formats and conditions use. */
  params(options: BlockOptions<Specs>, used: readonly string[], bar: BlockDefaults): ParamsOf<Name>;
  /** The pace when the block has no `interval` of its own; `Infinity` for events alone. */
  intervalSeconds?(options: BlockOptions<Specs>, barSeconds: number, used: readonly string[]): number;
  /** Whether its collector keeps the time, so that it needs no ticks even with an `interval`. */
  pacesItself?(options: BlockOptions<Specs>): boolean;
  /** Blends a new reading with the one last shown. */
  smooth?(shown: ValueOf<Name>, next: ValueOf<Name>, options: BlockOptions<Specs>): ValueOf<Name>;
  /** The reading as the block's options count it. Its values, panel, history and alerts all start from this. */
  count?(reading: ValueOf<Name>, options: BlockOptions<Specs>): ValueOf<Name>;
  values: ValueSpecs<ValueOf<Name>, BlockOptions<Specs>, ParamsOf<Name>>;
  /** The short form of Lintel's own formats, as a template. A format of the user's does not get it. */
  shortFormat?: string;
  /** The value that the block's `sparkline` option draws. */
  sparkline?: string;
  /** It stays when the dock is short of room. */
  essential?: boolean;
  /** The name of its popover's panel; see panel.ts. */
  panel?: string;
  /** Types whose actions can be run by their own names while this block is on the bar, without a block of theirs. */
  standsInFor?: readonly string[];
  /** Whether it has that popover with these options. It does by default. */
  hasPanel?(options: BlockOptions<Specs>): boolean;
  /** What the `custom` panel draws. The history of each value that has a graph here is kept. */
  parts?(reading: ValueOf<Name>, options: BlockOptions<Specs>): readonly Part[];
  present(
    reading: ValueOf<Name>,
    options: BlockOptions<Specs>,
    params: ParamsOf<Name>,
  ): PresentationOf<Specs>;
  /** Without it, the block is hidden when its hardware or service is missing. */
  presentAbsent?(options: BlockOptions<Specs>, reason: string): PresentationOf<Specs>;
  /** Without it, the block shows its title and the reason. A stale reading never comes here. */
  presentError?(options: BlockOptions<Specs>, reason: string): PresentationOf<Specs>;
  actions?: { [Action in keyof Takes]: BlockAction<Name, BlockOptions<Specs>, Takes[Action]> };
  /** Actions that only a popover can run: no binding or command line, where a password would be seen. */
  popoverActions?: {
    [Action in keyof PopoverTakes]: BlockAction<Name, BlockOptions<Specs>, PopoverTakes[Action]>;
  };
  /** More variables for the shell commands that its buttons run. */
  variables?(reading: ValueOf<Name>): Record<string, string>;
  /** The action of each mouse button that the user has not bound. */
  buttons?: Partial<Record<ButtonName | 'any', string>>;

  // For the quirks of i3status's formats.
  /** Whether `%name` is a placeholder in the option `format`. */
  hasPlaceholder?(name: string, format: string, options: BlockOptions<Specs>): boolean;
  /** Changes each format that has placeholders, once it is compiled. */
  rewrite?(template: Template): Template;
  /** Changes the text of each format, while there is a reading. One that sets a width or a gap is left alone. */
  tidy?(text: Text): Text;
}

export type BlockOptions<Specs extends OptionSpecs> = Options<Specs> & CommonOptions;

type PresentationOf<Specs> = Presentation<NoInfer<keyof Specs & string>>;

export function defineBlock<Name extends CollectorName, Specs extends OptionSpecs, Takes, PopoverTakes>(
  type: BlockType<Name, Specs, Takes, PopoverTakes>,
): BlockType<Name, Specs, Takes, PopoverTakes> {
  return type;
}
