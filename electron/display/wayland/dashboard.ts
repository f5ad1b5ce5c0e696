import { once } from 'node:events';
import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import { BrowserWindow } from 'electron';
import type { Container, Rect } from '../../../system/i3/protocol';
import { findIn, fullscreenOver, workspaceOf } from '../../../system/i3/tree';
import type { DockContext } from '../../context';
import { loadPage, safeWebPreferences } from '../../pages';
import { boundsIn } from '../../panels/dashboard-place';
import { restoreFullscreen } from '../../panels/fullscreen';
import { Refresher } from '../../refresher';
import { BARE_WINDOW } from '../../window-options';
import type { Dashboard, DashboardListener, Monitor } from '../display';
import { holdsPoint } from '../rects';
import type { Stage } from './stage';

const MAP_WAIT_MS = 2000;
const MAP_POLL_MS = 50;

const isOurs = ({ pid }: Container): boolean => pid === process.pid;

/** A window that is only destroyed stays on screen until Chromium next has something to tell the compositor. */
function remove(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  window.hide();
  window.destroy();
}

function areaOf({ rect, scale = 1 }: Monitor): Rect {
  return { ...rect, width: Math.round(rect.width / scale), height: Math.round(rect.height / scale) };
}

/** The dashboard as a window of Chromium's own. The compositor floats it, since its size is fixed, and centres it. */
export class FloatingDashboard implements Dashboard {
  private window: BrowserWindow | undefined;
  private steps = Promise.resolve();
  private readonly cover = new Refresher(() => this.readCover());

  constructor(
    private readonly stage: Stage,
    private readonly context: DockContext,
    private readonly listener: DashboardListener,
  ) {
    context.status.subscribe(
      ({ isCovered }, before) => isCovered !== before.isCovered && this.cover.request(),
    );
  }

  toggle(at: 'pointer' | 'focus'): Promise<void> {
    return new Promise((decided) =>
      this.inTurn(async () => {
        const { workspace, tree, area } = await this.target(at).finally(decided);
        const { window } = this;
        const shown = tree && findIn(tree, isOurs);
        const isInView = !tree || (shown?.visible && workspaceOf(shown.id, tree) === workspace);
        // Closing may end this process, and the reply to a command has to be out before.
        await setImmediate();
        if (window && isInView) return remove(window);
        this.window = undefined;
        if (window) remove(window);
        await this.open(area, tree && workspace && fullscreenOver(workspace, tree));
      }),
    );
  }

  /** Chromium does not tell whether its window shows. Of a locker, only the bar on the same output does. */
  private async readCover(): Promise<void> {
    const tree = this.window && (await this.context.i3()?.tree());
    const own = tree && findIn(tree, isOurs);
    if (!own) return;
    const { isCovered, bars } = this.context.status.getState();
    const home = workspaceOf(own.id, tree)?.output;
    const isLocked = isCovered && !own.fullscreen_mode && bars.some(({ output }) => output.name === home);
    this.listener.coverChanged(!own.visible || isLocked);
  }

  private inTurn(step: () => Promise<void>): void {
    this.steps = this.steps.then(step).catch(this.context.warn);
  }

  /** A new window appears on the focused workspace, so the pointer's monitor is given the focus. */
  private async target(
    at: 'pointer' | 'focus',
  ): Promise<{ area: Rect; tree?: Container; workspace?: Container }> {
    const session = this.context.i3();
    const { monitors } = this.stage.outputs;
    const { x, y } = this.stage.seat.position;
    const pointed = monitors.find((each) => holdsPoint(areaOf(each), x, y)) ?? monitors[0];
    if (!pointed) throw new Error('there is no output for the dashboard');
    if (!session) return { area: areaOf(pointed) };
    if (at === 'pointer') await session.run(`focus output ${JSON.stringify(pointed.name)}`);
    const tree = await session.tree();
    const focused = findIn(tree, (each) => each.focused);
    const workspace = focused && workspaceOf(focused.id, tree);
    return { tree, workspace, area: workspace?.rect ?? areaOf(pointed) };
  }

  private async open(area: Rect, fullscreen: Container | undefined): Promise<void> {
    const { width, height } = boundsIn(area, 1);
    const window = (this.window = new BrowserWindow({
      ...BARE_WINDOW,
      width,
      height,
      resizable: false,
      title: 'Lintel dashboard',
      webPreferences: safeWebPreferences,
    }));
    this.listener.coverChanged(false);
    const session = this.context.i3();
    if (session) session.onRearranged = () => this.cover.request();
    window.webContents.once('render-process-gone', () => remove(window));
    // The compositor asks, or the page has closed itself.
    window.once('close', () => window.hide());
    window.webContents.prependOnceListener('destroyed', () => window.isDestroyed() || window.hide());
    once(window, 'closed').then(() => this.inTurn(() => this.tidy(window, fullscreen)), this.context.warn);
    try {
      await loadPage(window, 'dashboard');
      window.show();
      await this.focusOnceMapped(window);
    } catch (error) {
      if (window.isDestroyed()) return;
      remove(window);
      throw error;
    }
  }

  /** That ends a fullscreen which would hide it. Nothing tells a Wayland client that its window is on screen. */
  private async focusOnceMapped(window: BrowserWindow): Promise<void> {
    for (let waitedMs = 0; waitedMs < MAP_WAIT_MS && !window.isDestroyed(); waitedMs += MAP_POLL_MS) {
      const session = this.context.i3();
      if (!session) return;
      const mapped = findIn(await session.tree(), isOurs);
      if (mapped) return mapped.focused ? undefined : session.run(`[con_id=${mapped.id}] focus`);
      await sleep(MAP_POLL_MS);
    }
  }

  private async tidy(window: BrowserWindow, fullscreen: Container | undefined): Promise<void> {
    const session = this.context.i3();
    const wasReplaced = this.window !== window;
    if (!wasReplaced) this.window = undefined;
    if (!wasReplaced && session) session.onRearranged = undefined;
    try {
      if (fullscreen && session) await restoreFullscreen(fullscreen, session);
    } finally {
      if (!wasReplaced) this.listener.closed?.();
    }
  }
}
