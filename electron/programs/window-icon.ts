import type { IconImage } from '../../system/icons/contract';
import { pixmapIcon } from '../../system/icons/image';

const MAX_IMAGES = 32;
/** A larger image would take megabytes to fetch and to pack, for a few pixels on the bar. */
const MAX_SIDE_PX = 512;
const WORD_BYTES = 4;
const HEADER_WORDS = 2;

/** Gives a part of `_NET_WM_ICON`, or less where that ends. Places and lengths are in 32-bit words. */
export type ReadWords = (offset: number, count: number) => Promise<Buffer>;

interface Image {
  width: number;
  height: number;
  offset: number;
}

/** A window's own icon. Of all its sizes, only the one that fits best is fetched. */
export async function windowIcon(read: ReadWords, sizePx: number): Promise<IconImage | null> {
  const images = (await listImages(read))
    .filter(({ width, height }) => Math.max(width, height) <= MAX_SIDE_PX)
    .sort((a, b) => a.height - b.height);
  // Shrinking an image looks better than enlarging it.
  const bestFirst = [
    ...images.filter(({ height }) => height >= sizePx),
    ...images.filter(({ height }) => height < sizePx).reverse(),
  ];
  for (const { width, height, offset } of bestFirst) {
    const words = await read(offset, width * height);
    if (words.length !== width * height * WORD_BYTES) continue;
    const argb = Buffer.from(words).swap32();
    if (argb.some((alpha, at) => at % WORD_BYTES === 0 && alpha > 0))
      return pixmapIcon([[width, height, argb]], sizePx);
  }
  return null;
}

/** Each image is its width, its height and its pixels. The list ends at the first that makes no sense. */
async function listImages(read: ReadWords): Promise<Image[]> {
  const images: Image[] = [];
  for (let offset = 0; images.length < MAX_IMAGES;) {
    const header = await read(offset, HEADER_WORDS);
    if (header.length < HEADER_WORDS * WORD_BYTES) break;
    const [width, height] = [header.readUInt32LE(0), header.readUInt32LE(WORD_BYTES)];
    if (width * height === 0 || width * height > 2 ** 24) break;
    images.push({ width, height, offset: offset + HEADER_WORDS });
    offset += HEADER_WORDS + width * height;
  }
  return images;
}
