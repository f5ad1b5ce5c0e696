import * as v from 'valibot';
import type { Icon } from '../../blocks/icon';

export interface Level {
  kind: 'volume' | 'brightness' | 'battery';
  /** A whole number. A sound server can amplify past 100, and a battery may give none. */
  percent: number | null;
  muted: boolean;
  label: string;
  icon: Icon | undefined;
}

const cssPixels = v.pipe(v.number(), v.minValue(0), v.maxValue(100_000));

export const osdActionSchema = v.variant('type', [
  /** The display is laid out, or has changed its size or look. */
  v.strictObject({
    type: v.literal('measured'),
    name: v.string(),
    width: cssPixels,
    height: cssPixels,
    /** Clockwise from the top left. */
    radii: v.strictTuple([cssPixels, cssPixels, cssPixels, cssPixels]),
    /** `0xrrggbb`. */
    background: v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(0xffffff)),
  }),
  /** It has been drawn at the window's size. */
  v.strictObject({ type: v.literal('painted'), name: v.string() }),
]);

export type OsdAction = v.InferOutput<typeof osdActionSchema>;
export type OsdMeasures = Extract<OsdAction, { type: 'measured' }>;

export interface OsdContract {
  name: 'osd';
  /** Each time the display appears, its window has a new name. */
  state: { shown: { name: string; level: Level } | undefined };
  action: OsdAction;
}
