import { setTimeout as sleep } from 'node:timers/promises';
import { BrowserWindow } from 'electron';
import type { SurfaceRequest } from './display/display';
import { loadPage, safeWebPreferences } from './pages';
import { BackOff } from '../system/back-off';
import { warn } from '../system/warn';
import { BARE_WINDOW } from './window-options';

/** A hook that has not finished by then is not waited for. */
const HOOK_WAIT_MS = 500;

/** Decides on a document that the page wants to open; `undefined` refuses it. */
export type SurfacePolicy = (name: string) => SurfaceRequest | undefined;

/** The display's part: it makes surfaces of the documents that the page opens. */
export interface SurfaceHost {
  /** Called for the page's window, and for each that replaces it. */
  attach(window: BrowserWindow): void;
  closeAll(): void;
}

/**
 * The one renderer. Its page is never shown; it opens a document for every bar and popup and draws into them, which
 * costs far less than a renderer for each.
 */
export class HiddenPage {
  private window: BrowserWindow | undefined;
  private readonly policies: SurfacePolicy[] = [];
  private host: SurfaceHost | undefined;
  private readonly closeHooks: (() => Promise<void>)[] = [];
  private readonly backOff = new BackOff({ firstMs: 100, longestMs: 30_000, steadyMs: 60_000 });

  /** `onUnusable` hears that this Electron cannot show a window as it must. */
  constructor(
    private readonly isOffscreen: boolean,
    readonly onUnusable: (cause: string) => void,
  ) {}

  allow(policy: SurfacePolicy): void {
    this.policies.push(policy);
  }

  requestFor(name: string): SurfaceRequest | undefined {
    return this.policies.map((policy) => policy(name)).find(Boolean);
  }

  setHost(host: SurfaceHost): void {
    this.host = host;
    if (this.window) host.attach(this.window);
  }

  /** Destroying an X window destroys other programs' windows inside it; `hook` can take them out first. */
  beforeBarsClose(hook: () => Promise<void>): void {
    this.closeHooks.push(hook);
  }

  async prepareToCloseBars(): Promise<void> {
    await Promise.race([Promise.allSettled(this.closeHooks.map((hook) => hook())), sleep(HOOK_WAIT_MS)]);
  }

  start(): void {
    const startedAt = performance.now();
    const window = new BrowserWindow({
      ...BARE_WINDOW,
      width: 1,
      height: 1,
      paintWhenInitiallyHidden: this.isOffscreen,
      webPreferences: { ...safeWebPreferences, offscreen: this.isOffscreen },
    });
    this.window = window;
    this.host?.attach(window);
    window.webContents.on('render-process-gone', (_event, { reason }) => {
      void this.restart(reason, performance.now() - startedAt);
    });
    loadPage(window, 'bar', this.isOffscreen ? '#frames' : '').catch(warn);
  }

  /** For a page that is alive but of no more use. It comes back as after any crash. */
  kill(): void {
    this.window?.webContents.forcefullyCrashRenderer();
  }

  private async restart(reason: string, ranMs: number): Promise<void> {
    warn(`the renderer ended (${reason}); starting it again`);
    await sleep(this.backOff.next(ranMs));
    await this.prepareToCloseBars();
    this.host?.closeAll();
    if (this.window?.isDestroyed() === false) this.window.destroy();
    this.start();
  }
}
