import { dequal } from 'dequal';
import type { BrowserWindow, BrowserWindowConstructorOptions } from 'electron';
import type { XConnection } from '../../../system/x11/connection';
import type { OverlayPlace, OverlaySurface, Screen } from '../display';
import { rectsOf, type RoundedRect } from './rounded';
import { WindowShape } from './shape';
import { XWindow } from './window';

/** Where it waits, mapped, until it has been drawn. */
const OFF_SCREEN = { x: -20_000, y: -20_000, width: 480, height: 240 };
const ABOVE = 0;

/** An unfocusable window is override-redirect, so it can lie above a fullscreen one and i3 leaves it alone. */
export const OVERLAY_OPTIONS: BrowserWindowConstructorOptions = {
  ...OFF_SCREEN,
  type: 'notification',
  title: 'Lintel display',
  focusable: false,
  resizable: false,
  skipTaskbar: true,
};

export class OverlayWindow implements OverlaySurface {
  private readonly native: XWindow;
  private readonly shape: WindowShape;
  private placed: unknown;

  constructor(
    private readonly x: XConnection,
    private readonly window: BrowserWindow,
    private readonly rezoom: () => void,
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

  async place({ bounds, measures, isPainted }: OverlayPlace, { scale, composited }: Screen): Promise<void> {
    const { native } = this;
    if (this.isGone) return;
    this.rezoom();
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
