import * as v from 'valibot';
import type { Block, Position } from '../../blocks/block';
import type { STYLES } from '../../config/bar-options';
import type { Span } from '../../format/pango';
import type { Edge } from '../context';
import type { ModeView, TitleView, WorkspaceView } from './workspace-contract';

export interface BarView {
  /** The window's name. It changes when the bar needs a new window. */
  name: string;
  output: string;
  /** By which blocks may name it, in lower case. */
  outputNames: string[];
  /** In X pixels. */
  outputHeight: number;
  edge: Edge;
  /** Whether the focus is on this output. */
  focused: boolean;
  workspaces: WorkspaceView[];
  title: TitleView;
  hasTray: boolean;
}

const name = v.pipe(v.string(), v.maxLength(65_536));
const pixels = v.pipe(v.number(), v.integer(), v.minValue(-65_536), v.maxValue(65_536));

const rect = { x: pixels, y: pixels, width: pixels, height: pixels };

/** In X pixels from the corner of the bar's window. */
const outlineSchema = v.strictObject({
  /** The parts that have a background. */
  grounds: v.pipe(
    v.array(v.strictObject({ ...rect, radii: v.strictTuple([pixels, pixels, pixels, pixels]) })),
    v.maxLength(1024),
  ),
  /** Something is drawn outside the grounds, which only a compositor can show. */
  castsShadow: v.boolean(),
  reach: v.strictObject({ area: v.strictObject(rect), content: v.strictObject(rect) }),
});

export type Outline = v.InferOutput<typeof outlineSchema>;

export const barActionSchema = v.variant('type', [
  /** The bar is laid out, and can be given its place. */
  v.strictObject({
    type: v.literal('measured'),
    bar: name,
    /** With its margins, in CSS pixels. */
    height: v.pipe(v.number(), v.minValue(1), v.maxValue(500)),
    background: v.pipe(v.string(), v.regex(/^#[0-9a-f]{6}$/)),
    /** Unset if the bar fills its window. */
    outline: v.optional(outlineSchema),
    /** Nothing behind the window shows. */
    isOpaque: v.boolean(),
  }),
  /** The page has let go of the bar's window. Destroying it any earlier can hang the renderer in `window.open`. */
  v.strictObject({ type: v.literal('released'), bar: name }),
  v.strictObject({ type: v.literal('toggle-dashboard') }),
  /** Drawing threw. If it was `fatal`, React has taken every bar down. */
  v.strictObject({ type: v.literal('failed'), message: name, fatal: v.boolean() }),
]);

export type BarAction = v.InferOutput<typeof barActionSchema>;

export interface BarContract {
  name: 'bar';
  state: {
    bars: BarView[];
    mode: ModeView | undefined;
    /** i3 does not answer, so the workspaces may be wrong. */
    stale: boolean;
    dashboardButton: boolean;
    style: (typeof STYLES)[number];
    /** The user's `left`, `center` and `right`. */
    lists: Record<Position, readonly string[]>;
    fixedCenter: boolean;
    separatorSymbol: string | undefined;
    /** X pixels to a CSS pixel. */
    scale: number;
    /** What the size of the user's font is multiplied by, to come out as in i3bar. */
    fontScale: number;
  };
  action: BarAction;
}

const byte = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(255));

/** A press or release, and what it hit. Places are in X pixels from the corner of its window. */
export const buttonActionSchema = v.strictObject({
  bar: name,
  button: byte,
  released: v.boolean(),
  /** X's mask of modifiers. */
  modifierMask: byte,
  x: pixels,
  y: pixels,
  /** It happened in the popup of the blocks that have no room on the bar. */
  inOverflow: v.boolean(),
  workspace: v.optional(name),
  /** Two workspaces may have one name. */
  workspaceId: v.optional(v.number()),
  /** The id of a clickable span within the block. */
  span: v.optional(name),
  /** The `id` is empty between two blocks. */
  block: v.optional(v.strictObject({ id: name, x: pixels, y: pixels, width: pixels, height: pixels })),
});

export type ButtonAction = v.InferOutput<typeof buttonActionSchema>;

/** A button that Chromium has not seen. The page answers with what it hit. */
export interface GrabbedButton extends Pick<
  ButtonAction,
  'bar' | 'button' | 'released' | 'modifierMask' | 'x' | 'y'
> {
  serial: number;
}

export interface ButtonsContract {
  name: 'buttons';
  state: { grabbed: GrabbedButton[] };
  action: ButtonAction;
}

/** The parts of a block that seldom change. */
export interface BlockView extends Omit<
  Block,
  'text' | 'shortText' | 'markup' | 'tag' | 'position' | 'tooltip' | 'minWidth' | 'sparkline'
> {
  minWidth?: number | Span[];
  /** Set if the block has a sparkline. */
  series?: string;
}

export interface TextView {
  full: Span[];
  short?: Span[];
}

export const blocksActionSchema = v.strictObject({ pointerOnBar: v.boolean() });

/** Each part of each block is a field of its own, so that only what changed is sent and drawn. */
export interface BlocksContract {
  name: 'blocks';
  state: Record<Position, string[]> & {
    [id: `block:${string}`]: BlockView | undefined;
    [id: `text:${string}`]: TextView | undefined;
    [id: `tooltip:${string}`]: string | undefined;
    [id: `sparkline:${string}`]: string | undefined;
  };
  action: v.InferOutput<typeof blocksActionSchema>;
}

/** An action has asked to open or close a block's popover. */
export interface PopoverRequest {
  block: string;
  /** Unset for the bar that was clicked. */
  bar?: string;
  serial: number;
}

/** No popover is open any more since the request with this serial number. */
export const popoverEndSchema = v.strictObject({ ended: v.number() });

export interface PopoverRequestsContract {
  name: 'popover-requests';
  state: { request?: PopoverRequest };
  action: v.InferOutput<typeof popoverEndSchema>;
}
