import { isDeepStrictEqual } from 'node:util';
import type { BrowserWindow, BrowserWindowConstructorOptions } from 'electron';
import type { Output, Rect } from '../../i3/protocol';
import type { Edge, PlacedBar } from '../context';
import type { XConnection } from '../x11/connection';

const ALL_DESKTOPS = 0xffffffff;
/** i3 never focuses a dock, but other window managers do unless it declines. */
const NO_INPUT_HINTS = [1, 0, 0, 0, 0, 0, 0, 0, 0];

/** Where a bar goes. Any change to it takes a new window, as i3 reads a dock's place only when it first sees it. */
export interface BarPlan {
  name: string;
  output: Output;
  edge: Edge;
  /** A docked bar reserves its room; any other lies over the windows. */
  docked: boolean;
  screenHeight: number;
}

let barsPlanned = 0;

/** Keeps the name, and so the window, of an earlier plan for the same place. */
export function planBar(place: Omit<BarPlan, 'name'>, earlier: readonly BarPlan[]): BarPlan {
  const keyOf = ({ output, edge, docked, screenHeight }: typeof place): string =>
    JSON.stringify([output.name, output.rect, edge, docked, edge === 'bottom' && screenHeight]);
  const name = earlier.find((plan) => keyOf(plan) === keyOf(place))?.name ?? `bar-${++barsPlanned}`;
  return { ...place, name };
}

export function boundsOf({ output: { rect }, edge }: BarPlan, height: number): Rect {
  return { x: rect.x, y: edge === 'top' ? rect.y : rect.y + rect.height - height, width: rect.width, height };
}

/** `_NET_WM_STRUT_PARTIAL`. It counts from the edges of the whole screen, not of the monitor. */
export function strutOf({ edge, screenHeight }: BarPlan, { x, y, width, height }: Rect): number[] {
  const span = [x, x + width - 1];
  return edge === 'top'
    ? [0, 0, y + height, 0, 0, 0, 0, 0, ...span, 0, 0]
    : [0, 0, 0, screenHeight - y, 0, 0, 0, 0, 0, 0, ...span];
}

export function windowOptionsOf(plan: BarPlan): BrowserWindowConstructorOptions {
  return {
    ...boundsOf(plan, 28),
    type: 'dock',
    title: `Lintel on ${plan.output.name}`,
    // An unfocusable window is override-redirect: i3 does not dock it. It gives a dock no focus anyway.
    focusable: plan.docked,
    // A resizable frameless window keeps its outermost pixels for resizing, and clicks there are lost.
    resizable: false,
    skipTaskbar: true,
    hasShadow: false,
    roundedCorners: false,
  };
}

/** What the page has found out by laying the bar out. */
export interface Measures {
  /** In CSS pixels. */
  height: number;
  background: string;
}

/** One bar's X window. It is mapped only once its page is laid out and its hints are set. */
export class BarWindow {
  placed: PlacedBar | undefined;
  measures: Measures | undefined;
  private readonly id: number;
  private wantsVisible = false;

  constructor(
    private readonly x: XConnection,
    private readonly plan: BarPlan,
    private readonly window: BrowserWindow,
  ) {
    this.id = window.getNativeWindowHandle().readUInt32LE();
  }

  async place(measures: Measures, scale: number): Promise<void> {
    const { height, background } = (this.measures = measures);
    const { x, plan, window, id } = this;
    const bounds = boundsOf(plan, Math.round(height * scale));
    window.setBackgroundColor(background);
    // What the server shows between mapping the window and Chromium's first frame.
    x.client.ChangeWindowAttributes(id, {
      backgroundPixel: 0xff000000 + Number.parseInt(background.slice(1), 16),
    });
    if (!isDeepStrictEqual(bounds, this.placed?.bounds)) {
      window.setBounds(bounds);
      const strut = strutOf(plan, bounds);
      await Promise.all([
        x.setProperty(id, 'WM_CLASS', 'STRING', 'lintel\0lintel\0'),
        x.setProperty(id, 'WM_HINTS', 'WM_HINTS', NO_INPUT_HINTS),
        x.setProperty(id, '_NET_WM_DESKTOP', 'CARDINAL', [ALL_DESKTOPS]),
        plan.docked && x.setProperty(id, '_NET_WM_STRUT', 'CARDINAL', strut.slice(0, 4)),
        plan.docked && x.setProperty(id, '_NET_WM_STRUT_PARTIAL', 'CARDINAL', strut),
      ]);
    }
    await x.sync();
    this.placed = { name: plan.name, output: plan.output, edge: plan.edge, bounds, windowId: id, background };
    this.setVisible(this.wantsVisible);
  }

  destroy(): void {
    if (!this.window.isDestroyed()) this.window.destroy();
  }

  setVisible(visible: boolean): void {
    this.wantsVisible = visible;
    if (!this.placed || this.window.isDestroyed() || visible === this.window.isVisible()) return;
    if (visible) this.window.showInactive();
    else this.window.hide();
  }
}
