import * as v from 'valibot';

export type PopupKind = 'popup' | 'tooltip';

/** `popup 7` or `tooltip 3`: the kind of window, and a number that is never used again. */
export const WINDOW_NAME = /^(popup|tooltip) \d+$/;

const name = v.pipe(v.string(), v.regex(WINDOW_NAME));
const cssPixels = v.pipe(v.number(), v.minValue(-100_000), v.maxValue(100_000));
const span = v.strictObject({ x: cssPixels, width: cssPixels });

export const popupActionSchema = v.variant('type', [
  /** The content is laid out, or has changed its size. */
  v.strictObject({
    type: v.literal('place'),
    name,
    bar: v.string(),
    /** Along the bar. */
    anchor: span,
    /** The parts of the bar that other programs' windows cover. */
    foreign: v.pipe(v.array(span), v.maxLength(8)),
    width: cssPixels,
    height: cssPixels,
    /** `0xrrggbb`. */
    background: v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(0xffffff)),
    /** A compositor is to show what lies behind its corners. */
    isBlended: v.boolean(),
  }),
  /** The content has been drawn at the window's size. */
  v.strictObject({ type: v.literal('painted'), name }),
  v.strictObject({ type: v.literal('close'), name }),
]);

export type PopupAction = v.InferOutput<typeof popupActionSchema>;
export type PlaceAction = Extract<PopupAction, { type: 'place' }>;

export interface PopupContract {
  name: 'popup';
  state: {
    /** The largest popup that fits beside the bar in use, in CSS pixels. */
    room: { maxWidth: number; maxHeight: number } | undefined;
    /** The last popup that the main process has closed by itself. */
    dismissed: string;
  };
  action: PopupAction;
}
