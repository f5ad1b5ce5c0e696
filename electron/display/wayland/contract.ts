import * as v from 'valibot';

/** Where a frame lies in the page, in device pixels. All begin at the page's left edge. */
export interface Slot {
  y: number;
  width: number;
  height: number;
  /** Device pixels to one of its CSS pixels. */
  scale: number;
}

export const framesActionSchema = v.strictObject({ opened: v.pipe(v.string(), v.maxLength(64)) });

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
