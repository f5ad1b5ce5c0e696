import { imageMeta } from 'image-meta';

export interface ImageHeader {
  type: 'png' | 'jpeg' | 'webp';
  width: number;
  height: number;
}

/** An image's kind and size in pixels, read without decoding it. */
export function imageHeader(bytes: Buffer): ImageHeader | undefined {
  try {
    const { type, width, height } = imageMeta(bytes);
    if (type === 'jpg') return { type: 'jpeg', width, height };
    return type === 'png' || type === 'webp' ? { type, width, height } : undefined;
  } catch {
    // It is no image, or is cut short.
    return undefined;
  }
}
