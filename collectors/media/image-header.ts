export interface ImageHeader {
  type: 'png' | 'jpeg' | 'webp';
  width: number;
  height: number;
}

function jpegHeader(bytes: Buffer): ImageHeader | undefined {
  for (let at = 2; bytes[at] === 0xff;) {
    const marker = bytes.readUInt8(at + 1);
    // Baseline, extended and progressive frames are the kinds that Chromium draws.
    if (marker >= 0xc0 && marker <= 0xc2)
      return { type: 'jpeg', height: bytes.readUInt16BE(at + 5), width: bytes.readUInt16BE(at + 7) };
    if (marker === 0xff) at++;
    // Only segments that have a length may come first, or a decoder could find another frame than we do.
    else if (marker === 0xc4 || marker >= 0xdb) at += 2 + bytes.readUInt16BE(at + 2);
    else return undefined;
  }
  return undefined;
}

function webpHeader(bytes: Buffer): ImageHeader | undefined {
  const sized = (width: number, height: number): ImageHeader => ({ type: 'webp', width, height });
  const kind = bytes.toString('latin1', 12, 16);
  if (kind === 'VP8 ') return sized(bytes.readUInt16LE(26) & 0x3fff, bytes.readUInt16LE(28) & 0x3fff);
  if (kind === 'VP8X') return sized(bytes.readUIntLE(24, 3) + 1, bytes.readUIntLE(27, 3) + 1);
  if (kind !== 'VP8L') return undefined;
  const bits = bytes.readUInt32LE(21);
  return sized((bits & 0x3fff) + 1, ((bits >>> 14) & 0x3fff) + 1);
}

/** An image's kind and size in pixels, read without decoding it. */
export function imageHeader(bytes: Buffer): ImageHeader | undefined {
  const start = bytes.toString('latin1', 0, 16);
  try {
    if (start === '\x89PNG\r\n\x1a\n\0\0\0\rIHDR')
      return { type: 'png', width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) };
    if (start.startsWith('\xff\xd8')) return jpegHeader(bytes);
    return /^RIFF.{4}WEBP/s.test(start) ? webpHeader(bytes) : undefined;
  } catch {
    // It is cut short.
    return undefined;
  }
}
