import type { Rect } from '../../i3/protocol';
import type { Album } from './album';
import { isBare, type Columns } from './columns';
import type { Region } from './contract';
import { figuresOf, type Blocks, type Figures } from './figures';
import { labelOf, type Sheet } from './sheet';

export interface Stroke {
  area: Rect;
  pixels: Columns;
}

/** The area to read for a region: with one more column at each end that ink could cross. */
export function guardedArea({ area, isSealed }: Region): Rect {
  const [left, right] = [isSealed[0] ? 0 : 1, isSealed[1] ? 0 : 1];
  return { ...area, x: area.x - left, width: area.width + left + right };
}

/** A region as it is on screen, and how to make it show other digits. */
export class Shown {
  /** Whether the album has learnt something from it. */
  readonly hasTaught: boolean;
  private readonly place: string;
  private readonly pixels: Columns;
  /** The slices at its ends whose ink runs on outside, or comes from there. */
  private readonly spilling: number[] = [];
  private figures: Figures;
  private sheet: Sheet | undefined;

  /** `picture` is of the region's `guardedArea`, while the page has `blocks`. */
  constructor(
    private readonly album: Album,
    readonly region: Region,
    blocks: Blocks,
    picture: Columns,
  ) {
    const { area, isSealed, look, block, part } = region;
    const first = isSealed[0] ? 0 : 1;
    this.pixels = picture.subarray(first * area.height, (first + area.width) * area.height);
    this.place = JSON.stringify([part, area, look, blocks[`block:${block}`]]);
    this.figures = figuresOf(blocks, region);
    this.hasTaught = false;
    if (this.figures.digits !== region.digits) return;

    const sheet = album.open(this.place + this.figures.shape, region);
    if (!isSealed[0] && !isBare(picture, 0, region)) this.spilling.push(0);
    if (!isSealed[1] && !isBare(picture, first + area.width, region))
      this.spilling.push(sheet.slices.length - 1);
    const outcome = sheet.learn(region, this.pixels, this.spilling);
    this.hasTaught = outcome === 'new';
    this.sheet = outcome === 'refused' ? undefined : sheet;
  }

  /** What to draw so that it shows `blocks`, or `undefined` if not every pixel is known. After that it is of no use. */
  change(blocks: Blocks): Stroke[] | undefined {
    const [before, after] = [this.figures, figuresOf(blocks, this.region)];
    const isSameShape = after.shape === before.shape;
    if (isSameShape && after.digits === before.digits) return [];
    if (!this.sheet || (!isSameShape && this.spilling.length > 0)) return undefined;
    // Another shape was drawn in the very same box, so nothing around it moves.
    const sheet = isSameShape ? this.sheet : this.album.find(this.place + after.shape);
    if (!sheet) return undefined;

    const { area } = this.region;
    let [from, to] = [area.width, 0];
    for (const [index, slice] of sheet.slices.entries()) {
      if (isSameShape && labelOf(slice, before.digits) === labelOf(slice, after.digits)) continue;
      const pixels = sheet.pixelsOf(index, after.digits);
      if (!pixels || this.spilling.includes(index)) return undefined;
      this.pixels.set(pixels, slice.x * area.height);
      [from, to] = [Math.min(from, slice.x), slice.x + slice.width];
    }
    if (to === 0) return undefined;
    [this.figures, this.sheet] = [after, sheet];
    const pixels = this.pixels.subarray(from * area.height, to * area.height);
    return [{ area: { ...area, x: area.x + from, width: to - from }, pixels }];
  }
}
