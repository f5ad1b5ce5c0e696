import type { BrowserWindow, BrowserWindowConstructorOptions } from 'electron';
import type { XConnection } from '../../../system/x11/connection';
import type { HiddenPage, SurfaceHost } from '../../hidden-page';
import { safeWebPreferences } from '../../pages';
import { BARE_WINDOW } from '../../window-options';
import type { SurfaceRequest } from '../display';
import { BarWindow, barOptionsOf } from './bar';
import { OVERLAY_OPTIONS, OverlayWindow } from './overlay';
import { popupOptionsOf, PopupWindow } from './popup';

/** Makes a surface of each window that the page opens with `window.open`. */
export class WindowHost implements SurfaceHost {
  private readonly allowed = new Map<string, SurfaceRequest>();
  private readonly windows = new Set<BrowserWindow>();

  constructor(
    private readonly x: XConnection,
    private readonly hiddenPage: HiddenPage,
    private scale: number,
  ) {}

  attach({ webContents: page }: BrowserWindow): void {
    page.setWindowOpenHandler(({ url, frameName }) => {
      const request = url === 'about:blank' ? this.hiddenPage.requestFor(frameName) : undefined;
      if (!request) return { action: 'deny' };
      this.allowed.set(frameName, request);
      return {
        action: 'allow',
        outlivesOpener: true,
        overrideBrowserWindowOptions: {
          ...BARE_WINDOW,
          ...optionsOf(request),
          // From Electron 45, a window whose sandbox differs from its opener's is out of the opener's reach.
          webPreferences: { sandbox: safeWebPreferences.sandbox },
        },
      };
    });
    page.on('did-create-window', (window, { frameName }) => this.adopt(window, frameName));
  }

  closeAll(): void {
    for (const window of this.windows) if (!window.isDestroyed()) window.destroy();
  }

  /** Chromium runs at device scale 1, so that bounds are X pixels; zooming gives the same sharp result, live. */
  setScale(scale: number): void {
    if (scale === this.scale) return;
    this.scale = scale;
    this.rezoom();
  }

  /** Whether a blank page keeps its zoom, and tells of its arrival, differs by version. So each placing calls this. */
  private readonly rezoom = (): void => {
    for (const { webContents: page } of this.windows) {
      if (page.getZoomFactor() !== this.scale) page.setZoomFactor(this.scale);
    }
  };

  private adopt(window: BrowserWindow, name: string): void {
    const { x, rezoom } = this;
    this.windows.add(window);
    window.once('closed', () => this.windows.delete(window));
    window.on('unresponsive', () => this.hiddenPage.kill());
    // Any earlier, and the blank page's arrival would reset it.
    const page = window.webContents;
    page.on('did-navigate', () => page.isDestroyed() || page.setZoomFactor(this.scale));

    const request = this.allowed.get(name);
    this.allowed.delete(name);
    if (request?.kind === 'bar') {
      const bar = new BarWindow(x, window, request, rezoom);
      request.opened(bar);
      window.once('closed', () => request.closed(bar));
    } else if (request?.kind === 'overlay') request.opened(new OverlayWindow(x, window, rezoom));
    else request?.opened(new PopupWindow(x, window, request, rezoom));
  }
}

function optionsOf(request: SurfaceRequest): BrowserWindowConstructorOptions {
  if (request.kind === 'bar') return barOptionsOf(request.plan);
  return request.kind === 'overlay' ? OVERLAY_OPTIONS : popupOptionsOf(request.kind);
}
