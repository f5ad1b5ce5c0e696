import type { ActionOf, CollectorName, ParamsOf, ValueOf } from '../collectors/registry';
import type { Click } from './block';
import type { Options, OptionSpecs } from './options';

/** What an action asks for. Blocks are pure, so the feed carries it out. */
export type Effect<Name extends CollectorName = CollectorName> =
  /** An action of the block's own collector, on the very device that the block reads. */
  | { act: ActionOf<Name>; on?: undefined }
  /** An action of another collector, which is opened with `params`, or else without any. */
  | { [Other in CollectorName]: { on: Other; act: ActionOf<Other>; params?: ParamsOf<Other> } }[CollectorName]
  /** A shell command from the user's config. Never build one from outside text. */
  | { shell: string };

export interface ActionContext<Name extends CollectorName, BlockOptions, Takes> {
  options: BlockOptions;
  /** Checked against the action's `takes`. */
  args: Takes extends OptionSpecs ? Options<Takes> : never;
  /** The block's last reading, if that is `ok`. */
  reading: ValueOf<Name> | undefined;
  /** Unset if a popover or `lintel msg action` asked. */
  click: Click | undefined;
}

/** Something that a block can do, by name: for a mouse button, a span, its popover or `lintel msg action`. */
export interface BlockAction<
  Name extends CollectorName = CollectorName,
  BlockOptions = unknown,
  Takes = OptionSpecs,
> {
  /** For the manual. */
  doc: string;
  /** Its arguments, in the order in which a binding or the command line gives them. */
  takes?: Takes;
  /** It changes only what the bar shows, so `lintel msg action` has every bar do it. */
  staysInBar?: true;
  /** May throw, with a message for the user. Several effects are carried out in turn. */
  run(context: ActionContext<Name, BlockOptions, Takes>): Effect<Name> | Effect<Name>[] | undefined;
}

/** An action's arguments as they arrive, not yet checked: by name from a popover, or as words in order. */
export type Payload = Readonly<Record<string, unknown>> | readonly string[];
