import { dequal } from 'dequal';
import type { BrowserWindow } from 'electron';
import { eventMask, type Geometry, type XEvent } from 'x11';
import type { Rect } from '../../../system/i3/protocol';
import type { XConnection } from '../../../system/x11/connection';

/** For a request that passes through the window manager. It runs out only if nothing changes. */
const ANSWER_WITHIN_MS = 1000;
/** A program that insists on other bounds is not fought for ever. */
const MAX_CORRECTIONS = 5;
const VIEWABLE = 2;
const UNOBSCURED = 0;
const Z_PIXMAP = 2;
const ALL_PLANES = 0xffffffff;

/** One of Electron's windows as the X server has it. What Electron asks of X differs by version, so X has the last word. */
export class XWindow {
  readonly id: number;
  onVisibilityChange = (): void => {};
  onMap = (): void => {};
  private backgroundPixel: number | undefined;
  private depth: number | undefined;
  private isUnobscured = false;
  private asked: Rect;
  /** The bounds that the window is being kept at. */
  private held: Rect | undefined;
  private corrections = 0;
  private readonly waiting = new Set<() => void>();

  /** `window` was made with `bounds`. */
  constructor(
    private readonly x: XConnection,
    private readonly window: BrowserWindow,
    bounds: Rect,
  ) {
    this.id = window.getNativeWindowHandle().readUInt32LE();
    this.asked = bounds;
    x.selectEvents(this.id, eventMask.StructureNotify | eventMask.VisibilityChange);
    const stop = x.onEvent((event) => event.wid === this.id && this.onEvent(event));
    window.once('closed', () => {
      stop();
      x.forgetWindow(this.id);
    });
  }

  setClass(instance: string): Promise<void> {
    return this.x.setProperty(this.id, 'WM_CLASS', 'STRING', `${instance}\0lintel\0`);
  }

  /** What shows behind the page, and until it has been drawn: `0xrrggbb`, or nothing. */
  setBackground(rgb: number | undefined): void {
    const backgroundPixel = rgb === undefined ? 0 : 0xff000000 + rgb;
    if (this.window.isDestroyed() || backgroundPixel === this.backgroundPixel) return;
    this.backgroundPixel = backgroundPixel;
    // Electron's notation is #AARRGGBB.
    this.window.setBackgroundColor(`#${backgroundPixel.toString(16).padStart(8, '0')}`);
    this.x.client.ChangeWindowAttributes(this.id, { backgroundPixel });
  }

  async hasAlpha(): Promise<boolean> {
    this.depth ??= (await this.x.ask<Geometry>((done) => this.x.client.GetGeometry(this.id, done))).depth;
    return this.depth === 32;
  }

  /** `put away` is in the window manager's hands but not shown, as i3 has a dock beside a fullscreen window. */
  async sight(): Promise<'unmapped' | 'put away' | 'covered' | 'in view'> {
    const { mapState } = await this.x.ask<{ mapState: number }>((done) =>
      this.x.client.GetWindowAttributes(this.id, done),
    );
    if (mapState === VIEWABLE) return this.isUnobscured ? 'in view' : 'covered';
    const { parent } = await this.x.ask<{ parent: number }>((done) => this.x.client.QueryTree(this.id, done));
    return parent === this.x.root ? 'unmapped' : 'put away';
  }

  /** On the screen, in X pixels. */
  bounds(): Promise<Rect> {
    return this.x.bounds(this.id);
  }

  /** The pixels of a part of the window as `0xaarrggbb`, or nothing if the screen has fewer colours. */
  async pixels({ x, y, width, height }: Rect): Promise<number[]> {
    const { depth, data } = await this.x.ask<{ depth: number; data: Buffer }>((done) =>
      this.x.client.GetImage(Z_PIXMAP, this.id, x, y, width, height, ALL_PLANES, done),
    );
    if (depth !== 24 && depth !== 32) return [];
    const alpha = depth === 24 ? 0xff000000 : 0;
    return Array.from({ length: width * height }, (_, index) => (data.readUInt32LE(4 * index) | alpha) >>> 0);
  }

  /** Asks Electron for the bounds, and resolves once X has heard of it. */
  async ask(bounds: Rect): Promise<void> {
    if (this.window.isDestroyed() || dequal(bounds, this.asked)) return;
    this.asked = bounds;
    this.window.setBounds(bounds);
    await this.nextChange();
  }

  /** Tells X itself. Chromium follows, as it would a window manager. */
  force(bounds: Rect): void {
    this.x.client.ConfigureWindow(this.id, { ...bounds });
  }

  /**
   * Gives the window exactly these bounds, and undoes any other change until `release`. It is for a window that no
   * window manager has placed: one that is not mapped yet, or override-redirect.
   */
  async hold(bounds: Rect): Promise<void> {
    [this.held, this.corrections] = [bounds, 0];
    await this.ask(bounds);
    for (let tries = 0; tries < MAX_CORRECTIONS && this.held === bounds; tries++) {
      const changed = this.nextChange();
      if (this.window.isDestroyed() || dequal(await this.bounds(), bounds)) return;
      if (this.held !== bounds) return;
      this.force(bounds);
      await changed;
    }
  }

  /** Moves a held window without Electron, so that it is never seen at a wrong place. */
  holdAt(bounds: Rect): void {
    [this.held, this.corrections] = [bounds, 0];
    this.force(bounds);
  }

  /** Resolves once X has taken it off the screen. */
  async hide(): Promise<void> {
    this.window.hide();
    for (let tries = 0; tries < MAX_CORRECTIONS; tries++) {
      const changed = this.nextChange();
      if ((await this.sight()) === 'unmapped') return;
      await changed;
    }
  }

  /** Resolves once the window manager has taken a window that was just shown. */
  async managed(): Promise<void> {
    for (let tries = 0; tries < MAX_CORRECTIONS; tries++) {
      const changed = this.nextChange();
      if ((await this.sight()) !== 'unmapped') return;
      await changed;
    }
  }

  release(): void {
    this.held = undefined;
  }

  private onEvent({ name, state, x, y, width, height }: XEvent): void {
    if (name === 'UnmapNotify' || name === 'ReparentNotify') for (const wake of this.waiting) wake();
    else if (name === 'MapNotify') this.onMap();
    else if (name === 'VisibilityNotify') {
      this.isUnobscured = state === UNOBSCURED;
      this.onVisibilityChange();
    } else if (name === 'ConfigureNotify') {
      const isOff = this.held && !dequal({ x, y, width, height }, this.held);
      if (this.held && isOff && this.corrections++ < MAX_CORRECTIONS) this.force(this.held);
      for (const wake of this.waiting) wake();
    }
  }

  private nextChange(): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.waiting.delete(wake);
        resolve();
      };
      const timer = setTimeout(wake, ANSWER_WITHIN_MS);
      this.waiting.add(wake);
    });
  }
}
