import { promisify } from 'node:util';
import { createClient } from 'x11';
import type { Rectangle } from './services';
import type { Session } from './session';

const Z_PIXMAP = 2;
const RGB_PLANES = 0xffffff;

/** The screen, or a part of it, row by row. Each pixel is 0xrrggbb. */
export async function readPixels(
  session: Session,
  area?: Rectangle,
): Promise<{ pixels: Uint32Array; width: number }> {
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
