import { dequal } from 'dequal';
import type { BrowserWindow, NativeImage, WebContents } from 'electron';
import type { Rect } from '../../../system/i3/protocol';
import type { Picture } from '../../../system/wayland/buffers';
import { Channel } from '../../channel';
import { framesActionSchema, type FramesContract, type Slot } from './contract';

/** The first row holds the stamp. */
const FIRST_ROW = 1;
/** Where a frame is laid out before it has a size of its own. It is not painted there. */
const OUT_OF_SIGHT = 30_000;
const STAMPS = 2 ** 24;

export type InputEvent = Parameters<WebContents['sendInputEvent']>[0];
type FrameSize = Omit<Slot, 'y'>;

export interface Frame {
  slot: Slot;
  /** Without `damage`, all of it may have changed. */
  painted(picture: Picture, damage?: Rect): void;
}

/** The first row at which a frame fits between the others. It stays where it is if it can. */
export function freeRow(others: readonly Slot[], height: number, present: number): number {
  const fits = (y: number): boolean =>
    others.every((other) => y + height <= other.y || y >= other.y + other.height);
  const candidates = [FIRST_ROW, ...others.map((other) => other.y + other.height)].sort((a, b) => a - b);
  return [present, ...candidates].find((y) => y < OUT_OF_SIGHT && fits(y)) ?? OUT_OF_SIGHT;
}

/**
 * The offscreen page, in which every surface is a frame, one below the other. Windows that it opened would not be
 * offscreen in every version of Electron, and would share one zoom.
 */
export class Sheet {
  private readonly frames = new Map<string, Frame>();
  private readonly channel: Channel<FramesContract>;
  private window: BrowserWindow | undefined;
  private size = { width: 1, height: FIRST_ROW };
  private stamp = 0;
  private pageScale = 1;
  /** The page has painted the slots as they are now. */
  private isSettled = false;

  constructor(opened: (name: string) => void) {
    this.channel = new Channel<FramesContract>(
      'frames',
      { slots: {}, stamp: 0 },
      framesActionSchema,
      (action) => {
        if ('pageScale' in action) {
          this.pageScale = action.pageScale;
          return this.publish();
        }
        opened(action.opened);
        this.channel.publish({ answered: action.opened });
      },
    );
  }

  attach(window: BrowserWindow): void {
    this.window = window;
    // A page that is hidden before it has loaded never paints.
    window.webContents.once('paint', () => setImmediate(letRest, window));
    // A page that follows a crashed one opens frames of the same names.
    this.channel.publish({ answered: undefined });
    window.webContents.on('paint', (_event, dirty, image) => this.onPaint(dirty, image));
  }

  add(name: string, size: FrameSize, painted: Frame['painted']): void {
    this.frames.set(name, { slot: { ...size, y: OUT_OF_SIGHT }, painted });
    this.publish();
  }

  /** From then on, the frame is painted. */
  resize(name: string, size: FrameSize): void {
    const frame = this.frames.get(name);
    if (!frame) return;
    const others = this.framesInSight().flatMap((other) => (other === frame ? [] : other.slot));
    const slot = { ...size, y: freeRow(others, size.height, frame.slot.y) };
    if (dequal(slot, frame.slot)) return;
    frame.slot = slot;
    this.publish();
  }

  has(name: string): boolean {
    return this.frames.has(name);
  }

  remove(name: string): void {
    if (this.frames.delete(name)) this.publish();
  }

  /** A place in the event counts from the frame's corner. */
  send(name: string, event: InputEvent): void {
    const slot = this.frames.get(name)?.slot;
    if (!slot || this.window?.isDestroyed() !== false) return;
    if (!('y' in event)) return this.window.webContents.sendInputEvent(event);
    // Electron takes whole pixels of the page, and rounding must not lead out of the frame.
    const lastRow =
      event.y < slot.height ? Math.floor((slot.y + slot.height - 1) / this.pageScale) : Infinity;
    const y = Math.min(Math.ceil((slot.y + event.y) / this.pageScale), lastRow);
    this.window.webContents.sendInputEvent({ ...event, x: Math.floor(event.x / this.pageScale), y });
  }

  /** An offscreen page never has the focus by itself, and would draw no focus ring and no caret. */
  setFocused(isFocused: boolean): void {
    if (this.window?.isDestroyed() !== false) return;
    if (isFocused) this.window.focusOnWebView();
    else this.window.blurWebView();
  }

  private framesInSight(): Frame[] {
    return [...this.frames.values()].filter(({ slot }) => slot.y < OUT_OF_SIGHT);
  }

  /** Each paint copies the whole page, so it is kept as small as its frames allow. */
  private publish(): void {
    const inSight = this.framesInSight().map(({ slot }) => slot);
    this.size = {
      width: Math.max(1, ...inSight.map(({ width }) => width)),
      height: Math.max(FIRST_ROW, ...inSight.map(({ y, height }) => y + height)),
    };
    this.isSettled = false;
    this.stamp = (this.stamp + 1) % STAMPS;
    const slots = Object.fromEntries([...this.frames].map(([name, { slot }]) => [name, slot]));
    this.channel.publish({ slots, stamp: this.stamp });
    const inPage = (pixels: number): number => Math.ceil(pixels / this.pageScale);
    if (this.window?.isDestroyed() === false)
      this.window.setContentSize(inPage(this.size.width), inPage(this.size.height));
  }

  private onPaint(dirty: Rect, image: NativeImage): void {
    const wasSettled = this.isSettled;
    const { width, height } = image.getSize();
    this.isSettled =
      width >= this.size.width && height >= this.size.height && (wasSettled || stampOf(image) === this.stamp);
    if (!this.isSettled) return;
    for (const { slot, painted } of this.framesInSight()) {
      const [top, bottom] = [dirty.y - slot.y, dirty.y + dirty.height - slot.y];
      if (wasSettled && (bottom <= 0 || top >= slot.height)) continue;
      const size = { width: slot.width, height: slot.height };
      const pixels = image.crop({ x: 0, y: slot.y, ...size }).toBitmap();
      const y = Math.max(top, 0);
      painted(
        { pixels, ...size },
        wasSettled ? { ...dirty, y, height: Math.min(bottom, slot.height) - y } : undefined,
      );
    }
  }
}

/** A window that was never shown waits for a frame once it is resized, and wakes 60 times a second for good. */
function letRest(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  // This is over before the compositor could map it.
  window.showInactive();
  window.hide();
  window.webContents.setBackgroundThrottling(false);
}

function stampOf(image: NativeImage): number {
  return image.crop({ x: 0, y: 0, width: 1, height: 1 }).toBitmap().readUIntLE(0, 3);
}
