import { BrowserWindow, screen } from 'electron';
import type { Rect } from '../../i3/protocol';
import type { DockContext, PlacedBar } from '../context';
import { loadPage, safeWebPreferences } from '../pages';
import { BARE_WINDOW } from '../window-options';
import { XWindow } from '../x11/window';

/** In CSS pixels. */
const BEST_SIZE = { width: 1280, height: 740 };
const MARGIN = 12;
const BACKGROUND_OF_PAGE = 'getComputedStyle(document.body).backgroundColor';

interface Pointer {
  rootX: number;
  rootY: number;
}

/** The dashboard has a renderer of its own, which ends when it closes, so that all its memory returns. */
export class DashboardWindow {
  private window: BrowserWindow | undefined;

  constructor(
    private readonly context: DockContext,
    private readonly closed?: () => void,
  ) {
    context.status.subscribe(({ scale }, previous) => {
      if (scale !== previous.scale) this.window?.webContents.setZoomFactor(scale);
    });
  }

  toggle(): void {
    if (this.window) this.window.destroy();
    else this.open().catch(this.context.warn);
  }

  private async open(): Promise<void> {
    const { x, status } = this.context;
    // i3 keeps the pointer on the focused output.
    const pointer = await x.ask<Pointer>((done) => x.client.QueryPointer(x.root, done));
    if (this.window) return;
    const { scale, bars } = status.getState();
    const bounds = centredIn(freeAreaAt(pointer, bars), scale);
    const window = new BrowserWindow({
      ...bounds,
      ...BARE_WINDOW,
      title: 'Lintel dashboard',
      webPreferences: { ...safeWebPreferences, zoomFactor: scale },
    });
    this.window = window;
    window.once('closed', () => {
      this.window = undefined;
      this.closed?.();
    });
    window.webContents.once('render-process-gone', () => window.destroy());

    const native = new XWindow(x, window, bounds);
    try {
      await Promise.all([
        loadPage(window, 'dashboard'),
        native.setClass('dashboard'),
        // i3 floats a dialog, and still lets the user resize or tile it.
        x
          .atom('_NET_WM_WINDOW_TYPE_DIALOG')
          .then((type) => x.setProperty(native.id, '_NET_WM_WINDOW_TYPE', 'ATOM', [type])),
      ]);
      // An unmapped window may never paint, so it is shown in the page's colour instead of waiting for a frame.
      window.setBackgroundColor(await window.webContents.executeJavaScript(BACKGROUND_OF_PAGE));
      await native.hold(bounds);
      native.release();
      window.show();
      // i3 shifts a new window by the title bar that it then does not draw.
      window.once('move', () => native.force(bounds));
    } catch (error) {
      // Closed while it was loading.
      if (window.isDestroyed()) return;
      window.destroy();
      throw error;
    }
  }
}

/** The monitor under the pointer, less its bar. */
function freeAreaAt({ rootX: x, rootY: y }: Pointer, bars: readonly PlacedBar[]): Rect {
  const bar = bars.find(
    ({ output: { rect } }) =>
      x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height,
  );
  if (!bar) return screen.getDisplayNearestPoint({ x, y }).workArea;
  const { rect } = bar.output;
  const { height } = bar.bounds;
  return { ...rect, y: rect.y + (bar.edge === 'top' ? height : 0), height: rect.height - height };
}

function centredIn(area: Rect, scale: number): Rect {
  const width = Math.round(Math.min(BEST_SIZE.width * scale, area.width - 2 * MARGIN * scale));
  const height = Math.round(Math.min(BEST_SIZE.height * scale, area.height - 2 * MARGIN * scale));
  const x = area.x + Math.round((area.width - width) / 2);
  return { x, y: area.y + Math.round((area.height - height) / 2), width, height };
}
