import type { Geometry, WindowAttributes } from 'x11';
import type { Rect } from '../../system/i3/protocol';
import type { XConnection } from '../../system/x11/connection';

const VIEWABLE = 2;

export interface FullscreenWindow {
  id: number;
  bounds: Rect;
}

/** The fullscreen windows that are on the screen now, under any window manager that follows EWMH. */
export async function fullscreenWindows(x: XConnection): Promise<FullscreenWindow[]> {
  const [fullscreen, clients] = await Promise.all([
    x.atom('_NET_WM_STATE_FULLSCREEN'),
    x.property(x.root, '_NET_CLIENT_LIST'),
  ]);
  const inspect = async (id: number): Promise<FullscreenWindow[]> => {
    if (!wordsOf(await x.property(id, '_NET_WM_STATE')).includes(fullscreen)) return [];
    const [{ mapState }, { width, height }, { destX, destY }] = await Promise.all([
      x.ask<WindowAttributes>((done) => x.client.GetWindowAttributes(id, done)),
      x.ask<Geometry>((done) => x.client.GetGeometry(id, done)),
      x.ask<{ destX: number; destY: number }>((done) =>
        x.client.TranslateCoordinates(id, x.root, 0, 0, done),
      ),
    ]);
    return mapState === VIEWABLE ? [{ id, bounds: { x: destX, y: destY, width, height } }] : [];
  };
  // It fails for a window that has just closed.
  return (await Promise.all(wordsOf(clients).map((id) => inspect(id).catch(() => [])))).flat();
}

function wordsOf(property: Buffer): number[] {
  return Array.from({ length: property.length >> 2 }, (_, index) => property.readUInt32LE(4 * index));
}
