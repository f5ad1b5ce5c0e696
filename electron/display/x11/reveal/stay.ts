import { eventMask, type WindowAttributes, type XEvent } from 'x11';
import type { Rect } from '../../../../system/i3/protocol';
import type { XConnection } from '../../../../system/x11/connection';
import { LINGER_MS } from '../../../bar/reveal';
import { holdsPoint } from '../../rects';

export const CROSSINGS = eventMask.EnterWindow | eventMask.LeaveWindow;
export const ROOT_EVENTS = eventMask.PropertyChange;

/**
 * The pointer's stay on the bars. Their margins, popovers and tray icons' menus are windows of their own, so it follows
 * whichever of them the pointer is in, and looks again when that one is left.
 */
export class Stay {
  private readonly followed = new Set<number>();
  /** The windows that have appeared during the stay. */
  private readonly newcomers = new Set<number>();
  private readonly stopListening: () => void;
  private linger: NodeJS.Timeout | undefined;
  private looks = 0;

  constructor(
    private readonly x: XConnection,
    private readonly barBounds: () => Rect[],
    private readonly onOver: () => void,
  ) {
    // While a menu has grabbed the pointer, no crossing is reported. Its window going away is.
    this.hear(x.root, ROOT_EVENTS | CROSSINGS | eventMask.SubstructureNotify);
    this.stopListening = x.onEvent((event) => this.onEvent(event));
    void this.look();
  }

  close(): void {
    this.looks++;
    clearTimeout(this.linger);
    this.stopListening();
    this.hear(this.x.root, ROOT_EVENTS);
    for (const window of this.followed) this.hear(window, 0);
  }

  private hear(window: number, mask: number): void {
    this.x.client.ChangeWindowAttributes(window, { eventMask: mask });
  }

  private onEvent({ name, wid = 0 }: XEvent): void {
    if (name === 'MapNotify') this.newcomers.add(wid);
    if (name === 'DestroyNotify') for (const windows of [this.newcomers, this.followed]) windows.delete(wid);
    if (['EnterNotify', 'LeaveNotify', 'MapNotify', 'UnmapNotify'].includes(name)) void this.look();
  }

  private async look(hasLingered = false): Promise<void> {
    const look = ++this.looks;
    const window = await this.barWindowUnderPointer();
    if (look !== this.looks) return;
    if (hasLingered || window !== undefined) {
      clearTimeout(this.linger);
      this.linger = undefined;
    }
    if (window === undefined) {
      if (hasLingered) this.onOver();
      else this.linger ??= setTimeout(() => this.lookLast(), LINGER_MS);
    } else if (!this.followed.has(window)) {
      this.followed.add(window);
      this.hear(window, CROSSINGS);
      // The pointer may have left before X knew that we listen.
      await this.look();
    }
  }

  private lookLast(): void {
    this.linger = undefined;
    void this.look(true);
  }

  /** A window that the window manager has placed is never the bar's, even where it shows beside a narrow bar. */
  private async barWindowUnderPointer(): Promise<number | undefined> {
    const { x } = this;
    const { child, rootX, rootY } = await x.pointer();
    const isNear = this.newcomers.has(child) || this.barBounds().some((bar) => holdsPoint(bar, rootX, rootY));
    // It fails for a window that has just closed.
    return isNear && child !== 0 && !(await isManaged(x, child).catch(() => true)) ? child : undefined;
  }
}

/** i3's own frames are override-redirect, like the windows that no window manager places. */
async function isManaged(x: XConnection, window: number): Promise<boolean> {
  const [{ overrideRedirect }, windowClass] = await Promise.all([
    x.ask<WindowAttributes>((done) => x.client.GetWindowAttributes(window, done)),
    x.property(window, 'WM_CLASS'),
  ]);
  return !overrideRedirect || windowClass.toString().startsWith('i3-frame\0');
}
