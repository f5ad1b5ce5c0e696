import type { BrowserWindow, MouseInputEvent } from 'electron';
import { eventMask, type XEvent } from 'x11';
import type { Rect } from '../../../../system/i3/protocol';
import type { XConnection } from '../../../../system/x11/connection';

const INPUT_ONLY = 2;
const FROM_PARENT = 0;
const BELOW = 1;
const LEAVE_WINDOW_MASK = 0x20;
const POINTER_MOTION_MASK = 0x40;
const NOTCH = 120;

const BUTTONS: Record<number, MouseInputEvent['button']> = { 1: 'left', 2: 'middle', 3: 'right' };
const WHEEL_TICKS: Record<number, [x: number, y: number]> = { 4: [0, 1], 5: [0, -1], 6: [1, 0], 7: [-1, 0] };
const MODIFIERS = [
  [1, 'shift'],
  [4, 'control'],
  [8, 'alt'],
  [16, 'numlock'],
  [64, 'meta'],
] as const;

/** Both from the corner of the bar's window. */
export interface Reach {
  /** Where the pointer counts as on the bar. */
  area: Rect;
  /** The part of it that holds the buttons. */
  content: Rect;
}

/**
 * Lets the pointer hit a bar's buttons from its margins, and so from the edge of the screen. The margins are cut out
 * of the bar's window, so an unseen one lies beneath it, and the page is given its events as if they were on the bar.
 */
export class MarginPointer {
  private readonly id: number;
  private readonly stopListening: () => void;
  private reach: Reach | undefined;

  constructor(
    private readonly x: XConnection,
    private readonly window: BrowserWindow,
    private readonly windowId: number,
  ) {
    this.id = x.client.AllocID();
    x.client.CreateWindow(this.id, x.root, 0, 0, 1, 1, 0, FROM_PARENT, INPUT_ONLY, FROM_PARENT, {
      overrideRedirect: 1,
      eventMask: eventMask.ButtonPress | eventMask.ButtonRelease | LEAVE_WINDOW_MASK | POINTER_MOTION_MASK,
    });
    this.stopListening = x.onEvent((event) => event.wid === this.id && this.pass(event));
  }

  /** It lies under all other windows, unless the bar `isAbove` them. */
  show(reach: Reach, corner: { x: number; y: number }, isAbove: boolean): void {
    const { area } = (this.reach = reach);
    this.x.client.ConfigureWindow(this.id, {
      x: corner.x + area.x,
      y: corner.y + area.y,
      width: Math.max(area.width, 1),
      height: Math.max(area.height, 1),
      ...(isAbove && { sibling: this.windowId }),
      stackMode: BELOW,
    });
    this.x.client.MapWindow(this.id);
  }

  hide(): void {
    this.x.client.UnmapWindow(this.id);
  }

  close(): void {
    this.stopListening();
    this.x.client.DestroyWindow(this.id);
    this.x.client.ReleaseID(this.id);
  }

  private pass(event: XEvent): void {
    if (!this.reach || this.window.isDestroyed()) return;
    const { name, keycode: number = 0, buttons: held = 0 } = event;
    const { area, content } = this.reach;
    const place = {
      x: Math.min(Math.max(area.x + (event.x ?? 0), content.x), content.x + content.width - 1),
      y: content.y + (content.height >> 1),
    };
    const common = { ...place, modifiers: MODIFIERS.flatMap(([mask, key]) => (held & mask ? key : [])) };
    const page = this.window.webContents;
    const [button, ticks] = [BUTTONS[number], WHEEL_TICKS[number]];

    if (name === 'MotionNotify') page.sendInputEvent({ ...common, type: 'mouseMove' });
    else if (name === 'LeaveNotify') page.sendInputEvent({ ...common, type: 'mouseLeave' });
    else if (button) {
      const type = name === 'ButtonPress' ? 'mouseDown' : 'mouseUp';
      page.sendInputEvent({ ...common, type, button, clickCount: 1 });
    } else if (!ticks) {
      // Electron has no name for this button, so it goes the way of those that Chromium drops.
      this.x.client.emit('event', { ...event, ...place, wid: this.windowId });
    } else if (name === 'ButtonPress') {
      const [wheelTicksX, wheelTicksY] = ticks;
      const deltas = { deltaX: wheelTicksX * NOTCH, deltaY: wheelTicksY * NOTCH };
      page.sendInputEvent({ ...common, ...deltas, type: 'mouseWheel', wheelTicksX, wheelTicksY });
    }
  }
}
