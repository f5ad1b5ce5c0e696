import { dequal } from 'dequal';
import type { BrowserWindow, BrowserWindowConstructorOptions } from 'electron';
import type { Rect } from '../../../system/i3/protocol';
import type { XConnection } from '../../../system/x11/connection';
import type { PlacedBar } from '../../context';
import type { PopupRequest, PopupSurface } from '../display';
import { XWindow } from './window';
import { InputCapture } from './capture';
import type { PlaceAction, PopupKind } from '../../popup/contract';
import { coveredParts, popupBounds, type Surroundings } from '../../popup/placement';

/** Where a window waits, mapped and painted, until it has its content. */
const OFF_SCREEN = { x: -20_000, y: -20_000, width: 360, height: 400 };
const ABOVE = 0;

export function popupOptionsOf(kind: PopupKind): BrowserWindowConstructorOptions {
  return {
    type: kind === 'popup' ? 'popup_menu' : 'tooltip',
    title: `Lintel ${kind}`,
    ...OFF_SCREEN,
    focusable: kind === 'popup',
    // Chromium would take presses near the edges as the start of a resize.
    resizable: false,
    skipTaskbar: true,
  };
}

/** A popup's or tooltip's X window. It is override-redirect, so i3 neither tiles nor focuses it. */
export class PopupWindow implements PopupSurface {
  private placed: { bounds: Rect; barRect: Rect; covered: Rect[] } | undefined;
  private isShown = false;
  private readonly native: XWindow;
  private capture: InputCapture | undefined;

  constructor(
    private readonly x: XConnection,
    private readonly window: BrowserWindow,
    private readonly request: PopupRequest,
    private readonly rezoom: () => void,
  ) {
    this.native = new XWindow(x, window, OFF_SCREEN);
    window.once('closed', request.left);
    window.webContents.once('render-process-gone', request.left);
  }

  /** Maps it off the screen, where Chromium's first frames, in colours of its own, do no harm. */
  async prepare(): Promise<void> {
    // Electron makes a window override-redirect only by making it deaf to the keyboard.
    this.x.client.ChangeWindowAttributes(this.native.id, { overrideRedirect: 1 });
    await this.native.setClass('lintel');
    await this.native.hold(OFF_SCREEN);
    if (this.window.isDestroyed()) return;
    // Chromium would not draw a window that cannot be seen.
    this.window.webContents.setBackgroundThrottling(false);
    this.window.showInactive();
  }

  async place(_bar: PlacedBar, around: Surroundings, content: PlaceAction): Promise<void> {
    if (this.window.isDestroyed()) return;
    this.rezoom();
    const isBlended = content.isBlended && (await this.native.hasAlpha());
    this.native.setBackground(isBlended ? undefined : content.background);
    const before = this.placed?.bounds;
    const bounds = popupBounds(around, content);
    this.placed = { bounds, barRect: around.bar, covered: coveredParts(around, content.foreign) };
    if (dequal(bounds, before)) return;
    await this.native.hold(this.isShown ? bounds : { ...bounds, x: OFF_SCREEN.x, y: OFF_SCREEN.y });
  }

  async show(): Promise<void> {
    if (this.isShown || !this.placed || this.window.isDestroyed()) return;
    const { x, request } = this;
    const { bounds, barRect, covered } = this.placed;
    this.isShown = true;
    // Chromium's requests travel apart from ours, and only a mapped window can be given the keyboard.
    x.client.ConfigureWindow(this.native.id, { stackMode: ABOVE });
    x.client.MapWindow(this.native.id);
    this.native.holdAt(bounds);
    if (request.kind === 'tooltip') return;
    this.capture = await InputCapture.start(x, {
      window: this.native.id,
      bar: barRect,
      covered,
      onLeave: request.left,
    });
  }

  async close(): Promise<void> {
    await this.capture?.end();
    if (!this.window.isDestroyed()) this.window.destroy();
  }
}
