import { dequal } from 'dequal';
import type { BrowserWindow, BrowserWindowConstructorOptions } from 'electron';
import type { Rect } from '../../../../system/i3/protocol';
import type { PlacedBar } from '../../../context';
import type { XConnection } from '../../../../system/x11/connection';
import { XWindow } from '../window';
import { BarCheck } from './check';
import { boundsOf, FIRST_HEIGHT, placedBarOf, type BarPlan, type Measures } from '../../../bar/plan';
import type { BarRequest, BarSurface } from '../../display';
import { grabExtraButtons } from '../buttons';
import { Cover } from '../cover';
import { CutOut } from './cut-out';
import { restack } from './restack';

const ALL_DESKTOPS = 0xffffffff;
/** i3 never focuses a dock, but other window managers do unless it declines. */
const NO_INPUT_HINTS = [1, 0, 0, 0, 0, 0, 0, 0, 0];
const IS_EMPTY = `document.body.innerText.trim() === '' && !document.querySelector('svg, img')`;

/** `_NET_WM_STRUT_PARTIAL`. It counts from the edges of the whole screen, not of the monitor. */
export function strutOf({ edge, screenHeight }: BarPlan, { x, y, width, height }: Rect): number[] {
  const span = [x, x + width - 1];
  return edge === 'top'
    ? [0, 0, y + height, 0, 0, 0, 0, 0, ...span, 0, 0]
    : [0, 0, 0, screenHeight - y, 0, 0, 0, 0, 0, 0, ...span];
}

export function barOptionsOf(plan: BarPlan): BrowserWindowConstructorOptions {
  return {
    ...boundsOf(plan, FIRST_HEIGHT),
    type: 'dock',
    title: `Lintel on ${plan.output.name}`,
    // An unfocusable window is override-redirect: i3 does not dock it. It gives a dock no focus anyway.
    focusable: plan.layer === 'docked',
    // A resizable frameless window keeps its outermost pixels for resizing, and clicks there are lost.
    resizable: false,
    skipTaskbar: true,
  };
}

/** One bar's X window. It is mapped only once its page is laid out, its hints are set and X has it in its place. */
export class BarWindow implements BarSurface {
  placed: PlacedBar | undefined;
  private readonly native: XWindow;
  private readonly plan: BarPlan;
  private readonly check: BarCheck;
  private readonly cover: Cover;
  private cutOut: CutOut | undefined;
  private wantsVisible = false;
  private steps = Promise.resolve();

  constructor(
    private readonly x: XConnection,
    private readonly window: BrowserWindow,
    { plan, coverChanged, mayDockElsewhere, staysWrong }: BarRequest,
    private readonly rezoom: () => void,
  ) {
    this.plan = plan;
    const native = (this.native = new XWindow(x, window, boundsOf(plan, FIRST_HEIGHT)));
    this.cover = new Cover(x, window, native.id, coverChanged);
    this.check = new BarCheck(native, {
      mayDockElsewhere,
      staysWrong,
      wanted: () => (this.wantsVisible && !window.isDestroyed() ? this.placed : undefined),
      isEmpty: () => window.webContents.executeJavaScript(IS_EMPTY),
      resize: (bounds) => this.inTurn(() => this.resize(bounds)),
      dockAgain: (bounds) => this.inTurn(() => this.dockAgain(bounds)),
    });
    // It fails for a window that has just closed.
    native.onMap = () => void restack(x, native.id, plan.layer).catch(() => {});
  }

  get wasRight(): boolean {
    return this.check.wasRight;
  }

  get isCovered(): boolean {
    return this.cover.isWhole;
  }

  place(measures: Measures, scale: number, composited: boolean): Promise<void> {
    const { background, outline, isOpaque } = measures;
    const { plan, native } = this;
    const placed = placedBarOf(plan, measures, scale, native.id);
    const { bounds } = placed;
    this.rezoom();
    return this.inTurn(async () => {
      const isBlended = composited && !isOpaque && (await native.hasAlpha());
      this.check.setBackground(isBlended ? undefined : Number.parseInt(background.slice(1), 16));
      if (outline) this.cutOut ??= new CutOut(this.x, this.window, native, plan.layer === 'above');
      await this.cutOut?.set(outline, isBlended);
      if (!dequal(bounds, this.placed?.bounds)) {
        await this.setHints(bounds);
        // Once it is mapped, the window manager has a say: another dock may lie between the bar and the edge.
        await (this.window.isVisible() && plan.layer === 'docked' ? native.ask(bounds) : native.hold(bounds));
      }
      await this.x.sync();
      if (!this.placed) grabExtraButtons(this.x, native.id);
      this.placed = placed;
      this.applyVisibility();
      this.check.start();
    });
  }

  close(): void {
    if (!this.window.isDestroyed()) this.window.destroy();
  }

  setVisible(visible: boolean): void {
    if (visible === this.wantsVisible) return;
    this.wantsVisible = visible;
    void this.inTurn(async () => this.applyVisibility());
  }

  /** A step on a window that has gone fails, and nothing is left to do about it. */
  private inTurn(step: () => Promise<void>): Promise<void> {
    const done = this.steps.then(step).catch((error: unknown) => {
      if (!this.window.isDestroyed()) throw error;
    });
    this.steps = done.catch(() => {});
    return done;
  }

  private applyVisibility(): void {
    if (!this.placed || this.wantsVisible === this.window.isVisible()) return;
    if (!this.wantsVisible) return this.window.hide();
    if (this.plan.layer === 'docked') {
      this.native.release();
      this.check.start();
    }
    this.window.showInactive();
  }

  private async setHints(bounds: Rect): Promise<void> {
    const { x, plan } = this;
    const { id } = this.native;
    const strut = strutOf(plan, bounds);
    await Promise.all([
      this.native.setClass('lintel'),
      x.setProperty(id, 'WM_HINTS', 'WM_HINTS', NO_INPUT_HINTS),
      x.setProperty(id, '_NET_WM_DESKTOP', 'CARDINAL', [ALL_DESKTOPS]),
      plan.layer === 'docked' && x.setProperty(id, '_NET_WM_STRUT', 'CARDINAL', strut.slice(0, 4)),
      plan.layer === 'docked' && x.setProperty(id, '_NET_WM_STRUT_PARTIAL', 'CARDINAL', strut),
    ]);
  }

  private async resize(bounds: Rect): Promise<void> {
    // They hold the size that Electron wanted, and some window managers allow no other.
    this.x.client.DeleteProperty(this.native.id, await this.x.atom('WM_NORMAL_HINTS'));
    this.native.force(bounds);
  }

  /** i3 chooses a dock's output when the window is mapped. */
  private async dockAgain(bounds: Rect): Promise<void> {
    await this.native.hide();
    await this.native.hold(bounds);
    await this.setHints(bounds);
    await this.x.sync();
    this.applyVisibility();
  }
}
