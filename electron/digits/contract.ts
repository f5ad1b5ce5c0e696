import * as v from 'valibot';
import type { Rect } from '../../i3/protocol';

const text = v.pipe(v.string(), v.maxLength(65_536));
const pixels = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(32_767));

/** Where a block's text or sparkline is, in X pixels from the corner of the bar's window. */
const regionSchema = v.strictObject({
  block: text,
  part: v.picklist(['full', 'short', 'sparkline']),
  area: v.strictObject({ x: pixels, y: pixels, width: pixels, height: pixels }),
  /** It differs whenever the same text would be drawn differently. */
  look: text,
  digits: text,
  /** The left and right end of each digit of a text, with fractions, from the left of the area. */
  cells: v.array(v.strictTuple([v.number(), v.number()])),
  /** The rows of the area that digits can have ink in: the first, and the one after the last. */
  rows: v.strictTuple([pixels, pixels]),
  /** Whether ink is cut off at the area's left and right end. */
  isSealed: v.strictTuple([v.boolean(), v.boolean()]),
});

export type Region = v.InferOutput<typeof regionSchema>;

/** A field that is in neither list has to be drawn by the page. */
export const surveySchema = v.strictObject({
  serial: v.number(),
  bar: text,
  /** How long ago the page began the frame that has its blocks as they are. Unset if that is not known. */
  frameAgeMs: v.optional(v.number()),
  regions: v.array(regionSchema),
  /** The fields of the blocks channel that this bar does not show. */
  unseen: v.array(text),
});

export type Survey = v.InferOutput<typeof surveySchema>;

export interface DigitsContract {
  name: 'digits';
  state: {
    /** Each bar answers with a survey of these blocks. */
    request?: { serial: number; blocks: string[] };
    /** What has been drawn over, by the bar's name. Chromium must paint it again, whether or not it sees a change. */
    overdrawn?: { serial: number; areas: Record<string, Rect | undefined> };
  };
  action: Survey;
}
