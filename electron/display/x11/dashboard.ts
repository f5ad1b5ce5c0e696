import { BrowserWindow, screen } from 'electron';
import { setImmediate } from 'node:timers/promises';
import type { Container, Rect } from '../../../system/i3/protocol';
import type { I3Session } from '../../../system/i3/session';
import { findIn } from '../../../system/i3/tree';
import type { XConnection } from '../../../system/x11/connection';
import { restoreFullscreen } from '../../panels/fullscreen';
import type { Dashboard, DashboardListener } from '../display';
import type { DockContext } from '../../context';
import { loadPage, safeWebPreferences } from '../../pages';
import { BARE_WINDOW } from '../../window-options';
import { holdsCentre, holdsPoint } from '../rects';
import { Cover } from './cover';
import { XWindow } from './window';
import { boundsIn, clearOfBars, isBehindTab, placeInTree, type Place } from '../../panels/dashboard-place';

const BACKGROUND_OF_PAGE = 'getComputedStyle(document.body).backgroundColor';

interface Opened {
  window: BrowserWindow;
  native: XWindow;
}

/** The dashboard has a renderer of its own, which ends when it closes, so that all its memory returns. */
export class DashboardWindow implements Dashboard {
  private opened: Opened | undefined;
  /** What had to leave fullscreen for it. */
  private displaced: Container | undefined;
  private steps = Promise.resolve();

  constructor(
    private readonly x: XConnection,
    private readonly context: DockContext,
    private readonly listener: DashboardListener,
  ) {
    context.status.subscribe(({ scale, bars }, previous) => {
      // The bars take their new height a moment after the scale has changed.
      const isRescaled = scale !== previous.scale || heightsOf(bars) !== heightsOf(previous.bars);
      if (this.opened && isRescaled) this.inTurn(() => this.rescale());
    });
  }

  toggle(at: 'pointer' | 'focus'): Promise<void> {
    return new Promise((decided) =>
      this.inTurn(async () => {
        const step = await this.decide(at).finally(decided);
        // Closing may end this process, and the reply to a command has to be out before.
        await setImmediate();
        await step();
      }),
    );
  }

  private async decide(at: 'pointer' | 'focus'): Promise<() => Promise<void> | void> {
    await this.tidyIfClosed();
    const place = await this.placeAt(at);
    if (!this.opened) return () => this.open(place);
    const { window, native } = this.opened;
    if ((await isShown(native)) && holdsCentre(place.area, await native.bounds())) {
      const session = this.context.i3();
      if (session && isBehindTab(native.id, await session.tree()))
        return async () => void (await session.run(`[id=${native.id}] focus`));
      return () => window.destroy();
    }
    return async () => {
      // The window manager takes it as a new window, wherever it was and whatever was done to it.
      await native.hide();
      await this.giveFullscreenBack();
      await this.present({ window, native }, await this.placeAt(at));
    };
  }

  private inTurn(step: () => Promise<void>): void {
    this.steps = this.steps.then(step).catch((error: unknown) => {
      // A step fails when the window is closed in the middle of it.
      if (!this.opened?.window.isDestroyed()) this.context.warn(error);
    });
  }

  private async open(place: Place): Promise<void> {
    const { x } = this;
    const { scale } = this.context.status.getState();
    const bounds = this.boundsAt(place);
    const window = new BrowserWindow({
      ...bounds,
      ...BARE_WINDOW,
      title: 'Lintel dashboard',
      webPreferences: { ...safeWebPreferences, zoomFactor: scale },
    });
    const native = new XWindow(x, window, bounds);
    this.opened = { window, native };
    const cover = new Cover(x, window, native.id, () => this.listener.coverChanged(cover.isWhole));
    this.listener.coverChanged(false);
    window.once('closed', () => this.inTurn(() => this.tidyIfClosed()));
    window.webContents.once('render-process-gone', () => window.destroy());
    // Chromium remembers the page's last zoom, and prefers that to the option.
    window.webContents.on('did-navigate', () => window.webContents.setZoomFactor(scale));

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
      await this.present(this.opened, place);
    } catch (error) {
      if (window.isDestroyed()) return;
      window.destroy();
      this.context.warn(error);
    }
  }

  private async present({ window, native }: Opened, place: Place): Promise<void> {
    const { x } = this;
    const i3 = this.context.i3();
    const { fullscreen } = place;
    const bounds = this.boundsAt(place);
    await native.hold(bounds);
    native.release();
    if (fullscreen?.window) await x.setProperty(native.id, 'WM_TRANSIENT_FOR', 'WINDOW', [fullscreen.window]);
    else x.client.DeleteProperty(native.id, await x.atom('WM_TRANSIENT_FOR'));
    // Left by `showInactive`, it would tell i3 not to focus the window.
    x.client.DeleteProperty(native.id, await x.atom('_NET_WM_USER_TIME'));
    await x.sync();

    // `show` also asks for the focus, which i3 grants by ending the fullscreen.
    if (fullscreen) x.client.MapWindow(native.id);
    else window.show();
    await native.managed();
    if (fullscreen && i3) {
      const hasEnded = await showDespite(fullscreen, native.id, i3, () => isShown(native));
      if (hasEnded) this.displaced = fullscreen;
    }
    if (fullscreen) window.showInactive();
    // i3 shifts a new window by the title bar that it then does not draw.
    native.force(bounds);
  }

  private async tidyIfClosed(): Promise<void> {
    if (!this.opened?.window.isDestroyed()) return;
    this.opened = undefined;
    await this.giveFullscreenBack().finally(this.listener.closed);
  }

  private async giveFullscreenBack(): Promise<void> {
    const { displaced } = this;
    const session = this.context.i3();
    this.displaced = undefined;
    if (displaced && session) await restoreFullscreen(displaced, session);
  }

  private async rescale(): Promise<void> {
    if (!this.opened) return;
    const { window, native } = this.opened;
    window.webContents.setZoomFactor(this.context.status.getState().scale);
    if (!(await isShown(native))) return;
    const { x, y, width, height } = await native.bounds();
    native.force(this.boundsAt(await this.placeAround(x + width / 2, y + height / 2)));
  }

  private boundsAt({ area }: Place): Rect {
    const { bars, scale } = this.context.status.getState();
    return boundsIn(clearOfBars(area, bars), scale);
  }

  private async placeAt(at: 'pointer' | 'focus'): Promise<Place> {
    const { x } = this;
    const i3 = this.context.i3();
    const focused = at === 'focus' && i3 && placeInTree(await i3.tree());
    if (focused) return focused;
    const { rootX, rootY } = await x.pointer();
    return this.placeAround(rootX, rootY);
  }

  private async placeAround(x: number, y: number): Promise<Place> {
    const { status } = this.context;
    const i3 = this.context.i3();
    const isMeant = (monitor: Rect): boolean => holdsPoint(monitor, x, y);
    const inTree = i3 && placeInTree(await i3.tree(), isMeant);
    if (inTree) return inTree;
    const bar = status.getState().bars.find(({ output }) => isMeant(output.rect));
    const point = { x: Math.round(x), y: Math.round(y) };
    return { area: bar?.output.rect ?? screen.getDisplayNearestPoint(point).workArea };
  }
}

async function isShown(native: XWindow): Promise<boolean> {
  return ['in view', 'covered'].includes(await native.sight());
}

function heightsOf(bars: readonly { bounds: Rect }[]): string {
  return bars.map(({ bounds }) => bounds.height).join();
}

/**
 * Makes sure that a window which i3 has just taken shows, although `fullscreen` covered its place. i3 shows a
 * fullscreen window's own dialog over it, unless `popup_during_fullscreen` says otherwise; then the fullscreen has
 * to end. Returns whether it has.
 */
async function showDespite(
  fullscreen: Container,
  windowId: number,
  i3: I3Session,
  isShown: () => Promise<boolean>,
): Promise<boolean> {
  // Its answer also means that i3 has finished with the new window.
  const now = findIn(await i3.tree(), ({ id }) => id === fullscreen.id);
  if (now?.fullscreen_mode && (await isShown())) return false;
  await i3.run(`[id=${windowId}] focus`);
  return true;
}
