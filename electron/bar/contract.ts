import * as v from 'valibot';
import type { Block, Position } from '../../blocks/block';
import type { Span } from '../../blocks/pango';
import type { Edge } from '../context';

export interface WorkspaceView {
  name: string;
  label: string;
  /** `empty` is a persistent workspace that does not exist now. */
  state: 'focused' | 'visible' | 'inactive' | 'empty';
  urgent: boolean;
}

export interface BarView {
  /** The window's name. It changes when the bar needs a new window. */
  name: string;
  output: string;
  edge: Edge;
  /** Whether the focus is on this output. */
  focused: boolean;
  workspaces: WorkspaceView[];
  title: string;
  hasTray: boolean;
}

const name = v.pipe(v.string(), v.maxLength(65_536));
const pixels = v.pipe(v.number(), v.integer(), v.minValue(-65_536), v.maxValue(65_536));

export const barActionSchema = v.variant('type', [
  /** The bar is laid out, and can be given its place. */
  v.strictObject({
    type: v.literal('measured'),
    bar: name,
    /** In CSS pixels. */
    height: v.pipe(v.number(), v.minValue(1), v.maxValue(500)),
    background: v.pipe(v.string(), v.regex(/^#[0-9a-f]{6}$/)),
  }),
  v.strictObject({
    type: v.literal('button'),
    bar: name,
    button: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(9)),
    released: v.boolean(),
    modifiers: v.pipe(v.array(v.picklist(['Shift', 'Control', 'Mod1', 'Mod4'])), v.maxLength(4)),
    /** In X pixels from the bar's corner. */
    x: pixels,
    y: pixels,
    workspace: v.optional(name),
    block: v.optional(v.strictObject({ id: name, x: pixels, width: pixels })),
  }),
  /** The page has let go of the bar's window. Destroying it any earlier can hang the renderer in `window.open`. */
  v.strictObject({ type: v.literal('released'), bar: name }),
  v.strictObject({ type: v.literal('toggle-dashboard') }),
  /** Drawing threw. If it was `fatal`, React has taken every bar down. */
  v.strictObject({ type: v.literal('failed'), message: name, fatal: v.boolean() }),
]);

export type BarAction = v.InferOutput<typeof barActionSchema>;
export type ButtonAction = Extract<BarAction, { type: 'button' }>;

export interface BarContract {
  name: 'bar';
  state: {
    bars: BarView[];
    mode: Span[] | undefined;
    /** i3 does not answer, so the workspaces may be wrong. */
    stale: boolean;
    dashboardButton: boolean;
    separatorSymbol: string | undefined;
  };
  action: BarAction;
}

/** The parts of a block that seldom change. */
export type BlockView = Omit<Block, 'text' | 'shortText' | 'markup' | 'tag' | 'position' | 'tooltip'>;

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
  };
  action: v.InferOutput<typeof blocksActionSchema>;
}
