import { isSameData } from '../../data/same-data';
import { isBare, isSame, type Columns } from './columns';
import type { Region } from './contract';
import { sliceSparkline, sliceText, type Slice } from './slices';

interface Tile {
  pixels: Columns;
  /** The columns of the slice's seam that have no ink. */
  gaps: number[];
}

/** One contradiction may be an accident. After this many, the sheet is not used any more. */
const MAX_CONTRADICTIONS = 3;

export function labelOf({ places }: Slice, digits: string): string {
  return places.map((place) => digits[place]).join('');
}

/** The pixels that Chromium has drawn for one shape of text, in one place and look, with whichever digits. */
export class Sheet {
  slices: readonly Slice[] = [];
  bytes = 0;
  /** By the slice's index, then by its digits. */
  private tiles: Map<string, Tile>[] = [];
  private contradictions = 0;

  constructor(private region: Region) {
    this.clear();
  }

  get isUsable(): boolean {
    return this.slices.length > 0 && this.contradictions < MAX_CONTRADICTIONS;
  }

  /** Checks what it knows against a picture of the region, and keeps what is new. The `skipped` slices are left out. */
  learn(region: Region, pixels: Columns, skipped: readonly number[]): 'new' | 'known' | 'refused' {
    if (!this.isUsable) return 'refused';
    // A font may kern some digits against the signs beside them.
    if (!isSameData(region.cells, this.region.cells)) return this.contradict(region);
    const { height } = region.area;
    const before = this.bytes;
    for (const [index, slice] of this.slices.entries()) {
      if (skipped.includes(index)) continue;
      const seen = pixels.subarray(slice.x * height, (slice.x + slice.width) * height);
      // Equal columns prove that the slice is on one bar, and not across two.
      if (region.part === 'sparkline' && !isSame(seen.subarray(height), seen.subarray(0, -height)))
        return this.contradict(region);
      const known = this.pixelsOf(index, region.digits);
      if (known && !isSame(known, seen)) return this.contradict(region);
      if (known) continue;
      const gaps = slice.seam.filter((column) => isBare(seen, column, region));
      this.tiles[index]?.set(labelOf(slice, region.digits), { pixels: seen.slice(), gaps });
      this.bytes += seen.byteLength;
    }
    return this.bytes > before ? 'new' : 'known';
  }

  /** What Chromium would draw in a slice, if that follows from what it has drawn. */
  pixelsOf(index: number, digits: string): Columns | undefined {
    const [slice, tiles] = [this.slices[index], this.tiles[index]];
    if (!slice || !tiles) return undefined;
    const label = labelOf(slice, digits);
    return tiles.get(label)?.pixels ?? (label.length === 2 ? this.join(tiles, label) : undefined);
  }

  /** No ink crosses a bare column, so two tiles that have one in common can exchange their sides. */
  private join(tiles: ReadonlyMap<string, Tile>, label: string): Columns | undefined {
    const [lefts, rights]: [Tile[], Tile[]] = [[], []];
    for (const [other, tile] of tiles) {
      if (other[0] === label[0]) lefts.push(tile);
      if (other[1] === label[1]) rights.push(tile);
    }
    for (const left of lefts) {
      for (const right of rights) {
        const gap = left.gaps.find((column) => right.gaps.includes(column));
        if (gap === undefined) continue;
        const pixels = right.pixels.slice();
        pixels.set(left.pixels.subarray(0, gap * this.region.area.height));
        return pixels;
      }
    }
    return undefined;
  }

  private contradict(region: Region): 'refused' {
    this.contradictions++;
    this.region = region;
    this.clear();
    return 'refused';
  }

  private clear(): void {
    const { part, area, cells, digits } = this.region;
    const shared = part === 'sparkline' ? new Map<string, Tile>() : undefined;
    this.slices = shared ? sliceSparkline(digits.length, area.width) : sliceText(cells, area.width);
    this.tiles = this.slices.map(() => shared ?? new Map());
    this.bytes = 0;
  }
}
