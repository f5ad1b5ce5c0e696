import type { BrowserWindow } from 'electron';
import { eventMask, type XEvent } from 'x11';
import type { XConnection } from '../../../system/x11/connection';

const FULLY_OBSCURED = 2;
const NORMAL_STATE = 1;

/**
 * Knows whether nothing of a window is on the screen. Under a compositor X calls every window unobscured, so it also
 * follows `WM_STATE`, with which i3 withdraws a dock beside a fullscreen window, and the windows of hidden workspaces.
 */
export class Cover {
  private isObscured = false;
  private isWithdrawn = false;

  constructor(
    private readonly x: XConnection,
    window: BrowserWindow,
    private readonly id: number,
    changed: () => void,
  ) {
    x.selectEvents(id, eventMask.VisibilityChange | eventMask.PropertyChange);
    const stop = x.onEvent((event) => {
      if (event.wid !== id) return;
      // X refuses to read a window that has just closed.
      this.take(event).then(
        (isNews) => isNews && changed(),
        () => {},
      );
    });
    window.once('closed', stop);
  }

  get isWhole(): boolean {
    return this.isObscured || this.isWithdrawn;
  }

  private async take({ name, state, atom }: XEvent): Promise<boolean> {
    if (name === 'VisibilityNotify') {
      this.isObscured = state === FULLY_OBSCURED;
      // A window manager that has died leaves its last word.
      this.isWithdrawn &&= this.isObscured;
      return true;
    }
    if (name !== 'PropertyNotify' || atom !== (await this.x.atom('WM_STATE'))) return false;
    const [wmState = NORMAL_STATE] = await this.x.words(this.id, 'WM_STATE');
    this.isWithdrawn = wmState !== NORMAL_STATE;
    return true;
  }
}
