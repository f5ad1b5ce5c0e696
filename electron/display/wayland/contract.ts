import * as v from 'valibot';

/** Where a frame lies in the page, in device pixels. All begin at the page's left edge. */
export interface Slot {
  y: number;
  width: number;
  height: number;
  /** Device pixels to one of its CSS pixels. */
  scale: number;
}

export const framesActionSchema = v.union([
  v.strictObject({ opened: v.pipe(v.string(), v.maxLength(64)) }),
  /** The page's own device pixels to a CSS pixel. Before Electron 42, that follows the primary display. */
  v.strictObject({ pageScale: v.pipe(v.number(), v.minValue(0.1), v.maxValue(16)) }),
]);

export interface FramesContract {
  name: 'frames';
  state: {
    /** By the frames' names. The page removes a frame that has none. */
    slots: Record<string, Slot>;
    /** The last frame whose opening has been heard. If it has no slot, it was refused. */
    answered?: string;
    /** Counts the changes of `slots`. The page paints it as the colour of its first pixel. */
    stamp: number;
  };
  action: v.InferOutput<typeof framesActionSchema>;
}
