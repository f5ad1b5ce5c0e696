import { promisify } from 'node:util';
import { createClient } from 'x11';
import type { Rectangle } from './services';
import type { Session } from './session';

const Z_PIXMAP = 2;
const RGB_PLANES = 0xffffff;

export interface Shot {
  /** Row by row, each as 0xrrggbb. */
  pixels: Uint32Array;
  width: number;
}

/** The X screen, or a part of it. */
export async function readPixels(session: Session, area?: Rectangle): Promise<Shot> {
  const options = { display: session.env.DISPLAY, shm: false, disableBigRequests: true };
  const { client, screen } = await promisify(createClient as any)(options);
  try {
    const { root, pixel_width, pixel_height } = screen[0];
    const { x, y, width, height } = area ?? { x: 0, y: 0, width: pixel_width, height: pixel_height };
    const getImage = promisify(client.GetImage.bind(client));
    const { data } = await getImage(Z_PIXMAP, root, x, y, width, height, RGB_PLANES);
    return { pixels: new Uint32Array(new Uint8Array(data).buffer), width };
  } finally {
    await promisify(client.close.bind(client))();
  }
}

export const hexColor = (pixel: number): string => `#${pixel.toString(16).padStart(6, '0')}`;

/** The box around the pixels of one `#rrggbb` colour, if there are any. */
export function boxOf({ pixels, width }: Shot, color: string): Rectangle | undefined {
  const wanted = parseInt(color.slice(1), 16);
  const [first, last] = [pixels.indexOf(wanted), pixels.lastIndexOf(wanted)];
  if (first < 0) return undefined;
  let [left, right] = [width, 0];
  for (let index = first; index >= 0; index = pixels.indexOf(wanted, index + 1)) {
    left = Math.min(left, index % width);
    right = Math.max(right, index % width);
  }
  const [top, bottom] = [Math.floor(first / width), Math.floor(last / width)];
  return { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
}
