import type { Extensions, ShapeRequests } from 'x11';
import type { Rect } from '../../../system/i3/protocol';
import type { XConnection } from '../../../system/x11/connection';

const SET = 0;
const NO_BITMAP = 0;
const KINDS = { drawn: 0, input: 2 };

/** The parts of a window that are drawn, and those that take the pointer. Unset is all of it. */
export type Shape = Partial<Record<keyof typeof KINDS, readonly Rect[]>>;

/** Keeps one of Electron's windows to a shape. */
export class WindowShape {
  private shape: Shape = {};
  private readonly stopListening: () => void;
  private readonly extension: Promise<Extensions['shape'] & ShapeRequests>;

  constructor(
    private readonly x: XConnection,
    private readonly window: number,
  ) {
    this.extension = x.extension('shape') as typeof this.extension;
    this.extension.then(
      (shape) => shape.SelectInput(window, 1),
      () => {},
    );
    this.stopListening = x.onEvent((event) => {
      const hasNewFrame = event.name === 'ReparentNotify' && event.wid === window;
      // Chromium clears the shape when the window's size or state changes.
      const isCleared = event.name === 'ShapeNotify' && event.window === window && !event.shaped;
      const { kind } = event as { kind?: number };
      const isLost = isCleared && this.shape[kind === KINDS.input ? 'input' : 'drawn'] !== undefined;
      // It fails only for a window that has just gone.
      if (hasNewFrame || isLost) this.set(this.shape).catch(() => {});
    });
  }

  async set(shape: Shape): Promise<void> {
    const { x, window } = this;
    this.shape = shape;
    const [extension, { parent }] = await Promise.all([
      this.extension,
      x.ask<{ parent: number }>((done) => x.client.QueryTree(window, done)),
    ]);
    // i3 gives a frame its window's shape only if the window floats, and a dock never does.
    for (const target of parent === x.root ? [window] : [parent, window]) {
      for (const [name, kind] of Object.entries(KINDS)) {
        const rects = this.shape[name as keyof Shape]?.map((rect) => [
          rect.x,
          rect.y,
          rect.width,
          rect.height,
        ]);
        if (rects) extension.Rectangles(SET, kind, target, 0, 0, rects);
        else extension.Mask(SET, kind, target, 0, 0, NO_BITMAP);
      }
    }
  }

  close(): void {
    this.stopListening();
  }
}
