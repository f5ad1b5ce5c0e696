import { crc32, deflateSync } from 'node:zlib';
import { imageHeader } from '../image-header';
import type { IconImage } from './contract';
import { MAX_ICON_SIDE_PX } from './limits';

/** Width, height, and four bytes for each pixel: alpha, red, green, blue. */
export type Pixmap = [width: number, height: number, argb: Buffer];

const PNG_SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);

const isSide = (px: number): boolean => px > 0 && px <= MAX_ICON_SIDE_PX;

/** A PNG or SVG file's content as an icon. The sandboxed renderer decodes it; the main process never does. */
export function imageIcon(bytes: Buffer, symbolic = false): IconImage | null {
  const header = imageHeader(bytes);
  if (header?.type === 'png') {
    // A small file can unpack to gigabytes.
    if (!isSide(header.width) || !isSide(header.height)) return null;
    return { url: `data:image/png;base64,${bytes.toString('base64')}`, symbolic };
  }
  if (!bytes.includes('<svg')) return null;
  return {
    url: `data:image/svg+xml;base64,${bytes.toString('base64')}`,
    // KDE's themes mark the icons that take the text colour by this class, not by their name.
    symbolic: symbolic || bytes.includes('class="ColorScheme-Text"'),
  };
}

/** The smallest sound pixmap that fills `sizePx`, else the largest. */
export function pixmapIcon(pixmaps: Pixmap[], sizePx: number): IconImage | null {
  const sound = pixmaps
    .filter(([width, height, argb]) => isSide(width) && isSide(height) && argb.length === width * height * 4)
    .sort((a, b) => a[1] - b[1]);
  const best = sound.find(([, height]) => height >= sizePx) ?? sound.at(-1);
  return best ? imageIcon(encodePng(best)) : null;
}

function encodePng([width, height, argb]: Pixmap): Buffer {
  // Each row starts with a filter byte, left at 0 for none.
  const rowBytes = 1 + width * 4;
  const rows = Buffer.alloc(rowBytes * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const pixel = argb.readUInt32BE((y * width + x) * 4);
      rows.writeInt32BE((pixel << 8) | (pixel >>> 24), y * rowBytes + 1 + x * 4);
    }
  }
  const eightBitRgba = Buffer.from([8, 6, 0, 0, 0]);
  return Buffer.concat([
    PNG_SIGNATURE,
    chunk('IHDR', Buffer.concat([uint32(width), uint32(height), eightBitRgba])),
    chunk('IDAT', deflateSync(rows, { level: 1 })),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([uint32(data.length), body, uint32(crc32(body))]);
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}
