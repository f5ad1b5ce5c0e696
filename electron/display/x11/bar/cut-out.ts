import { dequal } from 'dequal';
import type { BrowserWindow } from 'electron';
import type { Rect } from '../../../../system/i3/protocol';
import { warn } from '../../../../system/warn';
import type { XConnection } from '../../../../system/x11/connection';
import { rectsOf } from '../rounded';
import { WindowShape, type Shape } from '../shape';
import type { XWindow } from '../window';
import type { Outline } from '../../../bar/contract';
import { MarginPointer } from './margin-pointer';

const MOVES = ['ConfigureNotify', 'MapNotify', 'UnmapNotify'];

/**
 * A page has no width until its window shows. Chromium takes a window that is cut to nothing for covered and stops
 * laying it out, so the real outline would never come. One pixel keeps it going.
 */
export function drawnPartOf({ grounds }: Pick<Outline, 'grounds'>, isBlended: boolean): Rect[] {
  const rects = grounds.flatMap((ground) => rectsOf(ground, isBlended));
  return rects.some(({ width, height }) => width > 0 && height > 0)
    ? rects
    : [{ x: 0, y: 0, width: 1, height: 1 }];
}

/** Cuts a bar's window to its outline, so that the wallpaper shows in the margins and gaps. */
export class CutOut {
  private outline: Outline | undefined;
  private applied: Shape = {};
  private readonly shape: WindowShape;
  private readonly pointer: MarginPointer;

  constructor(
    x: XConnection,
    private readonly window: BrowserWindow,
    private readonly native: XWindow,
    private readonly isAboveWindows: boolean,
  ) {
    this.shape = new WindowShape(x, native.id);
    this.pointer = new MarginPointer(x, window, native.id);
    const stop = x.onEvent(({ name, wid }) => {
      if (wid === native.id && MOVES.includes(name))
        this.placePointer().catch((error: unknown) => window.isDestroyed() || warn(error));
    });
    window.once('closed', () => {
      stop();
      this.shape.close();
      this.pointer.close();
    });
  }

  /** A window that a compositor blends is cut too, or its blur would fill the gaps. */
  async set(outline: Outline | undefined, isBlended: boolean): Promise<void> {
    const hasMoved = !dequal(outline?.reach, this.outline?.reach);
    this.outline = outline;
    const isCut = outline && !(isBlended && outline.castsShadow);
    const shape = {
      drawn: isCut ? drawnPartOf(outline, isBlended) : undefined,
      input: outline && [outline.reach.content],
    };
    if (!dequal(shape, this.applied)) await this.shape.set((this.applied = shape));
    if (hasMoved) await this.placePointer();
  }

  private async placePointer(): Promise<void> {
    const [corner, sight] = await Promise.all([this.native.bounds(), this.native.sight()]);
    if (this.window.isDestroyed()) return;
    if (!this.outline || sight === 'unmapped') this.pointer.hide();
    else this.pointer.show(this.outline.reach, corner, this.isAboveWindows);
  }
}
