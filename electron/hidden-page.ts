import { setTimeout as sleep } from 'node:timers/promises';
import { BrowserWindow, type BrowserWindowConstructorOptions } from 'electron';
import { loadPage, safeWebPreferences } from './pages';
import { BackOff } from '../system/back-off';
import { warn } from '../system/warn';
import { BARE_WINDOW } from './window-options';

/** A hook that has not finished by then is not waited for. */
const HOOK_WAIT_MS = 500;

/** Decides on a window that the page wants to open; `undefined` refuses it. */
export type SurfacePolicy = (name: string) => Surface | undefined;

export interface Surface {
  /** They are added to those of a bare, hidden window. */
  options: BrowserWindowConstructorOptions;
  created(window: BrowserWindow): void;
}

/**
 * The one renderer. Its page is never shown; it opens every bar and popup with `window.open` and draws into them,
 * which costs far less than a renderer for each.
 */
export class HiddenPage {
  private window: BrowserWindow | undefined;
  private readonly policies: SurfacePolicy[] = [];
  private readonly allowed = new Map<string, Surface>();
  private readonly surfaces = new Set<BrowserWindow>();
  private readonly closeHooks: (() => Promise<void>)[] = [];
  private scale = 1;
  private readonly backOff = new BackOff({ firstMs: 100, longestMs: 30_000, steadyMs: 60_000 });

  /** `onUnusable` hears that this Electron cannot show a window as it must. */
  constructor(readonly onUnusable: (cause: string) => void) {}

  allow(policy: SurfacePolicy): void {
    this.policies.push(policy);
  }

  /** Destroying an X window destroys other programs' windows inside it; `hook` can take them out first. */
  beforeBarsClose(hook: () => Promise<void>): void {
    this.closeHooks.push(hook);
  }

  async prepareToCloseBars(): Promise<void> {
    await Promise.race([Promise.allSettled(this.closeHooks.map((hook) => hook())), sleep(HOOK_WAIT_MS)]);
  }

  /** Chromium runs at device scale 1, so that bounds are X pixels; zooming gives the same sharp result, live. */
  setScale(scale: number): void {
    if (scale === this.scale) return;
    this.scale = scale;
    this.applyScale();
  }

  /** Whether a blank page keeps its zoom, and tells of its arrival, differs by version. So this can be called at any time. */
  applyScale(): void {
    for (const { webContents: page } of this.surfaces) {
      if (page.getZoomFactor() !== this.scale) page.setZoomFactor(this.scale);
    }
  }

  start(): void {
    const startedAt = performance.now();
    const window = new BrowserWindow({
      ...BARE_WINDOW,
      width: 1,
      height: 1,
      paintWhenInitiallyHidden: false,
      webPreferences: safeWebPreferences,
    });
    this.window = window;
    const page = window.webContents;
    page.setWindowOpenHandler(({ url, frameName }) => {
      const surface = url === 'about:blank' ? this.surfaceFor(frameName) : undefined;
      if (!surface) return { action: 'deny' };
      this.allowed.set(frameName, surface);
      return {
        action: 'allow',
        outlivesOpener: true,
        overrideBrowserWindowOptions: {
          ...BARE_WINDOW,
          ...surface.options,
          // From Electron 45, a window whose sandbox differs from its opener's is out of the opener's reach.
          webPreferences: { sandbox: safeWebPreferences.sandbox },
        },
      };
    });
    page.on('did-create-window', (child, { frameName }) => this.adopt(child, frameName));
    page.on('render-process-gone', (_event, { reason }) => {
      void this.restart(reason, performance.now() - startedAt);
    });
    loadPage(window, 'bar').catch(warn);
  }

  /** For a page that is alive but of no more use. It comes back as after any crash. */
  kill(): void {
    this.window?.webContents.forcefullyCrashRenderer();
  }

  private surfaceFor(name: string): Surface | undefined {
    return this.policies.map((policy) => policy(name)).find(Boolean);
  }

  private adopt(child: BrowserWindow, name: string): void {
    this.surfaces.add(child);
    child.once('closed', () => this.surfaces.delete(child));
    child.on('unresponsive', () => this.kill());
    // Any earlier, and the blank page's arrival would reset it.
    const page = child.webContents;
    page.on('did-navigate', () => page.isDestroyed() || page.setZoomFactor(this.scale));
    this.allowed.get(name)?.created(child);
    this.allowed.delete(name);
  }

  private async restart(reason: string, ranMs: number): Promise<void> {
    warn(`the renderer ended (${reason}); starting it again`);
    await sleep(this.backOff.next(ranMs));
    await this.prepareToCloseBars();
    for (const window of [...this.surfaces, this.window])
      if (window && !window.isDestroyed()) window.destroy();
    this.start();
  }
}
