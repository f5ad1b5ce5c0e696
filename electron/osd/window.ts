import { dequal } from 'dequal';
import type { BrowserWindow, BrowserWindowConstructorOptions } from 'electron';
import type { Rect } from '../../system/i3/protocol';
import type { XConnection } from '../../system/x11/connection';
import { rectsOf, type RoundedRect } from '../x11/rounded';
import { WindowShape } from '../x11/shape';
import type { Screen } from '../x11/screen';
import { XWindow } from '../x11/window';
import type { OsdMeasures } from './contract';

/** Where it waits, mapped, until it has been drawn. */
const OFF_SCREEN = { x: -20_000, y: -20_000, width: 480, height: 240 };
const ABOVE = 0;

/** An unfocusable window is override-redirect, so it can lie above a fullscreen one and i3 leaves it alone. */
export const WINDOW_OPTIONS: BrowserWindowConstructorOptions = {
  ...OFF_SCREEN,
  type: 'notification',
  title: 'Lintel display',
  focusable: false,
  resizable: false,
  skipTaskbar: true,
};

/** The display's X window. The pointer passes through it. */
export class OsdWindow {
  measures: OsdMeasures | undefined;
  isPainted = false;
  private readonly native: XWindow;
  private readonly shape: WindowShape;
  private placed: unknown;

  constructor(
    private readonly x: XConnection,
    private readonly window: BrowserWindow,
  ) {
    this.native = new XWindow(x, window, OFF_SCREEN);
    this.shape = new WindowShape(x, this.native.id);
    window.once('closed', () => this.shape.close());
  }

  get isGone(): boolean {
    return this.window.isDestroyed();
  }

  async prepare(): Promise<void> {
    await this.native.setClass('lintel');
    // picom's shadow is square, and would fill the round corners.
    await this.x.setProperty(this.native.id, '_COMPTON_SHADOW', 'CARDINAL', [0]);
    await this.native.hold(OFF_SCREEN);
    if (this.isGone) return;
    // Chromium would not draw a window that cannot be seen.
    this.window.webContents.setBackgroundThrottling(false);
    this.window.showInactive();
  }

  /** Until it is painted, it only takes its size. */
  async place(bounds: Rect, { scale, composited }: Screen): Promise<void> {
    const { measures, native, isPainted } = this;
    if (!measures || this.isGone) return;
    const { width, height } = bounds;
    const look = { width, height, measures, composited };
    if (!dequal(look, this.placed)) {
      this.placed = look;
      const isBlended = composited && (await native.hasAlpha());
      native.setBackground(isBlended ? undefined : measures.background);
      await native.hold(isPainted ? bounds : { ...OFF_SCREEN, width, height });
      const radii = measures.radii.map((radius) => radius * scale) as RoundedRect['radii'];
      await this.shape.set({ drawn: rectsOf({ x: 0, y: 0, width, height, radii }, isBlended), input: [] });
    }
    if (!isPainted) return;
    this.x.client.ConfigureWindow(native.id, { stackMode: ABOVE });
    native.holdAt(bounds);
  }

  close(): void {
    if (!this.isGone) this.window.destroy();
  }
}
