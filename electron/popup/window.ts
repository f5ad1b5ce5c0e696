import { dequal } from 'dequal';
import type { BrowserWindow, BrowserWindowConstructorOptions } from 'electron';
import type { Rect } from '../../system/i3/protocol';
import type { DockContext, PlacedBar } from '../context';
import { XWindow } from '../x11/window';
import { InputCapture } from './capture';
import type { PlaceAction, PopupKind } from './contract';
import { coveredParts, popupBounds, type Surroundings } from './placement';

/** Where a window waits, mapped and painted, until it has its content. */
const OFF_SCREEN = { x: -20_000, y: -20_000, width: 360, height: 400 };
const ABOVE = 0;

export function windowOptionsOf(kind: PopupKind): BrowserWindowConstructorOptions {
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
export class PopupWindow {
  placed: { bar: PlacedBar; bounds: Rect; barRect: Rect; covered: Rect[] } | undefined;
  private isShown = false;
  private readonly native: XWindow;
  private capture: InputCapture | undefined;
  private releaseBar: (() => void) | undefined;

  constructor(
    private readonly context: DockContext,
    readonly kind: PopupKind,
    private readonly window: BrowserWindow,
    private readonly onLeave: () => void,
  ) {
    this.native = new XWindow(context.x, window, OFF_SCREEN);
  }

  /** Maps it off the screen, where Chromium's first frames, in colours of its own, do no harm. */
  async prepare(): Promise<void> {
    const { x } = this.context;
    // Electron makes a window override-redirect only by making it deaf to the keyboard.
    x.client.ChangeWindowAttributes(this.native.id, { overrideRedirect: 1 });
    await this.native.setClass('lintel');
    await this.native.hold(OFF_SCREEN);
    if (this.window.isDestroyed()) return;
    // Chromium would not draw a window that cannot be seen.
    this.window.webContents.setBackgroundThrottling(false);
    this.window.showInactive();
  }

  /** Until it is shown, it only takes its size. */
  async place(bar: PlacedBar, around: Surroundings, content: PlaceAction): Promise<void> {
    if (this.window.isDestroyed()) return;
    const isBlended = content.isBlended && (await this.native.hasAlpha());
    this.native.setBackground(isBlended ? undefined : content.background);
    const before = this.placed?.bounds;
    const bounds = popupBounds(around, content);
    this.placed = { bar, bounds, barRect: around.bar, covered: coveredParts(around, content.foreign) };
    if (dequal(bounds, before)) return;
    await this.native.hold(this.isShown ? bounds : { ...bounds, x: OFF_SCREEN.x, y: OFF_SCREEN.y });
  }

  async show(): Promise<void> {
    if (this.isShown || !this.placed || this.window.isDestroyed()) return;
    const { x, holdVisible } = this.context;
    const { bounds, barRect, covered } = this.placed;
    this.isShown = true;
    // Chromium's requests travel apart from ours, and only a mapped window can be given the keyboard.
    x.client.ConfigureWindow(this.native.id, { stackMode: ABOVE });
    x.client.MapWindow(this.native.id);
    this.native.holdAt(bounds);
    if (this.kind === 'tooltip') return;
    this.releaseBar = holdVisible();
    this.capture = await InputCapture.start(x, {
      window: this.native.id,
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
}
