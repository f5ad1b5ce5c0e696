import type { Text } from '../format/text';
import { ALERT_ICON, type Icon } from './icon';

export type BlockState = 'normal' | 'good' | 'degraded' | 'bad';
export type Position = 'left' | 'center' | 'right';

/** One item of the bar, as every face receives it. A block whose text is empty is not shown. */
export interface Block {
  /** Unique in its feed, and the same from one update to the next. */
  id: string;
  /** `name` and `instance` are i3bar's. */
  name?: string;
  instance?: string;
  text: Text;
  shortText?: Text;
  /** Whether the user's pieces of the text are Pango markup. */
  markup: boolean;
  state: BlockState;
  /** Whether the state is shown in colour: `color` if set, else the face's own colour for it. */
  tinted: boolean;
  /** The dock adds nothing to its text: no padding, separator or reserved digit. */
  plain?: boolean;
  urgent?: boolean;
  /** This and `background` are hexadecimal, or the CSS variable of a theme's colour. */
  color?: string;
  background?: string;
  border?: { color: string; top: number; right: number; bottom: number; left: number };
  /** Pixels, or a text whose width is reserved. */
  minWidth?: number | string;
  align?: 'left' | 'center' | 'right';
  separator?: boolean;
  separatorBefore?: boolean;
  separatorBlockWidth?: number;
  /** The widths that count X pixels at any dpi, as the i3bar protocol's do. */
  unscaled?: { minWidth: boolean; separatorBlockWidth: boolean };
  position?: Position;
  /** The dock shows it only on these. */
  outputs?: readonly string[];
  group?: string;
  icon?: Icon;
  /** Small icons before its own, each with what it means. */
  badges?: { icon: Icon; title: string }[];
  /** It only opens a popover now, so the status line leaves it out. */
  isDockOnly?: boolean;
  /** The block's name for people. Where no icon can be drawn, `tag` stands in for it. */
  title?: string;
  tag?: string;
  tooltip?: string;
  /** The block's popover in the dock. */
  panel?: string;
  /** Unset if no button opens the popover. A plain left click opens it `at-once`, without asking the feed. */
  opensPanel?: 'at-once' | 'when-told';
  /** It is drawn beside the text. One digit for the height of each bar, oldest first. */
  sparkline?: { series: string; heights: string };
  /** The block stays when the dock is short of room. */
  essential?: boolean;
}

/** X11's button numbers. */
export const Button = {
  left: 1,
  middle: 2,
  right: 3,
  scrollUp: 4,
  scrollDown: 5,
  scrollLeft: 6,
  scrollRight: 7,
} as const;

/** A click on a block, with the fields of i3bar's click event. Places are in device pixels. */
export interface Click {
  button: number;
  modifiers?: string[];
  x?: number;
  y?: number;
  relative_x?: number;
  relative_y?: number;
  output_x?: number;
  output_y?: number;
  width?: number;
  height?: number;
}

/** Where a face gets its blocks: the built-in collectors, or a status command. */
export interface BlockFeed {
  /** Called after each update, and at once if there has been one. A block that did not change keeps its identity. */
  subscribe(listener: (blocks: readonly Block[]) => void): void;
  /** Returns whether the click was taken; if not, the dock treats it as one on the bare bar. */
  click(blockId: string, click: Click, span?: string): boolean;
  /**
   * Runs an action of the block with this type, name or instance, and rejects if it cannot. `isDone` says that the
   * machine was changed, so that no other bar may do it again.
   */
  act(block: string, action: string, words: readonly string[]): Promise<{ isDone: boolean }>;
  /** Reads again now: everything, or the blocks with this type, name or instance. Returns whether any matched. */
  refresh(name?: string): boolean;
  pause(): void;
  resume(): void;
  close(): void;
}

/** A block that reports a fault of the bar itself, such as a broken config. */
export function noticeBlock(id: string, message: string): Block {
  const [firstLine = ''] = message.split('\n');
  // A bar that is short of room still shows the line and the fix, which follows a semicolon.
  const [, line, fix] = /:(\d+): .*?; (.{1,70}?)(?:\. [A-Z]| \(and \d|$)/.exec(firstLine) ?? [];
  return {
    id,
    name: 'lintel',
    instance: id,
    text: [{ outside: firstLine }],
    shortText: [{ outside: fix && id === 'config' ? `config line ${line}: ${fix}` : `${id} error` }],
    markup: false,
    state: 'bad',
    tinted: true,
    icon: ALERT_ICON,
    title: 'Error',
    tooltip: message,
  };
}
