import { isDeepStrictEqual } from 'node:util';
import type { BrowserWindow, BrowserWindowConstructorOptions } from 'electron';
import type { Rect } from '../../i3/protocol';
import type { DockContext, PlacedBar } from '../context';
import { InputCapture } from './capture';
import type { PlaceAction } from './contract';
import { popupBounds, type Surroundings } from './placement';

export type PopupKind = 'popup' | 'tooltip';

export function windowOptionsOf(kind: PopupKind): BrowserWindowConstructorOptions {
  return {
    type: kind === 'popup' ? 'popup_menu' : 'tooltip',
    title: `Lintel ${kind}`,
    width: 400,
    height: 400,
    focusable: kind === 'popup',
    // Chromium would take presses near the edges as the start of a resize.
    resizable: false,
    skipTaskbar: true,
    hasShadow: false,
    roundedCorners: false,
  };
}

/** A popup's or tooltip's X window. It is override-redirect, so i3 neither tiles nor focuses it. */
export class PopupWindow {
  /** Once it is on screen. */
  bar: PlacedBar | undefined;
  private readonly id: number;
  private bounds: Rect | undefined;
  private capture: InputCapture | undefined;
  private releaseBar: (() => void) | undefined;

  constructor(
    private readonly context: DockContext,
    readonly kind: PopupKind,
    private readonly window: BrowserWindow,
    private readonly onLeave: () => void,
  ) {
    this.id = window.getNativeWindowHandle().readUInt32LE();
  }

  async place(bar: PlacedBar, around: Surroundings, content: PlaceAction): Promise<void> {
    if (this.window.isDestroyed()) return;
    const { bar: barRect, scale } = around;
    const bounds = popupBounds(around, content);
    if (!isDeepStrictEqual(bounds, this.bounds)) this.window.setBounds(bounds);
    this.bounds = bounds;
    if (this.bar) return;

    this.bar = bar;
    await this.show(bounds, content.background);
    if (this.kind === 'tooltip') return;
    this.releaseBar = this.context.holdVisible();
    const covered = content.foreign.map((part) => ({
      ...barRect,
      x: barRect.x + Math.round(part.x * scale),
      width: Math.max(Math.round(part.width * scale), 0),
    }));
    this.capture = await InputCapture.start(this.context.x, {
      window: this.id,
      bar: barRect,
      covered,
      onLeave: this.onLeave,
    });
  }

  async close(): Promise<void> {
    await this.capture?.end();
    this.releaseBar?.();
    if (!this.window.isDestroyed()) this.window.destroy();
  }

  private async show(bounds: Rect, background: number): Promise<void> {
    const { x } = this.context;
    this.window.setBackgroundColor(`#${background.toString(16).padStart(6, '0')}`);
    // Electron makes a window override-redirect only by making it deaf to the keyboard.
    // The pixel is what the server shows until Chromium's first frame.
    x.client.ChangeWindowAttributes(this.id, {
      overrideRedirect: 1,
      backgroundPixel: 0xff000000 + background,
    });
    await x.setProperty(this.id, 'WM_CLASS', 'STRING', 'lintel\0lintel\0');
    await x.sync();
    if (this.window.isDestroyed()) return;
    this.window.showInactive();
    // Chromium's requests travel apart from ours, and only a mapped window can be given the keyboard.
    x.client.ConfigureWindow(this.id, { ...bounds, stackMode: 0 });
    x.client.MapWindow(this.id);
  }
}
